"""A five-minute schedule that fetches from a stand-in, and meets each fault that it must report and get over."""

import json
import os
import signal
from itertools import pairwise

import httpx
import pandas as pd
import pytest
from helpers import Results, gridpeak, until, write_files
from processes import child_of, prefect_api, started
from servers import free_port
from stand_ins import FIVE_MINUTES, demand_mw, stand_ins

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("schedule_faults")]


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    """Its first run is killed, and its server next. Its runs fall due far faster than they can be made."""
    folder, log, port = tmp_path_factory.mktemp("served"), tmp_path_factory.mktemp("log") / "schedule", free_port()
    now = pd.Timestamp.now("Australia/Brisbane").tz_localize(None).floor("5min")
    ends = pd.date_range(end=now - 3 * FIVE_MINUTES, periods=9 * 288, freq="5min")
    history = pd.DataFrame({"region_id": "NSW1", "interval_end": ends, "total_demand_mw": demand_mw(ends)})
    story = Results(folder, name="predispatch")
    with stand_ins() as services, prefect_api(folder, port) as post:
        services.publish_dispatch(now, archived_days=0)
        settings = {
            "sources": {"nemweb": {"url": services.url, "rooftop_pv": False}},
            "schedule": {"predispatch": "* * * * * */3", "retry_seconds": 0, "port": port},
            "monitoring": {"webhook": f"{services.url}/hook"},
        }
        write_files(folder, {"gridpeak.yml": json.dumps(settings), "inputs/dispatch.csv": history})
        with started("schedule", folder, log=log, env=os.environ | {"PREFECT_RUNNER_POLL_FREQUENCY": "1"}) as serving:
            until(lambda: "Reading inputs" in log.read_text())
            child_of(serving, "gridpeak.runs.scheduled_run").kill()
            until(lambda: len(services.posted) == 2)
            story.healthy = gridpeak("status", folder)
            story.runs = post("/flow_runs/filter", sort="START_TIME_ASC")
            with httpx.Client(base_url=f"http://127.0.0.1:{port}/api", trust_env=False) as stranger:
                asking = {"Origin": "https://pages.example", "Access-Control-Request-Method": "POST"}
                story.strangers = stranger.post("/flow_runs/filter"), stranger.options("/flows/filter", headers=asking)
            child_of(serving, "gridpeak.runs.prefect_server").kill()
            until(lambda: len(services.posted) == 4)
            serving.send_signal(signal.SIGKILL)
        story.posted, story.now, story.said = services.posted, now, log.read_text()
    return story


def test_a_killed_run_and_a_dead_server_are_each_reported_and_mended(story):
    assert [(one["job"], one["event"]) for one in story.posted] == [
        ("predispatch", "failed"),
        ("predispatch", "recovered"),
        ("schedule", "failed"),
        ("schedule", "recovered"),
    ]
    assert "killed, with status -9. It is tried again" in story.posted[0]["text"]
    assert "server died" in story.posted[2]["text"] and "Traceback" not in story.said
    assert any(not run["auto_scheduled"] for run in story.runs)


def test_the_schedule_fetches_before_it_runs(story):
    [run] = story("from marts.predispatch_forecast where (method, interval_number) = ('specification', 1)").itertuples()
    assert (run.run_interval_end, run.demand_mw) == (story.now, demand_mw(pd.DatetimeIndex([story.now]))[0])


def test_missed_runs_are_cancelled_and_no_two_run_at_once(story):
    assert sum(run["state_type"] == "CANCELLED" for run in story.runs) >= 2
    made = [run for run in story.runs if run["run_count"] and run["end_time"]]
    assert [run["state_type"] for run in made][:2] == ["CRASHED", "COMPLETED"]
    assert all(earlier["end_time"] <= later["start_time"] for earlier, later in pairwise(made))


def test_the_server_refuses_a_stranger_and_a_web_page(story):
    without_password, from_a_page = story.strangers
    assert without_password.status_code == 401
    assert from_a_page.is_error and "access-control-allow-origin" not in from_a_page.headers


def test_status_is_content_until_the_schedule_itself_is_killed(story):
    assert story.healthy.startswith("OK\n") and "Last failure: predispatch" in story.healthy
    assert "schedule was killed" in gridpeak("status", story.workspace, status=1)
