"""Detects an asset's events in two passes: first from its own data, and then in comparison with similar assets."""

from dataclasses import dataclass, replace

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection import expectation, meter_faults
from gridpeak.stats.detection.edges import jumps, usual_jump
from gridpeak.stats.detection.interruptions import with_interruptions
from gridpeak.stats.detection.level_changes import level_changes
from gridpeak.stats.detection.life import commissioning, retirement
from gridpeak.stats.detection.seasonal_load import without_seasonal_load
from gridpeak.stats.detection.series import (
    PER_DAY,
    Clock,
    Event,
    History,
    KnownChange,
    medians_over_days,
    quantile_of_present,
    rolling_median,
    row_means,
)
from gridpeak.stats.detection.short_events import short_events
from gridpeak.stats.detection.steps import Evidence
from gridpeak.stats.regression import Bools, Floats


@dataclass(frozen=True)
class Peer:
    """A similar asset's half-hourly residuals, as shares of its level, and the logarithm of its daily level in MW."""

    surprise: Floats
    log_level: Floats


@dataclass(frozen=True)
class FirstLook:
    """The result of the first pass, which uses only the asset's own demand, weather and calendar."""

    demand_mw: Floats
    """Underlying demand without the meter's faults."""
    lift_mw: float
    """What has been added to keep that above zero."""
    pv_mw: Floats
    shape: Floats
    as_peer: Peer
    daily_surprise: Floats
    record: slice
    known_changes: tuple[KnownChange, ...]
    events: list[Event]
    has_weather: Bools
    """By day: whether the temperatures were observed."""


def first_look(clock: Clock, history: History) -> FirstLook | None:
    """Fit an asset's expected demand from weather and calendar, and find its meter faults.

    Returns None if the record is too short.
    """
    history, reversals = _right_way_up(clock, history)
    lift = _lift_mw(history.underlying_mw)
    demand = history.underlying_mw + lift
    dead = meter_faults.dead_spells(clock, history.metered_mw)
    for start, stop in dead:
        demand[start:stop] = np.nan
    expected = expectation.expect(clock, history, demand)
    if expected is None:
        return None
    level = rolling_median(expected.level_mw, 9)
    expected_mw, peak = expected.shape * level[clock.day], _peak_mw(clock, expected.shape, level)
    events = meter_faults.timing_faults(clock, demand, expected_mw, peak)
    for event in events:
        demand[event.start : event.stop] = np.nan
    read = np.flatnonzero(~np.isnan(history.metered_mw))
    record = slice(int(read[0]), int(read[-1]) + 1)
    for start, stop in dead:
        # At either end of the record there may have been no load to estimate.
        is_inside = record.start < start and stop < record.stop
        changes = (expected_mw - lift - history.underlying_mw)[start:stop] * is_inside
        size = -float(expected_mw[start:stop].mean())
        events.append(Event("dead_meter", start, stop, size, size / peak[clock.day[start]], changes))
    surprise = expectation.surprise(clock, demand, expected)
    return FirstLook(
        demand,
        lift,
        np.nan_to_num(history.pv_mw).astype(np.float32),
        expected.shape.astype(np.float32),
        Peer(surprise.astype(np.float32), np.log(expected.level_mw)),
        row_means(clock.by_day(surprise), needed=40),
        record,
        history.known_changes,
        events + reversals,
        ~(np.isnan(history.max_temperature_c) | history.is_weather_filled),
    )


def detect(clock: Clock, own: FirstLook, peers: list[Peer], settings: Detection) -> list[Event]:
    """Return all of an asset's events in time order, given its first pass and its peers.

    Long changes of level are found first, then short events in the periods outside them, and last interruptions.
    """
    shared = expectation.shared_surprise(own.as_peer.surprise, [peer.surprise for peer in peers])
    shape = own.shape + shared
    rough_level = rolling_median(np.exp(own.as_peer.log_level), 9)
    evidence = Evidence(
        clock,
        own.demand_mw.copy(),
        shape,
        usual_jump(clock, jumps(own.demand_mw - shape * rough_level[clock.day])),
        _peak_mw(clock, own.shape, rough_level),
        [peer.log_level for peer in peers],
        own.known_changes,
    )
    events = list(own.events)
    level = evidence.level_mw()
    if np.isnan(level).all():
        return events
    ends_dead = any(event.kind == "dead_meter" and event.stop == own.record.stop for event in events)
    life = (
        commissioning(evidence, level, own.record.start),
        retirement(evidence, level, own.record.stop, ends_dead, settings),
    )
    for event in filter(None, life):
        evidence.demand_mw[event.start : event.stop] = np.nan
        level[clock.day[event.start] : clock.day[event.stop - 1] + 1] = np.nan
        events.append(event)
    long, seasonal_steps = level_changes(evidence, level, settings)
    short = _short_events(evidence, shared, own.pv_mw, long, seasonal_steps, settings)
    lasting = [
        replace(event, offset_mw=event.offset_mw + (event.factor - 1) * own.lift_mw)
        for event in long
        if not (event.kind == "known_change" and event.stop - event.start <= PER_DAY)
    ]
    events += without_seasonal_load(clock, level, [*lasting, *short], settings)
    usual = own.shape * rolling_median(np.exp(own.as_peer.log_level), 61)[clock.day]
    events = with_interruptions(evidence, usual, own.has_weather, events, settings)
    return sorted(events, key=lambda event: event.start)


