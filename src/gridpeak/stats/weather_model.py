"""The demand-weather regression of AEMO 2016 §2.3.3, with ACIL Allen's ways of pooling years (§4.3)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from gridpeak.stats.ols import HypothesisTest, Regression, fit_ols, nested_f_test
from gridpeak.stats.regression import Bools, Floats, Ints, indicators

Pooling = Literal["single_year", "three_year", "all_years", "slopes_by_year"]


@dataclass(frozen=True)
class Days:
    """An asset's working days in one season, without the unusual ones. Demand is the daily maximum in MW."""

    years: Ints
    demand_mw: Floats
    weather: Floats
    """A column for each variable."""
    is_mild: Bools

    def where(self, keep: Bools) -> "Days":
        """Return the days on which `keep` is true."""
        return Days(self.years[keep], self.demand_mw[keep], self.weather[keep], self.is_mild[keep])


@dataclass(frozen=True)
class WeatherModel:
    """The model of one season of one year: daily maximum in MW = intercept + slopes × weather + normal error."""

    is_weather_sensitive: bool
    intercept_mw: float
    slopes: Floats
    residual_sd_mw: float
    r_squared: float
    """The R² of the whole weather regression."""
    weather_r_squared: float
    """The R² of the variation within years. The sensitivity test uses it, so that growth cannot pass for weather."""
    days_fitted: int
    weather_fit: Regression
    """Its terms are a level for each year, then the weather variables, repeated for each year that has its own."""
    constant_fit: Regression | None
    """The regression on the years' levels alone, which replaces the other if demand is not weather sensitive."""


def pooled_years(years: Ints, year: int, pooling: Pooling = "three_year") -> Ints:
    """Return the years whose days are pooled to fit `year` (AEMO 2016 §2.3.1).

    A three-year pool is the year and its two neighbours. At either end of the record it is the nearest three years.
    """
    if pooling != "three_year":
        return np.array([year]) if pooling == "single_year" else years
    start = max(min(int(np.searchsorted(years, year)) - 1, len(years) - 3), 0)
    return years[start : start + 3]


def fit_weather_model(year: int, pool: Days, min_r_squared: float, slopes_by_year: bool = False) -> WeatherModel:
    """Regress daily maximum demand in MW on weather, with an intercept for each year (AEMO 2016 §2.3.3).

    Mild days are left out. If weather explains less than `min_r_squared` of the variation within years, a constant
    model is fitted instead. That model includes the mild days, which are ordinary days for such a load.
    """
    kept = pool.where(~pool.is_mild)
    fit = weather_fit = _fit(kept, slopes_by_year)
    r_squared = _explained(fit.results.ssr, fit.results.centered_tss)
    weather_r_squared = _explained(fit.results.ssr, _within_years(kept))
    is_sensitive = weather_r_squared >= min_r_squared
    distinct = np.unique(kept.years if is_sensitive else pool.years)
    position = int(np.searchsorted(distinct, year))
    if is_sensitive:
        slopes = fit.coefficients[len(distinct) :].reshape(-1, pool.weather.shape[1])[position if slopes_by_year else 0]
    else:
        fit, slopes = fit_ols(indicators(pool.years), pool.demand_mw), np.zeros(pool.weather.shape[1])
    return WeatherModel(
        is_weather_sensitive=is_sensitive,
        intercept_mw=float(fit.coefficients[position]),
        slopes=slopes,
        residual_sd_mw=fit.residual_sd,
        r_squared=r_squared,
        weather_r_squared=weather_r_squared,
        days_fitted=len(fit.response),
        weather_fit=weather_fit,
        constant_fit=None if is_sensitive else fit,
    )


def common_slopes_test(days: Days) -> HypothesisTest:
    """Test whether every year has the same weather slopes: the F-test of ACIL Allen's equation 2 within its 3."""
    kept = days.where(~days.is_mild)
    return nested_f_test(_fit(kept, slopes_by_year=False), _fit(kept, slopes_by_year=True))


def information_criterion(days: Days) -> float:
    """Return Schwarz's criterion for comparing weather variables on the same days. A lower value is a better fit.

    It is the BIC of statsmodels less a constant, with a floor under the variance so that exact fits tie.
    """
    fit = _fit(days.where(~days.is_mild), slopes_by_year=False)
    count = len(fit.response)
    return float(count * np.log(fit.results.ssr / count + 1e-12) + (count - fit.degrees_of_freedom) * np.log(count))


def _fit(days: Days, slopes_by_year: bool) -> Regression:
    levels = indicators(days.years)
    weather = (
        (levels[:, :, None] * days.weather[:, None, :]).reshape(len(levels), -1) if slopes_by_year else days.weather
    )
    return fit_ols(np.column_stack([levels, weather]), days.demand_mw)


def _within_years(days: Days) -> float:
    """The sum of squares about each year's mean."""
    positions = np.unique(days.years, return_inverse=True)[1]
    return float(
        np.sum((days.demand_mw - (np.bincount(positions, days.demand_mw) / np.bincount(positions))[positions]) ** 2)
    )


def _explained(left: float, total: float) -> float:
    return max(float(1 - left / total), 0.0) if total > 1e-12 else 0.0
