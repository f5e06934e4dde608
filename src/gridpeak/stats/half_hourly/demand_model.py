"""Models an asset's underlying demand as a monthly average times a half-hourly coefficient, with residuals."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.half_hourly.average import Average, fit_average
from gridpeak.stats.half_hourly.coefficient import Formula, fit_coefficient
from gridpeak.stats.half_hourly.design import PER_DAY, Calendar, Design
from gridpeak.stats.regression import Bools, Floats

MIN_MONTHS = 3
_MIN_MONTH_COVERAGE = 0.5


@dataclass(frozen=True)
class Residuals:
    """Ratios of actual to fitted demand, split into each month's median and the remainder (AusNet 2025 §2.2.5)."""

    centred: Floats
    persistence: float
    """The AR(1) coefficient of the log medians."""
    shocks: Floats
    """Each month's log median, less what persisted from the month before. NaN for a month without demand."""


@dataclass(frozen=True)
class DemandModel:
    """An asset's fitted model of half-hourly underlying demand (AusNet 2025 §2.2.3)."""

    lifted_mw: Floats
    """What today's customers would draw in each past half-hour's weather, plus the lift."""
    lift_mw: float
    """Added to demand that nears or passes zero, as ratios and logs cannot."""
    residuals: Residuals
    average: Average
    formulas: list[Formula]
    mean_error: float
    """Of the fit: the mean absolute residual, as a share of mean demand."""

    @property
    def has_month(self) -> Bools:
        """Whether each month had enough demand and weather to be fitted."""
        return ~np.isnan(self.residuals.shocks)


def fit_demand(design: Design, demand_mw: Floats, half_life_years: float) -> DemandModel | None:
    """Fit the half-hourly demand model (AusNet 2025 §2.2.3), or return None with fewer than `MIN_MONTHS` of data.

    `demand_mw` is a grid of days by half-hours, scaled to today's number of customers. A day's weight halves with every
    `half_life_years` of age.
    """
    calendar = design.calendar
    seen = ~np.isnan(demand_mw) & design.has_weather[:, None]
    has_month = calendar.monthly_sum(seen) >= _MIN_MONTH_COVERAGE * PER_DAY * np.bincount(calendar.month)
    if has_month.sum() < MIN_MONTHS:
        return None
    seen &= has_month[calendar.month, None]
    low, high = np.quantile(demand_mw[seen], [0.002, 0.998])
    lift = float(max(0.2 * (high - low) - low, 0) if low < 0.1 * high else 0) + 1e-6
    lifted = np.where(seen, np.maximum(demand_mw + lift, (low + lift) / 2), np.nan).astype(np.float32)
    age_years = (np.flatnonzero(seen.any(axis=1))[-1] - np.arange(len(seen))) / 365.25
    weights = 0.5 ** (np.maximum(age_years, 0) / half_life_years)
    coefficient = fit_coefficient(design, lifted, weights)
    # A month with gaps is averaged as if they had followed the coefficient.
    totals, expected = (calendar.monthly_sum(np.where(seen, one, 0)) for one in (lifted, coefficient.past))
    averages = np.where(has_month, totals / np.maximum(expected, 1e-30), np.nan)
    average = fit_average(averages, design.degree_days, calendar.month_of_year, weights[calendar.month_starts])
    fitted = (average.levels[average.year] * average.pattern)[calendar.month, None] * coefficient.past
    today = (average.levels[0] * average.pattern)[calendar.month, None] * coefficient.today
    return DemandModel(
        _without_gaps(today).astype(np.float32),
        lift,
        _residuals(calendar, np.log(lifted / fitted), has_month),
        average,
        coefficient.formulas,
        float(np.abs(lifted - fitted)[seen].sum() / max(np.abs(demand_mw[seen]).sum(), 1e-9)),
    )


def _without_gaps(grid: Floats) -> Floats:
    """A day without weather repeats the last that had it."""
    days = np.flatnonzero(~np.isnan(grid[:, 0]))
    return grid[days[np.maximum(np.searchsorted(days, np.arange(len(grid)), "right") - 1, 0)]]


def _residuals(calendar: Calendar, logs: Floats, has_month: Bools) -> Residuals:
    months = np.split(logs, calendar.month_starts[1:])
    medians = np.array(
        [np.median(one[~np.isnan(one)]) if has else np.nan for one, has in zip(months, has_month, strict=True)]
    )
    centred = np.exp(np.nan_to_num(logs - medians[calendar.month, None])).astype(np.float32)
    previous = np.nan_to_num(np.r_[0, medians[:-1]]) * has_month
    persistence = float(np.clip(np.nansum(medians * previous) / (previous @ previous + 1e-12), -0.5, 0.95))
    return Residuals(centred, persistence, medians - persistence * previous)
