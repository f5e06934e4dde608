import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gridpeak.demo.market import five_minute_demand
from gridpeak.execution.cache import open_cache
from gridpeak.stats.predispatch.adaptive import HISTORY_DAYS, forecast_days
from gridpeak.stats.predispatch.terms import Series

DAY, TODAY = 288, HISTORY_DAYS + 8
ENDS = pd.date_range("2023-01-02 00:05", periods=(TODAY + 7) * DAY, freq="5min")
DEMAND = five_minute_demand(ENDS, np.random.default_rng(0), "NSW1")["total_demand_mw"].to_numpy()
KINDS = np.maximum(np.arange(TODAY + 8) % 7 - 4, 0)
NOON = TODAY * DAY + 143


def forecast(demand, days=(TODAY,), kinds=KINDS):
    return np.concatenate([bands for _, bands in forecast_days(Series(demand, demand + 60, kinds), list(days))], axis=1)


def outcomes(demand, days=1):
    return demand[TODAY * DAY + np.arange(days * DAY)[:, None] + np.arange(1, 13)]


@settings(max_examples=4)
@given(anchor=st.integers(0, DAY - 1))
def test_neither_later_data_nor_very_old_data_changes_a_forecast(anchor):
    changed = DEMAND.copy()
    changed[TODAY * DAY + anchor + 1 :] = 1e4
    changed[: (TODAY - HISTORY_DAYS) * DAY] = np.nan
    assert (forecast(changed)[:, : anchor + 1] == forecast(DEMAND)[:, : anchor + 1]).all()


@pytest.mark.parametrize("offset", [0, -6500], ids=["ordinary", "through zero"])
def test_the_bands_hold_four_outcomes_in_five_and_the_middle_beats_no_change(offset):
    demand = DEMAND + offset
    (low, middle, high), actual = forecast(demand, range(TODAY, TODAY + 6)), outcomes(demand, 6)
    assert ((low <= actual) & (actual <= high)).mean() == pytest.approx(0.8, abs=0.05)
    assert np.abs(middle - actual)[:, -1].mean() < 0.5 * np.abs(demand[TODAY * DAY :][: 6 * DAY] - actual[:, -1]).mean()


def test_a_glitch_is_shrugged_off_and_a_step_is_followed_from_its_second_interval():
    glitch, step = DEMAND.copy(), DEMAND.copy()
    glitch[NOON] += 900
    step[NOON:] += 900
    usual = forecast(DEMAND)[1]
    assert np.abs(forecast(glitch)[1] - usual).max() < 60
    assert forecast(step)[1, 144] == pytest.approx(usual[144] + 900, abs=120)


def test_a_holiday_is_forecast_as_a_sunday():
    holiday, kinds = DEMAND.copy(), KINDS.copy()
    holiday[TODAY * DAY :][:DAY], kinds[TODAY] = DEMAND[(TODAY - TODAY % 7 - 1) * DAY :][:DAY], 2
    known, unknown = (
        np.abs(forecast(holiday, kinds=one)[1] - outcomes(holiday))[40:-12].mean() for one in (kinds, KINDS)
    )
    assert KINDS[TODAY] == 0 and known < 0.95 * unknown


def test_gaps_and_a_constant_give_finite_forecasts():
    gappy = np.where(np.random.default_rng(1).random(len(DEMAND)) < 0.1, np.nan, DEMAND)
    assert np.isfinite(forecast(gappy)[:, ~np.isnan(gappy[TODAY * DAY :][:DAY])]).all()
    assert forecast(np.zeros(len(DEMAND))) == pytest.approx(0, abs=1e-6)


def test_a_days_fit_is_kept_through_the_day_but_not_past_a_revision(tmp_path):
    unfinished, revised = DEMAND.copy(), DEMAND.copy()
    unfinished[NOON:], revised[TODAY * DAY - 1] = np.nan, DEMAND[TODAY * DAY - 1] + 40
    with open_cache(tmp_path) as cache:
        for demand, fits in ((unfinished, 1), (DEMAND, 1), (revised, 2)):
            [(_, bands)] = forecast_days(Series(demand, demand + 60, KINDS), [TODAY], cache.get_or_compute)
            assert np.array_equal(bands, forecast(demand), equal_nan=True)
            assert len(list(tmp_path.glob("*.pickle"))) == fits
