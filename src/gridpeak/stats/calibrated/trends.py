"""Learns how a network's levels have moved, by taking every past year as an origin and hindcasting from it.

Arrays are by season (summer, autumn, winter, spring), asset and year. Values are logarithms of demand.
"""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.calibrated.yearly import fit_lines, over_all_seasons, recent, shifted
from gridpeak.stats.regression import Floats, Ints, huber_fit

PEAK_SEASONS = [0, 2]
_LEARNING_HORIZONS = np.arange(1, 6)
_DAMPINGS = (0.5, 0.7, 0.85, 1)
_BIAS_YEARS, _NETWORK_YEARS, _OWN_YEARS = 4, 10, 8
_PRIOR_CASES = 20
"""The weight, in past cases, of the assumption that an asset's departure from its network does not last."""
_LONG_YEARS, _SHORT_YEARS = 10, 5
_CLEAR_T_SQUARED, _SEASONS_DIFFER_T_SQUARED = 9, 30
_LEAST_ERROR, _LEAST_ERROR_OF_DECLINE = 0.005, 0.0065
"""Yearly levels wander, so a line through them is less certain than its residuals say."""
_FADING = 0.97
_REVERSION = 0.8
"""A season that stands apart from the other three in its latest year is taken to come back by this share."""


@dataclass(frozen=True)
class History:
    level: Floats
    """Weather-normalised, and restated to today's network."""
    outcome: Floats
    """The season's extreme in median weather, restated likewise."""
    origin_shift: Floats
    season_shift: Floats
    """What restating for unlisted steps added, at the year's origin and in its season. No forecast knew of those."""


@dataclass(frozen=True)
class Trends:
    """What a forecast from each year would expect."""

    bias: Floats
    """How far outcomes have lately been from their levels."""
    drift: Floats
    """The network's yearly change. It has one row for all assets."""
    growth: Floats
    """The asset's own clear trend, beyond the drift."""
    departures: Floats
    """Its growth beyond the network's, and its change in a later season, weighted by how much of each has lasted."""
    damping: float
    reversion: Floats

    def own(self, horizons: Ints) -> Floats:
        """Return the asset's change beyond its network's, with a last axis of horizons in years."""
        lasting = self.departures @ _multipliers(self.damping, horizons).T
        return self.growth[..., None] * faded(horizons) + lasting + self.reversion[..., None]


def faded(horizons: Ints) -> Floats:
    """Return how many years of today's trend have added up by each horizon, as it slowly fades."""
    return (1 - _FADING**horizons) / (1 - _FADING)


def recent_bias(level: Floats, outcome: Floats) -> Floats:
    """Return the mean of the latest outcomes less their levels."""
    return np.nan_to_num(np.nanmean(recent(outcome - level, _BIAS_YEARS), axis=0))


def learn_trends(history: History, share_of_decline: float) -> Trends:
    """Learn the network's drift and each asset's trend. A clear decline is kept by `share_of_decline`.

    A trend that stands clear of its noise is kept. Short of that, the hindcasts say how much of a departure from the
    network has lasted before. A season has its own trend only where it has clearly differed from the others.
    """
    level = history.level
    bias, changes, drift = recent_bias(level, history.outcome), level - shifted(level, 1), network_drift(level)
    growth, unclear, reversion = own_trend(level, drift, share_of_decline)

    terms, start = _own_terms(changes[PEAK_SEASONS]), level - history.origin_shift + bias
    outcome = history.outcome - history.season_shift
    errors = np.stack([shifted(outcome, -years) - start - drift * years for years in _LEARNING_HORIZONS.tolist()])
    errors = errors[:, PEAK_SEASONS]
    damping, weights = _persistence(terms, errors - np.nanmedian(errors, axis=2, keepdims=True))
    departures = terms.repeat(2, axis=0) * weights * unclear[..., None]
    return Trends(bias, drift, growth, departures, damping, reversion)


def own_trend(level: Floats, drift: Floats, share_of_decline: float) -> tuple[Floats, Floats, Floats]:
    """Return each asset's clear trend beyond the drift, how far it has none, and how far a season will come back."""
    whole_year = over_all_seasons(level)
    apart = fit_lines(level - whole_year, _LONG_YEARS)
    is_apart = apart.trust(_SEASONS_DIFFER_T_SQUARED)
    slope, trust = _clear_trend(whole_year, drift, share_of_decline)
    own_slope, own_trust = _clear_trend(level, drift, share_of_decline)
    growth = (1 - is_apart) * trust * (slope - drift) + is_apart * own_trust * (own_slope - drift)
    return growth, (1 - trust) * (1 - is_apart), -_REVERSION * apart.last_residual


def _clear_trend(level: Floats, drift: Floats, share_of_decline: float) -> tuple[Floats, Floats]:
    """Return a slope and how far to trust it: that of ten years, or of five where growth has clearly sped up.

    A slope is clear if it stands apart from no growth, or below that of a growing network.
    """
    long, short = fit_lines(level, _LONG_YEARS), fit_lines(level, _SHORT_YEARS)
    long_trust, short_trust = (one.trust(_CLEAR_T_SQUARED, _LEAST_ERROR) for one in (long, short))
    of_decline = share_of_decline * long.trust(_CLEAR_T_SQUARED, _LEAST_ERROR_OF_DECLINE)
    long_trust = np.where(long.slope > 0, long_trust, of_decline)
    is_faster = short_trust * short.slope > np.maximum(long_trust * long.slope, 0)
    behind = long._replace(slope=np.minimum(long.slope - drift, 0) * (drift > 0))
    long_trust = np.maximum(long_trust, behind.trust(_CLEAR_T_SQUARED, _LEAST_ERROR))
    return (
        long.slope + is_faster * short_trust * (short.slope - long.slope),
        np.where(is_faster, np.maximum(long_trust, short_trust), long_trust),
    )


def network_drift(level: Floats) -> Floats:
    """The network's mean yearly change, shrunk to nothing unless it stands two standard errors clear of that.

    The error is taken from changes over three years, in which noise cancels but a swing of several years does not.
    """
    window = recent(np.nanmedian(level - shifted(level, 1), axis=1, keepdims=True), _NETWORK_YEARS)
    mean, years = np.nanmean(window, axis=0), (~np.isnan(window)).sum(axis=0)
    over_three = window[2:] + window[1:-1] + window[:-2]
    variance = np.where(years >= 6, np.nanvar(over_three, axis=0, ddof=1) / 3, np.nanvar(window, axis=0, ddof=1))
    return np.nan_to_num(mean * np.clip(1 - 4 * variance / years / mean**2, 0, 1))


def _own_terms(changes: Floats) -> Floats:
    """Return two terms on a last axis: an asset's growth beyond its network's, and its change in a later season."""
    beyond = changes - np.nanmedian(changes, axis=1, keepdims=True)
    limit = np.nan_to_num(6 * np.nanmedian(np.abs(beyond)))
    beyond = np.clip(beyond, -limit, limit)
    growth = np.nanmean(recent(np.nanmean(beyond, axis=0), _OWN_YEARS), axis=0)
    news = np.concatenate([np.diff(beyond, axis=0), np.zeros_like(beyond[:1])])
    return np.nan_to_num(np.stack(np.broadcast_arrays(growth, news), axis=-1))


def _multipliers(damping: float, horizons: Ints) -> Floats:
    """Return each term's multiplier by horizon. Growth accumulates with damping, and a later change counts once."""
    return np.c_[np.cumsum(damping ** np.arange(horizons.max()))[horizons - 1], np.ones(len(horizons))]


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
