"""Detects meter faults: dead meters, reversed signs, clock shifts and erratic readings."""

import numpy as np

from gridpeak.stats.detection.series import (
    PER_DAY,
    Clock,
    Event,
    EventKind,
    median_of,
    medians_over_days,
    quantile_of_present,
    rolling_median,
    row_means,
    runs,
)
from gridpeak.stats.regression import Bools, Floats

_DEAD_SHARE = 0.03
_LAGS = np.array([0, *(sign * lag for lag in range(1, 7) for sign in (1, -1))])
_FAR_LAGS = np.array([lag for lag in range(-24, 24) if abs(lag) > 6])
"""Another time zone's clock, such as UTC. These are tried only on days that fit very badly."""
_FAR_MISFIT = 4
_MIN_SHIFTED_DAYS = 3
_MIN_ORDINARY_DAYS = 14
_MIN_ROUGH_DAYS = 7


def dead_spells(clock: Clock, metered_mw: Floats) -> list[tuple[int, int]]:
    """Return the start and stop half-hours of each spell of a day or more with readings near zero.

    Spells are ignored where the load is usually idle in that month, or on days off.
    """
    peaks = quantile_of_present(np.abs(clock.by_day(metered_mw)), 1)
    limit = _DEAD_SHARE * quantile_of_present(peaks, 0.9)
    seen, idle = ~np.isnan(peaks), peaks < limit
    month = clock.day_of_year // 31
    is_habit: Bools = (np.bincount(month, idle, 12) > 0.6 * np.bincount(month, seen, 12)) & (
        np.bincount(month, seen, 12) > 45
    )
    is_habit = is_habit[month] | (
        clock.is_day_off & (idle[clock.is_day_off].sum() > 0.6 * seen[clock.is_day_off].sum())
    )
    spells = []
    for start, stop in runs(~(np.abs(metered_mw) >= limit)) if (idle & ~is_habit).any() else []:
        read = start + np.flatnonzero(~np.isnan(metered_mw[start:stop]))
        if len(read) >= PER_DAY and is_habit[clock.day[read]].mean() < 0.5:
            spells.append((int(read[0]), int(read[-1]) + 1))
    return spells


def reversed_spells(clock: Clock, metered_mw: Floats) -> list[tuple[int, int]]:
    """Return the start and stop half-hours of each spell of whole days that are an ordinary day upside down.

    A generator can export through the night too, but not in the shape of the load, nor on days that all come together.
    """
    grid = clock.by_day(metered_mw)
    nights = row_means(grid[:, :10], needed=5)
    is_ordinary, is_negative = nights > 0, nights < 0
    if not is_negative.any() or is_ordinary.sum() < _MIN_ORDINARY_DAYS:
        return []
    ordinary = np.flatnonzero(is_ordinary)
    is_reversed = np.zeros(len(grid), bool)
    for day in np.flatnonzero(is_negative):
        # Days of the same time of year, from any year, have the same shape.
        apart = np.abs((clock.day_of_year[ordinary] - clock.day_of_year[day] + 182) % 365 - 182)
        cost = apart + np.abs(ordinary - day) / 100 + 20 * (clock.is_day_off[ordinary] != clock.is_day_off[day])
        usual = quantile_of_present(grid[ordinary[np.argsort(cost)[:_MIN_ORDINARY_DAYS]]].T, 0.5)
        is_read = ~np.isnan(grid[day] + usual)
        own, usual = -grid[day, is_read], usual[is_read]
        if is_read.sum() >= PER_DAY // 2 and own.std() * usual.std() > 0:
            is_reversed[day] = np.corrcoef(own, usual)[0, 1] > 0.5 and 0.5 < own.mean() / max(usual.mean(), 1e-9) < 2
    if is_reversed.sum() < 0.6 * is_negative.sum():
        return []
    spells, is_below = [], ~(metered_mw >= 0)
    for first, last in runs(~is_ordinary):
        days = first + np.flatnonzero(is_negative[first:last])
        if len(days) and is_reversed[days].mean() >= 0.5:
            # It starts and ends where the sign changes, on the day before its first night and after its last.
            start, stop = clock.day_starts[days[0]] + 5, clock.day_starts[days[-1]] + 5
            before, after = np.flatnonzero(~is_below[:start]), np.flatnonzero(~is_below[stop:])
            start, stop = before[-1] + 1 if len(before) else 0, stop + after[0] if len(after) else len(metered_mw)
            if len(read := start + np.flatnonzero(metered_mw[start:stop] < 0)) >= PER_DAY // 2:
                spells.append((int(read[0]), int(read[-1]) + 1))
    return spells


