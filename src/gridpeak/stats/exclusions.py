"""Finds the mild and unusual days that AEMO 2016 §2.3.2 picks out by eye."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from gridpeak.stats.regression import Bools, Floats, Ints, huber_fit, indicators, robust_sd
from gridpeak.stats.weather_model import pooled_years

Response = Literal["cooling", "heating"]

MIN_FIT_DAYS = 15
WEATHER_ALLOWANCE = 0.75
"""A day may stand further above its fit by this share of the weather's own effect."""
_THRESHOLDS_TRIED = 13
_MIN_UNUSUAL_SHARE = 0.05
_PEAK_DAYS, _WARM_RANK, _MIN_WARMTH_CORRELATION = 3, 0.75, 0.5


@dataclass(frozen=True)
class MildThreshold:
    """The daily maximum temperature, in °C, that separates mild days from those on which weather drives demand."""

    response: Response
    """With `cooling`, days below the threshold are mild; with `heating`, days above it."""
    max_temperature_c: float

    def severity(self, max_temperature_c: Floats) -> Floats:
        """Return how far each day is beyond the threshold, in °C. The value is negative on a mild day."""
        return (max_temperature_c - self.max_temperature_c) * (1 if self.response == "cooling" else -1)


def find_mild_threshold(
    years: Ints, demand_mw: Floats, max_temperature_c: Floats, responses: tuple[Response, ...], max_mild_share: float
) -> MildThreshold:
    """Find the mild-day threshold of AEMO 2016 §2.3.2, as the best-fitting hinge in maximum temperature.

    Demand is level on one side of the hinge and rises on the other. Each year's demand is standardised by its own
    median and spread, so that growth and outages do not move the threshold.
    """
    standardised = np.zeros(len(years))
    for year in np.unique(years):
        deviations = demand_mw[years == year] - np.median(demand_mw[years == year])
        standardised[years == year] = np.clip(deviations / (robust_sd(deviations) or 1), -3, 8)
    positions = np.unique(years, return_inverse=True)[1]

    def within_year(values: Floats) -> Floats:
        return values - (np.bincount(positions, values) / np.bincount(positions))[positions]

    def closeness(threshold: MildThreshold) -> float:
        """Ranks hinges as least squares with a level for each year would; negative if demand falls with severity."""
        hinge = within_year(np.maximum(threshold.severity(max_temperature_c), 0))
        return round(float(hinge @ standardised / (np.linalg.norm(hinge) or 1)), 6)

    shares = np.linspace(0, max_mild_share, _THRESHOLDS_TRIED)
    candidates = [
        MildThreshold(response, float(temperature))
        for response in responses
        for temperature in np.quantile(
            max_temperature_c, shares if response == "cooling" else 1 - shares, method="nearest"
        )
    ]
    return max(candidates, key=closeness)


def peaks_on_warm_days(years: Ints, demand_mw: Floats, max_temperature_c: Floats) -> bool:
    """Whether demand follows warmth, and each year's highest days are typically among its warmest quarter.

    A winter with many warm days and a few cold snaps, as on the Gulf of Mexico, passes only the first test.
    """
    ranks = pd.DataFrame({"demand": demand_mw, "warmth": max_temperature_c}).groupby(years).rank(pct=True)
    highest = ranks[ranks["demand"].groupby(years).rank(ascending=False, method="first") <= _PEAK_DAYS]
    follows = (ranks.std() > 0).all() and ranks["demand"].corr(ranks["warmth"]) > _MIN_WARMTH_CORRELATION
    return bool(follows and highest["warmth"].median() > _WARM_RANK)


def mild_days(years: Ints, severity: Floats, usable: Bools) -> Bools:
    """Flag the mild days (AEMO 2016 §2.3.2), given each day's severity in °C beyond the threshold.

    Every year keeps its `MIN_FIT_DAYS` most severe usable days, so that its level can be fitted.
    """
    mild = severity < 0
    for year in np.unique(years[usable]):
        in_year = np.flatnonzero((years == year) & usable)
        mild[in_year[np.argsort(-severity[in_year], kind="stable")[:MIN_FIT_DAYS]]] = False
    return mild


def weather_terms(severity: Floats, min_temperature_c: Floats) -> Floats:
    """Return regression columns, from temperatures in °C, that let demand curve upward in severe weather."""
    hinge = np.maximum(severity, 0)
    return np.column_stack([severity, hinge, hinge**2, min_temperature_c, hinge * min_temperature_c])


def unusual_days(years: Ints, demand_mw: Floats, severity: Floats, min_temperature_c: Floats, sigmas: float) -> Bools:
    """Flag the days whose demand is more than `sigmas` standard deviations from a robust fit (AEMO 2016 §2.3.2).

    Demand curves upward and scatters more in severe weather. The fit therefore curves too, and the tolerance widens
    with the weather's effect, so that a heatwave is not mistaken for switching.
    """
    weather = weather_terms(severity, min_temperature_c)
    distinct, positions = np.unique(years, return_inverse=True)
    year_medians = np.array([np.median(demand_mw[years == year]) for year in distinct])[positions]
    unusual = np.zeros(len(years), bool)
    for year in distinct:
        pool = np.isin(years, pooled_years(distinct, year))
        demand, medians = demand_mw[pool], year_medians[pool]
        design = np.column_stack([indicators(years[pool]), weather[pool]])
        expected = design @ huber_fit(design, demand, demand - medians)
        own = years[pool] == year
        residuals = demand - expected
        spread = max(robust_sd(residuals), robust_sd(residuals[own]))
        weather_effect = np.maximum(expected - medians, 0)
        allowance = (
            np.maximum(sigmas * spread, _MIN_UNUSUAL_SHARE * np.abs(medians)) + WEATHER_ALLOWANCE * weather_effect
        )
        unusual[years == year] = (np.abs(residuals) > allowance)[own]
    return unusual
