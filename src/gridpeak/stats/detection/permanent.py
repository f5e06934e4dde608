"""Confirms permanent steps against the months and years either side, and works out how each restates history."""

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection.expectation import MIN_PEERS
from gridpeak.stats.detection.series import Event, EventKind, median_of, row_means
from gridpeak.stats.detection.steps import LARGE_STEP, WINDOW_DAYS, Evidence, Step, share_in_proportion
from gridpeak.stats.regression import Floats

_MONTHS_DAYS = 120
_YEAR_DAYS = 365


def permanent_steps(evidence: Evidence, logs: Floats, stages: list[list[Step]], settings: Detection) -> list[Event]:
    """Return the permanent and possible steps that the surrounding months and years confirm.

    `logs` is the logarithm of the daily level in MW, with switching removed. Each of `stages` lists the steps of one
    change. Changes that the user supplied are allowed for, but produce no event.
    """
    day = evidence.clock.day
    bounds = [(-1, -1), *((day[stage[0].at], day[stage[-1].at]) for stage in stages), (len(logs), len(logs))]
    sizes: Floats = np.zeros(len(stages))
    for index, stage in enumerate(stages):
        between = logs.copy()
        between[: bounds[index][1] + 1] = between[bounds[index + 2][0] :] = np.nan
        own, shared = _move(evidence, between, bounds[index + 1], WINDOW_DAYS)
        size = stage[0].log_size if len(stage) == 1 else own - shared
        own, shared = np.sign(size) * np.array(_move(evidence, between, bounds[index + 1], _MONTHS_DAYS))
        lasts = min(bounds[index + 1][0] - bounds[index][1], bounds[index + 2][0] - bounds[index + 1][1])
        if lasts < WINDOW_DAYS and not any(step.is_switched for step in stage):
            continue
        if stage[0].known or own - shared >= max(0.6 * abs(size), settings.min_step):
            sizes[index] = np.nan_to_num(np.sign(size) * min(abs(size), 1.25 * abs(max(own, own - shared))))
    sizes = _without_those_undone(evidence, logs, bounds[1:-1], sizes)
    sizes[[abs(size) < _least_size(stage, settings) for stage, size in zip(stages, sizes, strict=True)]] = 0
    certain = np.array([_is_certain(evidence, logs, *one) for one in zip(stages, sizes, strict=True)], dtype=bool)
    # Only the certain ones are restated, so they must also stand without the others.
    sizes = np.where(certain, _without_those_undone(evidence, logs, bounds[1:-1], sizes * certain), sizes)
    return [
        _event(evidence, stage, size, is_certain)
        for stage, size, is_certain in zip(stages, sizes, certain, strict=True)
        if abs(size) >= _least_size(stage, settings) and not stage[0].known
    ]


def _least_size(stage: list[Step], settings: Detection) -> float:
    return settings.min_step if any(step.is_switched or step.known for step in stage) else LARGE_STEP


def _is_certain(evidence: Evidence, logs: Floats, stage: list[Step], size: float) -> bool:
    """Whether a step is certain. Without a switch it must be too fast for growth, absent at peers, and lasting."""
    if not size or any(step.is_switched or step.known for step in stage):
        return True
    bounds = (evidence.clock.day[stage[0].at], evidence.clock.day[stage[-1].at])
    (_, shared), (own, _) = (_move(evidence, logs, bounds, days) for days in (WINDOW_DAYS, _YEAR_DAYS))
    has_lasted = (~np.isnan(logs[bounds[1] :])).sum() >= 0.8 * _YEAR_DAYS and own / size >= 0.8
    is_fast = abs(size) >= 1.25 * LARGE_STEP and bounds[1] - bounds[0] <= 60
    return bool(is_fast and has_lasted and len(evidence.peer_levels) >= MIN_PEERS and shared / size < 0.15)


def _without_those_undone(evidence: Evidence, logs: Floats, bounds: list[tuple[int, int]], sizes: Floats) -> Floats:
    """Restating a step that slowly came back would put a step into the history, so each such one is dropped."""
    while sizes.any():
        restated = logs.copy()
        for (first, last), size in zip(bounds, sizes, strict=True):
            restated[:first] += size
            restated[first : last + 1] += np.nan if size else 0
        undone = np.zeros(len(sizes))
        for index in np.flatnonzero(sizes):
            own, shared = _move(evidence, restated, bounds[index], _YEAR_DAYS)
            undone[index] = np.nan_to_num(min(-own / sizes[index], (shared - own) / sizes[index]))
        if undone.max() < 0.6:
            return sizes * (1 - np.maximum(undone - 0.2, 0))  # a fifth is left to real growth
        sizes = np.where(np.arange(len(sizes)) == undone.argmax(), 0, sizes)
    return sizes


def _move(evidence: Evidence, logs: Floats, bounds: tuple[int, int], days: int) -> tuple[float, float]:
    """The change from the days before to the days after: the asset's own, and its peers' over the same days."""
    seen = np.flatnonzero(~np.isnan(logs))
    before, after = seen[seen < bounds[0]][-days:], seen[seen > bounds[1]][:days]
    moves = np.array([median_of(one[after]) - median_of(one[before]) for one in (logs, *evidence.peer_levels)])
    return moves[0], median_of(moves[1:]) if (~np.isnan(moves[1:])).sum() >= MIN_PEERS else 0


def _event(evidence: Evidence, stage: list[Step], log_size: float, is_certain: bool) -> Event:
    first, last = stage[0], stage[-1]
    factor, offset = _factor_and_offset(evidence, first.before, last.after, float(np.exp(log_size)))
    old_peak = float(np.nanquantile(evidence.demand_mw[first.before], 0.99))
    size_mw = (factor - 1) * old_peak + offset
    share = size_mw / max(evidence.peak_mw[evidence.clock.day[first.before.start]], old_peak + size_mw)
    kind: EventKind = "permanent_step" if is_certain else "possible_step"
    note = f"It came in {len(stage)} stages." if len(stage) > 1 else ""
    return Event(kind, first.at, last.at + 1, size_mw, share, None, factor, offset, note)


def _factor_and_offset(evidence: Evidence, old: slice, new: slice, ratio: float) -> tuple[float, float]:
    in_proportion = share_in_proportion(evidence, old, new, ratio)
    # The ratio is the median day's, so a flat change is sized on the median day too.
    days = evidence.clock.day[[old.start, old.stop]]
    old_mw = median_of(row_means(np.abs(evidence.clock.by_day(evidence.demand_mw)[days[0] : days[1] + 1])))
    if ratio < 1:  # a flat loss must not be more than the asset drew at night or in its earlier years
        lowest_mw = float(np.nanquantile(evidence.demand_mw[: old.stop], 0.02))
        in_proportion = max(in_proportion, min(1 - 0.7 * lowest_mw / ((1 - ratio) * old_mw), 1))
    return 1 + in_proportion * (ratio - 1), (1 - in_proportion) * (ratio - 1) * old_mw
