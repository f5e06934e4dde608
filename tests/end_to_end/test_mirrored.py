"""A made-up network, and its mirror image in the other hemisphere on another clock, give mirrored forecasts.

The mirror is the same weather and load 26 weeks later, which keeps the days of the week. Both zones have a half-hour
offset and daylight saving. One workspace holds both, with a tropical region and one that rests on Friday.
"""

import numpy as np
import pandas as pd
import pytest
from helpers import Results, gridpeak, read_traces, write_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("mirrored")]

SETTINGS = """
regions:
  SOUTH: {time_zone: Australia/Adelaide, shutdown: []}
  NORTH: {time_zone: America/St_Johns, shutdown: []}
  GULF: {time_zone: Asia/Riyadh}
half_hourly: {forecast_years: 5, simulations: 60}
calibrated: {forecast_years: 5, draws: 60}
connection_point: {forecast_years: 5}
"""
PLACES = {
    "SOUTH": ("Australia/Adelaide", 0, -35, 138.5),
    "NORTH": ("America/St_Johns", 182, 35, -56.5),
    "NT": ("Australia/Darwin", 182, -12.5, 130.8),
    "GULF": ("Asia/Riyadh", 182, 24.6, 46.7),
}
"""Each region's zone, days of delay, latitude and longitude. The first two are as far west of their meridians."""
SEEDS = range(3)
DAYS = pd.date_range("2008-01-01", "2023-04-30")
FIRST_METERED = pd.Timestamp("2017-05-01")


def _region(name):
    """Its stamps are written in UTC."""
    zone, delay, latitude, longitude = PLACES[name]
    later, random = pd.Timedelta(days=delay), np.random.default_rng(1)
    summer = np.cos(2 * np.pi * (DAYS.day_of_year - 15) / 365.25).to_numpy()
    mean_c, swing_c, sd_c = (32, -1.5, 2) if name == "NT" else (21, 7, 3.5)
    # Twenty-six weeks are not quite six months, so the days at a season's edge are kept ordinary.
    is_inside = np.abs(DAYS.day_of_year.to_numpy()[:, None] - [91, 152, 244, 305]).min(axis=1) > 3
    high = pd.Series(mean_c + swing_c * summer + is_inside * random.normal(0, sd_c, len(DAYS)), DAYS + later).round(1)
    starts = pd.date_range(FIRST_METERED + later, DAYS[-1] + later + pd.Timedelta("23:30:00"), freq="30min", tz=zone)
    local = starts.tz_localize(None)
    today, hour = high[local.normalize()].to_numpy(), (local.hour + local.minute / 60).to_numpy()
    is_rest = local.day_of_week.isin([4, 5] if name == "GULF" else [5, 6])
    years = np.arange(len(local)) / 17_532
    demand = {}
    for seed in SEEDS if name in ("SOUTH", "NORTH") else [0]:
        own = np.random.default_rng(seed)
        cooling, heating, growth, peak_hour = own.uniform([0.03, 0.02, 0, 14], [0.05, 0.05, 0.03, 19])
        weather = 1 + cooling * np.maximum(today - 25, 0) + heating * np.maximum(18 - today, 0)
        shape = 0.6 + np.where(is_rest, 0.25, 0.4) * np.exp(-(((hour - peak_hour) / 3) ** 2))
        size = 60_000 if seed == 2 else 20
        demand[f"{name}{seed}"] = size * shape * weather * (1 + growth) ** years * own.normal(1, 0.004, len(local))
    ends = (starts + pd.Timedelta("30min")).tz_convert("UTC")
    readings = pd.DataFrame(demand, ends.rename("interval_end")).melt(
        var_name="asset_id", value_name="demand_mw", ignore_index=False
    )
    observed_c = (today - 4 + 4 * np.cos(2 * np.pi * (hour - 15) / 24)).round(1)
    place = {"latitude": latitude, "longitude": longitude}
    return {
        "demand": readings.round(3).reset_index(),
        "weather/daily": pd.DataFrame(
            {"station_id": name, "date": high.index, "max_temperature_c": high, "min_temperature_c": high - 8}
        ),
        "weather/observed": pd.DataFrame({"station_id": name, "observed_at": ends, "temperature_c": observed_c})[1::4],
        "weather_stations": pd.DataFrame([{"station_id": name} | place]),
        "assets": pd.DataFrame({"asset_id": list(demand), "region_id": name} | place),
        "load_changes": pd.DataFrame(
            {"asset_id": [f"{name}0"], "starts_on": pd.Timestamp("2025-05-01") + later, "change_mw": 10}
        ),
        "ratings": pd.DataFrame({"asset_id": [f"{name}0"], "normal_mva": 30}),
        "outage_rates": pd.DataFrame(
            {"asset_id": [f"{name}0"], "outages_per_year": 1, "repair_hours": 8, "value_of_reliability_per_mwh": 1000}
        ),
    }


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    regions = [_region(name) for name in PLACES]
    tables = {kind: pd.concat(region[kind] for region in regions) for kind in regions[0]}
    folder = tmp_path_factory.mktemp("mirrored")
    demand = tables.pop("demand")
    write_files(folder, {"gridpeak.yml": SETTINGS} | {f"inputs/{kind}.csv": rows for kind, rows in tables.items()})
    demand.to_parquet(folder / "inputs" / "demand.parquet", index=False)
    return Results(folder, gridpeak("run", folder, "--direct"))


