"""The half-hourly method on the demo, held against what was planted in it."""

import numpy as np
import pandas as pd
import pytest

from gridpeak.demo import demand, drivers, truth
from gridpeak.demo.weather import daily_weather

pytestmark = pytest.mark.xdist_group("demo")

SUBSTATIONS = {one.name: one for one in truth.SUBSTATIONS}
WEATHER = daily_weather(np.random.default_rng(truth.SEED))
MIDDLES = demand.INTERVAL_ENDS - pd.Timedelta(minutes=15)
MONTHS = {"summer": (11, 12, 1, 2, 3), "autumn": (4, 5), "winter": (6, 7, 8), "spring": (9, 10)}


def steps(demo, asset, year, season="summer", extreme="max", scenario="central"):
    query = """
        select step, change_mw from marts.forecast_steps
        where (method, basis, poe) = ('half_hourly', 'non_coincident', 50)
            and (asset_id, season_year, season, extreme, scenario) = (?, ?, ?, ?, ?)
    """
    return demo(query, asset, year, season, extreme, scenario).set_index("step")["change_mw"]


@pytest.mark.parametrize("name", ["Coolabah", "Jarrah Creek", "Kurrajong Pumps", "Mulga 1", "Mulga 2"])
def test_todays_extremes_are_those_of_the_generators_own_equation(demo, name):
    """Its ten years of weather, each with ten draws of its noise, at today's size and with today's PV."""
    one, random = SUBSTATIONS[name], np.random.default_rng(0)
    growth = one.mild_day_mw / one.size_mw(MIDDLES)
    pv = one.pv_mw * demand.pv_per_unit(WEATHER[one.station])
    years = pd.DataFrame([demand.underlying(one, WEATHER[one.station], random) * growth - pv for _ in range(10)]).T
    query = """
        select simulated_mw from half_hourly.hh_extremes
        where (scenario, basis, poe, asset_id, season, extreme) = ('central', 'non_coincident', 50, ?, ?, ?)
            and season_year is null
    """
    for season, months in MONTHS.items():
        own = MIDDLES.month.isin(months)
        seasons = years[own].groupby((MIDDLES[own] + pd.DateOffset(months=2)).year)
        for extreme in ("max", "min"):
            planted = np.median(seasons.agg(extreme))
            assert demo.value(query, name, season, extreme) == pytest.approx(planted, abs=0.05 * one.mild_day_mw)


@pytest.mark.parametrize("name", ["Banksia Hill", "Coolabah", "Kurrajong Pumps", "Mulga 1"])
def test_growth_is_that_of_the_planted_customers(demo, name):
    parts = steps(demo, name, 2036, "winter")
    assert parts["customers"] / parts["base"] == pytest.approx(10.2 * SUBSTATIONS[name].growth, abs=0.005)
    assert abs(parts["annual_drivers"]) < 0.015 * parts["base"]


def test_every_level_of_the_network_has_the_whole_grid(demo):
    counts = demo(
        """
        select asset_type, count(*) // count(distinct asset_id) as rows
        from marts.demand_forecast join preparation.assets using (asset_id)
        where method = 'half_hourly' and scenario = 'central' and asset_id != 'Nardoo' group by all
        """
    )
    kinds = ("feeder", "zone_substation", "mesh", "connection_point", "network")
    assert dict(counts.values) == dict.fromkeys(kinds, 15 * 4 * 2 * 2 * 3)


def test_childrens_customers_vehicles_and_batteries_add_up_to_their_parents(demo):
    rows = demo("from marts.driver_forecast join preparation.assets using (asset_id) where month = '2035-06-01'")
    columns, keys = ["customers", "electric_vehicles", "battery_capacity_mw"], ["scenario", "asset_id"]
    children = rows.groupby(["scenario", "parent_id"])[columns].sum().rename_axis(keys)
    assert len(children) == 2 * 5
    pd.testing.assert_frame_equal(children, rows.set_index(keys).loc[children.index, columns], atol=0.05)


def test_electrification_has_its_planted_size(demo):
    query = """
        select load_mw from half_hourly.hh_added_loads
        where (scenario, season, season_year, is_working, asset_id, load)
            = ('central', 'winter', 2036, true, 'Grevillea', ?)
    """
    fleet = demo("from marts.driver_forecast where (asset_id, scenario) = ('Grevillea', 'central')").set_index("month")
    added = fleet["electric_vehicles"]["2036-07-01"] - fleet["electric_vehicles"].iloc[0]
    assert demo(query, "electric_vehicles")["load_mw"].sum() / 2 == pytest.approx(added * truth.EV_KWH / 1000, rel=1e-3)
    impact = demo("from drivers.gas_impacts where season = 'winter' and is_working order by half_hour")["impact"]
    assert np.abs(impact - drivers.gas_impact("winter")).mean() < 0.04  # the standard error of twenty homes
    parts = steps(demo, "Grevillea", 2036, "winter")
    assert (parts["gas_electrification"] > 0, parts["batteries"] < 0) == (True, True)
    assert (
        steps(demo, "Grevillea", 2036, "winter", scenario="high")["electric_vehicles"]
        > 1.3 * parts["electric_vehicles"]
    )


