"""The variables of the half-hourly models as columns, built once for all the assets at a weather station."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from gridpeak.stats.gam import spline_groups, spline_table, to_levels
from gridpeak.stats.regression import Bools, Floats, Ints

PER_DAY = 48
DRIFT = "drift"
"""The slow change in the day's shape over the years."""
_LAGS = {"1h": 2, "2h": 4, "3h": 6, "1d": 48, "2d": 96, "3d": 144}


@dataclass(frozen=True)
class Calendar:
    """Consecutive local days over whole months, with their holidays."""

    dates: pd.DatetimeIndex
    is_holiday: Bools
    is_christmas: Bools
    """A weekday in the yearly shutdown, which is usually at Christmas."""
    is_school_holiday: Bools
    weekend: tuple[int, ...] = (5, 6)
    """The days of rest, with Monday as 0."""

    @cached_property
    def is_weekday(self) -> Bools:
        """Whether each day is outside the weekend."""
        return ~self.dates.day_of_week.isin(self.weekend)

    @cached_property
    def is_working(self) -> Bools:
        """Whether each day is a weekday that is not a public holiday."""
        return self.is_weekday & ~self.is_holiday

    @cached_property
    def month(self) -> Ints:
        """Each day's month, counted from the first."""
        return np.cumsum(self.dates.day == 1) - 1

    @cached_property
    def month_starts(self) -> Ints:
        """The index of each month's first day."""
        return np.flatnonzero(self.dates.day == 1)

    @cached_property
    def month_of_year(self) -> Ints:
        """Each month's place in its year, with January as 0."""
        return self.dates.month.to_numpy()[self.month_starts] - 1

    def monthly_sum(self, grid: Floats | Bools) -> Floats:
        """Sum a grid of days by half-hours over each month."""
        return np.add.reduceat(grid.sum(axis=1, dtype=float), self.month_starts)


@dataclass(frozen=True)
class Weather:
    """A station's weather, as grids of days by half-hours, and its monthly degree days."""

    temperature_c: Floats
    humidity_pct: Floats
    wind_speed_m_s: Floats
    degree_days: Floats
    """Each month's cooling and heating degrees, on its average day."""


@dataclass(frozen=True)
class Term:
    """One variable of the GAM, and its columns in the design matrix."""

    name: str
    columns: Ints
    levels: Ints | None = None
    """For a spline: its variable, by half-hour and day."""
    is_observed: Bools | None = None
    """For a variable whose gaps take its usual values: the days that have its own."""


@dataclass(frozen=True)
class Design:
    """The design matrices of the 48 half-hourly GAMs, with their terms and penalty groups."""

    calendar: Calendar
    matrix: Floats
    """By half-hour, day and column."""
    terms: tuple[Term, ...]
    groups: Ints
    has_weather: Bools
    degree_days: Floats


def build_design(calendar: Calendar, weather: Weather) -> Design:
    """Build the calendar dummies and weather splines of the half-hourly GAMs (AusNet 2025 §2.2.3)."""
    has_weather = ~np.isnan(weather.temperature_c.sum(axis=1))
    variables = _variables(calendar, weather, has_weather)
    factors = _factors(calendar, np.nan_to_num(weather.temperature_c.mean(axis=1)))
    width = 1 + sum(size - 1 for _, size in variables.values()) + sum(one.shape[1] for one in factors.values())
    matrix = np.ones((PER_DAY, len(calendar.dates), width), np.float32)
    terms, groups = [], [0]
    observed = {name: ~np.isnan(values.sum(axis=1)) for name, values in _optional(weather).items()}
    for name, columns in factors.items():
        terms.append(Term(name, len(groups) + np.arange(columns.shape[1])))
        matrix[:, :, len(groups) : len(groups) + columns.shape[1]] = columns
        groups += [groups[-1] + 1] * columns.shape[1]
    for name, (values, size) in variables.items():
        known = values[has_weather]
        levels = np.broadcast_to(to_levels(values, known.min(axis=0), known.max(axis=0)).T, matrix.shape[:2])
        terms.append(Term(name, len(groups) + np.arange(size - 1), levels, observed.get(name)))
        matrix[:, :, len(groups) : len(groups) + size - 1] = spline_table(size).take(levels, axis=0)
        groups += spline_groups(size, groups[-1] + 1)
    return Design(calendar, matrix, tuple(terms), np.array(groups), has_weather, weather.degree_days)


def _optional(weather: Weather) -> dict[str, Floats]:
    return {"humidity": weather.humidity_pct, "wind_speed": weather.wind_speed_m_s}


def _variables(calendar: Calendar, weather: Weather, has_weather: Bools) -> dict[str, tuple[Floats, int]]:
    """Each with the number of its B-splines."""
    now = weather.temperature_c
    variables = {
        DRIFT: (np.arange(len(now), dtype=float)[:, None], 6),
        "temperature": (now, 8),
        "max_temperature": (now.max(axis=1, keepdims=True), 8),
        "min_temperature": (now.min(axis=1, keepdims=True), 5),
        "mean_temperature": (now.mean(axis=1, keepdims=True), 8),
    }
    for name, steps in _LAGS.items():
        earlier = np.r_[np.full(steps, np.nan), now.ravel()[:-steps]].reshape(now.shape)
        variables[f"temperature_{name}_ago"] = (np.where(np.isnan(earlier), now, earlier), 5)
    for name, values in _optional(weather).items():
        if (~np.isnan(values[has_weather])).any(axis=0).all():
            usual = pd.DataFrame(values).groupby(calendar.dates.month).transform("mean").to_numpy()
            usual = np.where(np.isnan(usual), np.nanmean(values, axis=0), usual)
            variables[name] = (np.where(np.isnan(values), usual, values), 5)
    return variables


def _factors(calendar: Calendar, mean_c: Floats) -> dict[str, Floats]:
    dates, holiday = calendar.dates, calendar.is_holiday
    weekday, turn = calendar.is_weekday, 2 * np.pi * dates.day_of_year.to_numpy() / 365.25
    days_from_new_year = (dates.day_of_year.to_numpy() + 182) % 365 - 183
    season = [dates.month == month for month in range(1, 13)]
    factors = {
        "time_of_year": [*season, *(wave(harmonic * turn) for harmonic in (1, 2) for wave in (np.sin, np.cos))],
        "day_of_week": [dates.day_of_week == day for day in range(7)],
        "public_holiday": [holiday & weekday, holiday & ~weekday, ~holiday & np.roll(holiday, 1)],
        "christmas": [
            calendar.is_christmas,
            (np.abs(days_from_new_year + 3) <= 4),
            (dates.month == 12) & (dates.day == 25),
        ],
        "school_holiday": [calendar.is_school_holiday & calendar.is_working],
        "weather_on_days_off": [np.clip(sign * (mean_c - 19) / 8, 0, 1) * ~calendar.is_working for sign in (1, -1)],
    }
    return {name: np.column_stack(columns) for name, columns in factors.items() if np.any(columns)}
