"""Harvests and pumps of known size, planted in six summers and put through screening, fitting and simulation."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from gridpeak.execution.steps.normalisation import normalise, screen_days, weather_samples
from gridpeak.execution.steps.weather_fits import Drivers, fit_models
from gridpeak.settings import Settings
from gridpeak.stats.intermittent import through_the_season

SETTINGS = Settings.model_validate({"normalisation": {"draws": 50}})
RANDOM = np.random.default_rng(8)
NAMES = {"asset_id": "a", "station_id": "s", "region_id": "SA1", "season": "summer"}
WEATHER = pd.DataFrame(
    [(year, day) for year in range(1994, 2024) for day in range(151)], columns=["season_year", "day_of_season"]
).assign(
    day=lambda rows: (
        pd.to_datetime((rows["season_year"] - 1).astype(str) + "-11-01") + pd.to_timedelta(rows["day_of_season"], "D")
    ),
    max_temperature_c=RANDOM.normal(26, 3.5, 30 * 151),
    min_temperature_c=RANDOM.normal(16, 2, 30 * 151),
    **NAMES,
)
DAYS = WEATHER[(WEATHER["season_year"] >= 2018) & (WEATHER["day"].dt.day_of_week < 5)].rename(
    columns={"day": "local_date"}
)
YEAR, DAY = DAYS["season_year"].to_numpy() - 2018, DAYS["day_of_season"].to_numpy()
NOISE = RANDOM.normal(0, 0.4, len(DAYS))
DRIFT = np.array([0, 9, -12, 5, -4, 11])[YEAR]
NO_DRIVERS = Drivers({}, pd.DataFrame(columns=["asset_id", "season", "variable", "series_id", "season_years"]))


def town(max_temperature_c):
    return 20 + 0.8 * np.maximum(max_temperature_c - 25, 0)


TOWN = town(DAYS["max_temperature_c"].to_numpy()) + NOISE


def screened(demand):
    days = DAYS.assign(demand_mw=demand, fixed_threshold_c=np.nan, is_vouched=False).dropna(subset="demand_mw")
    return screen_days(days, SETTINGS.normalisation)


def poe50(demand):
    """For each year."""
    models = fit_models(screened(demand).assign(weather_variable="max_min", pooling="three_year"), NO_DRIVERS, SETTINGS)
    rows = normalise(models.assign(**NAMES), weather_samples(WEATHER), NO_DRIVERS, SETTINGS)
    return rows.loc[rows["poe"] == 50, "demand_mw"].to_numpy()


def true_poe50(extra_mw):
    """The median of the seasons' maxima, with the planted load on each day of the season."""
    demand = town(WEATHER["max_temperature_c"].to_numpy().reshape(30, 151)) + extra_mw
    return np.median((demand + np.random.default_rng(0).normal(0, 0.4, (50, 30, 151))).max(axis=2))


def block(size_mw, length):
    return lambda day: size_mw * ((day >= 135 - length) & (day < 135))


@pytest.mark.parametrize(
    "harvest",
    [block(12, 21), block(5, 21), block(40, 10), block(12, 80), lambda day: 20 * np.exp(-(((day - 100) / 18) ** 2))],
    ids=["three weeks", "small", "large and brief", "half the season", "a smooth hump"],
)
def test_a_yearly_peak_on_drifting_dates_is_in_every_normalised_year(harvest):
    truths = [true_poe50(harvest(np.arange(151) - drift)) for drift in pd.unique(DRIFT)]
    assert poe50(TOWN + harvest(DAY - DRIFT)) == pytest.approx(truths, rel=0.04)


def test_a_summer_that_ends_before_the_harvest_takes_the_year_befores():
    demand = np.where((YEAR == 5) & (DAY > 105), np.nan, TOWN + block(12, 21)(DAY))
    assert poe50(demand)[-1] == pytest.approx(true_poe50(block(12, 21)(np.arange(151))), rel=0.04)


def test_a_harvest_that_has_stopped_is_not_in_the_latest_year():
    assert poe50(TOWN + block(12, 21)(DAY) * (YEAR < 5))[-1] == pytest.approx(true_poe50(0), rel=0.04)


@pytest.mark.parametrize(
    "extra", [block(12, 21)(DAY) * (YEAR >= 4), block(12, 10)(DAY + 45 * (YEAR % 3))], ids=["twice", "at other dates"]
)
def test_other_peaks_are_unusual(extra):
    days = screened(TOWN + extra)
    assert not days["intermittent_mw"].any()
    assert (days["exclusion"] == "unusual")[extra > 0].all()


@pytest.mark.parametrize("share", [0.1, 0.4, 0.6, 0.85])
def test_a_pump_peaks_at_its_running_load(share):
    demand = 2 + 8 * (np.random.default_rng(2).random(len(DAYS)) < share) + NOISE / 8
    assert poe50(demand) == pytest.approx(10.1, abs=0.1)


def test_skewed_errors_that_last_for_days_are_not_intermittent_load():
    humidity = lfilter([1], [1, -0.6], np.random.default_rng(3).exponential(1, len(DAYS)))
    assert not screened(TOWN + humidity)["intermittent_mw"].any()


def test_a_weekend_takes_the_load_of_the_nearest_working_day():
    load = through_the_season(np.zeros(4, int), np.array([0, 1, 4, 5]), np.array([0, 7, 9, 0.0]), 0)
    assert list(load) == [0, 7, 7, 9, 9, 0]
