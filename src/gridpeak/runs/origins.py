"""Forecasts from past origins, through the production steps. Each is kept, named for all that it depends on."""

import hashlib
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from pathlib import Path
from queue import SimpleQueue

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from gridpeak import progress, whole_files
from gridpeak.errors import InputError
from gridpeak.inputs import manifest
from gridpeak.releases.provenance import Provenance
from gridpeak.request import Request
from gridpeak.warehouse.build import ORIGIN, Warehouse, new_side_database
from gridpeak.workspace import Workspace

_AT_ONCE = 2
"""Much of a build waits on one core, so two at once finish sooner. Each has its own memory."""


def forecast_from_origins(request: Request, made_from: Provenance, years: list[int]) -> None:
    """Lands them for dbt to score."""
    folder = _cache_folder(request.workspace, made_from)
    files = {year: folder / f"{year}.parquet" for year in sorted(years, reverse=True)}  # the longest first
    _forecast_each(request, {year: file for year, file in files.items() if _read(file) is None})
    forecasts = pa.concat_tables(map(_read, files.values()))
    if not len(forecasts):
        raise InputError("No asset could be forecast from those origins. Name later ones, or another --method.")
    pq.write_table(forecasts, request.workspace.landed / "origin_forecasts.parquet")


def _cache_folder(workspace: Workspace, made_from: Provenance) -> Path:
    folder = workspace.scratch / "origins" / hashlib.sha256(made_from.model_dump_json().encode()).hexdigest()[:24]
    for other in (one for one in folder.parent.glob("*") if one != folder):
        shutil.rmtree(other)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _read(file: Path) -> pa.Table | None:
    try:
        return pq.ParquetFile(file, page_checksum_verification=True).read()
    except (OSError, pa.ArrowException):
        return None


def _forecast_each(request: Request, due: dict[int, Path]) -> None:
    with duckdb.connect(request.workspace.side_database, read_only=True) as connection:
        [(last_day,)] = connection.execute("select data_ends_on from marts.run_info").fetchall()
    lanes: SimpleQueue[Workspace] = SimpleQueue()
    at_once = max(min(_AT_ONCE, request.workers.cores, len(due)), 1)
    share = replace(request.workers, cores=request.workers.cores // at_once)
    for lane in range(at_once):
        lanes.put(request.workspace.for_origins(lane))

    def forecast(year: int) -> None:
        lane = lanes.get()
        try:
            rows = _forecast(replace(request, workspace=lane, workers=share), year, last_day.year)
        finally:
            lanes.put(lane)
        pq.write_table(rows, whole_files.aside(due[year]), write_page_checksum=True)
        whole_files.move_into_place(whole_files.aside(due[year]), due[year])

    with progress.step(f"Forecasting from {len(due)} new origins") as update, ThreadPoolExecutor(at_once) as pool:
        for done, _ in enumerate(pool.map(forecast, due), start=1):
            update(f"{done} of {len(due)}")


def _forecast(request: Request, year: int, last_year: int) -> pa.Table:
    """No more years are simulated than can be scored."""
    lane, half_hourly = request.workspace, request.settings.half_hourly
    years = min(half_hourly.forecast_years, max(last_year - year, 0) + 1)
    settings = request.settings.model_copy(
        update={"half_hourly": half_hourly.model_copy(update={"forecast_years": years})}
    )
    new_side_database(lane)
    manifest.write_settings(lane, settings, replace(request.options, as_of=date(year, 8, 31), is_backtest=True))
    with Warehouse(request, ORIGIN) as warehouse:
        warehouse.build(lambda _: None)
    with duckdb.connect(lane.side_database, read_only=True) as connection:
        query = f"select *, {year} as origin_year from marts.demand_forecast where season_year <= {last_year}"
        return connection.sql(query).to_arrow_table()
