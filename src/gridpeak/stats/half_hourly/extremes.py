"""Summarises the simulations as POEs with their components, times, daily profiles and load duration curves.

This follows AusNet 2025 §2.2.6.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import betainc

from gridpeak.stats.half_hourly.design import PER_DAY, Calendar
from gridpeak.stats.half_hourly.draws import SeasonDraws
from gridpeak.stats.half_hourly.simulation import Loads, parts_at, simulate
from gridpeak.stats.regression import Bools, Floats, Ints

EXTREMES = ("max", "min")
BASES = ("non_coincident", "coincident")
_SEVERE = np.array([1, -1])[:, None, None]
_TAIL = np.outer([1e-5, 1e-4, 1e-3, 1e-2], [1, 2, 5]).ravel()
DURATIONS = np.r_[_TAIL, np.arange(2, 19) / 20, 1 - _TAIL[::-1]].round(6)
"""The shares of time at which a load duration curve is given."""
_LEVELS = 2**16


@dataclass(frozen=True)
class Timing:
    """When the extremes are most likely to occur. Each array is by extreme and year."""

    half_hour: Ints
    within_hour_share: Floats
    month: Ints
    working_day_share: Floats


@dataclass(frozen=True)
class SeasonResult:
    """The summary of one asset's simulations of one season, in MW."""

    parts_mw: Floats
    """By extreme, year, POE and part."""
    day_mw: Floats
    """The day of the extreme, by extreme, year, POE and half-hour."""
    timing: Timing
    duration_mw: Floats
    """By year: the demand that is exceeded for each of DURATIONS."""


@dataclass(frozen=True)
class Extremes:
    """Each simulation's maximum and minimum demand in MW, indexed by extreme, year and simulation."""

    moments: Ints
    """The half-hour of the season in which it falls."""
    demand_mw: Floats


def find_extremes(demand: Floats) -> Extremes:
    """Find each simulation's maximum and minimum, given demand in MW by year, simulation, day and half-hour."""
    seasons = demand.reshape(*demand.shape[:2], -1)
    moments = np.stack([seasons.argmax(axis=2), seasons.argmin(axis=2)])
    return Extremes(moments, np.take_along_axis(seasons[None], moments[..., None], 3)[..., 0].astype(float))


def summarise(calendar: Calendar, draws: SeasonDraws, loads: Loads, poes: list[int]) -> SeasonResult:
    """Simulate one asset's season, and return its non-coincident results in MW (AusNet 2025 §2.2.6).

    `poes` are probabilities of exceedance in per cent.
    """
    demand = simulate(calendar, draws, loads)
    own = find_extremes(demand)
    weights = quantile_weights(_SEVERE * own.demand_mw, 1 - np.array(poes) / 100)
    year, simulation = np.indices(own.moments.shape[1:])
    return SeasonResult(
        weights @ np.moveaxis(parts_at(calendar, draws, loads, own.moments), 0, -1),
        weights @ demand[year, simulation, own.moments // PER_DAY],
        timing(own.moments, draws.dates.month.to_numpy(), calendar.is_working[draws.weather_days]),
        np.array(list(map(_duration_curve, demand, own.demand_mw[1].min(axis=1), own.demand_mw[0].max(axis=1)))),
    )


def coincident_parts(calendar: Calendar, draws: SeasonDraws, loads: Loads, system: Extremes, poes: list[int]) -> Floats:
    """Return an asset's demand in MW at the system's extremes, by extreme, year, POE and component."""
    parts = parts_at(calendar, draws, loads, system.moments)
    weights = coincident_weights(_SEVERE * parts.sum(axis=0), _SEVERE * system.demand_mw, 1 - np.array(poes) / 100)
    return weights @ np.moveaxis(parts, 0, -1)


def _duration_curve(demand: Floats, low: float, high: float) -> Floats:
    """Counting the half-hours into fine levels takes half the time of sorting them."""
    step = np.float32((high - low) / (_LEVELS - 1))
    if step < 1e-12:
        return np.full(len(DURATIONS), low)
    levels = ((demand.ravel() - np.float32(low)) / step).astype(np.intp)
    return low + step * np.searchsorted(np.bincount(levels).cumsum(), np.rint((1 - DURATIONS) * (demand.size - 1)) + 1)


def quantile_weights(values: Floats, quantiles: Floats) -> Floats:
    """Return the Harrell-Davis (1982) weights on the last axis of `values`, with a row for each quantile.

    A quantile is then a weighted mean of the simulations around it, so its components are stable and add up to it
    exactly.
    """
    ranks = values.argsort(axis=-1, kind="stable").argsort(axis=-1)
    return np.moveaxis(_weights_by_rank(values.shape[-1], tuple(quantiles))[:, ranks], 0, -2)


@lru_cache(maxsize=16)
def _weights_by_rank(count: int, quantiles: tuple[float, ...]) -> Floats:
    shape = np.array(quantiles)[:, None] * (count + 1)
    return np.diff(betainc(shape, count + 1 - shape, np.arange(count + 1) / count))


def coincident_weights(own: Floats, system: Floats, quantiles: Floats) -> Floats:
    """Return weights on the simulations that give the expected value of `own` at each quantile of `system`.

    They come from regressing one on the other, so assets' figures add up to the system's. An asset whose demand falls
    as the system's rises takes its mean, so that its POEs do not cross.
    """
    departures = system - system.mean(axis=-1, keepdims=True)
    at_quantile = quantile_weights(system, quantiles) @ departures[..., None]
    rises_with_it = (own * departures).sum(axis=-1, keepdims=True) > 0
    slopes = departures * rises_with_it / ((departures**2).sum(axis=-1, keepdims=True) + 1e-18)
    return 1 / own.shape[-1] + at_quantile * slopes[..., None, :]


def timing(moments: Ints, month: Ints, is_working: Bools) -> Timing:
    """Return when extremes are likeliest. `month` is by day of the season, and `is_working` by simulation and day."""
    day, half_hour = np.divmod(moments, PER_DAY)
    shares = (half_hour[..., None] == np.arange(PER_DAY)).mean(axis=2)
    nearby = np.sum([np.roll(shares, shift, axis=2) for shift in range(-2, 3)], axis=0)
    likely = (nearby + 2 * shares).argmax(axis=2)  # the commonest of the busiest hours
    months = (month[day][..., None] == np.arange(13)).sum(axis=2)
    is_working = is_working[np.arange(day.shape[2]), day]
    return Timing(
        likely, np.take_along_axis(nearby, likely[..., None], 2)[..., 0], months.argmax(axis=2), is_working.mean(axis=2)
    )
