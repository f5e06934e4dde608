"""Detects changes of level that last for days or longer: switching and permanent steps."""

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection.permanent import permanent_steps
from gridpeak.stats.detection.series import PER_DAY, Event, KnownChange, median_of
from gridpeak.stats.detection.steps import LARGE_STEP, Evidence, Step, find_steps, share_in_proportion
from gridpeak.stats.regression import Floats

_STAGE_DAYS = 45


def level_changes(evidence: Evidence, level_mw: Floats, settings: Detection) -> tuple[list[Event], list[int]]:
    """Return the switching events and permanent steps in a daily level in MW, and the half-hours of seasonal steps.

    A switched step is switching if it is reversed within `max_switching_days`, and is otherwise permanent. The steps of
    a seasonal load are not events.
    """
    steps = find_steps(evidence, level_mw, settings)
    if not steps:
        return [], []
    end = int(np.flatnonzero(~np.isnan(evidence.demand_mw))[-1]) + 1
    supplied = [(step, step.known) for step in steps if step.known]
    seasonal = [step.at for step in steps if not step.known and _recurs(step, steps, level_mw, settings)]
    steps = [step for step in steps if not step.known and step.at not in seasonal]
    spans, lasting = _excursions(steps, settings)
    newest = [step for step in lasting if step.is_switched and end - step.at < settings.min_permanent_days * PER_DAY]
    if newest:
        if abs(sum(step.log_size for step in lasting if step.at >= newest[0].at)) >= LARGE_STEP:
            spans = _with_span(spans, newest[0].at, end)
        lasting = [step for step in lasting if step.at < newest[0].at]
    stages = _stages(lasting, settings)
    for stage in filter(_overshoots, stages):
        spans = _with_span(spans, stage[0].at, stage[-1].at)
    groups = [([step for step in steps if start <= step.at <= stop], stop) for start, stop in spans]
    events = [_switching(evidence, level_mw, *group) for group in groups]
    logs = np.log(np.where(evidence.clock.is_festive, np.nan, level_mw))
    for start, stop in spans:
        logs[evidence.clock.day[start] : evidence.clock.day[stop - 1] + 1] = np.nan
    stages = sorted([*stages, *([step] for step, _ in supplied)], key=lambda stage: stage[0].at)
    events += permanent_steps(evidence, logs, stages, settings)
    return events + [_supplied(step, known, end) for step, known in supplied], seasonal


def _recurs(step: Step, steps: list[Step], level_mw: Floats, settings: Detection) -> bool:
    """A like step at about that date in most of the years around is a seasonal load, such as pumping or snow-making.

    Small steps are too common for that to mean anything.
    """
    if abs(step.log_size) < settings.min_step:
        return False
    anniversaries = [step.at // PER_DAY + 365 * years for years in (-3, -2, -1, 1, 2, 3)]
    seen = [day for day in anniversaries if day >= 30 and not np.isnan(level_mw[day - 30 : day + 30]).all()]
    alike = np.array([other.at // PER_DAY for other in steps if 0.5 <= other.log_size / step.log_size <= 2])
    return bool(seen) and bool(np.mean([np.abs(alike - day).min() <= 30 for day in seen]) >= 0.65)


def _supplied(step: Step, known: KnownChange, end: int) -> Event:
    """Between a supplied change's date and its real one, history cannot be restated either way."""
    start, stop = sorted((step.at, int(np.clip(known.at, 0, end - 1))))
    note = f"A supplied change shows {abs(step.at - known.at) / PER_DAY:.0f} days from its date."
    return Event("known_change", start, stop + 1, known.change_mw, np.expm1(step.log_size), note=note)


def _with_span(spans: list[tuple[int, int]], start: int, stop: int) -> list[tuple[int, int]]:
    return sorted([*(span for span in spans if not start <= span[0] < stop), (start, stop)])


def _overshoots(stage: list[Step]) -> bool:
    return stage[0].log_size * stage[-1].log_size < 0


def _excursions(steps: list[Step], settings: Detection) -> tuple[list[tuple[int, int]], list[Step]]:
    """The spans that the level leaves and comes back from, shortest first, and the steps left over."""
    spans: list[tuple[int, int]] = []
    left = list(steps)
    while closed := [
        (left[last].at - left[first].at, first, last)
        for first in range(len(left))
        if (last := _closing(left, first, settings)) is not None
    ]:
        _, first, last = min(closed)
        start, stop = left[first].at, left[last].at
        spans = _with_span(spans, start, stop)
        del left[first : last + 1]
    return spans, left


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
    stages = [one for one in stages if one[0].is_switched or len(one) > 1 or abs(one[0].log_size) >= LARGE_STEP]
    # Switching that ends at a new level is one change too: out, and back only partly or too far.
    joined: list[list[Step]] = []
    for stage in stages:
        while joined and _leads_into(joined[-1], stage, settings):
            stage = joined.pop() + stage
        joined.append(stage)
    return joined


def _leads_into(earlier: list[Step], later: list[Step], settings: Detection) -> bool:
    first, last = earlier[0], later[-1]
    is_brief = last.at - first.at <= settings.max_switching_days * PER_DAY / 2
    return (
        is_brief and first.is_switched and last.is_switched and _overshoots([first, last]) and not _overshoots(earlier)
    )


def _closing(steps: list[Step], first: int, settings: Detection) -> int | None:
    """Return the index of the step that restores the level. One end may be gradual if the other is a large switch."""
    total = furthest = steps[first].log_size
    for index in range(first + 1, len(steps)):
        if steps[index].at - steps[first].at > settings.max_switching_days * PER_DAY:
            break
        total += steps[index].log_size
        if abs(total) <= min(0.4 * abs(furthest), 0.05 + 0.15 * abs(furthest)):
            ends = [one for one in (steps[first], steps[index]) if one.is_switched]
            is_large = abs(furthest) >= 1.5 * LARGE_STEP and any(
                abs(one.log_size) >= 0.6 * abs(furthest) for one in ends
            )
            is_own = not (steps[first].is_shared or steps[index].is_shared)
            is_vouched = is_large and is_own and (steps[first].is_switched or index == first + 1)
            return index if len(ends) == 2 or is_vouched else None
        furthest = max(furthest, total, key=abs)
    return None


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
            factor = 1 + share_in_proportion(evidence, steps[0].before, span, ratio) * (ratio - 1)
            undone = (evidence.demand_mw[span] - median_of(evidence.demand_mw[span] - factor * normal[own])) / factor
            misfit = np.abs(undone - normal[own]) / np.maximum(
                evidence.peak_mw[day[span]] * min(1 / ratio, 1), normal[own]
            )
            if (misfit < 0.15).sum() >= 0.9 * (~np.isnan(undone)).sum():
                normal[own] = np.where(misfit < 0.3, undone, normal[own])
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
