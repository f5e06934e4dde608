"""What `gridpeak status` and the webhook make of each way that a job can end."""

import json
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import duckdb
import pytest
from helpers import gridpeak, write_files
from stand_ins import stand_ins

from gridpeak.errors import BuildError, WorkspaceBusyError
from gridpeak.runs.status import read_status
from gridpeak.runs.watching import watched
from gridpeak.storage.journal import Job, Journal
from gridpeak.workspace import Workspace

NOW = datetime(2026, 3, 10, 2, 20, tzinfo=UTC)


@pytest.fixture
def workspace(tmp_path):
    """Its newest dispatch is 20 minutes old, as market time is ten hours ahead."""
    (tmp_path / "published").mkdir()
    with duckdb.connect(tmp_path / "published" / "predispatch.duckdb") as connection:
        connection.execute("create schema marts")
        connection.execute("create table marts.predispatch_info as select timestamp '2026-03-10 12:00' as data_ends_at")
    return Workspace(write_files(tmp_path, {"gridpeak.yml": ""}))


def fail(workspace, error):
    with suppress(type(error)), watched(workspace, Job.LONG_TERM):
        raise error


def test_data_is_too_old_only_by_a_limit_or_under_a_schedule(workspace):
    assert "(20 minutes ago)" in read_status(workspace, NOW).text()
    assert read_status(workspace, NOW + timedelta(days=9)).problems == []
    Journal(workspace).update(Job.SCHEDULE, due_at={Job.PREDISPATCH: NOW})
    assert read_status(workspace, NOW + timedelta(minutes=10)).problems == []
    overdue, stale = read_status(workspace, NOW + timedelta(minutes=16)).problems
    assert "predispatch was due 16 minutes ago" in overdue and "newest dispatch is 36 minutes old" in stale
    workspace.settings_file.write_text("monitoring: {dispatch_age_minutes: 15}")
    assert "dispatch is 20 minutes old" in read_status(workspace, NOW).problems[0]


def test_a_failure_is_a_problem_until_the_job_succeeds_and_is_then_remembered(workspace):
    assert "inputs/demand" in gridpeak("run", workspace.root, "--direct", status=2)
    said = json.loads(gridpeak("status", workspace.root, "--json", status=1))
    assert said["problems"][0].startswith("long-term is failing: inputs/demand")
    with watched(workspace, Job.LONG_TERM):
        assert read_status(workspace, NOW).jobs[Job.LONG_TERM].is_running
    found = read_status(workspace, NOW)
    assert found.problems == [] and "Last failure: long-term" in found.text()


def test_a_killed_job_is_a_problem_but_an_interrupted_or_a_duplicate_one_is_not(workspace):
    fail(workspace, KeyboardInterrupt())
    with watched(workspace, Job.LONG_TERM):
        fail(workspace, WorkspaceBusyError("busy"))
        assert read_status(workspace, NOW).problems == []
    Journal(workspace).update(Job.LONG_TERM, started_at=NOW - timedelta(hours=3))
    assert read_status(workspace, NOW).problems == ["long-term was killed. It had started 3 hours ago."]


def test_the_webhook_hears_of_a_run_of_failures_once_and_never_of_a_confidential_asset(workspace, monkeypatch, capsys):
    with stand_ins() as gone:
        monkeypatch.setenv("GRIDPEAK_WEBHOOK", f"{gone.url}/t0ken")
    fail(workspace, BuildError("first"))
    assert "webhook was not told" in (said := capsys.readouterr().err) and "t0ken" not in said
    with stand_ins() as services:
        monkeypatch.setenv("GRIDPEAK_WEBHOOK", services.url)
        for message in ("second", "third"):
            fail(workspace, BuildError(message))
        with watched(workspace, Job.LONG_TERM):
            write_files(workspace.root, {"inputs/assets.csv": "asset_id,confidential\nSmelter,yes\n"})
        fail(workspace, BuildError("Smelter has no weather"))
    assert [one["event"] for one in services.posted] == ["failed", "recovered", "failed"]
    assert services.posted[0]["message"] == "second" and "Smelter" not in str(services.posted)
    assert "Smelter has no weather" in read_status(workspace, NOW).text()
