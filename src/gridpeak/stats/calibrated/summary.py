"""What is kept of a season's simulated half-hours: each draw's extremes and energy, and the load duration curve."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.half_hourly.extremes import DURATIONS, quantile_weights
from gridpeak.stats.regression import Floats, Ints

SEVERE = np.array([1, -1])[:, None, None]
"""Multiplies what is by extreme, year and draw, so that more is more severe."""
_TAIL = 0.007
_ONE_IN = 47
"""It shares no factor with the half-hours of a day, so a sample has each of them as often."""
_SHARES = np.union1d(DURATIONS, (np.arange(4, 397) / 400).round(6))
_STANDARD = np.searchsorted(_SHARES, DURATIONS)
_CLIFF_OF_STEP, _CLIFF_OF_RANGE = 0.4, 0.04


@dataclass(frozen=True)
class Extremes:
    """Each draw's maximum and minimum, by extreme, year and draw."""

    moments: Ints
    """The half-hour of the season in which it falls."""
    demand_mw: Floats


@dataclass(frozen=True)
class Summary:
    extremes: Extremes
    energy_mwh: Floats
    """By year and draw."""
    day_mw: Floats
    """The day of the extreme, by extreme, year, POE and half-hour."""
    duration_mw: Floats
    """By year: the demand that is exceeded for each of DURATIONS."""
    cliffs: list[dict[float, float]]
    """By year: more points of that curve, as MW by share of time, either side of where it drops suddenly."""


def find_extremes(for_maxima: Floats, for_minima: Floats) -> Extremes:
    """Find each draw's extremes, given demand by draw, year, day and half-hour without and with its generators."""
    high, low = (one.reshape(*one.shape[:2], -1) for one in (for_maxima, for_minima))
    moments = np.stack([high.argmax(axis=2), low.argmin(axis=2)])
    demand = [np.take_along_axis(one, at[..., None], 2)[..., 0] for one, at in zip((high, low), moments, strict=True)]
    return Extremes(moments.swapaxes(1, 2), np.array(demand, float).swapaxes(1, 2))


def energy_mwh(demand_mw: Floats) -> Floats:
    """Return each season's energy by year and draw."""
    daily = demand_mw.reshape(-1, PER_DAY) @ np.full(PER_DAY, 0.5, np.float32)
    return daily.reshape(demand_mw.shape[:3]).sum(axis=2, dtype=float).T


def summarise(for_maxima: Floats, for_minima: Floats, energy: Floats, quantiles: Floats) -> Summary:
    """Summarise a season. The upper half of the duration curve is without generators, and the lower half with them."""
    extremes = find_extremes(for_maxima, for_minima)
    year, draw = np.indices(extremes.moments.shape[1:])
    days = [one[draw, year, at // PER_DAY] for one, at in zip((for_maxima, for_minima), extremes.moments, strict=True)]
    curves = upper = _duration_curves(for_maxima)
    if for_minima is not for_maxima:
        curves = -np.sort(-np.where(_SHARES < 0.5, upper, _duration_curves(for_minima)))
    day_mw = quantile_weights(SEVERE * extremes.demand_mw, quantiles) @ np.array(days)
    return Summary(extremes, energy, day_mw, curves[:, _STANDARD], list(map(_cliffs, curves)))


def _cliffs(curve_mw: Floats) -> dict[float, float]:
    """A large plan that is in only some draws makes a cliff, which a line between the usual points would miss."""
    drops, step = -np.diff(curve_mw), np.searchsorted(_STANDARD, np.arange(len(curve_mw) - 1), "right") - 1
    is_cliff = drops > np.maximum(_CLIFF_OF_STEP * -np.diff(curve_mw[_STANDARD])[step], _CLIFF_OF_RANGE * drops.sum())
    sides = np.setdiff1d(np.flatnonzero(is_cliff)[:, None] + [0, 1], _STANDARD)
    return dict(zip(_SHARES[sides].tolist(), curve_mw[sides].tolist(), strict=True))


def _duration_curves(demand_mw: Floats) -> Floats:
    """The two tails are counted in full, as ratings fall there. The rest is read from a sample, for speed."""
    by_year = demand_mw.reshape(*demand_mw.shape[:2], -1).swapaxes(0, 1)
    draw, moment = np.divmod(np.arange(0, by_year[0].size, _ONE_IN), by_year.shape[2])
    ranks = np.rint(np.minimum(_SHARES, 1 - _SHARES) * by_year[0].size).astype(int)
    curves = np.zeros((len(by_year), len(_SHARES)))
    for curve, demand in zip(curves[1:], by_year[1:], strict=True):
        sample = np.sort(demand[draw, moment])
        low, high, *curve[:] = sample[np.rint(np.r_[_TAIL, 1 - _TAIL, 1 - _SHARES] * (len(sample) - 1)).astype(int)]
        tails = np.sort(demand[(demand < low) | (demand > high)])
        for tail, is_side in ((tails[tails > high][::-1], _SHARES < 0.5), (tails[tails < low], _SHARES > 0.5)):
            is_counted = is_side & (ranks < len(tail))
            curve[is_counted] = tail[ranks[is_counted]]
    return curves
