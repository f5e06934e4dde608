"""Detects spikes, outages and switching of up to two weeks."""

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection.edges import jumps, restlessness, sharpest_common
from gridpeak.stats.detection.series import PER_DAY, Event, EventKind, median_of, runs
from gridpeak.stats.regression import Bools, Floats

_LONGEST = 14 * PER_DAY
_BESIDE = 4


def short_events(
    demand_mw: Floats,
    expected_mw: Floats,
    shared_mw: Floats,
    ordinary_jump_mw: Floats,
    peak_mw: Floats,
    settings: Detection,
) -> list[Event]:
    """Return the short events: a sudden jump, a period away from expected demand, and a jump back.

    Every array is half-hourly and in MW. `shared_mw` is the part of `expected_mw` that comes from peers. A jump must
    show both with and without it.
    """
    residual = demand_mw - expected_mw
    jump = sharpest_common(
        jumps(residual), 1.3 * jumps(residual + shared_mw), 1.5 * jumps(demand_mw) + 0.5 * jumps(residual)
    )
    smallest = settings.min_event * np.maximum(peak_mw, expected_mw)
    strength = np.abs(jump) / np.maximum.reduce([ordinary_jump_mw, 5 * restlessness(residual), 0.7 * smallest])
    # An event can also start or end out of sight, in a gap.
    seen = ~np.isnan(residual)
    hidden = np.array([end for gap in runs(~seen) if gap[1] - gap[0] > 2 for end in gap], int)
    edges = np.flatnonzero(strength >= 0.65)
    candidates = []
    for anchor in np.flatnonzero(strength >= 1):
        sign = np.sign(jump[anchor])
        near = edges[np.searchsorted(edges, anchor - _LONGEST) : np.searchsorted(edges, anchor + _LONGEST)]
        others = near[(jump[near] * -sign >= 0.3 * abs(jump[anchor]))]
        others = np.union1d(others, hidden[np.abs(hidden - anchor) <= _LONGEST]) if strength[anchor] >= 3 else others
        for other in others[np.argsort(np.abs(others - anchor), kind="stable")[:12]]:
            start, stop = sorted((int(anchor), int(other)))
            way = sign if other > anchor else -sign
            edge_mw = max(abs(jump[start]), abs(jump[min(stop, len(jump) - 1)]))
            if score := _score(
                way * residual[max(start - _BESIDE, 0) : stop + _BESIDE],
                min(start, _BESIDE),
                stop - start,
                edge_mw,
                smallest[start],
            ):
                candidates.append((score, start, stop, way))
    taken, events = np.zeros(len(residual), bool), []
    for _, start, stop, way in sorted(set(candidates), reverse=True):
        if not taken[start:stop].any():
            start, stop = _with_partial_ends(way * residual, start, stop, taken)
            taken[start:stop] = True
            events.append(_event(demand_mw, expected_mw, peak_mw[start], start, stop))
    return events


def _score(away: Floats, lead: int, length: int, edge_mw: float, smallest_mw: float) -> float:
    """How much of the residual the stretch explains, or 0 if it does not stand clear of both its sides."""
    inside = away[lead : lead + length]
    inside = inside[~np.isnan(inside)]
    if not len(inside) or len(inside) < 0.5 * length:
        return 0
    sides = [side for side in (median_of(away[:lead]), median_of(away[lead + length :])) if not np.isnan(side)]
    if not sides:
        return 0
    height = float(np.median(inside))
    ground = max(sides) if length <= 12 else max(min(sides), 0)
    clear = min(height - ground, height + 0.3 * smallest_mw)
    if clear < 0.3 * edge_mw or np.quantile(inside, 0.8) - ground < smallest_mw or edge_mw < 0.55 * clear:
        return 0
    if max(sides) > 0.6 * height + 0.2 * smallest_mw or (inside - min(ground, 0) > 0.3 * clear).mean() < 0.9:
        return 0
    return float(np.sum(np.minimum(inside - ground, clear) - 0.5 * clear))


def _with_partial_ends(away: Floats, start: int, stop: int, taken: Bools) -> tuple[int, int]:
    """Takes in a half-hour at either end that the switch fell partway through."""

    def is_partial(at: int, beyond: int, inside: int) -> bool:
        if not 0 <= beyond < len(away) or taken[at]:
            return False
        return bool(away[at] - away[beyond] > 0.2 * abs(away[inside] - away[beyond]))

    return start - is_partial(start - 1, start - 2, start), stop + is_partial(stop, stop + 1, stop - 1)


def _event(demand_mw: Floats, expected_mw: Floats, peak_mw: float, start: int, stop: int) -> Event:
    demand, expected = demand_mw[start:stop], expected_mw[start:stop]
    size = median_of(demand - expected)
    beside = [slice(max(start - _BESIDE, 0), start), slice(stop, stop + _BESIDE)]
    ends = np.nan_to_num([median_of(demand_mw[side] - expected_mw[side]) for side in beside])
    # The synthesised segment joins the real demand at both ends, and fades to expectation over a few hours.
    since, until = np.arange(1, stop - start + 1), np.arange(stop - start, 0, -1)
    normal = expected + (ends[0] * until * 0.9**since + ends[1] * since * 0.9**until) / (since + until) / 0.9
    kind: EventKind = "switching"
    if size < 0 and np.nanmin(demand / np.maximum(normal, 1e-9)) < 0.25 and abs(size) > 0.3 * np.median(normal):
        kind = "outage"
    elif stop - start == 1:
        kind = "spike"
    if kind == "switching" and stop - start > 12:
        normal = _undone(demand, normal, peak_mw)
    return Event(kind, start, stop, size, size / peak_mw, normal - demand)


def _undone(demand: Floats, normal: Floats, peak_mw: float) -> Floats:
    """The readings with the switched load taken off, flat or in proportion, wherever that leaves them ordinary."""
    flat = demand - median_of(demand - normal)
    in_proportion = demand * np.nansum(normal[~np.isnan(demand)]) / (np.nansum(demand) or np.nan)
    undone = min(flat, in_proportion, key=lambda guess: np.nan_to_num(median_of(np.abs(guess - normal)), nan=np.inf))
    fits = np.abs(undone - normal) < 0.2 * peak_mw
    fits[[0, -1]] = False
    return np.where(fits, undone, normal)
