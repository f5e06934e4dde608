"""Reads a region's large customers, generators and plans into what each season and scenario adds to its assets."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy.cluster.hierarchy import DisjointSet
from scipy.special import ndtri

from gridpeak.execution.steps.calibrated.fitting import Member
from gridpeak.execution.steps.calibrated.loads import Extras, Network, Planned, large_customers, own_load
from gridpeak.execution.steps.calibrated.region import Region
from gridpeak.execution.steps.calibrated.sources import Sources
from gridpeak.execution.steps.runner import rows_where, to_frame
from gridpeak.settings import Settings
from gridpeak.stats.calibrated.draws import stratified
from gridpeak.stats.calibrated.plans import Chances, Stage, draw_fate, held_parcels
from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.calibrated.summary import find_extremes
from gridpeak.stats.calibrated.terms import FLAT, Coefficient, Table, Term, by_year, merged, simulate, table
from gridpeak.stats.half_hourly.extremes import quantile_weights
from gridpeak.stats.load_parcels import Move, Parcel, Source
from gridpeak.stats.regression import Floats
from gridpeak.stats.simulation import generator_for
from gridpeak.storage.hashing import value_sha256

_SOURCES: tuple[Source, ...] = ("own", "large_customers", "unmetered")
_YEAR_DAYS = 364
_PLATEAU = 0.85
"""A load of no stated type is at its full size while its asset is in the top 15% of its daily range."""
_NEW_ASSET_SD = 0.05
"""The doubt about a planned substation's homes and businesses, which have no history to hindcast from."""

Row = dict[str, Any]


@dataclass(frozen=True)
class _Context:
    region: Region
    network: Network
    members: dict[str, Member]
    settings: Settings


def read_extras(
    sources: Sources, region_id: str, region: Region, network: Network, members: dict[str, Member], settings: Settings
) -> Callable[[str, str], Extras]:
    """Return a function that gives the extras of a scenario and season."""
    context = _Context(region, network, members, settings)
    meters = {
        key: _every_year(region.clock.grid(rows, "present_mw"))
        for key, rows in rows_where(sources.meters, region_id=region_id).groupby(["asset_id", "meter_kind", "meter_id"])
    }
    scales = rows_where(sources.meter_scales, region_id=region_id)
    stages = rows_where(sources.plan_stages, region_id=region_id).sort_values(["plan_id", "starts_on"])
    starting = to_frame(sources.starting_loads).query("asset_id in @network.ancestors").sort_values("asset_id")
    shapes = {
        load_type: table(rows.sort_values("hour")[["day_off", "working_day"]].to_numpy(float).T.repeat(2, axis=1))
        for load_type, rows in to_frame(sources.load_shapes).groupby("load_type")
    }
    peaks: dict[str, Floats] = {}

    @cache
    def meter_table(key: tuple[str, str, str], season: str) -> Table:
        return table(np.nan_to_num(region.in_recent(meters[key], season)))

    def peak_mw(terms: list[Term], name: str) -> Floats:
        """Return the POE50 maximum by year. Most scenarios leave a giver as it is."""
        season = region.seasons[name]
        key = value_sha256([name, *((one.source.key, one.series, one.coefficient) for one in merged(terms))])
        if key not in peaks:
            demand = simulate(terms, season.drawn, len(season.years) + 1)
            maxima = find_extremes(demand, demand).demand_mw[0]
            peaks[key] = (quantile_weights(maxima, np.array([0.5])) @ maxima[..., None]).ravel()
        return peaks[key]

    def extras(scenario: str, season: str) -> Extras:
        own_scales, own_stages = (
            one[(one["scenario"] == scenario) & (one["season"] == season)] for one in (scales, stages)
        )
        found = Extras(list(_meter_terms(own_scales, list(meters), region, season, meter_table)), [])
        held = list(_held(context, _records(own_stages), _records(starting[starting["season"] == season]), season))
        plans = {row["plan_id"]: row for row in _records(own_stages)}
        moved = defaultdict(list)
        for parcel, size_mw in held:
            if parcel.source in ("own", "large_customers"):
                moved[parcel.origin_id or "", parcel.source].append((parcel, size_mw))
            else:
                found.planned.append(_shaped(context, parcel, size_mw, plans.get(parcel.plan_id, {}), shapes, season))
        for (origin, source), parcels in moved.items():
            terms = (
                own_load(network, origin, scenario, season)
                if source == "own"
                else large_customers(network, found, origin)
            )
            if terms:
                found.planned.extend(_as_shares(parcels, peak_mw(terms, season)))
            else:
                found.planned.extend(_shaped(context, *one, {}, shapes, season) for one in parcels)
        return found

    return extras


def _records(rows: pd.DataFrame) -> list[Row]:
    return rows.astype(object).where(rows.notna(), None).to_dict("records")


