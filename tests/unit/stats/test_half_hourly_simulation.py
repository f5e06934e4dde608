import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats.mstats import hdquantiles
from unit.stats.planted_half_hours import CALENDAR, DATES, HOURS, NOISE, SUMMERS, TRUE

from gridpeak.stats.half_hourly.demand_model import DemandModel, Residuals
from gridpeak.stats.half_hourly.draws import draw_residuals, draw_season
from gridpeak.stats.half_hourly.extremes import (
    DURATIONS,
    coincident_parts,
    coincident_weights,
    find_extremes,
    quantile_weights,
    summarise,
)
from gridpeak.stats.half_hourly.simulation import Load, Outlook, simulate

MONTHS = len(CALENDAR.month_starts)
DRAWS = draw_season(CALENDAR, SUMMERS, 40, "seasonal", seed=0)
SUN = np.maximum(np.sin((HOURS - 6) / 12 * np.pi), 0) * np.random.default_rng(0).uniform(0.3, 0.8, (len(DATES), 1))


def load(seed, pv_mw=(0, 12)):
    random = np.random.default_rng(seed)
    residuals = Residuals(np.roll(NOISE, seed, axis=0), 0.5, random.normal(0, 0.01, MONTHS))
    model = DemandModel(np.roll(TRUE, 3 * seed, axis=1) + 2, 2, residuals, None, [], 0)
    customers, per_customer = random.uniform(1, 1.3, (2, 2, 5))
    added = random.uniform(0, 1, (3, 2, 2, 48))
    return Load(model, SUN, Outlook(np.ones(2), customers, per_customer, np.outer(pv_mw, np.ones(5)), added))


def summary(loads):
    return summarise(CALENDAR, DRAWS, lambda: loads, [10, 50, 90])


def test_a_simulated_half_hour_is_the_published_formula():
    loads, (year, simulation, day, slot) = [load(seed) for seed in range(11)], (1, 7, 100, 25)
    past, month, total = DRAWS.weather_days[simulation, day], 3, 0
    for one in loads:
        rows, medians = draw_residuals(CALENDAR, one.model.residuals, DRAWS)
        residual = one.model.residuals.centred[rows[simulation, day], slot] * medians[simulation, day]
        underlying = one.model.lifted_mw[past, slot] * residual - 2
        total += underlying * one.outlook.customers[year, month] * one.outlook.per_customer[year, month]
        total += one.outlook.added_mw[:, year, int(CALENDAR.is_working[past]), slot].sum() - 12 * SUN[past, slot]
    assert simulate(CALENDAR, DRAWS, lambda: loads)[year, simulation, day, slot] == pytest.approx(total, rel=1e-5)


def test_the_parts_add_up_to_the_poes_and_poe10_is_severe_for_both_extremes():
    seasons = simulate(CALENDAR, DRAWS, lambda: [load(1)])[1].reshape(40, -1)
    result = summary([load(1)])
    maxima, minima = result.parts_mw[:, 1].sum(axis=-1)
    assert maxima == pytest.approx(hdquantiles(seasons.max(axis=1), [0.9, 0.5, 0.1]).data, rel=1e-5)
    assert minima == pytest.approx(hdquantiles(seasons.min(axis=1), [0.1, 0.5, 0.9]).data, rel=1e-4)
    durations = np.quantile(seasons, 1 - DURATIONS, method="nearest")
    assert result.duration_mw[1] == pytest.approx(durations, abs=float(np.ptp(seasons)) / 60_000)


def test_the_likely_times_are_the_evening_hump_and_with_pv_noon():
    peak, minimum = HOURS[summary([load(0)]).timing.half_hour[:, 1]]
    assert (17 < peak < 19, 10 < minimum < 14) == (True, True)


def test_coincident_demands_add_up_to_the_systems_and_its_peak_is_under_the_sum_of_theirs():
    loads = [load(0), load(1), load(2)]
    system, extremes = summary(loads).parts_mw[0].sum(axis=-1), find_extremes(simulate(CALENDAR, DRAWS, lambda: loads))
    own = sum(summary([one]).parts_mw[0].sum(axis=-1) for one in loads)
    parts = [coincident_parts(CALENDAR, DRAWS, lambda one=one: [one], extremes, [10, 50, 90]) for one in loads]
    coincident = sum(one[0].sum(axis=-1) for one in parts)
    assert coincident == pytest.approx(system, rel=1e-5)
    assert (system < own).all()


def test_seasonal_blocks_are_whole_seasons_each_drawn_equally_often():
    seasons, counts = np.unique(DRAWS.weather_days, axis=0, return_counts=True)
    assert list(counts) == [5] * 8
    assert [list(DATES[days]) for days in seasons] == [list(one[one.strftime("%m%d") != "0229"]) for one in SUMMERS]


@given(seed=st.integers(0, 2**63 - 1))
def test_variable_blocks_stay_in_season_near_their_date_and_mix_the_years(seed):
    rows = draw_season(CALENDAR, SUMMERS, 3, "variable", seed).weather_days
    drawn = DATES[rows.ravel()]
    assert set(drawn.month) <= {11, 12, 1, 2, 3}
    assert np.abs((drawn.day_of_year.to_numpy() + 61) % 365 - np.tile(np.arange(1, 152), 3)).max() <= 7
    assert 9 <= (np.diff(rows[0]) != 1).sum() <= 38


def test_residuals_come_from_like_days_of_months_that_the_asset_has():
    shocks = np.where(np.arange(MONTHS) >= MONTHS - 24, 0.0, np.nan)
    drawn = DATES[draw_residuals(CALENDAR, Residuals(NOISE, 0, shocks), DRAWS)[0].ravel()]
    assert list(drawn.month) == list(DRAWS.dates.month) * 40
    assert list(drawn.day_of_week) == list(DATES[DRAWS.weather_days.ravel()].day_of_week)
    assert not CALENDAR.is_holiday[DATES.get_indexer(drawn)][~CALENDAR.is_holiday[DRAWS.weather_days.ravel()]].any()
    assert set(drawn.year) == {2020, 2021, 2022}


def test_medians_follow_their_ar1():
    draws = draw_season(CALENDAR, SUMMERS, 2000, "seasonal", seed=1)
    shocks = np.tile([0.01, -0.01], (12, 4)).T.ravel()
    logs = np.log(draw_residuals(CALENDAR, Residuals(NOISE, 0.6, shocks), draws)[1])
    assert np.corrcoef(logs[:, 70], logs[:, 100])[0, 1] == pytest.approx(0.6, abs=0.05)
    assert logs[:, 100].std() == pytest.approx(0.01 / 0.8, rel=0.05)


@given(seed=st.integers(0, 1000))
def test_poes_never_cross_on_either_basis(seed):
    own, system = np.random.default_rng(seed).standard_t(2, (2, 30))
    quantiles = np.array([0.05, 0.1, 0.5, 0.9])
    for weights in (quantile_weights(own, quantiles), coincident_weights(own, system, quantiles)):
        assert weights.sum(axis=1) == pytest.approx(1)
        assert (np.diff(weights @ own) >= -1e-12).all()
