"""Recognises apparent switching that is really a seasonal load, which comes at about the same date each year."""

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection.series import Clock, Event, rolling_median
from gridpeak.stats.recurrence import Surge, recurring_surges
from gridpeak.stats.regression import Floats, robust_sd

_BASE_WORKING_DAYS = 181
_MARGIN_DAYS = 3
_MIN_HALF_HOURS = 12


def without_seasonal_load(clock: Clock, level_mw: Floats, events: list[Event], settings: Detection) -> list[Event]:
    """Return `events` without the switching that belongs to a load that recurs each year.

    Recurrence is sought in the daily level in MW, because such a load is detected as switching in some years only.
    """
    days = np.flatnonzero(~np.isnan(level_mw) & ~clock.is_day_off & ~clock.is_festive)
    if not len(days):
        return events
    base = rolling_median(level_mw[days], _BASE_WORKING_DAYS)
    excess = level_mw[days] - base
    surges = recurring_surges(days, excess, base * max(1.5 * settings.min_step, 4 * robust_sd(excess / base)))
    return [event for event in events if not any(_is_part_of(clock, event, surge) for surge in surges)]


def _is_part_of(clock: Clock, event: Event, surge: Surge) -> bool:
    """The load itself, or a pause in it such as a weekend's. A far larger or smaller event is something else."""
    first, last = clock.day[[event.start, event.stop - 1]]
    return bool(
        event.kind == "switching"
        and event.stop - event.start >= _MIN_HALF_HOURS
        and surge.days[0] - _MARGIN_DAYS <= first <= last <= surge.days[-1] + _MARGIN_DAYS
        and 0.5 <= abs(event.size_mw) / surge.height <= 2.5
    )
