"""Fits each asset, finds when each region has its extremes, and then simulates each asset and each sum of them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import pyarrow as pa

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.half_hourly import jobs
from gridpeak.execution.steps.half_hourly.jobs import Member
from gridpeak.execution.steps.half_hourly.rows import AssetRow
from gridpeak.execution.steps.half_hourly.sources import RegionReader, Sources
from gridpeak.execution.steps.half_hourly.subject import asset_tables
from gridpeak.execution.steps.job_files import cached_by_asset, job_folder, open_job_cache, shared_sha256, write_pickle
from gridpeak.execution.steps.runner import to_frame
from gridpeak.execution.steps.streaming import schema_in_parts, spooled
from gridpeak.execution.workers import Workers
from gridpeak.settings import Settings

_NO_PV = 0


class _Jobs(NamedTuple):
    folder: Path
    cache: Cache
    run: Callable[[Callable[..., Any], Iterable[tuple[Any, ...]]], Iterator[Any]]


def simulate_network(sources: Sources, settings: Settings) -> pa.RecordBatchReader:
    """Fit and simulate every asset, a region at a time, and return its rows."""
    return spooled(_each_asset(sources, settings), schema_in_parts(AssetRow))


def _each_asset(sources: Sources, settings: Settings) -> Iterator[pa.Table]:
    regions = to_frame(sources.forecast_seasons)["region_id"]
    members = to_frame(sources.members).query("has_history").sort_values(["asset_id", "member_id"])
    members = members[members["region_id"].isin(regions)]
    with open_job_cache("half_hourly") as cache:
        for region_id, own in members.groupby("region_id"):
            run = partial(Workers.of_this_build().run, assets=2 * len(own))  # each is fitted and simulated
            with job_folder() as folder:
                fitted = _fit(sources, region_id, own, settings, _Jobs(folder, cache, run))
                yield from _simulate(own, fitted, settings.poe_levels, _Jobs(folder, cache, run))


def _fit(
    sources: Sources, region_id: str, members: pd.DataFrame, settings: Settings, place: _Jobs
) -> dict[str, Member]:
    folder, cache, run = place
    reader = RegionReader(sources, region_id, settings)
    subjects = (
        to_frame(sources.stations)
        .query("asset_id in @members.member_id")
        .merge(to_frame(sources.pv_sources)[["asset_id", "pv_source_id"]], how="left")
        .fillna({"pv_source_id": _NO_PV})
        .sort_values(["station_id", "asset_id"])  # so that a worker can keep a station's design
    )
    tables = asset_tables(sources, folder / "rows")
    region_file = write_pickle(folder / "region", reader.region)
    weather_files = {
        station: write_pickle(folder / f"weather{number}", reader.weather(station))
        for number, station in enumerate(subjects["station_id"].unique())
    }
    pv_files = {
        source: write_pickle(folder / f"pv{source}", reader.pv_trace(int(source)))
        for source in subjects["pv_source_id"].unique()
    }
    half_life = settings.half_hourly.half_life_years
    files = {
        one.asset_id: (region_file, weather_files[one.station_id], pv_files[one.pv_source_id])
        for one in subjects.itertuples()
    }
    keys = {asset: (tables.digest(asset), [*map(shared_sha256, own)], half_life) for asset, own in files.items()}

    def fit(assets: list[str]) -> Iterator[Member | None]:
        own = tables.rows(assets)
        return run(jobs.fit, ((cache, *files[one], own[one], half_life, keys[one]) for one in assets))

    fitted = cached_by_asset(cache, keys, fit, ("models_file", "outlooks_file"))
    return {asset: replace(one, pv_file=files[asset][-1]) for asset, one in fitted.items() if one}


def _simulate(members: pd.DataFrame, fitted: dict[str, Member], poes: list[int], place: _Jobs) -> Iterator[pa.Table]:
    folder, cache, run = place
    members = members[members["member_id"].isin(fitted)]
    if members.empty:
        return
    twins = _twin_scenarios(list(fitted.values()))
    system = [fitted[asset] for asset in members.loc[members["is_in_system"], "member_id"].unique()]
    cases = [(scenario, season) for scenario in sorted(set(twins.values())) for season in _seasons(fitted.values())]
    # If the highest meters cannot be forecast in a season, those below them are all that is known of the system.
    arguments = (
        (folder / "region", system if season in _seasons(system) else list(fitted.values()), scenario, season)
        for scenario, season in cases
    )
    system_file = write_pickle(folder / "system", dict(zip(cases, run(jobs.simulate_system, arguments), strict=True)))
    sums = sorted(members.groupby("asset_id")["member_id"].agg(list).items(), key=lambda pair: -len(pair[1]))
    yield from run(
        jobs.simulate_asset,
        (
            (
                cache,
                folder / "region",
                system_file,
                AssetRow(asset, fitted[asset].models if asset in fitted else [], [], [], []),
                [fitted[part] for part in parts],
                twins,
                poes,
            )
            for asset, parts in sums
        ),
    )


def _seasons(members: Iterable[Member]) -> list[str]:
    return sorted({season for member in members for season in member.seasons})


def _twin_scenarios(members: list[Member]) -> dict[str, str]:
    """A scenario that differs only in what is not simulated, such as block loads, is not simulated again."""
    first_with: dict[tuple[str, ...], str] = {}
    return {
        scenario: first_with.setdefault(tuple(member.outlook_hashes[scenario] for member in members), scenario)
        for scenario in members[0].outlook_hashes
    }
