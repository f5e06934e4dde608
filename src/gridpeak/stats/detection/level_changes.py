"""Changes of level that last from days to for good: switching and permanent steps."""

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection.expectation import MIN_PEERS
from gridpeak.stats.detection.series import PER_DAY, Event, EventKind, median_of
from gridpeak.stats.detection.steps import LARGE_STEP, WINDOW_DAYS, Evidence, Step, find_steps
from gridpeak.stats.regression import Floats

_STAGE_DAYS = 45
_CONFIRM_DAYS = 120


def level_changes(evidence: Evidence, level_mw: Floats, settings: Detection) -> list[Event]:
    """A switched step that is undone within `max_switching_days` is switching; one that is not is permanent."""
    steps = find_steps(evidence, level_mw, settings)
    if not steps:
        return []
    end = int(np.flatnonzero(~np.isnan(evidence.demand_mw))[-1]) + 1
    spans, lasting = _excursions(steps, settings)
    newest = [step for step in lasting if step.is_switched and end - step.at < settings.min_permanent_days * PER_DAY]
    if newest and abs(sum(step.log_size for step in lasting if step.at >= newest[0].at)) >= LARGE_STEP:
        spans = [*(span for span in spans if span[0] < newest[0].at), (newest[0].at, end)]
    groups = [([step for step in steps if start <= step.at <= stop], stop) for start, stop in spans]
    events = [_switching(evidence, level_mw, *group) for group in groups if not any(one.is_known for one in group[0])]
    settled = level_mw.copy()
    for start, stop in spans:
        settled[evidence.clock.day[start] : evidence.clock.day[stop - 1] + 1] = np.nan
    stages = _stages([step for step in lasting if not newest or step.at < newest[0].at], settings)
    stages = [stage for stage in stages if _is_substantial(stage, settings)]
    for index, stage in enumerate(stages):
        since = stages[index - 1][-1].at if index else 0
        until = stages[index + 1][0].at if index + 1 < len(stages) else end
        if not any(step.is_known for step in stage):
            events += filter(None, [_permanent(evidence, np.log(settled), stage, since, until, settings)])
    return events


def _excursions(steps: list[Step], settings: Detection) -> tuple[list[tuple[int, int]], list[Step]]:
    """The spans that the level leaves and comes back from, shortest first, and the steps left over."""
    spans, left = [], list(steps)
    while closed := [
        (left[last].at - left[first].at, first, last)
        for first in range(len(left))
        if (last := _closing(left, first, settings)) is not None
    ]:
        _, first, last = min(closed)
        start, stop = left[first].at, left[last].at
        spans = [*(span for span in spans if not start < span[0] < stop), (start, stop)]
        del left[first : last + 1]
    return sorted(spans), left


def _stages(steps: list[Step], settings: Detection) -> list[list[Step]]:
    """A large transfer is made a feeder at a time, so steps one way in quick succession are one change."""
    chains: list[list[Step]] = []
    for step in steps:
        last = chains[-1][-1] if chains else None
        if (
            last
            and step.at - last.at <= _STAGE_DAYS * PER_DAY
            and step.at - chains[-1][0].at <= 4 * _STAGE_DAYS * PER_DAY
        ):
            chains[-1].append(step)
        else:
            chains.append([step])
    stages = []
    for chain in chains:
        total = sum(step.log_size for step in chain)
        along = [
            index for index, step in enumerate(chain) if step.log_size * np.sign(total) >= 0.55 * settings.min_step
        ]
        is_staged = along and max(abs(step.log_size) for step in chain) < 0.7 * abs(total)
        stages += [chain[along[0] : along[-1] + 1]] if is_staged else [[step] for step in chain]
    return stages


def _is_substantial(stage: list[Step], settings: Detection) -> bool:
    return any(step.is_switched for step in stage) or abs(sum(step.log_size for step in stage)) >= LARGE_STEP


def _closing(steps: list[Step], first: int, settings: Detection) -> int | None:
    """The step that brings the level back. A large switch at one end vouches for a slow change at the other."""
    total = furthest = steps[first].log_size
    for index in range(first + 1, len(steps)):
        if steps[index].at - steps[first].at > settings.max_switching_days * PER_DAY:
            break
        total += steps[index].log_size
        if abs(total) <= min(0.4 * abs(furthest), 0.05 + 0.15 * abs(furthest)):
            ends = [one for one in (steps[first], steps[index]) if one.is_switched]
            is_large = abs(furthest) >= LARGE_STEP and any(abs(one.log_size) >= 0.6 * abs(furthest) for one in ends)
            is_own = not (steps[first].is_shared or steps[index].is_shared)
            is_vouched = is_large and is_own and (steps[first].is_switched or index == first + 1)
            return index if len(ends) == 2 or is_vouched else None
        furthest = max(furthest, total, key=abs)
    return None


