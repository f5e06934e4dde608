"""Fits each asset, learns from them all, and then simulates each region and each of its assets."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.calibrated import fitting, jobs
from gridpeak.execution.steps.calibrated.extras import read_extras
from gridpeak.execution.steps.calibrated.fitting import Files, Member
from gridpeak.execution.steps.calibrated.loads import WHOLE_REGION, Extras, Network
from gridpeak.execution.steps.calibrated.region import SEASONS, Region, Weather, read_region
from gridpeak.execution.steps.calibrated.rows import AssetRow, fitted_row
from gridpeak.execution.steps.calibrated.sources import Sources
from gridpeak.execution.steps.calibrated.subject import asset_tables
from gridpeak.execution.steps.job_files import AssetTables, cached_by_asset, job_folder, open_job_cache, write_pickle
from gridpeak.execution.steps.runner import rows_where, to_frame
from gridpeak.execution.steps.streaming import schema_in_parts, spooled
from gridpeak.execution.workers import Workers
from gridpeak.settings import Settings
from gridpeak.stats.calibrated.learning import Learnt, Past, learn
from gridpeak.stats.regression import Floats

Run = Callable[[Callable[..., Any], Iterable[tuple[Any, ...]]], Iterator[Any]]
_PEERS = 7


@dataclass(frozen=True)
class Fitted:
    """A region that is ready to be simulated."""

    region: Region
    region_file: Path
    network: Network
    members: dict[str, Member]
    learnt: dict[str, dict[str, Learnt]]
    extras: Callable[[str, str], Extras]
    """It takes a scenario and a season."""
    run: Run


def simulate_network(sources: Sources, settings: Settings) -> pa.RecordBatchReader:
    """Forecast every asset, a region at a time, and return its rows."""
    if to_frame(sources.stations).empty:
        return spooled([], schema_in_parts(AssetRow))
    with open_job_cache("calibrated") as cache:
        regions = (_simulate(sources, fitted, settings, cache) for _, fitted in fit_regions(sources, settings, cache))
        return spooled(chain.from_iterable(regions), schema_in_parts(AssetRow))


def fit_regions(sources: Sources, settings: Settings, cache: Cache) -> Iterator[tuple[str, Fitted]]:
    """Yield each region that has weather. Its files last until the next one is asked for."""
    stations = to_frame(sources.stations)
    with job_folder() as folder:
        rows = asset_tables(sources, folder)
        for region_id in sorted(set(stations["region_id"])):
            with job_folder() as own:
                if fitted := _fit_region(sources, region_id, rows, settings, own, cache):
                    yield region_id, fitted


def _fit_region(
    sources: Sources, region_id: str, tables: AssetTables, settings: Settings, folder: Path, cache: Cache
) -> Fitted | None:
    region, weather = read_region(sources, region_id, settings)
    if not region.seasons:
        return None
    members = rows_where(sources.members, region_id=region_id).sort_values(["asset_id", "member_id"])
    run = partial(Workers.of_this_build().run, assets=2 * len(members))  # each is fitted and simulated
    region_file = write_pickle(folder / "region", region)
    fitted = _fit(sources, region_id, region, weather, tables, region_file, partial(_run_fits, run, cache, tables))
    learnt = _learn(region, fitted, settings.seed)
    member_files = {
        asset: write_pickle(folder / f"member{number}", (member, learnt[asset]))
        for number, (asset, member) in enumerate(fitted.items())
    }
    network = _network(sources, region_id, region, members, member_files, settings)
    extras = read_extras(sources, region_id, region, network, fitted, settings)
    return Fitted(region, region_file, network, fitted, learnt, extras, run)


def _simulate(sources: Sources, fitted: Fitted, settings: Settings, cache: Cache) -> Iterator[pa.Table]:
    folder, network, seasons = fitted.region_file.parent, fitted.network, fitted.region.seasons
    scenarios = ["central", *sorted(set(to_frame(sources.scenarios)["scenario"]) - {"central"})]
    study = jobs.Study(
        cache,
        fitted.region_file,
        write_pickle(folder / "network", network),
        {name: write_pickle(folder / name, {one: fitted.extras(one, name) for one in scenarios}) for name in seasons},
        settings.poe_levels,
        settings.calibrated.generator_firm_share,
    )
    extremes = zip(seasons, fitted.run(jobs.simulate_region, ((study, name) for name in seasons)), strict=True)
    extremes_file = write_pickle(folder / "extremes", dict(extremes))
    assets = sorted(network.members_of.keys() - {WHOLE_REGION}, key=lambda one: (-len(network.members_of[one]), one))
    rows = (fitted_row(one, fitted.region, fitted.members.get(one), fitted.learnt.get(one, {})) for one in assets)
    yield from fitted.run(jobs.simulate_asset, ((study, extremes_file, row) for row in rows))


def _run_fits(run: Run, cache: Cache, tables: AssetTables, files: dict[str, Files]) -> dict[str, Member]:
    keys = {asset: (tables.digest(asset), own.contents()) for asset, own in files.items()}

    def fit(assets: list[str]) -> Iterator[Member]:
        return run(fitting.fit, ((cache, files[one], rows, keys[one]) for one, rows in tables.rows(assets).items()))

    fitted = cached_by_asset(cache, keys, fit, ("loads_file", "outlooks_file"))
    return {asset: replace(member, files=files[asset]) for asset, member in fitted.items()}


def _fit(
    sources: Sources,
    region_id: str,
    region: Region,
    weather: Weather,
    tables: AssetTables,
    region_file: Path,
    run_fits: Callable[[dict[str, Files]], dict[str, Member]],
) -> dict[str, Member]:
    """An asset that lacks a season is fitted again, with its region's best fitted assets standing in."""
    folder, stations = region_file.parent, rows_where(sources.stations, region_id=region_id)
    weather_files = {
        key: write_pickle(folder / f"weather{number}", one) for number, (key, one) in enumerate(weather.items())
    }
    pv_sources = rows_where(sources.pv_sources, region_id=region_id).set_index("asset_id")["pv_source_id"]
    pv_files = {
        one: write_pickle(folder / f"pv{one}", _pv_per_unit(sources, region, int(one))) for one in set(pv_sources)
    }
    files = {}
    for asset, own in stations[stations["season"].isin(region.seasons)].groupby("asset_id"):
        chosen = dict(zip(own["season"], own["station_id"], strict=True))
        by_season = {name: weather_files[chosen[name], name] for name in region.seasons if name in chosen}
        files[asset] = Files(region_file, by_season, pv_files.get(pv_sources.get(asset)))
    fitted = run_fits(files)
    whole = [asset for asset, member in fitted.items() if len(member.fits) == len(region.seasons)]
    if whole and len(whole) < len(fitted):
        errors = {asset: max(one.mean_error for one in fitted[asset].fits.values()) for asset in whole}
        best = tables.rows(sorted(whole, key=errors.__getitem__)[:_PEERS])
        grids = [fitting.history_mw(files[asset], rows) for asset, rows in best.items()]
        shares = np.ma.masked_invalid([grid / max(float(np.nanmean(np.abs(grid))), 1e-9) for grid in grids])
        peers = write_pickle(folder / "peers", shares.mean(axis=0).filled(np.nan))
        lacking = {asset: one for asset, one in files.items() if asset not in whole}
        fitted |= run_fits({asset: replace(one, peers=peers) for asset, one in lacking.items()})
    return {asset: member for asset, member in fitted.items() if member.fits}


