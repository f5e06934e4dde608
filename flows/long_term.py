"""The long-term forecast: `gridpeak run`."""

from functools import partial
from pathlib import Path

from gridpeak.contract.kinds import LONG_TERM_KINDS
from gridpeak.ingest.manifest import Options
from gridpeak.runs import delivery, fetching, last_build, pipeline, summary
from gridpeak.runs.long_term import Run, build_and_test_changes, clear_cache, find_unchanged
from gridpeak.runs.provenance import provenance_of
from gridpeak.runs.request import Request
from gridpeak.runs.summary import Summary
from gridpeak.runs.tracking import Tracker, Unattended, prefect_flow, tracked, untracked
from gridpeak.runs.watching import watched
from gridpeak.settings.file import read_settings
from gridpeak.storage.journal import Job
from gridpeak.storage.releases import Releases
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.jobs import LONG_TERM


def run(workspace: Workspace, asked: Run, task: Tracker = untracked) -> Summary:
    """Read, validate, forecast, test and publish, unless a release already holds the result."""
    settings, releases = read_settings(workspace.settings_file), Releases(workspace)
    request = Request(workspace, settings, Options(asked.as_of, asked.methods), LONG_TERM_KINDS, asked.workers)
    if asked.is_scheduled and settings.sources:
        task(fetching.fetch_sources)(workspace, settings)
    with workspace.lock():
        task(delivery.hide_newly_confidential)(workspace, settings)
        release = None if asked.force else task(find_unchanged)(request, asked.is_scheduled)
        is_new, was_current = release is None, release == releases.current()
        if asked.name is not None:
            releases.check_name(asked.name, release)
        if asked.force:
            clear_cache(workspace)

        if release is None:
            with pipeline.start_dbt(request, LONG_TERM, reuse_tables=True) as warehouse:
                landing = task(pipeline.read_inputs)(request)
                task(pipeline.validate_inputs)(request, landing)
                table_hashes = task(build_and_test_changes)(workspace, warehouse)
            release = task(delivery.make_release)(request, landing, provenance_of(request, landing), [])
            last_build.remember(workspace, release, table_hashes)

        if asked.name is not None:
            releases.rename(release, asked.name)
        task(delivery.publish)(workspace, settings, release, asked.is_scheduled and release == releases.restored())
        if settings.export.to:
            task(delivery.export_to_postgresql)(workspace, settings, release)
        return summary.of_run(workspace, release) if is_new else summary.of_no_change(workspace, release, was_current)


def _tracked_run(folder: Path, asked: Run, unattended: Unattended | None = None) -> str:
    workspace = Workspace.open(folder)
    with watched(workspace, Job.LONG_TERM):
        return tracked(workspace, Job.LONG_TERM, partial(run, workspace, asked), unattended)


__getattr__ = prefect_flow("long_term_forecast", "gridpeak-long-term", _tracked_run)
