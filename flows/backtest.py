"""The backtest: `gridpeak backtest`."""

from functools import partial
from pathlib import Path

from gridpeak.contract.kinds import LONG_TERM_KINDS
from gridpeak.execution.workers import Workers
from gridpeak.ingest.manifest import Options, origin_forecasts_landed
from gridpeak.runs import delivery, pipeline, summary
from gridpeak.runs.backtest import check_origins, forecast_from_origins, start_from_current_results
from gridpeak.runs.provenance import provenance_of
from gridpeak.runs.request import Request
from gridpeak.runs.summary import Summary
from gridpeak.runs.tracking import Tracker, prefect_flow, tracked, untracked
from gridpeak.settings.file import read_settings
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.jobs import BACKTEST


def run(
    workspace: Workspace, years: list[int], methods: list[str], workers: Workers, task: Tracker = untracked
) -> Summary:
    """Forecast from each origin year, score the forecasts, and publish the scores with the current results."""
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, Options(methods=methods), LONG_TERM_KINDS, workers)
    with workspace.lock():
        landing = task(pipeline.read_inputs)(request)
        task(pipeline.validate_inputs)(request, landing)
        check_origins(landing, years)
        made_from = provenance_of(request, landing)
        results_made_from = task(start_from_current_results)(request, made_from)
        forecasts = task(forecast_from_origins)(request, landing, made_from, years)
        with (
            origin_forecasts_landed(workspace, settings, forecasts),
            pipeline.start_dbt(request, BACKTEST) as warehouse,
        ):
            task(pipeline.build_and_test)(warehouse)
        release = task(delivery.make_release)(request, landing, results_made_from, years)
        task(delivery.publish)(workspace, settings, release)
        if settings.export.to:
            task(delivery.export_to_postgresql)(workspace, settings, release)
        return summary.of_backtest(workspace, release)


def _tracked_run(folder: Path, years: list[int], methods: list[str], workers: Workers) -> str:
    workspace = Workspace.open(folder)
    return tracked(workspace, "backtest", partial(run, workspace, years, methods, workers))


__getattr__ = prefect_flow("backtest_forecasts", "gridpeak-backtest", _tracked_run)
