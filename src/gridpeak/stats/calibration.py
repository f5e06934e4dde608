"""Estimates growth and forecast uncertainty from hindcasts of a network's own history.

Every past year serves as a forecast origin. Arrays are indexed by season, asset and year. Values are logarithms of
demand, or shares of a peak.
"""

import warnings
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from gridpeak.stats.regression import Floats, Ints, huber_fit

_LEARNING_HORIZONS = np.arange(1, 6)
_DAMPINGS = (0.5, 0.7, 0.85, 1)
_BIAS_YEARS, _NETWORK_YEARS, _OWN_YEARS, _VOLATILITY_YEARS = 5, 10, 8, 5
_MIN_ASSETS_TO_POOL = 3
_PRIOR_CASES = 20
"""The weight, in past cases, of what is assumed: no trend of an asset's own, and normal errors."""
_PRIOR_MOVE = 0.04
"""The unforeseen yearly change that is assumed until a network has shown its own."""
_LARGEST_MOVE = 0.2


@dataclass(frozen=True)
class History:
    """The yearly history of a network's assets, in logarithms of demand or shares of a peak."""

    level: Floats
    """The weather-normalised level, restated to today's network."""
    outcome: Floats
    """The actual extreme, restated to today's network."""
    weather_sd: Floats
    level_shift: Floats
    outcome_shift: Floats
    """What restating added to the level and outcome for unforeseen steps, which count as hindcast errors."""


@dataclass(frozen=True)
class Calibration:
    """The estimated bias, growth and error bands, in the units of the history, by season, asset and horizon."""

    bias: Floats
    network_trend: Floats
    own_trend: Floats
    band: Floats
    """Also by quantile: its distance from the median."""
    shared: Floats
    """By season only: the share of error variance that assets have in common."""
    cases: Ints
    """By season only: the hindcasts that the bands rest on."""


def calibrate(history: History, start: Ints, weather_sd: Floats, horizons: Ints, quantiles: Floats) -> Calibration:
    """Estimate bias, network growth, each asset's damped trend and conformal error bands from hindcasts.

    `start` is the index of the year that each forecast starts from, and `weather_sd` is the standard deviation due to
    weather. Both are by season and asset. `horizons` are in years, and `quantiles` are between 0 and 1.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # means of years that no asset has
        bias = np.nan_to_num(np.nanmean(_recent(history.outcome - history.level, _BIAS_YEARS), axis=0))
        changes = history.level - _shifted(history.level, 1)
        drift = _network_drift(np.nanmedian(changes, axis=1, keepdims=True))
        terms = _own_terms(changes)
        origin = history.level - history.level_shift
        errors = np.stack(
            [
                _shifted(history.outcome - history.outcome_shift, -years) - (origin + bias + drift * years)
                for years in _LEARNING_HORIZONS.tolist()
            ]
        )
        damping, weights = _persistence(terms, errors - np.nanmedian(errors, axis=2, keepdims=True))
        errors -= np.moveaxis(_own_trend(terms, damping, weights, _LEARNING_HORIZONS), -1, 0)
        volatility = _volatility(origin - _shifted(origin, 1), drift)
        scores = errors / np.moveaxis(_scale(history.weather_sd, volatility, _LEARNING_HORIZONS), -1, 0)
        by_season = scores.swapaxes(0, 1)
        spreads, shared = (
            np.array([_spread(one, quantiles) for one in by_season]),
            np.array(list(map(_shared, by_season))),
        )
    seasons, assets = np.indices(start.shape)
    at = (seasons, assets, start)
    return Calibration(
        bias[at][..., None] * np.ones(len(horizons)),
        drift[seasons, 0, start][..., None] * horizons,
        _own_trend(terms[at], damping, weights, horizons),
        _scale(weather_sd, volatility[0][assets, start], horizons)[..., None] * spreads[:, None, None],
        shared,
        (~np.isnan(by_season)).sum(axis=(1, 2, 3)),
    )


def _shifted(values: Floats, years: int) -> Floats:
    source = np.arange(values.shape[-1]) - years
    return np.where((source >= 0) & (source < values.shape[-1]), values.take(source, axis=-1, mode="clip"), np.nan)


def _recent(values: Floats, years: int) -> Floats:
    """Each year's value and those before it, along a new first axis."""
    return np.stack([_shifted(values, back) for back in range(years)])


