"""The five-minute forecast: `gridpeak predispatch`."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from gridpeak.contract.kinds import PREDISPATCH_KINDS
from gridpeak.execution.workers import Workers
from gridpeak.ingest.manifest import Options
from gridpeak.runs import fetching, five_minute, pipeline
from gridpeak.runs.request import Request
from gridpeak.runs.summary import Summary
from gridpeak.runs.tracking import Tracker, Unattended, prefect_flow, tracked, untracked
from gridpeak.runs.watching import watched
from gridpeak.settings.file import read_settings
from gridpeak.storage.journal import Job
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.jobs import PREDISPATCH


def run(
    workspace: Workspace,
    at: datetime | None,
    replay: bool,
    workers: Workers,
    task: Tracker = untracked,
    fetch: bool = False,
) -> Summary:
    """Add the runs that are due to the newest days of the record, test them, and publish the whole."""
    workspace = workspace.for_predispatch()
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, Options(run_at=at, is_replay=replay), PREDISPATCH_KINDS, workers)
    if fetch and settings.sources:
        task(fetching.fetch_sources)(workspace, settings)
    five_minute.require_market_region(request)
    with workspace.lock():
        outcome = Summary("The five-minute inputs and settings are unchanged, so nothing was run.", [])
        if not task(five_minute.is_unchanged)(request):
            with pipeline.start_dbt(request, PREDISPATCH) as warehouse:
                landing = task(pipeline.read_inputs)(request)
                options, days = task(five_minute.resume)(request, landing)
                task(pipeline.validate_inputs)(replace(request, options=options), landing)
                task(pipeline.build_and_test)(warehouse)
            outcome = task(five_minute.publish)(request, landing, options.revised_after, days)
        if settings.export.to and settings.export.predispatch:
            task(five_minute.export_to_postgresql)(request)
        return outcome


def _tracked_run(
    folder: Path, at: datetime | None, replay: bool, workers: Workers, unattended: Unattended | None = None
) -> str:
    workspace = Workspace.open(folder)
    refresh = partial(run, workspace, at, replay, workers, fetch=unattended is not None)
    with watched(workspace, Job.PREDISPATCH):
        return tracked(workspace, Job.PREDISPATCH, refresh, unattended)


__getattr__ = prefect_flow("predispatch_forecast", "gridpeak-predispatch", _tracked_run)
