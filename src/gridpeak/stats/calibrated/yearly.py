"""Arithmetic on yearly series, whose last axis is the year and which have NaN where a year is missing."""

from typing import NamedTuple

import numpy as np

from gridpeak.stats.regression import Floats

_MIN_YEARS = 4


class Line(NamedTuple):
    """The least-squares line through the years up to each one."""

    slope: Floats
    variance: Floats
    """Of the slope. It is 1 where there are too few years."""
    last_residual: Floats

    def trust(self, t_squared: float, least_error: float = 0) -> Floats:
        """Return a weight from 0 to 1, which is a half where the slope's squared t statistic is `t_squared`."""
        return self.slope**2 / (self.slope**2 + t_squared * (self.variance + least_error**2 + 1e-9))


def shifted(values: Floats, years: int) -> Floats:
    """Return the value that many years before each year."""
    source = np.arange(values.shape[-1]) - years
    return np.where((source >= 0) & (source < values.shape[-1]), values.take(source, axis=-1, mode="clip"), np.nan)


def recent(values: Floats, years: int) -> Floats:
    """Return each year's value and those before it, along a new first axis."""
    return np.stack([shifted(values, back) for back in range(years)])


def over_all_seasons(values: Floats) -> Floats:
    """Chain the mean yearly change of the seasons, which are the first axis, so that a missing one makes no step."""
    index = np.nancumsum(np.nanmean(values - shifted(values, 1), axis=0, keepdims=True), axis=-1)
    return np.where(np.isnan(values).all(axis=0, keepdims=True), np.nan, index)


def fit_lines(values: Floats, years: int) -> Line:
    """Fit a line to each run of `years`."""
    window = recent(values, years)
    times = np.where(np.isnan(window), np.nan, -np.arange(years).reshape(-1, *[1] * values.ndim))
    times, window, count = times - np.nanmean(times, 0), window - np.nanmean(window, 0), (~np.isnan(window)).sum(0)
    spread, is_enough = np.nansum(times**2, axis=0), count >= _MIN_YEARS
    slope = np.nansum(times * window, axis=0) / spread
    residuals = window - slope * times
    variance = np.nansum(residuals**2, axis=0) / (count - 2) / spread
    return Line(
        np.where(is_enough, slope, 0),
        np.where(is_enough, variance, 1),
        np.nan_to_num(np.where(is_enough, residuals[0], 0)),
    )
