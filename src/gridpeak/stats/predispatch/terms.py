"""Builds the predictors at each anchor of a day, from past days' changes and today's departures from them."""

import warnings
from dataclasses import dataclass

import numpy as np

from gridpeak.stats.regression import Floats, Ints

PER_DAY = 288
LEADS = 12
PROFILE_DAYS = 14
_LOOKBACKS = np.array([1, 2, 3, 6, 12, 24, 36])
_BEFORE = int(_LOOKBACKS.max())
_SPAN = np.arange(-_BEFORE, PER_DAY + LEADS)
_ANCHORS = _BEFORE + np.arange(PER_DAY)
_AHEAD = _ANCHORS[:, None] + np.arange(1, LEADS + 1)
_GLITCH_SDS = 8


@dataclass(frozen=True)
class Series:
    """Five-minute demand in MW over whole days, with NaN where missing and a margin around the days to forecast."""

    demand_mw: Floats
    metered_mw: Floats
    """The metered demand at each interval's end, which is known only from the next."""
    day_kinds: Ints
    """0 for a working day, 1 for a Saturday, 2 for a Sunday or holiday."""


@dataclass(frozen=True)
class Terms:
    """One day's predictors in MW, indexed by anchor and then lead unless stated otherwise."""

    anchor_mw: Floats
    """Demand at the anchor, or what it should have been if it looks like a glitch."""
    profile_mw: Floats
    """The change on like days."""
    corrections: Floats
    """By lead, anchor and term: what may improve on the profile."""
    spread_mw: Floats
    """The volatility of demand, combining the last two hours with past days at this time."""


def day_terms(series: Series, day: int) -> Terms | None:
    """Return the predictors for one day, or None if the previous `PROFILE_DAYS` hold less than a day of changes."""
    ages = np.arange(PROFILE_DAYS, 0, -1)
    past, metered = (_earlier_days(values, day, ages) for values in (series.demand_mw, series.metered_mw))
    moves, metered_moves = np.diff(past), np.diff(metered)
    if (~np.isnan(moves)).sum() < PER_DAY:
        return None
    kinds = series.day_kinds[day - ages[:, None] + _SPAN[1:] // PER_DAY]
    kind = series.day_kinds[day + _SPAN[1:] // PER_DAY]
    likeness = np.where(kinds == kind, 1, np.where(kinds * kind > 0, 0.5, 0.02)) * 0.93 ** ages[:, None]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # an interval that no day has
        usual = np.nan_to_num(np.nanmedian(moves, axis=0) if np.isnan(moves).any() else np.median(moves, axis=0))
    sd = 1.4826 * float(np.nanmedian(np.abs(moves - usual))) + 1e-3
    moves, metered_moves = (np.clip(one, usual - 5 * sd, usual + 5 * sd) for one in (moves, metered_moves))
    like = _mean(moves, likeness, usual)
    moves = np.where(np.isnan(moves), like, moves)
    surprises = np.diff(_window(series.demand_mw, day * PER_DAY + _SPAN)) - like
    anchor_mw, recent = _recent(series.demand_mw[day * PER_DAY :][:PER_DAY], surprises, sd)
    paths = np.cumsum(np.c_[np.zeros(len(ages)), moves - like], axis=1)  # each past day's departure from the profile
    ahead = paths[:, _AHEAD] - paths[:, _ANCHORS, None]
    profile = _ahead(like)
    level_gaps = anchor_mw - past[:, _ANCHORS]
    level_gap = _mean(level_gaps, likeness[:, _ANCHORS - 1], 0)
    behind = paths[:, _ANCHORS, None] - paths[:, _ANCHORS[:, None] - _LOOKBACKS]
    distance = ((behind - recent)[..., -3:] ** 2 / _LOOKBACKS[-3:]).sum(axis=2) + np.nan_to_num(level_gaps) ** 2 / 144
    similarity = likeness[:, _ANCHORS - 1] ** 0.5 / (distance + 3 * sd**2) ** 1.5
    by_lead = [
        _ahead(_mean(metered_moves, likeness, like)) - profile,
        _ahead(like - np.convolve(like, np.ones(3) / 3, "same")),
        ahead.mean(axis=0),
        ahead[-1],
        np.einsum("da,dal->al", similarity / similarity.sum(axis=0), ahead),
        profile,
        profile * np.clip(level_gap / (np.nanmean(np.abs(past)) + 10 * sd), -0.5, 0.5)[:, None] * 5,
    ]
    by_anchor = np.c_[recent / np.sqrt(_LOOKBACKS), level_gap / 12]
    corrections = np.concatenate([np.array(by_lead).T, np.broadcast_to(by_anchor, (LEADS, *by_anchor.shape))], axis=2)
    return Terms(anchor_mw, profile, corrections, _spread(surprises, ahead, sd))


def _window(values: Floats, at: Ints) -> Floats:
    return np.where((at >= 0) & (at < len(values)), values.take(at, mode="clip"), np.nan)


def _earlier_days(values: Floats, day: int, ages: Ints) -> Floats:
    """Each day with its margins. Yesterday's runs into today, of which nothing is known yet."""
    return _window(values[: day * PER_DAY], (day - ages[:, None]) * PER_DAY + _SPAN)


def _mean(values: Floats, weights: Floats, otherwise: Floats | float) -> Floats:
    total = (weights * ~np.isnan(values)).sum(axis=0)
    return np.where(total > 0, np.nansum(values * weights, axis=0) / np.maximum(total, 1e-12), otherwise)


def _ahead(moves: Floats) -> Floats:
    path = np.r_[0, np.cumsum(moves)]
    return path[_AHEAD] - path[_ANCHORS, None]


def _recent(today_mw: Floats, surprises: Floats, sd: float) -> tuple[Floats, Floats]:
    """Demand at each anchor, and its departure from the profile over each lookback.

    A wild move is disbelieved for one interval. If it is then undone it was a glitch, and if not a step. Neither says
    which way demand is heading.
    """
    is_wild = np.abs(surprises) > _GLITCH_SDS * sd
    wild = np.where(is_wild, surprises, 0)
    latest, before = wild[_ANCHORS - 1], wild[_ANCHORS - 2]
    path = np.r_[0, np.cumsum(np.nan_to_num(surprises - wild))]
    return today_mw - latest * (before == 0), path[_ANCHORS, None] - path[_ANCHORS[:, None] - _LOOKBACKS]


def _spread(surprises: Floats, ahead: Floats, sd: float) -> Floats:
    sizes = np.minimum(np.nan_to_num(np.abs(surprises), nan=0.8 * sd), 4 * sd)
    lately = np.convolve(sizes, np.ones(24) / 24)[_ANCHORS - 1]
    return np.sqrt((lately[:, None] + 0.1 * sd) * (np.abs(ahead).mean(axis=0) + 0.3 * sd))