def test_planned_load_arrives_weighted_and_net_of_growth(demo):
    query = """
        select new_loads_mw from half_hourly.hh_block_loads
        where (asset_id, scenario, season, extreme, basis) = (?, 'central', 'summer', 'max', 'non_coincident')
        order by season_year
    """
    assert list(demo(query, "Jarrah Creek")["new_loads_mw"][:4]) == pytest.approx([1, 2, 3, 3])
    assert steps(demo, "Coolabah", 2029)["block_loads"] == 8  # it is shrinking, so none of this is in its growth
    assert steps(demo, "Nardoo", 2030).sum() == pytest.approx(6)
    share = 6 / steps(demo, "Banksia Hill", 2030).sum()
    lowest = [steps(demo, name, 2030, extreme="min").sum() for name in ("Nardoo", "Banksia Hill")]
    assert lowest[0] == pytest.approx(share * lowest[1], abs=1e-4)  # it is a share of its giver at the minimum too
    assert steps(demo, truth.NETWORK, 2030)["transfers"] == 0
    assert [steps(demo, "Ironbark", year)["industrial_loads"] for year in (2030, 2031)] == pytest.approx(
        [9, 12], rel=0.02
    )


def test_the_likely_times_are_the_planted_humps_and_the_sun(demo):
    query = (
        "from marts.extreme_times where (scenario, season_year, asset_id, season, extreme) = ('central', 2027, ?, ?, ?)"
    )
    assert "13:00" <= demo(query, "Coolabah", "winter", "max")["local_time"].item() <= "14:30"
    assert "18:00" <= demo(query, "Hakea", "winter", "max")["local_time"].item() <= "19:00"
    noon = demo(query, "Banksia Hill", "summer", "min").iloc[0]
    assert "11:30" <= noon["local_time"] <= "13:30"
    assert pd.Timestamp(noon["local_time"]) - pd.Timestamp(noon["market_time"]) == pd.Timedelta(hours=1)


def test_profiles_and_duration_curves_agree_with_the_forecast(demo):
    rows = demo(
        """
        with days as (
            select asset_id, scenario, season, season_year, poe, max(demand_mw) as day_mw
            from marts.extreme_day_profiles where extreme = 'max' group by all
        ), curves as (
            select asset_id, scenario, season, season_year, max(demand_mw) as top_mw
            from marts.load_duration group by all
        )
        from marts.demand_forecast join days using (asset_id, scenario, season, season_year, poe)
        join curves using (asset_id, scenario, season, season_year)
        where (method, basis, extreme, poe) = ('calibrated', 'non_coincident', 'max', 50)
        """
    )
    assert len(rows) == demo.value(
        "select count(*) from marts.load_duration where share_of_time = 0.5 and season != 'year'"
    )
    assert len(rows) >= 14 * 2 * 4 * 15
    assert (rows["day_mw"] / rows["demand_mw"]).between(0.94, 1.0001).all()
    assert (rows["top_mw"] > rows["demand_mw"]).all()


def test_a_years_duration_curve_is_its_seasons_together(demo):
    curves = demo("from marts.load_duration where (asset_id, scenario, season_year) = ('Hakea', 'central', 2030)")
    year = curves[(curves["season"] == "year") & curves["share_of_time"].between(0.001, 0.999)]
    hours = sum(
        np.interp(-year["demand_mw"], -own["demand_mw"], own["hours"])
        for _, own in curves[curves["season"] != "year"].groupby("season")
    )
    assert list(hours) == pytest.approx(list(year["hours"]), rel=0.02)


def test_coincident_demand_adds_up_and_feeders_peak_at_different_times(demo):
    sums = demo(
        """
        select sum(demand_mw) filter (asset_type in ('zone_substation', 'mesh')) as parts_mw,
            sum(demand_mw) filter (asset_type = 'network') as whole_mw
        from marts.demand_forecast join preparation.assets using (asset_id)
        where method = 'half_hourly' and basis = 'coincident' group by scenario, season, season_year, extreme, poe
        """
    )
    gaps = (sums["parts_mw"] - sums["whole_mw"]).abs() / sums["whole_mw"].max()
    assert (gaps.median() < 1e-4, gaps.max() < 0.03) == (True, True)  # what keeping each asset's POEs in order costs
    check = demo("from marts.coincidence_check where asset_id = 'Mulga'")
    assert check["has_own_meter"].all() and check["coincidence_factor"].between(0.75, 0.99).all()


def test_the_pv_sample_gives_the_planted_output(demo):
    query = "from preparation.modelled_pv_traces where station_id = 'COAST' and interval_end between ? and ?"
    modelled = demo(query, "2024-05-01", "2025-05-01")["output_per_unit"]  # the year before the sample
    assert modelled.sum() == pytest.approx(demand.pv_per_unit(WEATHER["COAST"])[-730 * 48 : -365 * 48].sum(), rel=0.02)


def test_the_calibrated_forecast_follows_the_planted_growth_plans_and_scenarios(demo):
    query = """
        select step, change_mw from marts.forecast_steps
        where (method, season, season_year, asset_id, scenario, extreme, poe, basis)
            = ('calibrated', 'winter', 2030, ?, ?, ?, ?, 'non_coincident')
    """

    def parts(asset, scenario="central", extreme="max", poe=50):
        return demo(query, asset, scenario, extreme, poe).set_index("step")["change_mw"]

    for name in ("Mulga 1", "Hakea", "Coolabah"):
        growth = parts(name).filter(["network_trend", "own_trend", "customers"]).sum() / parts(name)["normalised_start"]
        assert growth == pytest.approx(5 * SUBSTATIONS[name].growth, abs=0.03)
    assert parts("Coolabah")["block_loads"] == 8
    assert parts("Nardoo").sum() == pytest.approx(-parts("Banksia Hill")["transfers"]) == pytest.approx(6, rel=0.05)
    assert parts("Hakea", "high").sum() > parts("Hakea").sum() and "scenario" not in parts("Hakea")
    low, middle = (parts("Hakea", extreme="min", poe=poe).sum() for poe in (10, 50))
    assert low < middle == pytest.approx(steps(demo, "Hakea", 2030, "winter", "min").sum(), abs=1.5)  # 5% of its peak
