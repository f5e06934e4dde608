"""Follows load through a sequence of block loads, transfers and losses, so that none is made or lost on the way."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from math import isclose, isinf
from typing import Literal

Source = Literal["own", "large_customers", "unmetered", "block"]
_NOTHING_MW = 1e-9


@dataclass(frozen=True)
class Move:
    """A plan in force. A new load has no giver, and a loss has no gainer."""

    plan_id: int
    first_on: date
    giver_id: str | None
    gainer_id: str | None
    size_mw: float
    is_industrial: bool = False


@dataclass(frozen=True)
class Parcel:
    """A piece of load: where it began, and who has it now. A lost one has no holder."""

    source: Source
    origin_id: str | None
    holder_id: str | None
    size_mw: float
    plan_id: int | None = None
    """The plan that made a block, or that first took the parcel from its origin."""

    @property
    def is_at_home(self) -> bool:
        return self.source != "block" and self.holder_id == self.origin_id


@dataclass(frozen=True)
class Placement:
    parcels: list[Parcel]
    """All but the load that has stayed with the meter that records it."""
    shortfalls_mw: dict[int, float]
    """By plan: what it asks of a giver beyond all that the giver has today."""


def place_loads(moves: Iterable[Move], starting: Iterable[Parcel]) -> Placement:
    """Applies the moves in date order. A giver hands over its own load before any that it was given.

    An asset's own load may have grown by the day of a move, so a shortfall still comes out of it, as far as each
    method then finds that it can. An asset with no load of its own gives no more than it holds.
    """
    held: defaultdict[str | None, list[Parcel]] = defaultdict(list)
    for parcel in starting:
        held[parcel.holder_id].append(parcel)
    shortfalls = {}
    for move in _in_order(list(moves)):
        if move.giver_id is None:
            held[move.gainer_id].append(Parcel("block", None, move.gainer_id, move.size_mw, move.plan_id))
            continue
        wanted, kept = move.size_mw, []
        for parcel in sorted(held[move.giver_id], key=lambda parcel: _preference(parcel, move)):
            taken = min(wanted, max(parcel.size_mw, 0))
            wanted -= taken
            kept.append(replace(parcel, size_mw=parcel.size_mw - taken))
            held[move.gainer_id] += _handed_over(parcel, taken, move)
        held[move.giver_id] = kept
        if wanted > _NOTHING_MW:
            shortfalls[move.plan_id] = wanted
            if own := next((one for one in kept if one.source == "own" and one.is_at_home), None):
                held[move.gainer_id] += _handed_over(own, wanted, move)
    return Placement([parcel for parcels in held.values() for parcel in parcels if _is_change(parcel)], shortfalls)


def _in_order(moves: list[Move]) -> Iterator[Move]:
    """On one day, an asset gains before it gives."""
    waiting = sorted(moves, key=lambda move: (move.first_on, move.giver_id is not None, -move.size_mw, move.plan_id))
    while waiting:
        today = [move for move in waiting if move.first_on == waiting[0].first_on]
        gainers = {move.gainer_id for move in today} - {None}
        move = next((move for move in today if move.giver_id not in gainers), today[0])
        waiting.remove(move)
        yield move


def _preference(parcel: Parcel, move: Move) -> tuple[bool, ...]:
    """False sorts first: load going back where it came from, a block of just this size, and then the asset's own."""
    return (
        parcel.origin_id is None or parcel.origin_id != move.gainer_id,
        not (parcel.source == "block" and isclose(parcel.size_mw, move.size_mw, rel_tol=0.01)),
        not (move.is_industrial and parcel.source == "large_customers"),
        parcel.source == "large_customers",
        not parcel.is_at_home,
    )


def _handed_over(parcel: Parcel, size_mw: float, move: Move) -> list[Parcel]:
    if size_mw <= _NOTHING_MW:
        return []
    plan_id = move.plan_id if parcel.is_at_home else parcel.plan_id
    return [Parcel(parcel.source, parcel.origin_id, move.gainer_id, size_mw, plan_id)]


def _is_change(parcel: Parcel) -> bool:
    if parcel.size_mw <= _NOTHING_MW or isinf(parcel.size_mw):
        return False
    if parcel.source == "block":
        return parcel.holder_id is not None
    return parcel.source == "unmetered" or not parcel.is_at_home
