"""Estimates each half-hour's expected demand from weather, calendar and the residuals of similar assets."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.detection.series import (
    PER_DAY,
    Clock,
    History,
    quantile_of_present,
    rolling_median,
    row_means,
)
from gridpeak.stats.regression import Floats, Ints, robust_sd

MIN_DAYS = 60
MIN_PEERS = 3
_MAX_PEERS = 7
_MIN_SIMILARITY = 0.2
_WHOLE_DAY = 40
_YEAR = 365
_RIDGE = 0.3
_LAG_DAYS = (3, 10, 23)


@dataclass(frozen=True)
class Expectation:
    """Expected demand, as a dimensionless half-hourly shape that multiplies a daily level in MW."""

    shape: Floats
    """Each half-hour's demand for a level of 1."""
    level_mw: Floats
    """Each day's mean demand with the effects of weather and calendar removed. It is NaN for an incomplete day."""


def expect(clock: Clock, history: History, demand_mw: Floats) -> Expectation | None:
    """Fit expected demand, with one regression for each day's mean and one for each half-hour's share of it.

    Returns None if fewer than `MIN_DAYS` days are nearly complete.
    """
    grid = clock.by_day(demand_mw)
    size = row_means(np.abs(grid), _WHOLE_DAY)
    size[size == 0] = np.nan
    seen = np.flatnonzero(~np.isnan(size))
    if len(seen) < MIN_DAYS:
        return None
    seasons, others = _terms(clock, history)
    factor = np.exp(_log_size(seasons, others, np.log(size)))
    factor /= factor[seen].mean()
    terms = np.column_stack([np.ones(len(size)), seasons, others])
    profiles, weights = _interpolated(grid[seen]) / size[seen, None], np.ones(len(seen))
    for _ in range(2):
        fitted = _local_fit(terms, seen, terms[seen], profiles, weights)
        misfit = np.sqrt(np.mean((profiles - fitted[seen]) ** 2, axis=1))
        weights = np.minimum(1, (3 * np.median(misfit) + 1e-9) / (misfit + 1e-9)) ** 2
    return Expectation(clock.in_order(fitted * factor[:, None]), size / factor)


def _log_size(seasons: Floats, others: Floats, logs: Floats) -> Floats:
    """Fitted to the changes between nearby days, in which a step is a few outliers and cannot pass for a season.

    The seasons are the same in every year; the response to weather and calendar may drift.
    """
    later = np.concatenate([np.arange(lag, len(logs)) for lag in _LAG_DAYS])
    earlier = np.concatenate([np.arange(len(logs) - lag) for lag in _LAG_DAYS])
    both = np.flatnonzero(~np.isnan(logs[later] - logs[earlier]))
    if len(both) < MIN_DAYS:
        return np.zeros(len(logs))
    later, earlier, terms = later[both], earlier[both], np.column_stack([seasons, others])
    design, changes = terms[later] - terms[earlier], logs[later] - logs[earlier]
    weights = np.ones(len(changes))
    for _ in range(4):
        weighted = design.T * weights
        coefficients = np.linalg.solve(weighted @ design + _RIDGE * np.eye(terms.shape[1]), weighted @ changes)
        left = changes - design @ coefficients
        weights = np.minimum(1, (2 * robust_sd(left) + 1e-9) / (np.abs(left) + 1e-9)) ** 2
    centred = others - others.mean(axis=0)
    drift = _local_fit(centred, later, others[later] - others[earlier], left[:, None], weights, ridge=10 * _RIDGE)
    return terms @ coefficients + drift[:, 0]


def surprise(clock: Clock, demand_mw: Floats, expectation: Expectation) -> Floats:
    """Return each half-hour's residual from expected demand, as a share of the 61-day median level."""
    return demand_mw / rolling_median(expectation.level_mw, 61)[clock.day] - expectation.shape


def most_similar(assets: list[Floats]) -> list[list[int]]:
    """Return, for each asset, the indices of up to seven others whose daily residuals correlate best with its own."""
    if not assets:
        return []
    daily_surprises = np.stack(assets)
    present = ~np.isnan(daily_surprises)
    spreads = np.array(
        [robust_sd(row[seen]) if seen.any() else 0 for row, seen in zip(daily_surprises, present, strict=True)]
    )
    scores = np.clip(np.nan_to_num(daily_surprises) / (spreads[:, None] + 1e-9), -3, 3)
    squares = scores**2 @ present.T  # over the days that each pair shares
    similarity = scores @ scores.T / (np.sqrt(squares * squares.T) + 1e-9)
    shared_days = present.astype(float) @ present.T
    similarity *= (shared_days / np.maximum(present.sum(axis=1), 1)[:, None]) ** 0.25  # a peer must be there to help
    np.fill_diagonal(similarity, 0)
    return [
        [int(peer) for peer in np.argsort(-row.round(9), kind="stable")[:_MAX_PEERS] if row[peer] >= _MIN_SIMILARITY]
        for row in similarity
    ]


