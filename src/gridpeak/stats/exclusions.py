"""Finds the mild and unusual days that AEMO 2016 §2.3.2 picks out by eye."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from gridpeak.stats.regression import Bools, Floats, Ints, indicators, least_squares, robust_fit, robust_sd
from gridpeak.stats.weather_model import pooled_years

Response = Literal["cooling", "heating"]

MIN_FIT_DAYS = 15
_THRESHOLDS_TRIED = 13
_MIN_UNUSUAL_SHARE = 0.05


@dataclass(frozen=True)
class MildThreshold:
    response: Response
    """With `cooling`, days below the threshold are mild; with `heating`, days above it."""
    max_temperature_c: float

    def severity(self, max_temperature_c: Floats) -> Floats:
        """Degrees beyond the threshold; negative on a mild day."""
        return (max_temperature_c - self.max_temperature_c) * (1 if self.response == "cooling" else -1)


def find_mild_threshold(
    years: Ints, demand_mw: Floats, max_temperature_c: Floats, responses: tuple[Response, ...], max_mild_share: float
) -> MildThreshold:
    """The hinge that fits best: demand is level on one side of it, and rises with severity on the other.

    Each year is measured from its own median and in its own spread, so that growth and outages don't move it.
    """
    standardised = np.zeros(len(years))
    for year in np.unique(years):
        deviations = demand_mw[years == year] - np.median(demand_mw[years == year])
        standardised[years == year] = np.clip(deviations / (robust_sd(deviations) or 1), -3, 8)
    levels = indicators(years)

    def misfit(threshold: MildThreshold) -> tuple[bool, float]:
        hinge = np.maximum(threshold.severity(max_temperature_c), 0)
        fit = least_squares(np.column_stack([levels, hinge]), standardised)
        return bool(fit.coefficients[-1] <= 0), round(fit.sum_of_squares, 6)

    shares = np.linspace(0, max_mild_share, _THRESHOLDS_TRIED)
    candidates = [
        MildThreshold(response, float(temperature))
        for response in responses
        for temperature in np.quantile(max_temperature_c, shares if response == "cooling" else 1 - shares, method="nearest")
    ]
    return min(candidates, key=misfit)


def mild_days(years: Ints, severity: Floats, usable: Bools) -> Bools:
    """Even a mild year keeps its most severe days, so that it has a level to fit."""
    mild = severity < 0
    for year in np.unique(years[usable]):
        in_year = np.flatnonzero((years == year) & usable)
        mild[in_year[np.argsort(-severity[in_year], kind="stable")[:MIN_FIT_DAYS]]] = False
    return mild


def unusual_days(years: Ints, demand_mw: Floats, severity: Floats, min_temperature_c: Floats, sigmas: float) -> Bools:
    """Days far from what their weather implies.

    Demand curves upward and scatters more in severe weather. The fit curves too, and the allowance above it
    widens with the weather's own effect, so that a heatwave is not taken for switching.
    """
    hinge = np.maximum(severity, 0)
    weather = np.column_stack([severity, hinge, min_temperature_c, hinge * min_temperature_c])
    unusual = np.zeros(len(years), bool)
    for year in np.unique(years):
        pool = np.isin(years, pooled_years(np.unique(years), year))
        levels, demand = indicators(years[pool]), demand_mw[pool]
        medians = levels @ [np.median(demand[column > 0]) for column in levels.T]
        design = np.column_stack([levels, weather[pool]])
        expected = design @ robust_fit(design, demand, demand - medians)
        own = years[pool] == year
        residuals = demand - expected
        spread = max(robust_sd(residuals), robust_sd(residuals[own]))
        weather_effect = np.maximum(expected - medians, 0)
        allowance = np.maximum(sigmas * spread, _MIN_UNUSUAL_SHARE * np.abs(medians)) + 0.75 * weather_effect
        unusual[years == year] = (np.abs(residuals) > allowance)[own]
    return unusual
