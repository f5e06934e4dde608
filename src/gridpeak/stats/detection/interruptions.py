"""Detects storms and load shedding, which take load away over a wide area and give it back over days.

They have no sharp edges, and an asset's peers suffer them too, so the other detectors take them for weather.
"""

from collections.abc import Iterator

import numpy as np
from scipy.ndimage import uniform_filter1d

from gridpeak.settings import Detection
from gridpeak.stats.detection.series import PER_DAY, Clock, Event, median_of, quantile_of_present, runs
from gridpeak.stats.detection.steps import Evidence
from gridpeak.stats.regression import Bools, Floats, robust_sd

_MIN_DEPTH, _MIN_SIGMAS = 0.2, 7
_MIN_NIGHT_DEPTH = 0.12
_RECOVERED_SIGMAS, _LEAST_SHORTFALL = 2, 0.03
_BELOW_QUIET, _FAR_BELOW_QUIET = 0.9, 0.7
_HALF_HOURS = 12
"""The shortfall is averaged over this many."""
_DAWN = 10
_SHORTEST, _LONGEST = PER_DAY, 35 * PER_DAY
_AROUND_DAYS = 30
_SHORT_KINDS = ("spike", "outage", "switching")


def with_interruptions(
    evidence: Evidence, expected_mw: Floats, has_weather: Bools, events: list[Event], settings: Detection
) -> list[Event]:
    """Add the interruptions that `events` do not mend. Each takes in the events that it overlaps.

    A cool change can leave demand far below expectation, so it must also fall below the quiet days of the weeks around.
    It must fall further on a day without `has_weather`, whose temperatures were filled in and not observed.
    """
    clock, demand_mw = evidence.clock, evidence.demand_mw
    corrected = demand_mw.copy()
    for event in events:
        if event.changes_mw is not None:
            corrected[event.start : event.stop] += event.changes_mw
    for start, stop in _spells(clock, demand_mw, expected_mw):
        spell = slice(start, stop)
        quiet_mw = _quiet_mw(clock, corrected, spell)
        limit = _BELOW_QUIET if has_weather[clock.day[spell]].all() else _FAR_BELOW_QUIET
        if not (
            (_running_mean(expected_mw[spell] - demand_mw[spell]) >= settings.min_interruption_mw).any()
            and (_running_mean(demand_mw[spell] / quiet_mw) < limit).any()
            and (_running_mean(corrected[spell] / quiet_mw) < _BELOW_QUIET).any()
        ):
            continue
        touched = [one for one in events if one.start < stop + _HALF_HOURS and start - _HALF_HOURS < one.stop]
        start, stop = min([start, *(one.start for one in touched)]), max([stop, *(one.stop for one in touched)])
        if stop - start <= _LONGEST and all(one.kind in _SHORT_KINDS for one in touched):
            changes = (expected_mw - demand_mw)[start:stop]
            size = -median_of(changes)
            found = Event("interruption", start, stop, size, size / evidence.peak_mw[clock.day[start]], changes)
            events = [*(one for one in events if not start <= one.start < stop), found]
    return events


def _spells(clock: Clock, demand_mw: Floats, expected_mw: Floats) -> Iterator[tuple[int, int]]:
    """Yield each spell of a day or more in which demand fell far below expectation, and then recovered.

    Sunshine on rooftop PV does that too, so the shortfall must last through a night.
    """
    shortfall = 1 - _running_mean(demand_mw / np.maximum(expected_mw, 1e-9))
    if np.isnan(shortfall).all():
        return
    sd = robust_sd(shortfall[~np.isnan(shortfall)])
    is_deep = (shortfall > max(_MIN_DEPTH, _MIN_SIGMAS * sd)) & ~clock.is_festive[clock.day]
    is_dark = (shortfall > _MIN_NIGHT_DEPTH) & (clock.half_hour < _DAWN) & (clock.half_hour >= _HALF_HOURS // 2)
    for start, stop in runs(shortfall > max(_RECOVERED_SIGMAS * sd, _LEAST_SHORTFALL), bridge=_HALF_HOURS):
        spell, has_recovered = slice(start, stop), not np.isnan(shortfall[stop : stop + PER_DAY]).all()
        if _SHORTEST <= stop - start <= _LONGEST and has_recovered and is_deep[spell].any() and is_dark[spell].any():
            yield start, stop


def _running_mean(values: Floats) -> Floats:
    seen = ~np.isnan(values)
    share_seen = uniform_filter1d(seen.astype(float), _HALF_HOURS)
    return uniform_filter1d(np.where(seen, values, 0), _HALF_HOURS) / np.where(share_seen > 0.5, share_seen, np.nan)


def _quiet_mw(clock: Clock, demand_mw: Floats, spell: slice) -> Floats:
    """Return the tenth percentile of demand at each of the spell's times of day, on the days before and after it."""
    first, last, grid = clock.day[spell.start], clock.day[spell.stop - 1], clock.by_day(demand_mw)
    around = np.r_[grid[max(first - _AROUND_DAYS, 0) : first], grid[last + 1 : last + 1 + _AROUND_DAYS]]
    return quantile_of_present(around.T, 0.1)[clock.half_hour[spell]]
