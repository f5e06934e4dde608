"""The parts of the calibrated simulation: its weather model, its draws of plans, and its sums of terms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridpeak.stats.calibrated.base_load import base_load
from gridpeak.stats.calibrated.draws import Drawn, draw_days, stratified
from gridpeak.stats.calibrated.marks import PEAK, past_marks
from gridpeak.stats.calibrated.plans import Chances, draw_fate
from gridpeak.stats.calibrated.season_model import PastDays, fit_season, weather_terms
from gridpeak.stats.calibrated.summary import energy_mwh, summarise
from gridpeak.stats.calibrated.terms import Coefficient, Term, simulate, steps_at, table
from gridpeak.stats.half_hourly.extremes import DURATIONS

WEATHER_YEARS = np.arange(200) % 25


def test_mild_years_are_not_taken_for_low_demand():
    random = np.random.default_rng(0)
    high_c = random.normal(28, 4, (20, 124))
    high_c[-3:] = 28 + 0.6 * (high_c[-3:] - 30)
    weekday = np.arange(8 * 120).reshape(8, 120) % 7
    days, weather = PastDays(weekday, weekday > 4, weekday < 0, weekday < 0), weather_terms(high_c, high_c - 9)
    peaks_mw = 20 + np.maximum(high_c[:, 3:-1] - 26, 0)
    demand_mw = peaks_mw[-8:, :, None] * np.linspace(0.5, 1, 48) * random.normal(1, 0.003, (8, 120, 48))
    model = fit_season(demand_mw, days, weather[-8:])
    drawn = draw_days(days, high_c[:, 3:-1], np.arange(20), weekday >= 0, 60, 0)
    expected = base_load(model, days, weather[-8:]).expected_mw(weather, drawn) / model.scale_mw[-1]
    marks = past_marks(model, days, weather[-8:], expected + model.usual_offsets - model.offsets[-1])
    true_mw = np.median(peaks_mw.max(axis=1))
    assert demand_mw[-3:].max(axis=(1, 2)).mean() < 0.87 * true_mw
    assert marks.level_mw[PEAK] == pytest.approx(true_mw, rel=0.04)


@given(seed=st.integers(0, 999), chance=st.integers(0, 100))
def test_a_chance_comes_up_in_exactly_its_share_of_draws(seed, chance):
    assert (stratified(WEATHER_YEARS, np.random.default_rng(seed)) < chance / 100).sum() == 2 * chance


@given(seed=st.integers(0, 999), cut=st.floats(0, 1))
def test_alternatives_never_go_ahead_together(seed, cut):
    one, other = (draw_fate(Chances("p", *part, 0, 1), WEATHER_YEARS, seed).share for part in ((0, cut), (cut, 1)))
    assert (one + other == 1).all()


def test_delays_and_the_share_used_are_spread_about_what_was_said():
    fate = draw_fate(Chances("p", 0, 1, 3, 0.7), WEATHER_YEARS, 0)
    assert np.bincount(fate.delay_years).tolist() == [50] * 4
    assert [fate.share.min(), fate.share.mean(), fate.share.max()] == pytest.approx([0.4, 0.7, 1], abs=0.002)


@given(seed=st.integers(0, 999), count=st.integers(1, 25))
def test_a_simulation_is_the_plain_sum_of_its_terms_and_so_are_its_steps(seed, count):
    random, (draws, years, days) = np.random.default_rng(seed), (4, 3, 9)
    rows = random.integers(20, size=(draws, days))
    drawn, terms, plain = Drawn(rows, rows, rows > 5), [], 0
    for number in range(count):
        series, start = random.normal(size=(20, 48)), random.integers(1, days)
        values = random.normal(size=(years, random.choice([1, draws]), 2))
        terms.append(Term(str(number % 3), table(series), Coefficient(values, np.array([0, start]))))
        plain = plain + values[..., (np.arange(days) >= start).astype(int), None] * series[rows]
    assert simulate(terms, drawn, years).swapaxes(0, 1) == pytest.approx(plain, abs=1e-4)
    flat = plain.reshape(years, draws, -1)
    assert sum(steps_at(terms, drawn, flat.argmax(axis=2)).values()) == pytest.approx(flat.max(axis=2), abs=1e-4)


def test_the_summary_agrees_with_a_count_of_every_half_hour():
    demand_mw = np.random.default_rng(0).gamma(9, size=(100, 2, 90, 48)).astype(np.float32)
    summary = summarise(demand_mw, demand_mw, energy_mwh(demand_mw), np.array([0.5]))
    assert summary.duration_mw[1] == pytest.approx(np.quantile(demand_mw[:, 1], 1 - DURATIONS), rel=0.04)
    assert summary.energy_mwh[1] == pytest.approx(demand_mw[:, 1].sum(axis=(1, 2)) / 2, rel=1e-5)
    assert summary.extremes.demand_mw[0, 1] == pytest.approx(demand_mw[:, 1].max(axis=(1, 2)))
