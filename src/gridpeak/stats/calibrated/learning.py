"""Turns a region's past marks into each asset's future ones: a start, trends, and an error in each draw."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtrit

from gridpeak.stats.calibrated.doubt import learn_doubt
from gridpeak.stats.calibrated.draws import stratified
from gridpeak.stats.calibrated.marks import MIDDAY, NIGHT, PEAK
from gridpeak.stats.calibrated.trends import History, faded, learn_trends, recent_bias
from gridpeak.stats.calibrated.yearly import fit_lines, over_all_seasons
from gridpeak.stats.regression import Floats, Ints
from gridpeak.stats.simulation import generator_for

SHARE_OF_DECLINE = {PEAK: 0.6, NIGHT: 1}
_LEAST_RATE_DOUBT = {PEAK: 0.003, NIGHT: 0.006}
_TREND_DOUBT = 0.5
"""The standard deviation of a trend, as a share of itself."""
_TAIL_DEGREES_OF_FREEDOM = 4
"""An asset's own errors have heavy tails, as a transfer is rare but large."""
_LEAST_SHARE = 0.3
"""A mark under this share of the asset's size is lifted to it, so that it has a logarithm."""
_MIDDAY_YEARS, _MIDDAY_T_SQUARED, _MIDDAY_WALK = 8, 2, 0.015
_UNLISTED_PACE_SD, _LISTED_PACE_SD = 0.9, 0.3


@dataclass(frozen=True)
class Past:
    """A region's history, by mark, season, asset and year, with NaN where there is none."""

    level_mw: Floats
    outcome_mw: Floats
    restatements: Floats
    """By moment (the year's origin, then its season), then factor and MW, in place of the mark."""


Errors = list[tuple[Floats, Floats]]
"""Each source of error: its size by year, and its draws. A large network's could not all be held multiplied out."""


def _multiplied_out(errors: Errors) -> Floats:
    return np.sum([np.outer(*source) for source in errors], axis=0)


@dataclass(frozen=True)
class Path:
    """One mark's future, as changes in its logarithm. Arrays start with today, then each forecast year."""

    start_mw: float
    lift_mw: float
    bias: float
    horizons: Ints
    network: Floats
    own: Floats
    error_sources: Errors

    @property
    def errors(self) -> Floats:
        """By year and draw."""
        return _multiplied_out(self.error_sources)

    def mw(self, change: Floats) -> Floats:
        """Return the mark after a change."""
        return (self.start_mw + self.lift_mw) * np.exp(change) - self.lift_mw

    def change_to(self, mw: Floats) -> Floats:
        """The reverse of `mw`."""
        return np.log(np.maximum(mw + self.lift_mw, 1e-9) / (self.start_mw + self.lift_mw))


@dataclass(frozen=True)
class Learnt:
    peak: Path
    night: Path
    midday_mw: float
    midday_bias_mw: float
    midday_trend_mw: Floats
    """By year: how far midday moves beyond what the peak and the night explain. A fall is taken for unlisted PV."""
    midday_error_sources: Errors
    pv_pace: Floats
    """By draw: how fast listed PV is installed, as a multiple of its outlook."""
    cases: int

    @property
    def midday_errors_mw(self) -> Floats:
        """By year and draw."""
        return _multiplied_out(self.midday_error_sources)


