"""What a large customer or an embedded generator does outside the span of its file, and what it does today.

Every series is a grid of market days by 48 half-hours, in MW, with NaN where there is no reading.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from gridpeak.stats.regression import Bools, Floats

YEAR_DAYS = 364
"""A whole number of weeks, so that a repeated year keeps its weekends."""
_EDGE_DAYS = 14
_RECENT_DAYS = 56
_HANDOVER_DAYS = 31
_MAX_SCATTER = 0.1


@dataclass(frozen=True)
class Meter:
    power_mw: Floats
    is_generator: bool

    @property
    def span(self) -> tuple[int, int]:
        """The first half-hour with a reading, and the one after the last."""
        read = np.flatnonzero(~np.isnan(self.power_mw))
        return int(read[0]), int(read[-1]) + 1

    def backwards(self) -> "Meter":
        return Meter(self.power_mw[::-1, ::-1], self.is_generator)


@dataclass(frozen=True)
class WholeSeries:
    power_mw: Floats
    """Readings, and estimates beyond the file. NaN in a gap, and where no estimate can be trusted."""
    is_connected: Bools
    is_estimated: Bools
    present_mw: Floats | None
    """The last `YEAR_DAYS` days at today's level, or None if the meter has gone."""


def whole_series(meter: Meter, others: list[Meter], host_mw: Floats) -> WholeSeries:
    """Extends a meter over the record of the asset that supplies it, wherever that asset shows it was still there.

    `others` are the asset's other meters, one of which may have taken this one's place.
    """
    with _empty_means_allowed():
        after, goes_on = _beyond_the_end(meter, others, host_mw)
        before, was_there = _beyond_the_end(meter.backwards(), [one.backwards() for one in others], host_mw[::-1, ::-1])
        present = _repeated(meter, present_year(meter))[-YEAR_DAYS:] if goes_on else None
    first, stop = meter.span
    position = np.arange(host_mw.size).reshape(host_mw.shape)
    is_early, is_late = position < first, position >= stop
    power = np.where(is_early, before[::-1, ::-1], np.where(is_late, after, meter.power_mw))
    is_connected = (was_there | ~is_early) & (goes_on | ~is_late)
    return WholeSeries(power, is_connected, (is_early | is_late) & ~np.isnan(power), present)


def present_year(meter: Meter) -> Floats:
    """The last `YEAR_DAYS` days of the file, with those before a lasting change brought to the level after it.

    A change is judged against the same days a year before, so that a seasonal customer keeps its seasons. Without
    those days, a customer's latest weeks stand for the whole year.
    """
    record = _last_days(meter, 2 * YEAR_DAYS)
    earlier, year = record[:YEAR_DAYS], record[YEAR_DAYS:]
    weeks = _usual_week(year[np.flatnonzero(~np.isnan(year).all(axis=1))[0] // 7 * 7 :][-_RECENT_DAYS:])
    recent = np.tile(weeks, (YEAR_DAYS // 7, 1))
    levels, earlier_levels = np.nanmean(year, axis=1), np.nanmean(earlier, axis=1)
    now, then = (np.nanmedian(one[-_RECENT_DAYS:]) for one in (levels, earlier_levels))
    least_change = (0.5 if meter.is_generator else 0.15) * np.nanquantile(np.r_[levels, earlier_levels], 0.9)
    if np.isnan(then):
        if not meter.is_generator and abs(now - np.nanmedian(levels[:-_RECENT_DAYS])) > least_change:
            year = np.vstack([recent[:-_RECENT_DAYS], year[-_RECENT_DAYS:]])
    elif abs(now - then) > least_change:
        votes = np.nan_to_num((levels - earlier_levels) / (now - then) - 0.5).clip(-0.5, 0.5)
        changed_on = int(np.argmin(np.r_[0, votes.cumsum()]))
        old = year * (now / then) if then > 0.25 * now else recent
        year = np.vstack([old[:changed_on], year[changed_on:]])
    return np.where(np.isnan(year), recent, year)


def _beyond_the_end(meter: Meter, others: list[Meter], host_mw: Floats) -> tuple[Floats, bool]:
    """An estimate for every half-hour after the file ends, and whether the meter was still connected then."""
    unknown = np.full(host_mw.shape, np.nan)
    days_left = len(host_mw) - _last_day(meter) - 1
    if days_left >= _EDGE_DAYS and _has_gone(meter, others, host_mw):
        return unknown, False
    year = present_year(meter)
    weeks = year.reshape(-1, 7, year.shape[1])
    usual = np.mean([np.roll(weeks, shift, axis=0) for shift in range(-2, 3)], axis=0).reshape(year.shape)
    # A wind farm's usual output says little of any one half-hour. It is guessed only if too little would be left.
    is_erratic = np.std(year - usual) > _MAX_SCATTER * np.nanquantile(np.abs(host_mw), 0.99)
    first, stop = meter.span
    can_do_without = days_left <= YEAR_DAYS // 2 or stop - first >= 2 * year.size
    return (unknown if is_erratic and can_do_without else _repeated(meter, usual)), True


def _has_gone(meter: Meter, others: list[Meter], host_mw: Floats) -> bool:
    """Whether the host's demand moved as it would without the meter, or another meter of like size took over."""
    day, level = _last_day(meter), _edge_level(meter)
    host = np.nanmean(host_mw, axis=1)
    before, after = (one[~np.isnan(one)][:_EDGE_DAYS] for one in (host[:day][::-1], host[day + 1 :]))
    fall = np.nanmedian(before) - np.nanmedian(after)
    if level > 0 and (-fall if meter.is_generator else fall) > level / 2:
        return True
    return any(
        other.is_generator == meter.is_generator
        and abs(other.span[0] // host_mw.shape[1] - day) <= _HANDOVER_DAYS
        and other.span[0] > meter.span[0]
        and level / 2 <= _edge_level(other.backwards()) <= 2 * level
        for other in others
    )


def _edge_level(meter: Meter) -> float:
    return float(np.nanmedian(np.nanmean(_last_days(meter, _EDGE_DAYS), axis=1)))


def _last_day(meter: Meter) -> int:
    return (meter.span[1] - 1) // meter.power_mw.shape[1]


def _last_days(meter: Meter, days: int) -> Floats:
    record = meter.power_mw[: _last_day(meter) + 1][-days:]
    return np.pad(record, ((days - len(record), 0), (0, 0)), constant_values=np.nan)


def _usual_week(days: Floats) -> Floats:
    """Whole weeks as one. A half-hour that none of them has takes its time of day's value, or else the mean."""
    week = np.nanmedian(days.reshape(-1, 7, days.shape[1]), axis=0)
    week = np.where(np.isnan(week), np.nanmedian(days, axis=0), week)
    return np.where(np.isnan(week), np.nanmean(days), week)


def _repeated(meter: Meter, year: Floats) -> Floats:
    """A year that ends on the file's last day, laid over the whole grid."""
    return year[(np.arange(len(meter.power_mw)) - _last_day(meter) - 1) % YEAR_DAYS]


@contextmanager
def _empty_means_allowed() -> Iterator[None]:
    """The mean of days without readings is NaN, which each rule here allows for."""
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        yield