def shared_surprise(own: Floats, peers: list[Floats]) -> Floats:
    """Return the part of an asset's residuals that its peers share, as a share of its level.

    It is a regression on the peers' median residual, which ignores any one peer's events. It is zero with fewer than
    `MIN_PEERS` peers.
    """
    if len(peers) < MIN_PEERS:
        return np.zeros(len(own))
    stacked = np.stack(peers, axis=-1)
    common = np.where((~np.isnan(stacked)).sum(axis=-1) >= MIN_PEERS, quantile_of_present(stacked, 0.5), 0)
    ordinary = np.abs(own) < 0.3
    gain = own[ordinary] @ common[ordinary] / (common[ordinary] @ common[ordinary] + 1e-9)
    return np.clip(gain, 0, 1.5) * common.astype(float)


def _interpolated(grid: Floats) -> Floats:
    flat, at = grid.ravel().copy(), np.arange(grid.size)
    gaps = np.isnan(flat)
    flat[gaps] = np.interp(at[gaps], at[~gaps], flat[~gaps])
    return flat.reshape(-1, PER_DAY)


def _terms(clock: Clock, history: History) -> tuple[Floats, Floats]:
    """Waves through the year; then calendar and weather. Hinges sit at the climate's own quantiles, so suit any."""
    angle = 2 * np.pi * clock.day_of_year / 365.25
    year = [wave(harmonic * angle) for harmonic in (1, 2, 3) for wave in (np.sin, np.cos)]
    high, low = (_without_gaps(days, year[:2]) for days in (history.max_temperature_c, history.min_temperature_c))
    mean = 0.6 * high + 0.4 * low
    before = np.r_[mean[0], mean[:-1]]

    def above(values: Floats, *shares: float) -> list[Floats]:
        return [np.maximum(values - knot, 0) / 3 for knot in np.quantile(values, shares)]

    weather = [*above(mean, 0.5, 0.75, 0.92), *above(-mean, 0.5, 0.8), *above(high, 0.7), *above(-high, 0.6)]
    weather += [*above(before, 0.6), *above(-before, 0.6)]
    off = clock.is_day_off
    first, last = (next(day for day in clock.weekend if (day + step) % 7 not in clock.weekend) for step in (-1, 1))
    special = ((last + 1) % 7, (first - 1) % 7, last)  # Monday, Friday and Sunday, in most countries
    days = [*(clock.weekday == day for day in special), off, clock.is_holiday, clock.is_christmas]
    days.append((clock.day_of_year >= 359) | (clock.day_of_year <= 2))
    days_off = [off * term for term in (*year[:2], weather[0], weather[3])]
    return np.column_stack(year), np.column_stack([*days, *weather, *days_off])


def _without_gaps(temperatures: Floats, year: list[Floats]) -> Floats:
    seen, design = ~np.isnan(temperatures), np.column_stack([np.ones(len(temperatures)), *year])
    return np.where(seen, temperatures, design @ np.linalg.lstsq(design[seen], temperatures[seen])[0])


def _local_fit(
    terms: Floats, row_days: Ints, rows: Floats, response: Floats, weights: Floats, ridge: float = _RIDGE
) -> Floats:
    """Fits `rows` about each year and predicts from `terms`. Neighbouring fits are blended, so none makes a step."""
    days, first, last = np.arange(len(terms)), row_days.min(), row_days.max()
    knots = np.linspace(first, last, max(round((last - first) / _YEAR), 1) + 1)
    fitted = np.zeros((len(terms), response.shape[1]))
    for index, knot in enumerate(knots):
        distance = np.abs(row_days - knot)
        enough = min(_YEAR, len(distance) - 1)
        nearness = 1 - distance / max(2.5 * _YEAR, np.partition(distance, enough)[enough] + 1)
        near = nearness > 0
        weighted = rows[near].T * (nearness * weights)[near]
        coefficients = np.linalg.solve(weighted @ rows[near] + ridge * np.eye(rows.shape[1]), weighted @ response[near])
        blend = np.interp(days, knots, np.arange(len(knots)) == index)
        fitted[blend > 0] += blend[blend > 0, None] * (terms[blend > 0] @ coefficients)
    return fitted
