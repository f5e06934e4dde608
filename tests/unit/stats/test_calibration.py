"""Networks unlike Sydney, whose growth and noise are planted."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridpeak.stats.calibration import History, calibrate

HORIZONS, QUANTILES = np.arange(1, 6), np.array([0.1, 0.5, 0.9])


def network(seed, assets=40, years=14, growth=0.0, own_growth=0.0, moves=0.02, weather=0.05, bias=0.0):
    """The history, and the outcomes of the five years after it."""
    random, span = np.random.default_rng(seed), years + 5
    steps = growth + random.normal(0, own_growth, (assets, 1)) + moves * random.standard_t(4, (assets, span))
    level = np.broadcast_to(3 + steps.cumsum(axis=1), (2, assets, span))
    noise = 0.8 * random.standard_normal((2, 1, span)) + 0.6 * random.standard_normal(level.shape)
    outcome = level + bias + weather * noise
    seen = level[..., :years] + random.normal(0, 0.01, (2, assets, years))
    return History(seen, outcome[..., :years], 0 * seen + weather, 0 * seen, 0 * seen), outcome[..., years:]


def forecast(history):
    start = np.full(history.level.shape[:2], history.level.shape[2] - 1)
    learnt = calibrate(history, start, history.weather_sd[..., -1], HORIZONS, QUANTILES)
    return (history.level[..., -1:] + learnt.bias + learnt.network_trend + learnt.own_trend)[..., None] + learnt.band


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
    networks = [network(seed, **planted) for seed in range(150 if planted.get("assets") else 40)]
    below = np.mean(
        [(outcomes[..., None] < forecast(history)).mean(axis=(0, 1, 2)) for history, outcomes in networks], axis=0
    )
    assert below == pytest.approx(QUANTILES, abs=0.06)


def test_steady_growth_is_carried_on_for_the_network_and_for_each_asset():
    history, outcomes = network(0, growth=0.03, own_growth=0.02, moves=0.002, weather=0.005)
    errors = (forecast(history)[..., 1] - outcomes)[..., -1]
    assert abs(errors.mean()) < 0.015 and errors.std() < 0.025  # five years' growth is 0.15, give or take 0.1


def test_a_swing_is_not_taken_for_a_trend():
    history, _ = network(0, moves=0.002)
    swing = 0.1 * np.sin(np.arange(14) / 2.2)
    history = History(history.level + swing, history.outcome + swing, *list(vars(history).values())[2:])
    assert np.abs(np.diff(forecast(history)[..., 1])).max() < 0.005


def test_transfers_that_were_restated_still_widen_the_bands():
    history, _ = network(0)
    shifts = (
        np.random.default_rng(1).normal(0, 0.2, (40, 14)) * (np.random.default_rng(2).random((40, 14)) < 0.3)
    ).cumsum(1)
    moved = History(history.level, history.outcome, history.weather_sd, *[shifts + 0 * history.level] * 2)
    assert np.ptp(forecast(moved), axis=-1).mean() > 1.5 * np.ptp(forecast(history), axis=-1).mean()


@given(seed=st.integers(0, 999), assets=st.integers(1, 5), years=st.integers(1, 9), missing=st.floats(0, 1))
def test_any_history_gives_finite_ordered_bands_that_widen(seed, assets, years, missing):
    history, _ = network(seed, assets, years)
    gaps = np.where(np.random.default_rng(seed).random(history.level.shape) < missing, np.nan, 0)
    history = History(*(values + gaps for values in vars(history).values()))
    learnt = calibrate(history, np.full((2, assets), years - 1), np.full((2, assets), 0.05), HORIZONS, QUANTILES)
    assert all(np.isfinite(values).all() for values in vars(learnt).values())
    assert (np.diff(learnt.band) > 0).all() and (np.diff(learnt.band[..., 2]) > 0).all()
