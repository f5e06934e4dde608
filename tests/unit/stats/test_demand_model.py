import numpy as np
import pytest
from statsmodels.gam.api import BSplines, GLMGam
from unit.stats.planted_half_hours import (
    CALENDAR,
    DATES,
    DEGREE_DAYS,
    DESIGN,
    HUMIDITY,
    NOISE,
    SEASON,
    SHAPE,
    TEMPERATURE,
    TRUE,
    WIND,
)

from gridpeak.stats.half_hourly.average import driver_effects, fit_average
from gridpeak.stats.half_hourly.demand_model import fit_demand
from gridpeak.stats.half_hourly.design import Weather, build_design
from gridpeak.stats.half_hourly.selection import fold_of

YEARS_AGO = ((DATES[-1] - DATES).days / 365.25).to_numpy()[:, None]
MONTHS = len(CALENDAR.month_starts)


def fitted(demand):
    model = fit_demand(DESIGN, demand, half_life_years=4)
    return model, model.lifted_mw - model.lift_mw


@pytest.fixture(scope="module")
def plain():
    return fitted(TRUE * NOISE)


def test_the_planted_response_is_recovered_in_ordinary_and_in_extreme_weather(plain):
    errors = plain[1] / TRUE - 1
    assert np.abs(errors).mean() < 0.01
    assert np.abs(errors[np.quantile(TEMPERATURE, 0.999) < TEMPERATURE]).mean() < 0.025


def test_a_half_hours_gam_agrees_with_statsmodels(plain):
    splines = BSplines(np.c_[TEMPERATURE[:, 33], HUMIDITY[:, 33]], df=[8, 5], degree=[3, 3])
    working = np.c_[np.ones(len(DATES)), CALENDAR.is_working]
    theirs = GLMGam(np.log(TRUE * NOISE)[:, 33], working, smoother=splines, alpha=[1, 100]).fit().fittedvalues
    assert np.abs(np.log(plain[1][:, 33]) - theirs).mean() < 0.01  # demand itself varies by 0.15


def test_each_period_gets_its_own_formula(plain):
    formulas = {one.period: set(one.terms) for one in plain[0].formulas}
    assert [period for period, terms in formulas.items() if "humidity" in terms] == ["afternoon"]
    for terms in formulas.values():
        assert {"temperature", "day_of_week", "public_holiday"} <= terms
        assert not {"wind_speed", "temperature_3d_ago"} <= terms
    assert [one.cross_validated_error for one in plain[0].formulas] == pytest.approx([0.02 * 0.8] * 3, rel=0.1)


def test_folds_are_blocks_of_weeks():
    folds = fold_of(np.arange(3000))
    assert (np.diff(np.flatnonzero(np.diff(folds))) == 56).all()
    assert set(folds) == set(range(5))


def test_the_level_and_the_days_shape_are_todays():
    midday = np.exp(-(((np.arange(48) - 24) / 5) ** 2))
    _, predicted = fitted(TRUE * NOISE * np.exp((YEARS_AGO - 0.5) * (0.04 + 0.03 * midday)))
    assert predicted.mean(axis=0) == pytest.approx(TRUE.mean(axis=0), rel=0.015)


def test_the_response_saturates_beyond_the_hottest_day_seen():
    hottest = TEMPERATURE.max(axis=1)
    steep = SHAPE * np.exp(0.006 * np.maximum(TEMPERATURE - 18, 0) ** 2) * NOISE
    seen = np.where((hottest < 32)[:, None], steep, np.nan)
    _, predicted = fitted(seen)
    assert hottest.max() > 41 and steep.max() > 5 * np.nanmax(seen)
    assert np.nanmax(seen) < predicted.max() < 2.2 * np.nanmax(seen)


@pytest.mark.parametrize("export", [9.5, 14, 40])
def test_zero_and_negative_demand_are_fitted(export):
    demand = (TRUE * NOISE - export).round(1)
    assert demand.min() < 0
    assert np.abs(fitted(demand)[1] - (TRUE - export)).mean() < 0.2


def test_a_constant_load_stays_constant():
    assert fitted(np.full(TRUE.shape, 3.0))[1] == pytest.approx(3, rel=1e-3)


def test_one_year_is_enough_and_two_months_are_not():
    assert np.abs(fitted(np.where(YEARS_AGO < 1, TRUE * NOISE, np.nan))[1] / TRUE - 1).mean() < 0.02
    assert fit_demand(DESIGN, np.where(YEARS_AGO < 1 / 6, TRUE, np.nan), 4) is None


def test_a_variable_that_was_not_observed_in_the_assets_time_is_not_used():
    is_recent = YEARS_AGO < 1.5
    humidity = np.where(is_recent, np.nan, HUMIDITY + SEASON)
    design = build_design(CALENDAR, Weather(TEMPERATURE, humidity, WIND, DEGREE_DAYS))
    follows_the_usual = np.exp(0.4 * design.matrix[..., design.terms[-2].columns[0]].T)
    model = fit_demand(design, np.where(is_recent, TRUE * NOISE * follows_the_usual, np.nan), 4)
    assert design.terms[-2].name == "humidity"
    assert not any("humidity" in formula.terms for formula in model.formulas)


def test_the_monthly_average_recovers_its_degree_day_slopes():
    averages = 2 * (1 + DEGREE_DAYS @ [0.03, 0.02] + 0.05 * (CALENDAR.month_of_year == 0))
    average = fit_average(averages, DEGREE_DAYS, CALENDAR.month_of_year, np.full(MONTHS, 100.0))
    assert average.levels[0] * average.per_degree == pytest.approx([0.06, 0.04], rel=0.01)


def test_an_annual_driver_with_an_effect_is_told_from_one_without():
    drivers = np.repeat(np.random.default_rng(2).normal([30, 5], [4, 1], (8, 2)), 12, axis=0)
    average = fit_average(np.exp(-0.01 * drivers[:, 0]), 0 * DEGREE_DAYS, CALENDAR.month_of_year, np.ones(MONTHS))
    effects, today = driver_effects(average, drivers)
    assert effects == pytest.approx([-0.01, 0], abs=4e-4)
    assert today == pytest.approx(drivers[-1])
