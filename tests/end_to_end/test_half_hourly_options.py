"""The half-hourly method's options, on a Tasmanian network with 10-minute readings and three-hourly weather."""

import numpy as np
import pandas as pd
import pytest
from helpers import Results, gridpeak, write_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("options")]

ENDS = pd.date_range("2020-06-01 00:10", "2023-06-01", freq="10min")
HOURS = (ENDS.hour + ENDS.minute / 60).to_numpy()
SETTINGS = """
region: TAS1
detection: {enabled: false}
connection_point: {system_asset: top, forecast_years: 3}
calibrated: {forecast_years: 3, draws: 20}
half_hourly: {series: extremes, blocks: variable, forecast_years: 3, simulations: 50}
"""


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    random = np.random.default_rng(9)
    times = pd.date_range("2014-01-01", ENDS[-1], freq="3h")
    temperature = 12 + 5 * np.cos(2 * np.pi * times.day_of_year / 365) + 4 * np.cos(2 * np.pi * (times.hour - 15) / 24)
    temperature = pd.Series(temperature + np.repeat(random.normal(0, 2.5, len(times) // 8 + 1), 8)[: len(times)], times)
    cold = np.maximum(18 - np.interp(ENDS.asi8, times.asi8, temperature), 0)
    noon = np.exp(-(((HOURS - 12) / 2.5) ** 2))
    series = {
        "saw": 10 + np.tile([1.0, 0, -1], len(ENDS) // 3) + 0.3 * np.sin(HOURS / 24 * 2 * np.pi),
        "heater": 10 + 0.5 * cold,
        "exporter": 3 - 8 * noon,
    }
    series = {name: pd.Series(mw + random.normal(0, 0.01, len(ENDS)), ENDS) for name, mw in series.items()}
    series["half-hourly"] = series["heater"].resample("30min", closed="right", label="right").mean()
    series["recent"] = series["heater"]["2023-01-01":]
    demand = pd.concat(series, names=["asset_id", "interval_end"]).round(3).rename("demand_mw").reset_index()
    folder = write_files(
        tmp_path_factory.mktemp("options"),
        {
            "gridpeak.yml": SETTINGS,
            "inputs/demand.csv": demand,
            "inputs/weather.csv": pd.DataFrame({"station_id": "S", "observed_at": times, "temperature_c": temperature}),
            "inputs/assets.csv": "asset_id,parent_id,retired_on\ntop,,\nheater,top,\nsaw,top,2025-05-01\n"
            "exporter,top,\nhalf-hourly,top,\nrecent,top,\n",
        },
    )
    return Results(folder, gridpeak("run", folder, "--direct"))


def forecast(results, asset, season="winter", year=2024, extreme="max", poe=50):
    query = """
        select demand_mw from marts.demand_forecast
        where (method, basis, asset_id, season, season_year, extreme, poe)
            = ('half_hourly', 'non_coincident', ?,?,?,?,?)
    """
    return results.value(query, asset, season, year, extreme, poe)


def reason(results, asset, season):
    query = "select reason from marts.asset_status where (method, asset_id, season) = ('half_hourly', ?, ?)"
    return results.value(query, asset, season)


def test_the_highest_and_lowest_readings_are_fitted_apart_where_there_are_any(network):
    assert [forecast(network, "saw", extreme=one) for one in ("max", "min")] == pytest.approx([11.3, 8.7], abs=0.06)
    assert "No readings finer than half-hourly" in reason(network, "half-hourly", "winter")


def test_reverse_flow_without_a_pv_record_is_forecast_as_it_is(network):
    assert [forecast(network, "exporter", extreme=one) for one in ("max", "min")] == pytest.approx([3, -5], abs=0.15)


def test_weather_from_before_the_demand_is_drawn_too(network):
    assert network.value("select count(*) from half_hourly.hh_weather_seasons where season = 'winter'") == 9


def test_an_asset_is_forecast_only_in_the_seasons_that_it_has_shown(network):
    assert forecast(network, "recent", "autumn") == pytest.approx(forecast(network, "heater", "autumn"), rel=0.04)
    assert "Fewer than half the months of winter" in reason(network, "recent", "winter")
    assert "It leaves out what is not forecast: recent." in reason(network, "top", "winter")


def test_a_retiring_asset_leaves_its_parents_forecast(network):
    assert (
        network.value("select max(season_year) from marts.extreme_times where (asset_id, season) = ('saw', 'winter')")
        == 2024
    )
    assert forecast(network, "top") - forecast(network, "top", year=2025) == pytest.approx(11.2, abs=0.2)


def test_a_parents_forecast_is_the_system_forecast_of_the_connection_point_method(network):
    query = """
        select sum(demand_mw) from marts.demand_forecast
        where (method, basis, season, season_year, poe) = ('connection_point', 'coincident', 'winter', 2024, ?)
            and asset_id != 'top'
    """
    for poe in (10, 50, 90):
        assert network.value(query, poe) == pytest.approx(forecast(network, "top", poe=poe), abs=1e-4)
