"""Forecasts from past origins through the production steps, and adds their scores to what is published."""

import hashlib
import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from queue import SimpleQueue

import duckdb
import pyarrow.parquet as pq

from gridpeak import pipeline, progress
from gridpeak.errors import InputError
from gridpeak.inputs import manifest
from gridpeak.inputs.kinds import LONG_TERM_KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.inputs.manifest import Options
from gridpeak.pipeline import Request, Tracker, untracked
from gridpeak.project import code_hash
from gridpeak.settings_file import read_settings
from gridpeak.warehouse import EVALUATION, LONG_TERM, ORIGIN, Warehouse, new_side_database
from gridpeak.workspace import Workspace

_ORIGINS_AT_ONCE = 2
"""Much of a build waits on one core, so two at once finish sooner. Each has its own memory."""


@dataclass(frozen=True)
class Origin:
    year: int
    forecast_file: Path
    """Named for all that it depends on, so that it is made only once."""


def run(workspace: Workspace, years: list[int], methods: list[str], workers: int, track: Tracker = untracked) -> None:
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, Options(methods=methods), LONG_TERM_KINDS, workers)
    with workspace.lock():
        landing = track(pipeline.read_inputs)(request)
        track(pipeline.validate_inputs)(request, landing)
        track(start_from_current_results)(request, landing)
        track(forecast_from_origins)(request, _origins(request, landing, years))
        with Warehouse(workspace, workers, EVALUATION) as warehouse:
            track(pipeline.build_and_test)(warehouse)
        track(pipeline.publish_results)(request)


def start_from_current_results(request: Request, landing: Landing) -> None:
    """The side file becomes a copy of the published one or, if that is of other inputs or settings, a new build."""
    workspace = request.workspace
    new_side_database(workspace)
    if workspace.published_database.exists():
        shutil.copyfile(workspace.published_database, workspace.side_database)
        if _is_current(request, landing):
            return
        new_side_database(workspace)
    with Warehouse(workspace, request.workers, LONG_TERM) as warehouse:
        pipeline.build_and_test(warehouse)


def _is_current(request: Request, landing: Landing) -> bool:
    try:
        with duckdb.connect(request.workspace.side_database, read_only=True) as connection:
            made_with = connection.execute("select settings_json, as_of, code_hash from marts.run_info").fetchone()
            files = connection.execute("select source_file, sha256 from marts.input_files order by all").fetchall()
    except duckdb.Error:
        return False
    return made_with == (request.settings.model_dump_json(), None, code_hash()) and files == _hashes(landing)


def _hashes(landing: Landing) -> list[tuple[str, str]]:
    return sorted((file.source_file, file.sha256) for file in landing.files)


def _origins(request: Request, landing: Landing, years: list[int]) -> list[Origin]:
    made_with = [_hashes(landing), request.settings.model_dump_json(), request.options.methods, code_hash()]
    key = hashlib.sha256(json.dumps(made_with).encode()).hexdigest()[:24]
    return [Origin(year, request.workspace.scratch / "origins" / key / f"{year}.parquet") for year in years]


def forecast_from_origins(request: Request, origins: list[Origin]) -> None:
    workspace = request.workspace
    with duckdb.connect(workspace.side_database, read_only=True) as connection:
        query = "select min(first_day), max(data_ends_on) from preparation.service_spans"
        [(first_day, last_day)] = connection.execute(query).fetchall()
    if outside := [origin.year for origin in origins if not first_day < date(origin.year, 8, 31) < last_day]:
        raise InputError(
            f"--origins: demand runs from {first_day} to {last_day}, so 31 August {outside[0]} has none on one side. "
            "Name years inside that."
        )
    folder = origins[0].forecast_file.parent
    for other in (one for one in folder.parent.glob("*") if one != folder):
        shutil.rmtree(other)
    folder.mkdir(parents=True, exist_ok=True)
    due = [origin for origin in reversed(origins) if not origin.forecast_file.exists()]  # the longest first
    lanes: SimpleQueue[Workspace] = SimpleQueue()
    at_once = max(min(_ORIGINS_AT_ONCE, request.workers, len(due)), 1)
    for lane in range(at_once):
        lanes.put(workspace.for_origins(lane))

    def forecast(origin: Origin) -> None:
        lane = lanes.get()
        try:
            _forecast(replace(request, workspace=lane, workers=request.workers // at_once), origin, last_day)
        finally:
            lanes.put(lane)

    with progress.step(f"Forecasting from {len(due)} new origins") as update, ThreadPoolExecutor(at_once) as pool:
        for done, _ in enumerate(pool.map(forecast, due), start=1):
            update(f"{done} of {len(due)}")
    forecasts = pq.read_table([origin.forecast_file for origin in origins])
    if not len(forecasts):
        raise InputError("No asset could be forecast from those origins. Name later ones, or another --method.")
    pq.write_table(forecasts, workspace.landed / "origin_forecasts.parquet")


def _forecast(request: Request, origin: Origin, last_day: date) -> None:
    """No more years are simulated than can be scored."""
    lane, settings = request.workspace, request.settings
    years = min(settings.half_hourly.forecast_years, last_day.year - origin.year + 1)
    settings = settings.model_copy(
        update={"half_hourly": settings.half_hourly.model_copy(update={"forecast_years": years})}
    )
    new_side_database(lane)
    manifest.write_settings(lane, settings, replace(request.options, as_of=date(origin.year, 8, 31), is_backtest=True))
    with Warehouse(lane, request.workers, ORIGIN) as warehouse:
        warehouse.build(lambda _: None)
    with duckdb.connect(lane.side_database, read_only=True) as connection:
        query = (
            f"select *, {origin.year} as origin_year from marts.demand_forecast where season_year <= {last_day.year}"
        )
        partial = origin.forecast_file.with_suffix(".partial")
        pq.write_table(connection.sql(query).to_arrow_table(), partial)
    partial.replace(origin.forecast_file)
