"""Which past days make up each simulated year (AusNet 2025 §2.2.5). Every asset of a region shares these."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from gridpeak.stats.half_hourly.demand_model import Residuals
from gridpeak.stats.half_hourly.design import Calendar
from gridpeak.stats.regression import Floats, Ints

Blocks = Literal["seasonal", "variable"]
_BLOCK_DAYS = (4, 14)
_MAX_SHIFT_DAYS = 5


@dataclass(frozen=True)
class SeasonDraws:
    """The random choices of past days that make up each simulation of one season."""

    dates: pd.DatetimeIndex
    """The season's days in a year without 29 February."""
    weather_days: Ints
    """By simulation and day: the row whose weather, sun and calendar it takes."""
    year_ranks: Floats
    """By simulation, month of the year and past year: an asset takes its residuals from the highest that it has."""

    @property
    def month(self) -> Ints:
        """Each day's month, counted from the season's first."""
        return np.cumsum(self.dates.day == 1) - 1


def draw_season(
    calendar: Calendar, past: list[pd.DatetimeIndex], simulations: int, blocks: Blocks, seed: int
) -> SeasonDraws:
    """Draw the past days whose weather makes up each simulation of a season (AusNet 2025 §2.2.5).

    `past` has the days of each past season that has weather. `seasonal` blocks are whole seasons. `variable` blocks
    last 4 to 14 days, as in the Monash model's bootstrap.
    """
    past = [dates[(dates.month != 2) | (dates.day != 29)] for dates in past]
    rows = np.array([(dates - calendar.dates[0]).days for dates in past]).clip(0, len(calendar.dates) - 1)
    generator = np.random.default_rng([seed, past[0][0].month])
    if blocks == "seasonal":  # each year as often as the others, which takes out most of the sampling error
        weather_days = rows[generator.permutation(np.resize(generator.permutation(len(rows)), simulations))]
    else:
        weather_days = _variable_blocks(rows, simulations, generator)
    years = len(calendar.month_starts) // 12 + 1
    return SeasonDraws(past[0], weather_days, np.random.default_rng(seed).uniform(1, 2, (simulations, 12, years)))


def _variable_blocks(rows: Ints, simulations: int, generator: np.random.Generator) -> Ints:
    """Monash's blocks: of varying length, each from any year and from up to five days earlier or later in it."""
    years, days = rows.shape
    shape = (simulations, days // _BLOCK_DAYS[0] + 1)
    ends = np.cumsum(generator.integers(*_BLOCK_DAYS, shape, endpoint=True), axis=1)
    block = (np.arange(days)[:, None] >= ends[:, None, :]).sum(axis=2)
    year, shift = (
        generator.integers(years, size=shape),
        generator.integers(-_MAX_SHIFT_DAYS, _MAX_SHIFT_DAYS + 1, shape),
    )
    starts = np.c_[np.zeros(simulations, int), ends[:, :-1]]
    shift = np.clip(shift, -starts, np.maximum(days - ends, 0))  # a block stays inside its season
    return rows[np.take_along_axis(year, block, 1), np.arange(days) + np.take_along_axis(shift, block, 1)]


def draw_residuals(calendar: Calendar, residuals: Residuals, draws: SeasonDraws) -> tuple[Ints, Floats]:
    """Return the row of centred residuals and the monthly median ratio for each simulation and day.

    The log medians follow an AR(1) process (AusNet 2025 §2.2.5). Its shocks are those of the months drawn, which
    preserves the correlation between assets.
    """
    had = np.flatnonzero(~np.isnan(residuals.shocks))
    drawn = np.empty((len(draws.weather_days), 12), int)
    for month in range(12):
        apart = np.abs((calendar.month_of_year[had] - month + 6) % 12 - 6)
        nearest = had[apart == apart.min()]
        drawn[:, month] = nearest[draws.year_ranks[:, month, nearest // 12].argmax(axis=1)]
    medians = np.zeros(drawn.shape)
    for month in [*range(12)] * 2:  # twice round, to forget the start
        medians[:, month] = residuals.persistence * medians[:, month - 1] + residuals.shocks[drawn[:, month]]
    months = draws.dates.month.to_numpy() - 1
    starts, lengths = calendar.month_starts[drawn[:, months]], np.bincount(calendar.month)[drawn[:, months]]
    rows = _like_days(calendar, starts, lengths, draws)
    return rows, np.exp(medians[:, months]).astype(np.float32)


def _like_days(calendar: Calendar, starts: Ints, lengths: Ints, draws: SeasonDraws) -> Ints:
    """The day of the drawn month that is nearest in date and alike in kind. A working day on which many were away has
    a large residual, which on a Sunday would make a minimum that never happens."""
    day = draws.dates.day.to_numpy() - 1
    day = day + (draws.weather_days - starts - day + 3) % 7 - 3
    rows = starts + day + 7 * (day < 0) - 7 * (day >= lengths)
    kind = np.where(calendar.is_holiday, 2, calendar.is_christmas)
    wanted = kind[draws.weather_days]
    for weeks in (-1, 1, -2, 2):
        other = rows + 7 * weeks
        is_inside = (other >= starts) & (other < starts + lengths)
        is_better = (kind[rows] > wanted) & is_inside & (kind.take(other, mode="clip") <= wanted)
        rows = np.where(is_better, other, rows)
    return rows
