"""Learns how far hindcasts of a network's weather-normalised levels have missed, which is how far forecasts will.

An error has a part that the region shares and a part of the asset's own. The variance of each grows as a random walk's
does, and also with the square of the horizon, as a wrong growth rate makes it.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from gridpeak.stats.calibrated.trends import PEAK_SEASONS, History, Trends
from gridpeak.stats.calibrated.yearly import recent, shifted
from gridpeak.stats.regression import Floats, Ints

_HORIZONS = np.arange(1, 8)
_SETTLING_YEARS = 2
"""A forecast from the first years of a record has nothing to go on, so its errors are not counted."""
_MIN_ASSETS_TO_POOL = 3
_SHARED_RATE, _OWN_RATE = 0.1, 0.03
"""The variance from a wrong growth rate after one year, as a share of the random walk's."""
_PRIOR_SHARED, _PRIOR_SHARED_CASES, _PRIOR_OWN_CASES = 0.01, 1, 10
_PRIOR_MOVE, _LARGEST_MOVE, _VOLATILITY_YEARS = 0.04, 0.2, 5
"""An asset's unforeseen yearly change is taken to be the first, until its network has shown its own."""
_LEAST_OF_PRIOR = 0.1
_MOST_OWN_SD = 0.2
"""Planners move load off a full asset and onto an empty one, so its walk and its trend's doubt level off at this."""


@dataclass(frozen=True)
class Doubt:
    shared_walk: float
    """The standard deviation of a year's step in the shared part."""
    own_walk: Floats
    """The same for each asset's own part, by asset and origin year."""
    cases: int
    """The hindcasts that these rest on."""

    def shared_sd(self, horizons: Ints, least_rate: float) -> Floats:
        """`least_rate` is a doubt about yearly growth that no calm history can rule out."""
        return np.sqrt(self.shared_walk**2 * _spreading(horizons, _SHARED_RATE) + (least_rate * horizons) ** 2)

    def own_sd(self, asset: int, year: int, horizons: Ints, trend_sd: Floats) -> Floats:
        """Return the standard deviation of an asset's own part at each horizon, beside the doubt about its trend."""
        most = np.sqrt(np.maximum(_MOST_OWN_SD**2 - trend_sd**2, (_MOST_OWN_SD / 2) ** 2))
        unbounded = self.own_walk[asset, year] * np.sqrt(_spreading(horizons, _OWN_RATE))
        return unbounded / (1 + (unbounded / most) ** 6) ** (1 / 6)


def learn_doubt(history: History, trends: Trends) -> Doubt:
    """Measure the errors of hindcasts one to seven years ahead. Transfers that no one listed count among them."""
    origin, reached = history.level - history.origin_shift, history.level - history.season_shift
    expected = origin[..., None] + trends.drift[..., None] * _HORIZONS + trends.own(_HORIZONS)
    errors = np.stack([shifted(reached, -years) - expected[..., years - 1] for years in _HORIZONS.tolist()])
    errors = errors[:, PEAK_SEASONS, :, _SETTLING_YEARS:]
    is_pooled = origin.shape[1] >= _MIN_ASSETS_TO_POOL
    shared = np.nanmedian(errors, axis=2, keepdims=True) if is_pooled else errors
    volatility = _volatility((origin - shifted(origin, 1))[PEAK_SEASONS], trends.drift[PEAK_SEASONS])
    own = ((errors - shared) / volatility[:, _SETTLING_YEARS:]).reshape(len(_HORIZONS), -1)
    # Hindcasts that overlap in time are not separate cases.
    years = (~np.isnan(shared)).any(axis=(1, 2)).sum(axis=-1) / _HORIZONS
    cases = (~np.isnan(errors)).any(axis=1).sum(axis=(1, 2)) / _HORIZONS
    own_sd = np.array([np.subtract(*np.nanquantile([*one, np.nan], [0.9, 0.1])) for one in own]) / (2 * ndtri(0.9))
    return Doubt(
        _walk(np.nanmean(shared**2, axis=(1, 2, 3)), years, _SHARED_RATE, _PRIOR_SHARED, _PRIOR_SHARED_CASES),
        # With too few assets to tell the parts apart, the errors are all in the shared one.
        volatility * (_walk(own_sd**2, cases, _OWN_RATE, 1, _PRIOR_OWN_CASES) if is_pooled else 0.5),
        int((~np.isnan(errors)).sum()),
    )


def _spreading(horizons: Ints, rate: float) -> Floats:
    return horizons + rate * horizons.astype(float) ** 2


def _walk(variances: Floats, cases: Floats, rate: float, prior: float, prior_cases: float) -> float:
    """Return the yearly step that best explains how the variance grows with the horizon.

    What is already there at the shortest horizon is noise in measuring a level, which the draws' residuals supply.
    """
    spreading = _spreading(_HORIZONS, rate)
    variances = (cases * np.nan_to_num(variances) + prior_cases * prior**2 * spreading) / (cases + prior_cases)
    weights = (cases + prior_cases) / variances**2
    noise = max(np.polyfit(spreading, variances, 1, w=np.sqrt(weights))[1], 0)
    step = (weights * spreading) @ (variances - noise) / ((weights * spreading) @ spreading)
    return float(np.sqrt(max(step, _LEAST_OF_PRIOR * prior**2)))


def _volatility(changes: Floats, drift: Floats) -> Floats:
    """The mean size of an asset's recent yearly moves against its network, drawn towards the network's mean."""
    is_pooled = (~np.isnan(changes)).sum(axis=1, keepdims=True) >= _MIN_ASSETS_TO_POOL
    usual_change = np.where(is_pooled, np.nanmedian(changes, 1, keepdims=True), drift)
    moves = np.minimum(np.abs(changes - usual_change), _LARGEST_MOVE)
    usual = (np.nansum(moves) + 5 * _PRIOR_MOVE) / ((~np.isnan(moves)).sum() + 5)
    latest = recent(moves, _VOLATILITY_YEARS)
    return (np.nansum(latest, axis=(0, 1)) + 3 * usual) / ((~np.isnan(latest)).sum(axis=(0, 1)) + 3)
