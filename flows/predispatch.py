"""The five-minute forecast: `gridpeak predispatch`."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from gridpeak.contract.kinds import PREDISPATCH_KINDS
from gridpeak.execution.workers import Workers
from gridpeak.ingest.manifest import Options
from gridpeak.runs import five_minute, pipeline, summary
from gridpeak.runs.request import Request
from gridpeak.runs.summary import Summary
from gridpeak.runs.tracking import Tracker, Unattended, prefect_flow, tracked, untracked
from gridpeak.settings.file import read_settings
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.build import PREDISPATCH, seal_side_database


def run(
    workspace: Workspace, at: datetime | None, replay: bool, workers: Workers, task: Tracker = untracked
) -> Summary:
    """Add the runs that are due to a copy of the published file, test it, and publish it."""
    workspace = workspace.for_predispatch()
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, Options(run_at=at, is_replay=replay), PREDISPATCH_KINDS, workers)
    five_minute.require_market_region(request)
    with workspace.lock():
        if task(five_minute.is_unchanged)(request):
            return Summary("The five-minute inputs and settings are unchanged, so nothing was run.", [])
        with pipeline.start_dbt(request, PREDISPATCH) as warehouse:
            resumed = replace(request, options=task(five_minute.resume)(request))
            landing = task(pipeline.read_inputs)(resumed)
            task(pipeline.validate_inputs)(resumed, landing)
            task(pipeline.build_and_test)(warehouse)
        seal_side_database(workspace)
        outcome = summary.of_predispatch(workspace)
        task(five_minute.publish)(request, landing)
        return outcome


def _tracked_run(
    folder: Path, at: datetime | None, replay: bool, workers: Workers, unattended: Unattended | None = None
) -> str:
    return tracked("predispatch", partial(run, Workspace.open(folder), at, replay, workers), unattended)


__getattr__ = prefect_flow("predispatch_forecast", "gridpeak-predispatch", _tracked_run)
