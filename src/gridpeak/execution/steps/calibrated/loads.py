"""What makes up each asset's demand in a season and scenario: its members' own loads, separate meters, and plans."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from gridpeak.execution.steps.calibrated.fitting import Files, Member, ModelSource
from gridpeak.execution.steps.calibrated.region import Region
from gridpeak.execution.steps.job_files import read_pickle, read_shared
from gridpeak.stats.calibrated.own_load import OwnLoad, own_terms
from gridpeak.stats.calibrated.terms import Coefficient, Table, Term, by_year, scaled, table
from gridpeak.stats.load_parcels import Parcel
from gridpeak.stats.regression import Floats

WHOLE_REGION = ""
"""Stands for the sum of a region's highest meters, which is above every asset."""


@dataclass(frozen=True)
class Network:
    """A region's assets, once they have been fitted and learnt from."""

    members_of: dict[str, list[str]]
    """What each forecast is the sum of."""
    ancestors: dict[str, set[str]]
    """Each asset's include itself and the whole region."""
    with_history: set[str]
    member_files: dict[str, Path]
    """Each fitted asset's Member, with what was learnt of it by season."""
    in_service: dict[tuple[str, str], Floats]
    """By asset and season: 1 or 0 for today and each forecast year."""
    warming_c_per_decade: float


@dataclass(frozen=True)
class Planned:
    """A parcel of load that plans make or move."""

    parcel: Parcel
    amount: Coefficient
    """Its share of its origin's load or, if it has a shape, its MW."""
    shape: Table | None
    diversity_factor: float


@dataclass(frozen=True)
class Extras:
    """What is added to the assets' own loads in one season and scenario."""

    meters: list[tuple[str, Term]]
    """Each large customer and generator, with its asset."""
    planned: list[Planned]


_read_member = lru_cache(maxsize=16)(read_pickle)
_read_outlooks = lru_cache(maxsize=16)(read_pickle)


@lru_cache(maxsize=32)
def _pv(region_file: Path, pv_file: Path, season: str) -> Table:
    return table(np.nan_to_num(read_shared(region_file).in_recent(read_shared(pv_file), season)))


def own_load(network: Network, asset: str, scenario: str, season: str) -> list[Term]:
    """Return the terms of a metered asset's own load, or none if it has no fit in the season."""
    if asset not in network.member_files:
        return []
    member: Member
    member, learnt = _read_member(network.member_files[asset])
    if season not in member.fits:
        return []
    files: Files = member.files
    region: Region = read_shared(files.region)
    years_on = np.subtract.outer(region.seasons[season].years, region.seasons[season].weather_years)
    load = OwnLoad(
        ModelSource(member, season, network.warming_c_per_decade > 0),
        _pv(files.region, files.pv, season) if files.pv else None,
        member.fits[season].simulated,
        learnt[season],
        network.warming_c_per_decade / 10 * np.vstack([np.zeros(years_on.shape[1]), years_on]),
    )
    return own_terms(load, _read_outlooks(member.outlooks_file)[scenario, season])


def large_customers(network: Network, extras: Extras, asset: str) -> list[Term]:
    """Return the terms of the large customers at or below an asset."""
    return [
        term for host, term in extras.meters if term.step == "industrial_loads" and asset in network.ancestors[host]
    ]


def asset_terms(network: Network, extras: Extras, asset: str, scenario: str, season: str) -> list[Term]:
    """Return every term of an asset's demand. Those of the step `diversity` apply only at the region's extremes."""
    members = network.members_of[asset]

    @lru_cache(maxsize=8)
    def load_of(origin: str, source: str) -> list[Term]:
        return (
            own_load(network, origin, scenario, season) if source == "own" else large_customers(network, extras, origin)
        )

    def in_service(one: str) -> Coefficient:
        """An asset with a meter goes on beyond its retirement, as the load that it hands over does. A sum drops it."""
        return by_year([1] if members == [asset] else network.in_service.get((one, season), [0]))

    terms = []
    for member in members:
        terms += load_of(member, "own")
        if (in_service(member).values != 1).any():
            terms += scaled(load_of(member, "own"), in_service(member) + by_year([-1]), "transfers")
    for host, term in extras.meters:
        if asset in network.ancestors[host]:
            holder = next((one for one in members if one in network.ancestors[host]), host)
            terms += scaled([term], in_service(holder), term.step)
    for planned in extras.planned:
        terms += _planned_terms(network, planned, members, in_service, load_of)
    return terms


def _planned_terms(
    network: Network,
    planned: Planned,
    members: list[str],
    in_service: Callable[[str], Coefficient],
    load_of: Callable[[str, str], list[Term]],
) -> Iterator[Term]:
    """A parcel joins the member above its holder. It leaves only a forecast that held it."""
    parcel, direction = planned.parcel, by_year([0])
    gainers, givers = (network.ancestors[one] if one else set() for one in (parcel.holder_id, parcel.origin_id))
    if parcel.source != "large_customers":
        givers = givers & network.with_history
    for member in sorted((gainers ^ givers).intersection(members)):
        direction = direction + in_service(member) * (1 if member in gainers else -1)
    if not direction.values.any():
        return
    step = "block_loads" if parcel.source == "block" or parcel.holder_id is None else "transfers"
    amount = planned.amount * direction
    if planned.shape is None:
        yield from scaled(load_of(parcel.origin_id or "", parcel.source), amount, step)
        return
    yield Term(step, planned.shape, amount)
    if planned.diversity_factor < 1:
        yield Term("diversity", planned.shape, amount * (planned.diversity_factor - 1))
