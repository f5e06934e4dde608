"""The tasks that only a backtest has. flows/backtest.py puts them in order."""

from calendar import monthrange
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from queue import SimpleQueue

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from gridpeak.errors import InputError
from gridpeak.execution.cache import open_cache
from gridpeak.ingest import manifest
from gridpeak.ingest.landing import Landing
from gridpeak.ingest.placing import Placement
from gridpeak.runs import pipeline, progress
from gridpeak.runs.request import Request
from gridpeak.storage.releases import Provenance, Releases
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.jobs import BACKTEST_ORIGIN, LONG_TERM
from gridpeak.warehouse.side_database import new_side_database

_EARLIEST_YEAR = 1900
_AT_ONCE = 2
"""Much of a build waits on one core, so two at once finish sooner. Each has its own memory."""
_LEAST_GB = 3


def check_origins(landing: Landing, years: list[int]) -> None:
    """Raise InputError if an origin has no demand before it, or none after it."""
    columns = (pq.read_table(file.parquet, columns=["interval_end"])[0] for file in landing.of("demand") if file.rows)
    days = [end.date() for column in columns for end in pc.min_max(column).as_py().values()]
    origins = [day for year in years for day in _origin_days(landing.placement, year)]
    if outside := [day for day in origins if not min(days) < day < max(days)]:
        raise InputError(
            f"--origins: demand runs from {min(days)} to {max(days)}, so {outside[0].day} {outside[0]:%B %Y} has none "
            "on one side. Name years inside that."
        )


def _origin_days(placement: Placement, year: int) -> dict[date, list[str]]:
    """Return each day on which a winter of that year ends, with the regions whose origin it is."""
    days: dict[date, list[str]] = {}
    for name, region in placement.regions.items():
        month = region.winter[-1]
        days.setdefault(date(year, month, monthrange(year, month)[1]), []).append(name)
    return days


def start_from_current_results(request: Request, made_from: Provenance) -> Provenance:
    """Make the side file a copy of the current release or, if that is of other inputs or settings, a new build."""
    releases = Releases(request.workspace)
    current = releases.current()
    if current and current.made_from == made_from.model_copy(update={"methods": current.made_from.methods}):
        with releases.database(current) as file:
            new_side_database(request.workspace, copy_of=file)
        return current.made_from
    new_side_database(request.workspace)
    with pipeline.start_dbt(request, LONG_TERM) as warehouse:
        pipeline.build_and_test(warehouse)
    return made_from


def forecast_from_origins(request: Request, landing: Landing, made_from: Provenance, years: list[int]) -> pa.Table:
    """Return the forecast from each origin year, building those that are not cached."""
    with duckdb.connect(request.workspace.side_database, read_only=True) as connection:
        [(last_day,)] = connection.execute("select data_ends_on from marts.run_info").fetchall()
    inputs, years = made_from.model_dump_json(), sorted(years, reverse=True)  # the longest first
    with open_cache(request.workspace.cache / "origins") as cache:
        # Asking for every year keeps the origins of earlier backtests on these inputs in the cache.
        cached = {year for year in range(_EARLIEST_YEAR, last_day.year + 1) if cache.get((inputs, year)) is not None}
        due = [year for year in years if year not in cached]
        _forecast_each(
            request, landing.placement, due, last_day.year, lambda year, rows: cache.put(rows, (inputs, year))
        )
        forecasts = pa.concat_tables(cache.get((inputs, year)) for year in years)
    if not len(forecasts):
        raise InputError("No asset could be forecast from those origins. Name later ones, or another --method.")
    return forecasts


def _forecast_each(
    request: Request, placement: Placement, due: list[int], last_year: int, save: Callable[[int, pa.Table], None]
) -> None:
    lanes: SimpleQueue[Workspace] = SimpleQueue()
    resources = request.settings.resources
    room = int(resources.memory_gb // _LEAST_GB) if resources.memory_gb else _AT_ONCE
    at_once = max(min(_AT_ONCE, request.workers.cores, len(due), room), 1)
    if resources.memory_gb:
        each = resources.model_copy(update={"memory_gb": resources.memory_gb / at_once})
        request = replace(request, settings=request.settings.model_copy(update={"resources": each}))
    share = replace(request.workers, cores=request.workers.cores // at_once)
    for lane in range(at_once):
        lanes.put(request.workspace.for_origins(lane))

    def forecast(year: int) -> None:
        lane = lanes.get()
        try:
            own, days = replace(request, workspace=lane, workers=share), _origin_days(placement, year)
            save(year, pa.concat_tables(_forecast(own, day, regions, last_year) for day, regions in days.items()))
        finally:
            lanes.put(lane)

    with progress.step(f"Forecasting from {len(due)} new origins") as update, ThreadPoolExecutor(at_once) as pool:
        for done, _ in enumerate(pool.map(forecast, due), start=1):
            update(f"{done} of {len(due)}")


def _forecast(request: Request, origin: date, regions: list[str], last_year: int) -> pa.Table:
    """No more years are simulated than can be scored."""
    lane, scorable = request.workspace, max(last_year - origin.year, 0) + 1
    simulations = {name: getattr(request.settings, name) for name in ("half_hourly", "calibrated")}
    shorter = {
        name: one.model_copy(update={"forecast_years": min(one.forecast_years, scorable)})
        for name, one in simulations.items()
    }
    settings = request.settings.model_copy(update=shorter)
    new_side_database(lane)
    manifest.write_settings(lane.run_settings, settings, replace(request.options, as_of=origin, is_backtest=True))
    with pipeline.start_dbt(request, BACKTEST_ORIGIN) as warehouse:
        warehouse.build(lambda _: None)
    with duckdb.connect(lane.side_database, read_only=True) as connection:
        query = """
            select *, $year::integer as origin_year from marts.demand_forecast
            where season_year <= $last_year
                and asset_id in (select asset_id from preparation.assets where list_contains($regions, region_id))
        """
        return connection.sql(
            query, params={"year": origin.year, "last_year": last_year, "regions": regions}
        ).to_arrow_table()