def _pv_per_unit(sources: Sources, region: Region, source_id: int) -> Floats:
    """Before its trace starts, a source has its month's usual output."""
    rows = rows_where(sources.pv_traces, "interval_end, output_per_unit", pv_source_id=source_id)
    grid = pd.DataFrame(region.clock.grid(rows, "output_per_unit"))
    return grid.fillna(grid.groupby(region.dates.month).transform("mean")).fillna(0).to_numpy(np.float32)


def _learn(region: Region, fitted: dict[str, Member], seed: int) -> dict[str, dict[str, Learnt]]:
    """Years are counted in cycles, so that the seasons are in the same order in either hemisphere."""
    assets, seasons = list(fitted), region.seasons
    first, last = (
        min(one.cycle_years[0] for one in seasons.values()),
        max(one.cycle_years[-1] for one in seasons.values()),
    )
    level, outcome = np.full((2, 3, len(SEASONS), len(assets), last - first + 1), np.nan)
    restatements = np.zeros((2, 2, *level.shape[1:])) + np.array([1, 0])[:, None, None, None]
    for number, member in enumerate(fitted.values()):
        for name, fit in member.fits.items():
            at = np.s_[
                ...,
                SEASONS.index(name),
                number,
                seasons[name].cycle_years[0] - first : seasons[name].cycle_years[-1] - first + 1,
            ]
            level[at], outcome[at], restatements[at] = fit.past.level_mw, fit.past.outcome_mw, member.restatements[name]
    future_years = [
        one.years - one.past_years[-1] + one.cycle_years[-1] - first if (one := seasons.get(name)) else np.zeros(0, int)
        for name in SEASONS
    ]
    signatures = [member.signature for member in fitted.values()]
    learnt: dict[str, dict[str, Learnt]] = {asset: {} for asset in assets}
    if assets:
        for season, asset, found in learn(
            Past(level, outcome, restatements), future_years, region.weather_years, signatures, seed
        ):
            learnt[assets[asset]][SEASONS[season]] = found
    return learnt


def _network(
    sources: Sources,
    region_id: str,
    region: Region,
    members: pd.DataFrame,
    member_files: dict[str, Path],
    settings: Settings,
) -> Network:
    lineage, seasons = (rows_where(one, region_id=region_id) for one in (sources.lineage, sources.asset_seasons))
    in_system = sorted(set(members.loc[members["is_in_system"], "member_id"]))
    in_service = {
        (asset, name): np.r_[
            1, rows.set_index("season_year")["is_in_service"].reindex(region.seasons[name].years).eq(True)
        ]
        for (asset, name), rows in seasons[seasons["season"].isin(region.seasons)].groupby(["asset_id", "season"])
    }
    return Network(
        members.groupby("asset_id")["member_id"].agg(list).to_dict() | {WHOLE_REGION: in_system},
        {asset: {WHOLE_REGION, *rows} for asset, rows in lineage.groupby("asset_id")["ancestor_id"]},
        set(members.loc[members["has_history"], "member_id"]),
        member_files,
        in_service,
        settings.calibrated.warming_c_per_decade,
    )