def _network_drift(changes: Floats) -> Floats:
    """The network's mean yearly change, shrunk to nothing unless it stands two standard errors clear of that.

    The error is taken from changes over three years, in which noise cancels but a swing of several years does not.
    """
    recent = _recent(changes, _NETWORK_YEARS)
    mean, years = np.nanmean(recent, axis=0), (~np.isnan(recent)).sum(axis=0)
    over_three = recent[2:] + recent[1:-1] + recent[:-2]
    variance = np.where(years >= 6, np.nanvar(over_three, axis=0, ddof=1) / 3, np.nanvar(recent, axis=0, ddof=1))
    return np.nan_to_num(mean * np.clip(1 - 4 * variance / years / mean**2, 0, 1))


def _own_terms(changes: Floats) -> Floats:
    """Return two terms on a last axis: an asset's growth beyond its network's, and its change in a later season."""
    beyond = changes - np.nanmedian(changes, axis=1, keepdims=True)
    limit = np.nan_to_num(6 * np.nanmedian(np.abs(beyond)))
    beyond = np.clip(beyond, -limit, limit)
    growth = np.nanmean(_recent(np.nanmean(beyond, axis=0), _OWN_YEARS), axis=0)
    news = np.concatenate([np.diff(beyond, axis=0), np.zeros_like(beyond[:1])])
    return np.nan_to_num(np.stack(np.broadcast_arrays(growth, news), axis=-1))


def _multipliers(damping: float, horizons: Ints) -> Floats:
    """Return each term's multiplier by horizon. Growth accumulates with damping, and a later change counts once."""
    return np.c_[np.cumsum(damping ** np.arange(horizons.max()))[horizons - 1], np.ones(len(horizons))]


def _own_trend(terms: Floats, damping: float, weights: Floats, horizons: Ints) -> Floats:
    return (terms * weights) @ _multipliers(damping, horizons).T


def _persistence(terms: Floats, errors: Floats) -> tuple[float, Floats]:
    """Return the damping and term weights that best explain how assets departed from their network's growth."""
    seen = ~np.isnan(errors)
    prior = np.eye(2) * np.sqrt(_PRIOR_CASES * (terms**2).mean() + 1e-12)
    response, fits = np.r_[errors[seen], 0, 0], []
    for damping in _DAMPINGS:
        design = np.vstack([(terms * _multipliers(damping, _LEARNING_HORIZONS)[:, None, None, None])[seen], prior])
        weights = np.clip(huber_fit(design, response, response), 0, 1)
        fits.append((float(np.abs(response - design @ weights).sum()), damping, weights))
    return min(fits, key=lambda fit: fit[0])[1:]


def _volatility(changes: Floats, drift: Floats) -> Floats:
    """The mean size of an asset's recent yearly moves against its network, drawn towards the network's mean."""
    is_pooled = (~np.isnan(changes)).sum(axis=1, keepdims=True) >= _MIN_ASSETS_TO_POOL
    moves = np.minimum(
        np.abs(changes - np.where(is_pooled, np.nanmedian(changes, 1, keepdims=True), drift)), _LARGEST_MOVE
    )
    usual = (np.nansum(moves) + 5 * _PRIOR_MOVE) / ((~np.isnan(moves)).sum() + 5)
    recent = _recent(moves, _VOLATILITY_YEARS)
    return ((np.nansum(recent, axis=(0, 1)) + 3 * usual) / ((~np.isnan(recent)).sum(axis=(0, 1)) + 3))[None]


def _scale(weather_sd: Floats, volatility: Floats, horizons: Ints) -> Floats:
    """Return the standard deviation of weather plus a random walk whose mean absolute step is `volatility`."""
    return np.sqrt(weather_sd[..., None] ** 2 + np.pi / 2 * volatility[..., None] ** 2 * horizons)


def _spread(scores: Floats, quantiles: Floats) -> Floats:
    """Return conformal quantiles of the scaled errors, centred on their median so that past bias is not projected."""
    seen = scores[~np.isnan(scores)]
    origins = (~np.isnan(scores)).any(axis=0).sum()  # one origin's horizons are nearly one case
    learnt = np.quantile(seen, quantiles) - np.median(seen) if len(seen) else 0
    return (origins * learnt + _PRIOR_CASES * ndtri(quantiles)) / (origins + _PRIOR_CASES)


def _shared(scores: Floats) -> float:
    """Return the share of error variance common to all assets. With few cases it is 1, which is cautious for a sum."""
    common = np.nanmean(scores, axis=1)[(~np.isnan(scores)).sum(axis=1) >= _MIN_ASSETS_TO_POOL]
    return float(np.clip(np.mean(common**2) / (np.nanmean(scores**2) + 1e-12), 0, 1)) if len(common) >= 10 else 1