def _right_way_up(clock: Clock, history: History) -> tuple[History, list[Event]]:
    """Return the history with its reversed spells turned back, and an event for each."""
    changes, events = np.zeros(len(history.metered_mw)), []
    for start, stop in meter_faults.reversed_spells(clock, history.metered_mw):
        changes[start:stop] = -2 * history.metered_mw[start:stop]
        size, note = -float(np.nanmean(changes[start:stop])), "The readings have the wrong sign."
        share = size / float(np.nanmax(np.abs(history.metered_mw)))
        events.append(Event("reversed_sign", start, stop, size, share, changes[start:stop], note=note))
    if not events:
        return history, []
    return replace(
        history, metered_mw=history.metered_mw + changes, underlying_mw=history.underlying_mw + changes
    ), events


def _lift_mw(demand_mw: Floats) -> float:
    """Return an offset that keeps an asset with regular reverse flow above zero, because levels are ratios."""
    read = demand_mw[~np.isnan(demand_mw)]
    low, usual_low, high = np.quantile(read, [0.005, 0.02, 0.995]) if len(read) else (0, 0, 0)
    return float(0.2 * (high - low) - low) if usual_low < -0.05 * (high - low) else 0


def _short_events(
    evidence: Evidence, shared: Floats, pv_mw: Floats, long: list[Event], seasonal_steps: list[int], settings: Detection
) -> list[Event]:
    clock, demand = evidence.clock, evidence.demand_mw.copy()
    for event in long:
        if event.changes_mw is not None:
            demand[event.start : event.stop] = np.nan
    # Each stretch between steps is judged at its own level.
    daily = replace(evidence, demand_mw=demand).level_mw()
    daily[clock.is_festive] = np.nan
    ends = (at for event in long if event.changes_mw is None for at in (event.start, event.stop - 1))
    supplied = (known.at for known in evidence.known_changes)
    steps = sorted({at for at in (*ends, *seasonal_steps, *supplied) if 0 < at < len(demand)})
    level = np.empty(len(demand))
    for start, stop in zip([0, *steps], [*steps, len(demand)], strict=True):
        first, last = clock.day[start], clock.day[stop - 1] + 1
        level[start:stop] = rolling_median(daily[first:last], 21)[clock.day[start:stop] - first]
    habit = _habit(clock, demand / level - evidence.shape)
    peak = level * _peak_mw(clock, evidence.shape - shared, np.ones(len(daily)))[clock.day]
    expected = level * (evidence.shape + habit)
    ordinary = np.fmax(2.6 * usual_jump(clock, jumps(demand - expected)), 0.4 * pv_mw)  # a cloud can take that much
    ordinary = np.fmax(ordinary, 1.3 * settings.min_event * peak * clock.is_festive[clock.day])
    events = short_events(demand, expected, level * shared, ordinary, peak, settings)
    return [event for event in events if not _is_late_or_early_change(event, evidence.known_changes)]


def _habit(clock: Clock, residual: Floats) -> Floats:
    """Return the median residual at that time of day, on the same type of day, in the surrounding weeks."""
    grid = clock.by_day(residual)
    habit = np.zeros_like(grid)
    for alike in (clock.is_day_off, ~clock.is_day_off):
        days = np.flatnonzero(alike & ((~np.isnan(grid)).sum(axis=1) >= 24))
        if len(days):
            habit[days] = medians_over_days(grid[days], 17)
    return clock.in_order(habit)


def _peak_mw(clock: Clock, shape: Floats, level_mw: Floats) -> Floats:
    """Return the asset's yearly peak scaled to each day's level. Event sizes are measured against it."""
    daily_peaks = quantile_of_present(np.abs(clock.by_day(shape)), 1)
    return level_mw * quantile_of_present(daily_peaks, 0.995)


def _is_late_or_early_change(event: Event, known_changes: tuple[KnownChange, ...]) -> bool:
    """A supplied change has only a date, so on that day it is early or late by some hours."""
    return any(
        min(abs(known.at - event.start), abs(known.at - event.stop)) <= PER_DAY
        and abs(event.size_mw) <= 3 * abs(known.change_mw)
        for known in known_changes
    )
