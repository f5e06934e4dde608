"""The demand-weather regression of AEMO 2016 §2.3.3, with ACIL Allen's ways of pooling years (§4.3)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import fdtrc

from gridpeak.stats.regression import Bools, Fit, Floats, Ints, indicators, least_squares

Pooling = Literal["single_year", "three_year", "all_years", "slopes_by_year"]


@dataclass(frozen=True)
class Days:
    """An asset's working days in one season, without the unusual ones."""

    years: Ints
    demand_mw: Floats
    weather: Floats
    """A column for each variable."""
    is_mild: Bools

    def where(self, keep: Bools) -> "Days":
        return Days(self.years[keep], self.demand_mw[keep], self.weather[keep], self.is_mild[keep])


@dataclass(frozen=True)
class WeatherModel:
    """Daily maximum = intercept + slopes × weather + normal error, for one season of one year."""

    is_weather_sensitive: bool
    intercept_mw: float
    slopes: Floats
    residual_sd_mw: float
    r_squared: float
    """Of the whole regression."""
    weather_r_squared: float
    """Of the variation within each year, which is what the test is on: growth between years is not weather."""
    days_fitted: int


def pooled_years(years: Ints, year: int, pooling: Pooling = "three_year") -> Ints:
    """Three years are the year and the one either side; at an end of the record, the two beside it (AEMO §2.3.1)."""
    if pooling != "three_year":
        return np.array([year]) if pooling == "single_year" else years
    start = max(min(int(np.searchsorted(years, year)) - 1, len(years) - 3), 0)
    return years[start : start + 3]


def fit_weather_model(year: int, pool: Days, min_r_squared: float, slopes_by_year: bool = False) -> WeatherModel:
    """Fits the pooled days, with a level for each year.

    The constant model takes the mild days back, as they are like any other to a load that ignores the weather.
    """
    kept = pool.where(~pool.is_mild)
    fit = _fit(kept, slopes_by_year)
    r_squared = _explained(fit.sum_of_squares, float(np.sum((kept.demand_mw - kept.demand_mw.mean()) ** 2)))
    weather_r_squared = _explained(fit.sum_of_squares, _within_years(kept))
    is_sensitive = weather_r_squared >= min_r_squared
    distinct = np.unique(kept.years if is_sensitive else pool.years)
    position = int(np.searchsorted(distinct, year))
    if is_sensitive:
        slopes = fit.coefficients[len(distinct) :].reshape(-1, pool.weather.shape[1])[position if slopes_by_year else 0]
    else:
        fit, slopes = least_squares(indicators(pool.years), pool.demand_mw), np.zeros(pool.weather.shape[1])
    intercept = float(fit.coefficients[position])
    return WeatherModel(
        is_sensitive, intercept, slopes, fit.residual_sd, r_squared, weather_r_squared, len(fit.residuals)
    )


def common_slopes_test(days: Days) -> float:
    """The F-test's p-value that every year has the same slopes: ACIL Allen's equation 2 within its equation 3."""
    kept = days.where(~days.is_mild)
    common = _fit(kept, slopes_by_year=False)
    yearly = [_fit(kept.where(kept.years == year), slopes_by_year=False) for year in np.unique(kept.years)]
    left, freedom = sum(fit.sum_of_squares for fit in yearly), sum(fit.degrees_of_freedom for fit in yearly)
    restrictions = common.degrees_of_freedom - freedom
    if restrictions < 1 or freedom < 1 or common.sum_of_squares < 1e-12:
        return 1.0
    return float(
        fdtrc(restrictions, freedom, max(common.sum_of_squares - left, 0) / restrictions / max(left / freedom, 1e-300))
    )


def information_criterion(days: Days) -> float:
    """Schwarz's, by which weather variables are compared on the same days: lower fits better."""
    fit = _fit(days.where(~days.is_mild), slopes_by_year=False)
    count = len(fit.residuals)
    return float(count * np.log(fit.sum_of_squares / count + 1e-12) + (count - fit.degrees_of_freedom) * np.log(count))


def _fit(days: Days, slopes_by_year: bool) -> Fit:
    levels = indicators(days.years)
    weather = (
        (levels[:, :, None] * days.weather[:, None, :]).reshape(len(levels), -1) if slopes_by_year else days.weather
    )
    return least_squares(np.column_stack([levels, weather]), days.demand_mw)


def _within_years(days: Days) -> float:
    """The sum of squares about each year's mean."""
    positions = np.unique(days.years, return_inverse=True)[1]
    return float(
        np.sum((days.demand_mw - (np.bincount(positions, days.demand_mw) / np.bincount(positions))[positions]) ** 2)
    )


def _explained(left: float, total: float) -> float:
    return max(1 - left / total, 0.0) if total > 1e-12 else 0.0
