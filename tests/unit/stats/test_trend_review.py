"""Seeded histories of known shape, through the production trends and the SQL that reviews them."""

import numpy as np
import pandas as pd
import pytest
from trend_review import histories, one_step, review, steady, turning

from gridpeak.execution.steps.trends import fit_trends
from gridpeak.settings import Trend


def outcomes(shape, noise, lengths=range(5, 11)):
    return review(histories(shape, lengths, noise, 48, np.random.default_rng(4)), Trend())


@pytest.mark.parametrize(("rate", "noise"), [(0.04, 0), (0.02, 0.02), (0.04, 0.03), (0.08, 0.03), (-0.02, 0.01)])
def test_steady_growth_or_a_gentle_decline_nearly_always_survives(rate, noise):
    found = outcomes(steady(rate), noise)
    assert found["passing_trend"].notna().mean() >= 0.9
    assert found["growth"].median() == pytest.approx(rate, rel=0.35)


@pytest.mark.parametrize(
    ("shape", "noise", "lengths"),
    [
        (steady(0), 0.08, range(5, 11)),
        (one_step(0.3), 0.02, range(5, 11)),
        (one_step(-0.25), 0.02, range(5, 11)),
        (turning(0.07, 0), 0.01, range(8, 11)),
    ],
    ids=["noisy and flat", "a step up", "a step down", "growth that stopped"],
)
def test_other_histories_are_seldom_taken_for_fast_growth(shape, noise, lengths):
    assert (outcomes(shape, noise, lengths)["growth"].abs() > 0.03).mean() <= 0.1


def test_growth_that_has_turned_to_decline_is_not_carried_on():
    assert outcomes(turning(0.06, -0.03), 0.01, range(8, 11))["growth"].max() < 0.01


def narrowing(growth_mw):
    """POE10 closes on POE50 by 1 MW a year, and is 5 MW above it in 2023."""
    years = np.arange(2016, 2024)
    median = 100.0 + growth_mw * (years - 2023)
    rows = {"season_year": np.tile(years, 2), "poe": np.repeat([10, 50], 8), "last_forecast_year": 2033}
    return pd.DataFrame(rows).assign(demand_mw=np.r_[median + 2028 - years, median], asset_id="a", season="summer")


def test_poes_that_would_cross_keep_their_ratio_when_growth_is_supported():
    last = fit_trends(narrowing(4), Trend()).query("trend == 'linear' and season_year == 2033")
    assert list(last["demand_mw"]) == pytest.approx([1.05 * 140, 140])


def test_poes_that_cross_are_flagged_without_such_growth():
    assert review(narrowing(0), Trend())["preferred_flags"].item() == "crossing POEs"
