"""The random choices that a region's assets share: each draw's weather year, and a past day like each of its days."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gridpeak.stats.calibrated.season_model import PastDays
from gridpeak.stats.regression import Bools, Floats, Ints
from gridpeak.stats.simulation import generator_for

RECENT_YEARS = 8
"""Like days come from this many of the latest years."""
_REACH_DAYS = 10
_DAYS_APART, _DEGREES_APART, _YEARS_APART, _OTHER_KIND = 7, 2, 6, 8
"""Each of the first three makes a day e times less likely. The last is the penalty on another kind of day."""


@dataclass(frozen=True)
class Drawn:
    """Simulated days, usually by draw and day of the season. Rows count through years by days."""

    weather_row: Ints
    like_row: Ints
    """The recent day whose calendar, residuals and sunshine it takes."""
    is_working: Bools

    def __getitem__(self, index: Any) -> "Drawn":
        return Drawn(*(values[index] for values in vars(self).values()))


def stratified(weather_years: Ints, generator: np.random.Generator) -> Floats:
    """Return a number for each draw, one from each equal slice of 0 to 1, so that a chance of 10% comes up in a tenth.

    The draws of each weather year are spread over the whole range too, which takes out most of the sampling error.
    """
    order = np.lexsort((generator.random(len(weather_years)), weather_years))
    _, firsts, year, counts = np.unique(weather_years[order], True, True, True)
    within_year = np.empty(len(order))
    within_year[order] = (np.arange(len(order)) - firsts[year] + generator.random(len(order))) / counts[year]
    return (within_year.argsort().argsort() + 0.5) / len(order)


def draw_days(days: PastDays, warmth_c: Floats, weather_years: Ints, has_demand: Bools, draws: int, seed: int) -> Drawn:
    """Draw a season's days. Each weather year is taken as often as the others.

    `warmth_c` is the region's temperature by year and day, and its last years are those of `days` and `has_demand`. A
    draw follows the weeks and holidays of one recent year. Each of its days takes a recent day of the same kind, near
    in date and in temperature, so that a hot day has the residuals and the sunshine of a hot day.
    """
    generator, length = generator_for(seed, "days"), warmth_c.shape[1]
    weather_year = weather_years[::-1][np.arange(draws) % len(weather_years)]
    years = min(RECENT_YEARS, len(has_demand))
    kinds = np.select([days.is_holiday, days.is_weekend, days.is_shutdown], [2, 7 + days.weekday, 1], 0)[-years:]
    wanted = kinds[generator.permutation(draws) % years]
    recent_c, has_demand, is_working = warmth_c[-years:], has_demand[-years:], days.is_working[-years:]
    age = np.arange(years)[::-1, None]
    like_row = np.empty((draws, length), int)
    for day in range(length):
        near = np.arange(max(day - _REACH_DAYS, 0), min(day + _REACH_DAYS + 1, length))
        apart_c = np.nan_to_num(np.abs(recent_c[:, near] - warmth_c[weather_year, day, None, None]), nan=10)
        cost = np.abs(near - day) / _DAYS_APART + age / _YEARS_APART + _OTHER_KIND * ~has_demand[:, near]
        cost = cost + apart_c / _DEGREES_APART + _OTHER_KIND * (kinds[:, near] != wanted[:, day, None, None])
        year, at = np.divmod((cost - generator.gumbel(size=cost.shape)).reshape(draws, -1).argmin(axis=1), len(near))
        like_row[:, day] = year * length + near[at]
    return Drawn(weather_year[:, None] * length + np.arange(length), like_row, is_working.ravel()[like_row])