def _every_year(grid: Floats) -> Floats:
    """Repeat a meter's last year back through the grid, in whole weeks so that it keeps its weekends."""
    last = np.flatnonzero(~np.isnan(grid).all(axis=1))[-1]
    year = pd.DataFrame(grid[max(last + 1 - _YEAR_DAYS, 0) : last + 1])
    year = year.fillna(year.groupby(year.index % 7).transform("median")).fillna(year.median()).to_numpy()
    return year[(np.arange(len(grid)) - last - 1) % max(len(year) // 7 * 7, 1) + len(year) - max(len(year) // 7 * 7, 1)]


def _meter_terms(
    scales: pd.DataFrame,
    meters: list[tuple[str, str, str]],
    region: Region,
    season: str,
    meter_table: Callable[[tuple[str, str, str], str], Table],
) -> Iterator[tuple[str, Term]]:
    """A supplied figure scales a customer's series. One with no meter, or that has been off at the peak, is flat."""
    years = region.seasons[season].years
    for (asset, load_id), rows in scales.groupby(["load_asset_id", "load_id"]):
        rows = rows.set_index("season_year")[["scale", "supplied_mw"]].astype(float).reindex(years)
        if (key := (asset, "industrial_load", load_id)) in meters:
            yield asset, Term("industrial_loads", meter_table(key, season), by_year(np.r_[0, rows["scale"].fillna(0)]))
        flat_mw = rows["supplied_mw"].where(rows["scale"].isna()).fillna(0)
        yield asset, Term("industrial_loads", FLAT, by_year(np.r_[0, flat_mw]))
    for key in meters:
        if key[1] == "generator":
            yield key[0], Term("generators", meter_table(key, season), by_year(np.r_[0, -np.ones(len(years))]))


def _held(context: _Context, stages: list[Row], starting: list[Row], name: str) -> Iterator[tuple[Parcel, Coefficient]]:
    """Assets that no chain of transfers joins are placed apart."""
    season, linked = context.region.seasons[name], DisjointSet([row["asset_id"] for row in starting])
    fates, own_stages, own_loads = {}, defaultdict[str, list[Stage]](list), defaultdict[str, list[Parcel]](list)
    for row in stages:
        ends = [one for one in (row["giver_id"], row["gainer_id"]) if one is not None]
        for end in ends:
            linked.add(end)
            linked.merge(ends[0], end)
    for row in stages:
        chances = Chances(*(row[field] for field in Chances.__dataclass_fields__))
        fates[row["plan_id"]] = draw_fate(chances, context.region.weather_years, context.settings.seed)
        ends = [row["giver_id"], row["gainer_id"]]
        move = Move(row["plan_id"], row["first_on"].date(), ends[0], ends[1], row["size_mw"], row["is_industrial"])
        own_stages[linked[ends[0] or ends[1]]].append(Stage(move, row["starts_on"].date(), row["ends_on"].date()))
    for row in starting:
        asset, sizes = row["asset_id"], {source: row[f"{source}_mw"] for source in _SOURCES}
        own_loads[linked[asset]] += [Parcel(one, asset, asset, size) for one, size in sizes.items() if size is not None]
    for group in sorted({linked[asset] for asset in linked}):
        yield from held_parcels(own_stages[group], fates, own_loads[group], season.future_dates)


def _as_shares(parcels: list[tuple[Parcel, Coefficient]], peak_mw: Floats) -> Iterator[Planned]:
    """A moved load is its MW over its origin's POE50 maximum when it first moves. No origin gives more than it has."""
    shares = [size * (1 / max(peak_mw[size.values.any(axis=(1, 2)).argmax()], 1e-9)) for _, size in parcels]
    total = sum(shares[1:], shares[0])
    kept = Coefficient(1 / np.maximum(total.values, 1), total.starts)
    return (Planned(parcel, share * kept, None, 1) for (parcel, _), share in zip(parcels, shares, strict=True))


def _shaped(
    context: _Context, parcel: Parcel, size_mw: Coefficient, plan: Row, shapes: dict[str, Table], season: str
) -> Planned:
    host = parcel.holder_id or parcel.origin_id or ""
    if host not in context.network.with_history and plan.get("load_type") in (None, "residential", "commercial"):
        chances = stratified(context.region.weather_years, generator_for(context.settings.seed, "shared"))
        size_mw = size_mw * Coefficient(np.exp(_NEW_ASSET_SD * ndtri(chances))[None, :, None])
    shape = shapes.get(plan.get("load_type") or "") or _like_its_host(context, host, season)
    return Planned(parcel, size_mw, shape, plan["diversity_factor"] if parcel.source == "block" else 1)


def _like_its_host(context: _Context, host: str, season: str) -> Table:
    """Return a shape that is 1 around the host's peak, and `share_at_minimum` when the host is lowest.

    A planned asset takes the shape of the meters above it, or else of its region.
    """
    fitted = {asset: one.fits[season] for asset, one in context.members.items() if season in one.fits}
    above = [asset for asset in fitted if asset in context.network.ancestors[host]]
    hosts = [host] if host in fitted else above or list(fitted)
    profile = sum((fitted[asset].simulated.profile_mw for asset in hosts), np.zeros(PER_DAY))
    height = (profile - profile.min()) / (_PLATEAU * np.ptp(profile)) if np.ptp(profile) else np.ones(PER_DAY)
    least = context.settings.half_hourly.share_at_minimum
    return table(np.tile(least + (1 - least) * height.clip(0, 1), (2, 1)))