def _change(evidence: Evidence, old: slice, new: slice, ratio: float) -> tuple[float, float]:
    """Factor and offset from the old level to the new. Feeders move in proportion; a block load is flat."""
    (old_mw, old_swing), (_, new_swing) = _size_and_swing(evidence, old), _size_and_swing(evidence, new)
    in_proportion = (new_swing / old_swing - 1) / (ratio - 1) if old_swing > 0 and ratio != 1 else 1
    in_proportion = float(np.clip(1.4 * in_proportion - 0.1, 0, 1))
    if ratio < 1:  # a flat loss could be more than the asset drew in earlier years or at night
        in_proportion = max(in_proportion, min(2 * (1 - ratio) - 0.4, 1))
    return 1 + in_proportion * (ratio - 1), (1 - in_proportion) * (ratio - 1) * old_mw


def _size_and_swing(evidence: Evidence, span: slice) -> tuple[float, float]:
    """Mean demand at an ordinary shape, and its slope on the shape."""
    seen = ~np.isnan(evidence.demand_mw[span])
    demand, shape = evidence.demand_mw[span][seen], evidence.shape[span][seen]
    if len(demand) < PER_DAY:
        return float(np.abs(demand).mean()) if len(demand) else 0, 0
    centred = shape - shape.mean()
    return float(np.abs(demand).mean()), float(centred @ demand / (centred @ centred + 1e-9))


def _permanent(
    evidence: Evidence, logs: Floats, stage: list[Step], since: int, until: int, settings: Detection
) -> Event | None:
    """The months either side must bear it out, once what the peers did over those months is taken off."""
    day, first, last = evidence.clock.day, stage[0], stage[-1]

    def move(days: int) -> tuple[float, float]:
        seen = np.flatnonzero(~np.isnan(logs))
        before = seen[(seen > day[since]) & (seen < day[first.at])][-days:]
        after = seen[(seen > day[last.at]) & (seen < day[until - 1])][:days]
        moves = np.array([median_of(one[after]) - median_of(one[before]) for one in (logs, *evidence.peer_levels)])
        return moves[0], float(np.nan_to_num(median_of(moves[1:]))) if len(moves) > MIN_PEERS else 0

    size = first.log_size if first is last else float(np.subtract(*move(WINDOW_DAYS)))
    own, shared = move(_CONFIRM_DAYS)
    borne_out = (own - shared) * np.sign(size)
    if not borne_out >= max(0.6 * abs(size), settings.min_step):
        return None
    size = np.sign(size) * min(abs(size), 1.25 * max(borne_out, own * np.sign(size)))
    if abs(size) < settings.min_step:
        return None
    factor, offset = _change(evidence, first.before, last.after, float(np.exp(size)))
    old_peak = float(np.nanquantile(evidence.demand_mw[first.before], 0.99))
    size_mw = (factor - 1) * old_peak + offset
    share = size_mw / max(evidence.peak_mw[day[first.before.start]], old_peak + size_mw)
    kind: EventKind = "permanent_step" if any(step.is_switched for step in stage) else "possible_step"
    note = f"It came in {len(stage)} stages." if len(stage) > 1 else ""
    return Event(kind, first.at, last.at + 1, size_mw, share, None, factor, offset, note)


def _switching(evidence: Evidence, level_mw: Floats, steps: list[Step], stop: int) -> Event:
    """Each stretch between steps has its change undone, which keeps its real weather. One that no longer
    looks like the asset's demand is replaced outright."""
    day, start = evidence.clock.day, steps[0].at
    is_open = stop > steps[-1].at

    def level_in(span: slice) -> float:
        return median_of(level_mw[day[span.start] : day[span.stop - 1] + 1])

    ends = [level_in(steps[0].before), level_in(steps[0].before if is_open else steps[-1].after)]
    usual = np.interp(np.arange(start, stop), [start, stop], ends)
    normal = usual * evidence.shape[start:stop]
    bounds = sorted({*(one.at for one in steps), stop})
    for span in map(slice, bounds, bounds[1:]):
        own = slice(span.start - start, span.stop - start)
        ratio = level_in(span) / usual[own].mean()
        if 0.3 < ratio < 3:
            factor, offset = _change(evidence, steps[0].before, span, ratio)
            undone = (evidence.demand_mw[span] - offset) / factor
            fits = np.abs(undone - normal[own]) < 0.15 * np.maximum(
                evidence.peak_mw[day[span]] * min(1 / ratio, 1), normal[own]
            )
            if fits.sum() >= 0.9 * (~np.isnan(undone)).sum():
                normal[own] = np.where(fits, undone, normal[own])
    size = float(np.nanmean(evidence.demand_mw[start:stop] - normal))
    is_outage = median_of(evidence.demand_mw[start:stop]) < 0.25 * np.median(normal)
    note = "It had not ended when the data did, and may be permanent." if is_open else ""
    share = size / evidence.peak_mw[day[steps[0].before.start]]
    return Event(
        "outage" if is_outage else "switching",
        start,
        stop,
        size,
        share,
        normal - evidence.demand_mw[start:stop],
        note=note,
    )
