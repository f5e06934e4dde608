"""An asset's half-hours, the events found in them, and the smoothing that the detectors share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy.ndimage import median_filter

from gridpeak.stats.regression import Bools, Floats, Ints

PER_DAY = 48

EventKind = Literal[
    "spike",
    "dead_meter",
    "erratic_readings",
    "clock_shift",
    "reversed_sign",
    "outage",
    "interruption",
    "switching",
    "permanent_step",
    "possible_step",
    "known_change",
    "commissioning",
    "retirement",
]


@dataclass(frozen=True)
class Clock:
    """A region's consecutive half-hours, and the local days that they fall in."""

    day: Ints
    half_hour: Ints
    weekday: Ints
    """By day, as are the rest; Monday is 0."""
    day_of_year: Ints
    is_holiday: Bools
    is_christmas: Bools
    weekend: tuple[int, ...] = (5, 6)
    """The weekdays that are days of rest."""

    @cached_property
    def day_starts(self) -> Ints:
        """The index of each day's first half-hour, followed by the total number of half-hours."""
        return np.searchsorted(self.day, np.arange(len(self.weekday) + 1))

    @cached_property
    def is_day_off(self) -> Bools:
        """Whether each day is at the weekend or a public holiday."""
        return np.isin(self.weekday, self.weekend) | self.is_holiday

    @cached_property
    def is_festive(self) -> Bools:
        """Whether each day is a holiday or within three days of the Christmas period, when working patterns vary."""
        return self.is_holiday | (np.convolve(self.is_christmas, np.ones(7))[3:-3] > 0)

    @cached_property
    def _slots(self) -> Ints:
        return self.day * PER_DAY + self.half_hour

    def by_day(self, series: Floats) -> Floats:
        """Arrange a half-hourly series as a grid of days by local half-hours, with NaN where there is no value."""
        grid = np.full(len(self.weekday) * PER_DAY, np.nan)
        grid[self._slots] = series
        return grid.reshape(-1, PER_DAY)

    def in_order(self, grid: Floats) -> Floats:
        """Flatten a grid of days by local half-hours into a series in time order."""
        return grid.ravel()[self._slots]


@dataclass(frozen=True)
class KnownChange:
    """A change of load, in MW, that the user supplied."""

    at: int
    """The first half-hour of the day that the user gave."""
    change_mw: float


@dataclass(frozen=True)
class History:
    """An asset's half-hourly demand and PV output in MW, and its daily temperatures in °C. Missing values are NaN."""

    metered_mw: Floats
    pv_mw: Floats
    underlying_mw: Floats
    max_temperature_c: Floats
    """By day."""
    min_temperature_c: Floats
    known_changes: tuple[KnownChange, ...] = ()
    is_weather_filled: Bools | bool = False
    """By day: whether the temperatures are estimates, which fill a gap."""


@dataclass(frozen=True)
class Event:
    """A detected event and its correction. `start` and `stop` are indices of half-hours."""

    kind: EventKind
    start: int
    stop: int
    """One past the last half-hour. A step spans only the time over which the level changed."""
    size_mw: float
    share_of_peak: float
    changes_mw: Floats | None = None
    """What to add to each half-hour of a temporary event to take it out."""
    factor: float = 1
    """Demand before a step becomes demand after it as factor × demand + offset_mw."""
    offset_mw: float = 0
    note: str = ""


def medians_over_days(grid: Floats, days: int) -> Floats:
    """Return each half-hour's running median over `days` rows of a grid of residuals. NaN counts as zero."""
    padded = np.pad(np.nan_to_num(grid), ((days // 2, days // 2), (0, 0)), mode="reflect")
    medians: Floats = median_filter(padded.T.ravel(), days).reshape(grid.shape[1], -1).T  # far faster in one dimension
    return medians[days // 2 : len(grid) + days // 2]


def rolling_median(values: Floats, window: int) -> Floats:
    """Return the running median of the nearest `window` values that are not NaN, interpolated across gaps."""
    present = np.flatnonzero(~np.isnan(values))
    if not len(present):
        return values.copy()
    smooth = median_filter(values[present], size=min(window, len(present) | 1), mode="reflect")
    return np.interp(np.arange(len(values)), present, smooth)


def row_means(grid: Floats, needed: int = 1) -> Floats:
    """Return each row's mean, ignoring NaN. It is NaN for a row with fewer than `needed` values."""
    counts = (~np.isnan(grid)).sum(axis=1)
    return np.where(counts >= needed, np.nansum(grid, axis=1) / np.maximum(counts, 1), np.nan)


def quantile_of_present(values: Floats, share: float) -> Floats:
    """Return the midpoint quantile along the last axis, ignoring NaN. It is much faster than `nanquantile`."""
    ranked = np.sort(values, axis=-1)
    position = np.maximum((~np.isnan(values)).sum(axis=-1, keepdims=True) - 1, 0) * share
    low, high = (np.take_along_axis(ranked, side(position).astype(int), axis=-1) for side in (np.floor, np.ceil))
    return ((low + high) / 2)[..., 0]


def median_of(values: Floats) -> float:
    """Return the median of the values that are not NaN, or NaN if there are none."""
    present = values[~np.isnan(values)]
    return float(np.median(present)) if len(present) else np.nan


def runs(flags: Bools, bridge: int = 0) -> list[tuple[int, int]]:
    """Return the start and stop of each run of true flags, joining runs separated by up to `bridge` false ones."""
    at = np.flatnonzero(flags)
    pieces = np.split(at, np.flatnonzero(np.diff(at) > bridge + 1) + 1)
    return [(int(piece[0]), int(piece[-1]) + 1) for piece in pieces if len(piece)]
