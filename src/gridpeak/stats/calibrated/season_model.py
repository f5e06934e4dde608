"""An asset's demand in one season, as a regression of each half-hour on the day's weather and calendar."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridpeak.stats.regression import Bools, Floats, Ints

PER_DAY = 48
DAYS_BEFORE, DAYS_AFTER = 3, 1
"""The weather of a season comes with this many days either side."""
_MIN_HALF_HOURS = 40
_MIN_DAYS = 14
_MIN_YEAR_COVERAGE = 0.45
_HALF_LIFE_YEARS = 4
_RIDGE = 0.5
_HUBER = 2.5


@dataclass(frozen=True)
class PastDays:
    """The calendar of a region's past seasons, by year and day."""

    weekday: Ints
    is_weekend: Bools
    is_holiday: Bools
    is_shutdown: Bools

    @cached_property
    def is_working(self) -> Bools:
        """Whether each day is a weekday that is not a public holiday."""
        return ~(self.is_weekend | self.is_holiday)

    @cached_property
    def terms(self) -> Floats:
        """The regression's calendar columns, on a last axis. A few hinges let demand bend through the season."""
        through = np.broadcast_to(np.linspace(0, 1, self.weekday.shape[1]), self.weekday.shape)
        knots = np.linspace(0, 1, max(self.weekday.shape[1] // 30, 2), endpoint=False)
        beside_holiday = (np.roll(self.is_holiday, 1, 1) | np.roll(self.is_holiday, -1, 1)) & self.is_working
        flags = [self.is_holiday & ~self.is_weekend, self.is_shutdown, beside_holiday, ~self.is_working]
        hinges = [4 * np.maximum(through - knot, 0) for knot in knots]
        return np.stack([*(self.weekday == day for day in range(7)), *flags, *hinges], axis=-1).astype(np.float32)


def weather_terms(high_c: Floats, low_c: Floats, warmer_c: float = 0) -> Floats:
    """Return the regression's weather columns, by year and day, from daily temperatures that have their margins.

    The hinges sit at the season's own quantiles, so they suit any climate, and beyond the outer ones the response is a
    straight line. Each half-hour has its own coefficients, which is how a maximum and a minimum become a day's course.
    `warmer_c` is added to every temperature, but not to the hinges.
    """
    days = high_c.shape[1] - DAYS_BEFORE - DAYS_AFTER

    def on(values: Floats, offset: int) -> Floats:
        return values[:, DAYS_BEFORE + offset : DAYS_BEFORE + offset + days]

    def hinged(values: Floats, *shares: float) -> list[Floats]:
        knots, middle = np.nanquantile(values, shares), np.nanmedian(values)
        beyond = [
            (values + warmer_c - knot) * (1 if share >= 0.5 else -1) for knot, share in zip(knots, shares, strict=True)
        ]
        return [values + warmer_c - middle, *(np.maximum(one, 0) for one in beyond)]

    mean_c = (high_c + low_c) / 2
    columns = [
        *hinged(on(high_c, 0), 0.05, 0.25, 0.5, 0.75, 0.95),
        *hinged(on(low_c, 0), 0.05, 0.25, 0.5, 0.75, 0.95),
        *hinged(on(mean_c, -1), 0.15, 0.5, 0.85),
        *hinged((on(mean_c, -2) + on(mean_c, -3)) / 2, 0.5),
        *hinged(on(low_c, 1), 0.25, 0.75),
    ]
    return (np.stack(columns, axis=-1) / 3).astype(np.float32)


@dataclass(frozen=True)
class SeasonModel:
    """Demand as a share of each year's scale. Coefficients are by column and half-hour."""

    scale_mw: Floats
    """By year: the mean size of demand. NaN for a year with too little of it."""
    shares: Floats
    """The record over its scale. NaN on a day that is not used."""
    offsets: Floats
    """By year and half-hour."""
    usual_offsets: Floats
    """Their weighted mean, by half-hour."""
    by_calendar: Floats
    by_weather: Floats
    """First by whether the day is a working one."""

    def expected(self, days: PastDays, weather: Floats) -> Floats:
        """Return the share that each past day's weather and calendar explain, without the offsets."""
        of_weather = np.where(days.is_working[..., None], weather @ self.by_weather[1], weather @ self.by_weather[0])
        return days.terms @ self.by_calendar + of_weather


def fit_season(demand_mw: Floats, days: PastDays, weather: Floats) -> SeasonModel | None:
    """Fit a season's record in MW, or return None if no year has enough of it.

    Each year has its own scale and its own offset at each half-hour, so growth cannot pass for weather. Older years
    count for less, as do days that fit badly.
    """
    demand_mw = _without_short_gaps(demand_mw)
    seen = ~np.isnan(demand_mw[..., 0] + weather.sum(axis=-1))
    seen &= (seen.sum(axis=1) >= max(_MIN_YEAR_COVERAGE * seen.shape[1], _MIN_DAYS))[:, None]
    if not seen.any():
        return None
    year = np.nonzero(seen)[0]
    with np.errstate(invalid="ignore"):
        scale = np.bincount(year, np.abs(demand_mw[seen]).mean(axis=1), len(seen)) / seen.sum(axis=1)
    scale = np.maximum(scale, 1e-6)
    shares = np.where(seen[..., None], demand_mw / scale[:, None, None], np.nan).astype(np.float32)
    off = ~days.is_working[seen][:, None]
    design = np.column_stack([days.terms[seen], weather[seen], weather[seen] * off / 4]).astype(float)
    in_year = (year[:, None] == np.arange(len(seen))).astype(float)
    by_age = weights = 0.5 ** ((year.max() - year) / _HALF_LIFE_YEARS)
    for _ in range(3):
        averaging = in_year.T * weights / np.maximum(weights @ in_year, 1e-12)[:, None]
        centred = design - in_year @ (averaging @ design)
        weighted = centred.T * weights
        coefficients = np.linalg.solve(weighted @ centred + _RIDGE * np.eye(len(weighted)), weighted @ shares[seen])
        left = shares[seen] - design @ coefficients
        offsets = averaging @ left
        misfit = np.sqrt(np.mean((left - offsets[year]) ** 2, axis=1))
        weights = by_age * np.minimum(1, (_HUBER * np.median(misfit) + 1e-9) / (misfit + 1e-9))
    by_calendar, working, change = np.split(coefficients, np.cumsum([days.terms.shape[-1], weather.shape[-1]]))
    return SeasonModel(
        scale,
        shares,
        offsets.astype(np.float32),
        np.average(offsets[year], axis=0, weights=by_age).astype(np.float32),
        by_calendar.astype(np.float32),
        np.stack([working + change / 4, working]).astype(np.float32),
    )


def _without_short_gaps(demand_mw: Floats) -> Floats:
    """A day with a few half-hours missing has them bridged. One with more is left out whole."""
    is_whole = (~np.isnan(demand_mw)).sum(axis=-1) >= _MIN_HALF_HOURS
    filled = np.where(is_whole[..., None], demand_mw, np.nan)
    for at in zip(*np.nonzero(is_whole & np.isnan(demand_mw).any(axis=-1)), strict=True):
        known = np.flatnonzero(~np.isnan(filled[at]))
        filled[at] = np.interp(np.arange(PER_DAY), known, filled[at][known])
    return filled