def learn(
    past: Past, future_years: list[Ints], weather_years: Ints, signatures: list[str], seed: int
) -> Iterator[tuple[int, int, Learnt]]:
    """Yield what has been learnt for each season and asset that has a history.

    `future_years` has each season's forecast years, counted from the history's first. An asset's own errors are seeded
    by its signature, and every asset shares the region's. A draw keeps its rank among the errors in every year.
    """

    def uniform(*names: str) -> Floats:
        return stratified(weather_years, generator_for(seed, *names))

    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", RuntimeWarning)  # means of years that no asset has
        size_mw = np.nanmax(np.abs(past.level_mw), axis=0)
        lowest_mw = np.fmin(past.level_mw, past.outcome_mw)
        lift_mw = np.nan_to_num(np.nanmax(_LEAST_SHARE * size_mw - lowest_mw, axis=-1)).clip(0) + 1e-9
        histories = {mark: _in_logs(past, mark, lift_mw[mark]) for mark in (PEAK, NIGHT)}
        trends = {mark: learn_trends(one, SHARE_OF_DECLINE[mark]) for mark, one in histories.items()}
        doubts = {mark: learn_doubt(one, trends[mark]) for mark, one in histories.items()}
        midday_bias_mw, midday_trend = recent_bias(past.level_mw[MIDDAY], past.outcome_mw[MIDDAY]), _midday_trend(past)
    all_horizons = np.arange(1, max(max(years, default=0) for years in future_years) + 1)
    own_changes = {mark: one.own(all_horizons) for mark, one in trends.items()}
    shared, rate, pace, midday = (ndtri(uniform(name)) for name in ("shared", "rate", "pv", "midday"))
    unlisted_pace, listed_pace = np.exp(_UNLISTED_PACE_SD * pace) - 1, np.exp(_LISTED_PACE_SD * pace)
    heavy_tail = ndtri(0.9) / stdtrit(_TAIL_DEGREES_OF_FREEDOM, 0.9)
    own = [heavy_tail * stdtrit(_TAIL_DEGREES_OF_FREEDOM, uniform("own", one)) for one in signatures]
    for season, asset in zip(*np.nonzero(~np.isnan(size_mw).all(axis=-1)), strict=True):
        start = np.flatnonzero(~np.isnan(size_mw[season, asset]))[-1]
        at, horizons = (season, asset, start), np.r_[0, future_years[season] - start]
        paths = []
        for mark, trend in trends.items():
            drift, doubt = trend.drift[season, 0, start], doubts[mark]
            trend_sd = _TREND_DOUBT * (drift + trend.growth[at]) * faded(horizons)
            errors = [
                (doubt.own_sd(asset, start, horizons, trend_sd), own[asset]),
                (trend_sd, rate),
                (doubt.shared_sd(horizons, _LEAST_RATE_DOUBT[mark]), shared),
            ]
            change = np.r_[0, own_changes[mark][at]][horizons]
            first_mw, lift = past.level_mw[mark][at], lift_mw[mark, season, asset]
            paths.append(Path(first_mw, lift, trend.bias[at], horizons, drift * horizons, change, errors))
        trend_mw = midday_trend[0, asset, start] * size_mw[at] * faded(horizons)
        errors_mw = [(trend_mw, unlisted_pace), (_MIDDAY_WALK * size_mw[at] * np.sqrt(horizons), midday)]
        midday_mw = (past.level_mw[MIDDAY][at], midday_bias_mw[at], trend_mw, errors_mw)
        yield (
            season,
            asset,
            Learnt(paths[PEAK], paths[NIGHT], *midday_mw, listed_pace, doubts[PEAK].cases),
        )


def _in_logs(past: Past, mark: int, lift_mw: Floats) -> History:
    lifted = past.level_mw[mark] + lift_mw[..., None]
    as_it_was = [(past.level_mw[mark] - offset) / factor + lift_mw[..., None] for factor, offset in past.restatements]
    shifts = (-np.log(np.maximum(one / lifted, 0.05)) for one in as_it_was)
    return History(np.log(lifted), np.log(past.outcome_mw[mark] + lift_mw[..., None]), *shifts)


def _midday_trend(past: Past) -> Floats:
    """Return the yearly fall in midday's place between the night and the peak, as a share of the asset's size."""
    peak, night, midday = past.level_mw
    latest = peak.shape[-1] - 1 - (~np.isnan(peak))[..., ::-1].argmax(axis=-1, keepdims=True)
    now = np.take_along_axis(past.level_mw, latest[None], axis=-1)
    place = np.nan_to_num((now[MIDDAY] - now[NIGHT]) / (now[PEAK] - now[NIGHT])).clip(0, 1)
    gap = (midday - night - place * (peak - night)) / np.abs(now).max(axis=0)
    line = fit_lines(over_all_seasons(gap), _MIDDAY_YEARS)
    return np.minimum(line.slope, 0) * line.trust(_MIDDAY_T_SQUARED)