def timing_faults(clock: Clock, demand_mw: Floats, expected_mw: Floats, peak_mw: Floats) -> list[Event]:
    """Return clock shifts and spells of erratic readings, from half-hourly demand and daily peaks in MW.

    A clock shift is a run of days that fit expected demand far better when moved in time. Erratic readings are far
    rougher than the asset's usual ones.
    """
    actual, expected = clock.by_day(demand_mw), clock.by_day(expected_mw)
    # A pump that runs all day is far above the peak of the idle days around it, and so is its ordinary noise.
    yardstick = np.fmax(peak_mw, quantile_of_present(np.abs(actual), 0.1))
    misfits = np.stack([_misfit(actual, np.roll(expected, lag, axis=1)) for lag in _LAGS]) / yardstick**2
    is_rough = _is_rough(np.diff(actual - expected, 2, axis=1) / yardstick[:, None])
    events = []
    for first, last in runs(is_rough, bridge=2):
        if is_rough[first:last].sum() >= _MIN_ROUGH_DAYS:
            start, stop = clock.day_starts[[first, last]]
            lag = _LAGS[np.argmin(np.nansum(misfits[:, first:last], axis=1))]
            note = "The readings are out of order in time." if lag else ""
            kind: EventKind = "clock_shift" if lag else "erratic_readings"
            events.append(_event(kind, start, stop, demand_mw, expected_mw[start:stop], peak_mw[first], note))
            misfits[:, first:last] = np.nan
    odd = np.flatnonzero(misfits[0] > _FAR_MISFIT * quantile_of_present(misfits[0], 0.5))
    far = np.repeat(misfits[:1], len(_FAR_LAGS), axis=0)
    for own, lag in zip(far, _FAR_LAGS, strict=True):
        own[odd] = _misfit(actual[odd], np.roll(expected[odd], lag, axis=1)) / yardstick[odd] ** 2
    # A day with two peaks, or none, fits some other time a little better by chance.
    is_far = far.min(axis=0) < 0.3 * misfits.min(axis=0)
    misfits, lags = np.vstack([misfits, np.where(is_far, far, misfits[0])]), np.r_[_LAGS, _FAR_LAGS]
    best = np.argmin(np.nan_to_num(misfits, nan=np.inf), axis=0)
    is_better = np.min(misfits, axis=0) < 0.7 * misfits[0]
    for first, last in runs(is_better & (misfits[0] > 1.5 * rolling_median(misfits[0], 365)), bridge=3):
        totals = np.nansum(misfits[:, first:last], axis=1)
        index = int(np.argmin(totals))
        agreeing = (best[first:last] == index) & is_better[first:last]
        if agreeing.sum() >= max(_MIN_SHIFTED_DAYS, 0.6 * len(agreeing)) and totals[index] < 0.45 * totals[0]:
            start, stop = clock.day_starts[[first, last]]
            source = np.arange(start, stop) + lags[index]
            moved = np.where((source >= start) & (source < stop), demand_mw.take(source, mode="clip"), np.nan)
            note = f"The readings are stamped {abs(lags[index]) * 30} minutes {'late' if lags[index] > 0 else 'early'}."
            normal = np.where(np.isnan(moved), expected_mw[start:stop], moved)
            events.append(_event("clock_shift", start, stop, demand_mw, normal, peak_mw[first], note))
    return events


def _is_rough(bends: Floats) -> Bools:
    """Many of a day's half-hours zigzag, which one spike or switch cannot cause: wildly, or the same way each day."""
    wild, repeated = (quantile_of_present(np.abs(one), 0.8) for one in (bends, medians_over_days(bends, 11)))
    is_wild = wild > np.maximum(4 * rolling_median(wild, 365), 0.06)
    return is_wild | ((repeated > np.maximum(3.5 * rolling_median(repeated, 365), 0.02)) & ~np.isnan(wild))


def _misfit(actual: Floats, expected: Floats) -> Floats:
    """Return each day's mean squared error in two-hour changes, which reflects its timing and not its level."""
    gaps = actual - expected
    return row_means((gaps[:, 4:] - gaps[:, :-4]) ** 2, needed=36)


def _event(kind: EventKind, start: int, stop: int, demand: Floats, normal: Floats, peak_mw: float, note: str) -> Event:
    size = median_of(np.abs(demand[start:stop] - normal))
    return Event(kind, int(start), int(stop), size, size / peak_mw, normal - demand[start:stop], note=note)
