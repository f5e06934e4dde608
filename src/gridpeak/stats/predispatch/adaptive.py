"""Fits the corrections to the five-minute profile, and the widths of its bands, for each day and lead."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np

from gridpeak.stats.predispatch.terms import LEADS, PER_DAY, PROFILE_DAYS, Series, Terms, day_terms
from gridpeak.stats.regression import Floats

TRAINING_DAYS = 28
HISTORY_DAYS = TRAINING_DAYS + PROFILE_DAYS + 1
"""A forecast depends on this many previous days, and no more."""
_BAND_DAYS = 7
_RIDGE_ANCHORS = 30
_AHEAD = np.arange(PER_DAY)[:, None] + np.arange(1, LEADS + 1)


@dataclass(frozen=True)
class _Lesson:
    """A past day's misses of the profile, by lead and anchor, with the sums that a regression needs."""

    terms: Terms
    misses: Floats
    gram: Floats
    cross: Floats


def forecast_days(
    series: Series, days: list[int], cached: Callable[[Callable[[], Any], Any], Any] = lambda compute, _: compute()
) -> Iterator[tuple[int, Floats]]:
    """Yield each day that can be forecast, with demand in MW by quantile (10, 50 and 90%), anchor and lead.

    The median is the profile of similar days, corrected by a ridge regression on the previous `TRAINING_DAYS`.
    That fit holds all day, so it goes through `cached`, with all that it depends on.
    """

    @lru_cache(maxsize=2 * TRAINING_DAYS)
    def terms_of(day: int) -> Terms | None:
        return day_terms(series, day)

    @lru_cache(maxsize=2 * TRAINING_DAYS)
    def lesson_of(day: int) -> _Lesson | None:
        terms = terms_of(day)
        return _lesson(terms, series.demand_mw[day * PER_DAY :][:PER_DAY]) if terms else None

    def fit_for(day: int) -> tuple[Floats, Floats, Floats] | None:
        if not (lessons := list(filter(None, map(lesson_of, range(day - TRAINING_DAYS, day))))):
            return None
        coefficients = _fit(lessons)
        return coefficients, *_band(lessons[-_BAND_DAYS:], coefficients)

    for day in days:
        first = max(day - HISTORY_DAYS, 0)
        history = [values[first * PER_DAY : day * PER_DAY] for values in (series.demand_mw, series.metered_mw)]
        fit = cached(partial(fit_for, day), (history, series.day_kinds[first : day + 1]))
        if fit and (terms := terms_of(day)):
            coefficients, low, high = fit
            middle = terms.anchor_mw[:, None] + terms.profile_mw + (terms.corrections @ coefficients)[..., 0].T
            yield day, np.stack([middle + low * terms.spread_mw, middle, middle + high * terms.spread_mw])


def _lesson(terms: Terms, demand_mw: Floats) -> _Lesson | None:
    """Large misses weigh less, which takes the fit towards the least absolute error."""
    outcomes = np.r_[demand_mw, np.full(LEADS, np.nan)][_AHEAD]
    misses = (outcomes - terms.anchor_mw[:, None] - terms.profile_mw).T
    if (~np.isnan(misses)).sum(axis=1).min() < PER_DAY / 4:
        return None
    weights = np.nan_to_num(1 / (terms.spread_mw.T + 0.3 * np.abs(misses)))
    weighted = (terms.corrections * weights[..., None]).swapaxes(1, 2)
    return _Lesson(terms, misses, weighted @ terms.corrections, weighted @ np.nan_to_num(misses)[..., None])


def _fit(lessons: list[_Lesson]) -> Floats:
    """Return ridge coefficients, which keep each correction near zero until the data supports it."""
    gram = np.sum([lesson.gram for lesson in lessons], axis=0)
    ridge = np.eye(gram.shape[-1]) * (gram * _RIDGE_ANCHORS / (PER_DAY * len(lessons)) + 1e-6)
    return np.linalg.solve(gram + ridge, np.sum([lesson.cross for lesson in lessons], axis=0))


def _band(lessons: list[_Lesson], coefficients: Floats) -> tuple[Floats, Floats]:
    """The 10% and 90% points of the last week's errors, as multiples of the spread."""
    errors = np.hstack(
        [(one.misses - (one.terms.corrections @ coefficients)[..., 0]) / one.terms.spread_mw.T for one in lessons]
    )
    errors.sort(axis=1)
    counts = (~np.isnan(errors)).sum(axis=1)
    low, high = (errors[np.arange(LEADS), (share * counts).astype(int)] for share in (0.1, 0.9))
    return np.minimum(low, 0), np.maximum(high, 0)
