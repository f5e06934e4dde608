"""Networks whose growth and noise are planted."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridpeak.stats.calibrated.learning import Past, learn

HORIZONS, QUANTILES, DRAWS = np.arange(1, 6), np.array([0.1, 0.5, 0.9]), 200
SHARES_OF_PEAK = np.array([1, 0.4, 0.6])[:, None, None, None]


def network(seed, assets=40, years=14, growth=0.0, own_growth=0.0, moves=0.02, weather=0.05, bias=0.0):
    """The logs of its weather-normalised levels and outcomes, and of the peaks of the five years after them."""
    random, span = np.random.default_rng(seed), years + 5
    steps = growth + random.normal(0, own_growth, (assets, 1)) + moves * random.standard_t(4, (assets, span))
    level = np.broadcast_to(3 + steps.cumsum(axis=1), (4, assets, span))
    noise = 0.8 * random.standard_normal((4, 1, span)) + 0.6 * random.standard_normal(level.shape)
    seen, outcome = (level[..., :years] + random.normal(0, sd, (4, assets, years)) for sd in (0.01, 0.02))
    return seen, outcome + bias, (level + bias + weather * noise)[..., years:]


def learnt_from(level, outcome, shifts=0, shares=SHARES_OF_PEAK):
    restatements = np.array([[np.exp(shifts) + 0 * level, 0 * level]] * 2)
    past = Past(shares * np.exp(level), shares * np.exp(outcome), restatements)
    years, names = level.shape[-1] - 1 + HORIZONS, list(map(str, range(level.shape[1])))
    return {(season, asset): one for season, asset, one in learn(past, [years] * 4, np.arange(DRAWS) % 20, names, 0)}


def forecast(level, outcome, weather=0.05, shifts=0):
    """The log of the peak by season, asset, horizon and quantile."""
    luck = weather * np.random.default_rng(0).standard_normal(DRAWS)
    luck = (luck - luck.mean()) * weather / max(luck.std(), 1e-12)
    paths = (one.peak for one in learnt_from(level, outcome, shifts).values())
    draws = [np.log(path.mw((path.bias + path.network + path.own)[:, None] + path.errors))[1:] for path in paths]
    return np.moveaxis(np.quantile(draws + luck, QUANTILES, axis=-1), 0, -1).reshape(*level.shape[:2], -1, 3)


@pytest.mark.parametrize(
    "planted",
    [
        {},
        {"growth": 0.03, "own_growth": 0.02},
        {"growth": -0.02, "weather": 0.12, "bias": 0.08},
        {"moves": 0.06},
        {"assets": 1},
        {"years": 3},
    ],
    ids=["flat", "booming", "hot and shrinking", "restless", "one asset", "three years"],
)
def test_the_poes_are_about_true(planted):
    networks = [network(seed, **planted) for seed in range(150 if planted.get("assets") else 25)]
    below = [peaks[..., None] < forecast(*past, planted.get("weather", 0.05)) for *past, peaks in networks]
    assert np.mean(below, axis=(0, 1, 2, 3)) == pytest.approx(QUANTILES, abs=0.06)


def test_steady_growth_is_carried_on_for_the_network_and_for_each_asset():
    *past, peaks = network(0, growth=0.03, own_growth=0.02, moves=0.002, weather=0.005)
    errors = (forecast(*past, 0.005)[..., 1] - peaks)[..., -1]
    assert abs(errors.mean()) < 0.015 and errors.std() < 0.025  # five years' growth is 0.15, give or take 0.1


def test_one_fast_grower_keeps_its_pace_in_a_flat_network():
    level, outcome, _ = network(0, assets=8, moves=0.005)
    growth = np.outer(np.arange(8) == 0, 0.1 * np.arange(14))
    medians = forecast(level + growth, outcome + growth)[..., 1]
    assert medians[:, 0, -1] - medians[:, 0, 0] == pytest.approx(0.4, abs=0.05)
    assert np.abs(medians[:, 1:, -1] - medians[:, 1:, 0]).mean() < 0.02


def test_a_swing_is_not_taken_for_a_trend():
    level, outcome, _ = network(0, moves=0.002)
    swing = 0.1 * np.sin(np.arange(14) / 2.2)
    paths = [one.peak for one in learnt_from(level + swing, outcome + swing).values()]
    assert np.abs(np.diff([(path.network + path.own)[1:] for path in paths])).max() < 0.005


def test_transfers_that_were_restated_still_widen_the_bands():
    *past, _ = network(0)
    moves = np.random.default_rng(1).normal(0, 0.2, (40, 14)) * (np.random.default_rng(2).random((40, 14)) < 0.3)
    widths = [np.ptp(forecast(*past, shifts=shifts), axis=-1).mean() for shifts in (0, moves.cumsum(axis=1))]
    assert widths[1] > 1.5 * widths[0]


def test_a_fall_at_midday_alone_is_taken_for_pv():
    level, outcome, _ = network(0, assets=4, moves=0, years=10)
    falling = SHARES_OF_PEAK - np.array([0, 0, 0.02])[:, None, None, None] * np.arange(10)
    for one in learnt_from(level, level, shares=falling).values():
        assert one.midday_trend_mw[1] / one.peak.start_mw == pytest.approx(-0.02, abs=0.002)
    assert all(np.abs(one.midday_trend_mw).max() < 1e-6 for one in learnt_from(level, outcome).values())


@given(seed=st.integers(0, 999), assets=st.integers(1, 5), years=st.integers(1, 9), missing=st.floats(0, 1))
def test_any_history_gives_finite_errors_that_widen(seed, assets, years, missing):
    level, outcome, _ = network(seed, assets, years)
    gaps = np.where(np.random.default_rng(seed).random(level.shape) < missing, np.nan, 0)
    learnt = learnt_from(level + gaps, outcome + gaps)
    assert len(learnt) == (~np.isnan(gaps)).any(axis=-1).sum()
    for one in learnt.values():
        for path in (one.peak, one.night):
            assert all(np.isfinite(values).all() for values in (vars(path) | {"error_sources": path.errors}).values())
            assert (np.diff(path.errors.std(axis=1)) > 0).all()
        assert np.isfinite(one.midday_errors_mw).all()
