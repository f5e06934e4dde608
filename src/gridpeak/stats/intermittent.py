"""Separates load that runs on some days only, whatever the weather: a yearly harvest, or a pump that comes and goes.

The regression of AEMO 2016 §2.3.3 cannot represent either. It would exclude their days as unusual, or treat them as
normal errors and simulate peaks that the load cannot reach.
"""

import numpy as np
from scipy.special import ndtri

from gridpeak.stats.exclusions import WEATHER_ALLOWANCE, weather_terms
from gridpeak.stats.recurrence import recurring_surges
from gridpeak.stats.regression import Bools, Floats, Ints, huber_fit, indicators, quantile_fit, robust_sd
from gridpeak.stats.weather_model import pooled_years

_MIN_SHARE = 0.15
_MIN_STARTS = 4
_NEARBY_DAYS = 10
_BASE_QUANTILE = 0.15


def intermittent_load(
    years: Ints, days: Ints, demand_mw: Floats, severity: Floats, min_temperature_c: Floats, sigmas: float
) -> Floats:
    """Return the part of each working day's maximum demand that is intermittent load, in MW.

    `days` are calendar day numbers in ascending order. `severity` is in °C beyond the mild-day threshold.
    """
    excess, spread, level, weather_effect = _above_base(years, demand_mw, weather_terms(severity, min_temperature_c))
    smallest, allowance = _MIN_SHARE * level + 1e-9, WEATHER_ALLOWANCE * weather_effect
    load = np.zeros(len(days))
    is_high = excess > np.maximum(sigmas * spread, smallest) + allowance
    if _starts_often(years, is_high) and _is_on_or_off(excess, is_high):
        for year in np.unique(years[is_high]):
            usual = np.median(excess[is_high & (years == year)])
            running = (years == year) & (is_high | (excess > usual / 2))
            # A departure from the usual size that noise can explain is left to the regression's errors.
            load[running] = excess[running] - np.clip(excess - usual, -2 * spread, 2 * spread)[running]
        return load
    # A humid midsummer also lifts demand for weeks, by up to half of what the most severe days do.
    humid_spell = 0.5 * np.quantile(weather_effect / np.maximum(level, 1e-9), 0.98) * level
    threshold = np.maximum(np.maximum(0.75 * sigmas * spread, smallest) + allowance, humid_spell)
    for surge in recurring_surges(days, excess, threshold):
        load[np.searchsorted(days, surge.days)] = surge.excess
    return load


def through_the_season(years: Ints, days_of_season: Ints, load_mw: Floats, year: int) -> Floats:
    """Return one year's intermittent load in MW on every day of the season, from the nearest working day.

    Weeks that the year did not record, as when the data ends before the harvest, come from the nearest year that did.
    """
    season = np.arange(days_of_season.max() + 1)
    filled = np.full(len(season), np.nan)
    for other in sorted(np.unique(years), key=lambda other: (abs(other - year), -other)):
        distance = np.abs(season[:, None] - days_of_season[years == other])
        is_filled = np.isnan(filled) & (distance.min(axis=1) <= _NEARBY_DAYS)
        filled[is_filled] = load_mw[years == other][distance.argmin(axis=1)][is_filled]
    return np.nan_to_num(filled)


def _above_base(years: Ints, demand_mw: Floats, weather: Floats) -> Floats:
    """Four rows: each day's excess over the base load, and the base load's spread, level and response to weather.

    The base is found from a low quantile, so the other load may run on most days.
    """
    rows, distinct = np.empty((4, len(years))), np.unique(years)
    for year in distinct:
        pool = np.isin(years, pooled_years(distinct, year))
        demand, own = demand_mw[pool], years[pool] == year
        design = np.column_stack([indicators(years[pool]), weather[pool]])
        residuals = demand - design @ quantile_fit(design, demand, _BASE_QUANTILE)
        # The days below that fit give a rough spread, and the base is all up to three of those above its middle.
        rough_spread = np.quantile(residuals, _BASE_QUANTILE / 2) / (ndtri(_BASE_QUANTILE / 2) - ndtri(_BASE_QUANTILE))
        is_base = residuals <= (3 - ndtri(_BASE_QUANTILE)) * max(rough_spread, 0) + 1e-9
        base = design @ huber_fit(design[is_base], demand[is_base], residuals[is_base])
        level = np.median(base[own])
        rows[0, years == year] = (demand - base)[own]
        rows[1:3, years == year] = [[robust_sd((demand - base)[is_base])], [abs(level)]]
        rows[3, years == year] = np.maximum(base[own] - level, 0)
    return rows


def _starts_often(years: Ints, is_high: Bools) -> bool:
    """Switching is rare. A load that starts several times a season, in most years, is part of the asset's demand."""
    starts = [np.sum(np.diff(is_high[years == year].astype(int), prepend=0) == 1) for year in np.unique(years)]
    return bool(np.mean(np.array(starts) >= _MIN_STARTS) > 0.5)


def _is_on_or_off(excess: Floats, is_high: Bools) -> bool:
    """Few days lie halfway up to the high ones. Errors that are merely skewed have more there than above."""
    share = excess / np.median(excess[is_high])
    return bool(np.sum((share > 1 / 3) & (share < 2 / 3)) < 0.5 * np.sum(share >= 2 / 3))
