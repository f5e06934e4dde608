"""Who holds which load, from each day on which a plan changes that."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise, product
from typing import Any

import pyarrow as pa
from scipy.cluster.hierarchy import DisjointSet

from gridpeak.execution.records import to_table
from gridpeak.stats.load_parcels import Move, Parcel, Source, place_loads

Row = dict[str, Any]
_SEASONS = ("summer", "autumn", "winter", "spring")
_SOURCES: tuple[Source, ...] = ("own", "large_customers", "unmetered")
_FIRST_DAY, _NEVER = date(1800, 1, 1), date(9999, 1, 1)


@dataclass(frozen=True)
class ParcelRow:
    scenario: str
    season: str
    is_weighted: bool
    starts_on: date
    ends_on: date
    source: str
    """Where the load began, or 'shortfall' for what a plan asks beyond its giver's load."""
    origin_id: str | None
    holder_id: str | None
    size_mw: float
    plan_id: int | None


def place_plans(stages: list[Row], starting_loads: list[Row], scenarios: list[str]) -> pa.Table:
    """Assets that no chain of transfers joins are placed apart, so a plan's dates split only its own assets' rows."""
    linked = DisjointSet([row["asset_id"] for row in starting_loads])
    for stage in stages:
        ends = [one for one in (stage["giver_id"], stage["gainer_id"]) if one is not None]
        for end in ends:
            linked.add(end)
            linked.merge(ends[0], end)
    own_stages = defaultdict(list)
    own_loads: defaultdict[tuple[str, str], list[Parcel]] = defaultdict(list)
    for stage in stages:
        own_stages[linked[stage["giver_id"] or stage["gainer_id"]], stage["scenario"], stage["season"]].append(stage)
    for row in starting_loads:
        asset = row["asset_id"]
        own_loads[linked[asset], row["season"]] += [
            Parcel(source, asset, asset, row[f"{source}_mw"]) for source in _SOURCES if row[f"{source}_mw"] is not None
        ]
    groups = sorted({linked[asset] for asset in linked})
    rows = (
        ParcelRow(scenario, season, is_weighted, *row)
        for group, scenario, season, is_weighted in product(groups, sorted(scenarios), _SEASONS, (False, True))
        for row in _periods(own_stages[group, scenario, season], own_loads[group, season], is_weighted)
    )
    return to_table(rows, ParcelRow)


def _periods(stages: list[Row], starting: list[Parcel], is_weighted: bool) -> Iterator[tuple[Any, ...]]:
    day = timedelta(days=1)
    changes = {_FIRST_DAY, _NEVER, *(one for stage in stages for one in (stage["starts_on"], stage["ends_on"] + day))}
    for starts_on, next_on in pairwise(sorted(changes)):
        moves = [_move(stage, is_weighted) for stage in stages if stage["starts_on"] <= starts_on <= stage["ends_on"]]
        placed = place_loads(moves, starting)
        for one in placed.parcels:
            yield starts_on, next_on - day, one.source, one.origin_id, one.holder_id, one.size_mw, one.plan_id
        for plan_id, size_mw in placed.shortfalls_mw.items():
            yield starts_on, next_on - day, "shortfall", None, None, size_mw, plan_id


def _move(stage: Row, is_weighted: bool) -> Move:
    size_mw = stage["size_mw"] * (stage["weight"] if is_weighted else 1)
    return Move(
        stage["plan_id"], stage["first_on"], stage["giver_id"], stage["gainer_id"], size_mw, stage["is_industrial"]
    )