def mirrored(world, mart, keys, measure):
    """Six months later, a southern winter or spring ends in the next year."""
    return world(
        f"""
        select south.*, north.{measure} as north_{measure}
        from (from marts.{mart} where asset_id like 'SOUTH%') as south
        full join (
            select * replace (
                replace(asset_id, 'NORTH', 'SOUTH') as asset_id,
                season_year - (season in ('winter', 'spring'))::int as season_year
            )
            from marts.{mart} where asset_id like 'NORTH%'
        ) as north using (asset_id, season, season_year, {keys})
        """
    )


@pytest.mark.parametrize("method", ["connection_point", "half_hourly", "calibrated"])
def test_the_forecast_is_mirrored(world, method):
    both = mirrored(world, "demand_forecast", "method, scenario, extreme, basis, poe", "demand_mw")
    assert both[["demand_mw", "north_demand_mw"]].notna().all(axis=None)
    both = both[both["method"] == method]
    gaps = (both["north_demand_mw"] - both["demand_mw"]).abs() / both.groupby("asset_id")["demand_mw"].transform("max")
    assert len(both) >= len(SEEDS) * 2 * 5 * 3
    assert gaps.median() < 0.005
    assert gaps.max() < 0.04  # the holidays fall on other days' weather


def test_the_peak_comes_at_the_same_local_time_and_market_time_is_standard_time(world):
    both = mirrored(world, "extreme_times", "scenario, extreme", "local_time").query("extreme == 'max'")
    apart = pd.to_timedelta(both["local_time"] + ":00") - pd.to_timedelta(both["north_local_time"] + ":00")
    assert apart.abs().max() <= pd.Timedelta("30min")
    ahead = world(
        """
        select distinct season, datediff('minute', (market_time || ':00')::time, (local_time || ':00')::time)
        from marts.extreme_times where asset_id like 'NORTH%' and extreme = 'max' and season in ('summer', 'winter')
        """
    )
    assert dict(ahead.values) == {"summer": 60, "winter": 0}


def test_a_winter_that_spans_new_year_is_named_for_its_end(world):
    seasons = world(
        "select season, season_label, starts_on::varchar, ends_on::varchar from marts.dim_season "
        "where region_id = 'NORTH' and season_year = 2024 order by starts_on"
    )
    assert seasons.values.tolist() == [
        ["winter", "2023-24", "2023-12-01", "2024-02-29"],
        ["spring", "2024", "2024-03-01", "2024-04-30"],
        ["summer", "2024", "2024-05-01", "2024-09-30"],
        ["autumn", "2024", "2024-10-01", "2024-11-30"],
    ]


