"""Each month's average demand per customer, from its degree days and its place in the year (AusNet 2025 §2.2.3)."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.regression import Floats, Ints

MIN_DRIVER_YEARS = 6
_RIDGE = 0.1
"""About a tenth of one month's evidence: it only settles what a year or two of history leaves open."""


@dataclass(frozen=True)
class Average:
    """The model of monthly average demand: a level for each year, in MW, times a dimensionless monthly pattern."""

    pattern: Floats
    """For each month: constant + degree days + month of the year, as a share of its year's level."""
    levels: Floats
    """For each year of twelve months, the latest first. NaN for one without demand."""
    year: Ints
    """Each month's place in `levels`. Months after the last with demand count as the latest year's."""
    per_degree: Floats
    """The share of the level that each degree of a month's cooling, and of its heating, adds."""


def fit_average(averages: Floats, degree_days: Floats, month_of_year: Ints, weights: Floats) -> Average:
    """Regress monthly average demand in MW on degree days and month of the year (AusNet 2025 §2.2.3).

    The regression is multiplied by a level for each year, so that the forecast starts from the latest level.
    """
    seen = np.flatnonzero(~np.isnan(averages))
    year = np.maximum(seen[-1] - np.arange(len(averages)), 0) // 12
    design = np.column_stack([np.ones(len(averages)), np.nan_to_num(degree_days), np.eye(12)[month_of_year]])
    weighted = design[seen].T * weights[seen]
    gram = weighted @ design[seen] + np.diag([0] + [_RIDGE] * 14)
    pattern = np.ones(len(averages))
    for _ in range(10):
        with np.errstate(invalid="ignore"):
            levels = np.divide(*(np.bincount(year[seen], one[seen], year[0] + 1) for one in (averages, pattern)))
        coefficients = np.linalg.solve(gram, weighted @ (averages / levels[year])[seen])
        pattern = np.maximum(design @ coefficients, 0.05)
    return Average(pattern, levels, year, coefficients[1:3])


def driver_effects(average: Average, drivers: Floats) -> tuple[Floats, Floats]:
    """Return the change in the log of the level for a unit of each annual driver, and the drivers' latest values.

    `drivers` has a row for each month.
    """
    years = np.flatnonzero(~np.isnan(average.levels))
    last = np.flatnonzero(average.year == 0)[0] + 12
    values = np.array([drivers[:last][average.year[:last] == year].mean(axis=0) for year in years])
    return yearly_driver_effects(average.levels[years], values), values[0]


def yearly_driver_effects(levels: Floats, values: Floats) -> Floats:
    """Return the change in the log of a yearly level for a unit of each driver. `values` has a row for each year.

    A dozen years cannot separate several rising series, so this is a ridge regression of yearly changes, with its
    penalty chosen by leave-one-out cross-validation.
    """
    if len(levels) < MIN_DRIVER_YEARS or not (spread := values.std(axis=0)).any():
        return np.zeros(values.shape[1])
    spread[spread <= 1e-9 * np.abs(values).max(axis=0)] = np.inf
    design = np.diff(values, axis=0) / spread
    response = np.diff(np.log(levels))

    def ridge(penalty: float) -> tuple[float, Floats]:
        solver = np.linalg.solve(design.T @ design + penalty * np.eye(len(spread)), design.T)
        misses = (response - design @ solver @ response) / (1 - np.diag(design @ solver))
        return float(misses @ misses), solver @ response / spread

    return min(map(ridge, np.logspace(-1, 4, 11)), key=lambda fit: fit[0])[1]
