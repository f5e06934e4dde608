"""The demand-weather regression of AEMO 2016 §2.3.3."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.regression import Bools, Floats, Ints, indicators, least_squares


@dataclass(frozen=True)
class WeatherModel:
    """Daily maximum = intercept + slopes × temperatures + normal error, for one season of one year."""

    season_year: int
    is_weather_sensitive: bool
    intercept_mw: float
    max_temperature_mw_per_c: float
    min_temperature_mw_per_c: float
    residual_sd_mw: float
    r_squared: float
    """Of the whole regression."""
    weather_r_squared: float
    """Of the variation within each year, which is what the test is on: growth between years is not weather."""
    days_fitted: int


def pooled_years(years: Ints, year: int) -> Ints:
    """The year and the one either side; at an end of the record, the two beside it (AEMO 2016 §2.3.1)."""
    start = max(min(int(np.searchsorted(years, year)) - 1, len(years) - 3), 0)
    return years[start : start + 3]


def fit_weather_model(
    year: int, years: Ints, demand_mw: Floats, temperatures_c: Floats, is_mild: Bools, min_r_squared: float
) -> WeatherModel:
    """Fits the pooled working days, with a level for each year. `temperatures_c` is maximum, then minimum.

    The constant model takes the mild days back, as they are like any other to a load that ignores the weather.
    """
    levels, demand = indicators(years[~is_mild]), demand_mw[~is_mild]
    fit = least_squares(np.column_stack([levels, temperatures_c[~is_mild]]), demand)
    r_squared = _explained(fit.sum_of_squares, float(np.sum((demand - demand.mean()) ** 2)))
    weather_r_squared = _explained(fit.sum_of_squares, least_squares(levels, demand).sum_of_squares)
    is_sensitive = weather_r_squared >= min_r_squared
    slopes = fit.coefficients[-2:] if is_sensitive else np.zeros(2)
    if not is_sensitive:
        fit = least_squares(indicators(years), demand_mw)
    return WeatherModel(
        season_year=year,
        is_weather_sensitive=is_sensitive,
        intercept_mw=float(fit.coefficients[np.searchsorted(np.unique(years), year)]),
        max_temperature_mw_per_c=float(slopes[0]),
        min_temperature_mw_per_c=float(slopes[1]),
        residual_sd_mw=fit.residual_sd,
        r_squared=r_squared,
        weather_r_squared=weather_r_squared,
        days_fitted=len(fit.residuals),
    )


def _explained(left: float, total: float) -> float:
    return max(1 - left / total, 0.0) if total > 1e-12 else 0.0