def test_a_zone_beyond_the_australian_market_is_forecast_whole(world):
    query = "select min(demand_mw) from marts.demand_forecast where (asset_id, extreme, season) = (?, 'max', 'summer')"
    assert world.value(query, "NORTH2") > 60_000


def test_a_tropical_winter_answers_to_heat(world):
    query = "select distinct asset_id, response from connection_point.cp_screened_days where season = 'winter'"
    responses = dict(world(query).values)
    assert (responses["NT0"], responses["NORTH0"], responses["SOUTH0"]) == ("cooling", "heating", "heating")


def test_each_region_has_its_own_weekend_and_holidays(world):
    query = "select region_id, day_type from preparation.calendar_days where local_date = ?::date"
    assert dict(world(query, "2022-11-04").values)["GULF"] == "weekend"
    assert dict(world(query, "2022-11-06").values)["GULF"] == "working"
    assert dict(world(query, "2022-07-01").values) == {
        "SOUTH": "working",
        "NORTH": "holiday",
        "NT": "working",
        "GULF": "weekend",
    }


def test_sound_data_on_four_clocks_makes_no_finding(world):
    assert world("select kind, asset_id from marts.data_findings where kind != 'weather_gap'").values.tolist() == []


def test_costs_are_in_each_regions_currency(world):
    costs = world("from marts.energy_at_risk where season = 'year' and season_year = 2027").set_index("asset_id")
    assert dict(costs["currency"][["SOUTH0", "NORTH0", "GULF0"]]) == {"SOUTH0": "AUD", "NORTH0": "CAD", "GULF0": "SAR"}
    north, south = costs.loc["NORTH0"], costs.loc["SOUTH0"]
    assert north["expected_cost"] == pytest.approx(1000 * north["expected_unserved_mwh"], abs=0.01)
    assert north["expected_cost"] > 0
    assert np.isnan(north["expected_cost_aud"])
    assert south["expected_cost_aud"] == south["expected_cost"]


def test_each_region_is_backtested_from_the_end_of_its_own_winter(world):
    gridpeak("backtest", world.workspace, "--origins", "2021", "--direct", "--method", "connection_point")
    firsts = world(
        """
        select asset_id || ' ' || season, arg_min((season_year, horizon_years)::varchar, season_year)
        from backtest.backtest_cases where asset_id in ('SOUTH0', 'NORTH0') group by all
        """
    )
    assert dict(firsts.values) == {
        "SOUTH0 summer": "(2022, 1)",
        "SOUTH0 winter": "(2022, 1)",
        "NORTH0 summer": "(2021, 1)",
        "NORTH0 winter": "(2022, 1)",
    }


def test_each_regions_traces_cover_its_own_year_through_both_changes_of_its_clock(world, tmp_path):
    gridpeak("export", world.workspace, "--format", "traces", "--year", 2026, "--to", tmp_path)
    mw, _ = read_traces(tmp_path)
    for asset, first_day in (("SOUTH0", "2025-11-01"), ("NORTH0", "2025-12-01")):
        trace = mw[asset].dropna()
        assert len(trace) == 365 * 48 and set(trace.index.diff()[1:]) == {pd.Timedelta(minutes=30)}
        assert abs(trace.index[0] - pd.Timestamp(first_day)) <= pd.Timedelta(hours=1)
        # The load follows the local clock, so in market time it peaks an hour sooner while daylight saving lasts.
        days = trace.groupby([trace.index.month, trace.index.hour]).mean().unstack()
        near_peak = days.sub(days.mean(axis=1), axis=0).clip(lower=0) ** 2
        peak_hours = near_peak @ days.columns.to_numpy() / near_peak.sum(axis=1)
        assert peak_hours[7] - peak_hours[1] == pytest.approx(1 if asset == "SOUTH0" else -1, abs=0.3)
