"""The steps of a backtest, which adds its scores to the current results as a new release."""

from datetime import date

import pyarrow.compute as pc
import pyarrow.parquet as pq

from gridpeak.errors import InputError
from gridpeak.inputs.kinds import LONG_TERM_KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.inputs.manifest import Options
from gridpeak.releases.provenance import Provenance, provenance_of
from gridpeak.releases.store import Releases
from gridpeak.request import Request
from gridpeak.runs import delivery, pipeline, summary
from gridpeak.runs.origins import forecast_from_origins
from gridpeak.runs.pipeline import Tracker, untracked
from gridpeak.runs.summary import Summary
from gridpeak.settings_file import read_settings
from gridpeak.warehouse.build import EVALUATION, LONG_TERM, Warehouse, new_side_database
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace


def run(
    workspace: Workspace, years: list[int], methods: list[str], workers: Workers, track: Tracker = untracked
) -> Summary:
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, Options(methods=methods), LONG_TERM_KINDS, workers)
    with workspace.lock():
        landing = track(pipeline.read_inputs)(request)
        track(pipeline.validate_inputs)(request, landing)
        _check_origins(landing, years)
        made_from = provenance_of(request, landing)
        results_made_from = track(start_from_current_results)(request, made_from)
        track(forecast_from_origins)(request, made_from, years)
        with Warehouse(request, EVALUATION) as warehouse:
            track(pipeline.build_and_test)(warehouse)
        release = track(delivery.make_release)(request, landing, results_made_from, years)
        delivery.deliver(workspace, settings, release, track)
        return summary.of_backtest(workspace, release)


def _check_origins(landing: Landing, years: list[int]) -> None:
    columns = (pq.read_table(file.parquet, columns=["interval_end"])[0] for file in landing.of("demand") if file.rows)
    days = [end.date() for column in columns for end in pc.min_max(column).as_py().values()]
    if outside := [year for year in years if not min(days) < date(year, 8, 31) < max(days)]:
        raise InputError(
            f"--origins: demand runs from {min(days)} to {max(days)}, so 31 August {outside[0]} has none on one side. "
            "Name years inside that."
        )


def start_from_current_results(request: Request, made_from: Provenance) -> Provenance:
    """The side file becomes a copy of the current release or, if that is of other inputs or settings, a new build."""
    releases = Releases(request.workspace)
    current = releases.current()
    if current and current.made_from == made_from.model_copy(update={"methods": current.made_from.methods}):
        new_side_database(request.workspace, copy_of=releases.database(current))
        return current.made_from
    new_side_database(request.workspace)
    with Warehouse(request, LONG_TERM) as warehouse:
        pipeline.build_and_test(warehouse)
    return made_from
