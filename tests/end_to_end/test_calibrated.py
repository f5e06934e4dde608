"""The one simulation, on daily weather alone. Each asset is `control`, which peaks near 28 MW, with one change."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from end_to_end.planning_network import ENDS, EVENING, MIDDLES, SUN, YEARS, Study, csv_table, planning_inputs
from helpers import gridpeak, read_traces

pytestmark = pytest.mark.xdist_group("calibrated")

SETTINGS = "region: SA1\ncalibrated: {forecast_years: 10, draws: 100}\n"
PLAIN = "control unlikely likely site_a site_b delayed part_used shops corridor evening_ev charger"
PLANS = """
    asset_id,starts_on,change_mw,probability,load_type,used_share,max_delay_years,alternative_group,uptake_years
    unlikely,2024-05-01,30,0.2,data_centre,,,, likely,2024-05-01,30,0.8,data_centre,,,,
    site_a,2025-05-01,30,0.6,data_centre,,,campus, site_b,2025-05-01,30,0.4,data_centre,,,campus,
    delayed,2025-05-01,30,,data_centre,,3,, part_used,2025-05-01,40,,data_centre,0.5,,,2
    shops,2025-05-01,10,,commercial,,,, charger,2025-05-01,8,,fast_charger,,,, no_evs,2025-05-01,8,,fast_charger,,,,
"""


@cache
def inputs():
    weather, random = planning_inputs()["weather/daily"], np.random.default_rng(1)
    high = weather.set_index("date")["max_temperature_c"][MIDDLES.normalize()].to_numpy()
    load = 20 * (0.6 + 0.4 * EVENING) * (1 + 0.04 * np.maximum(high - 25, 0) + 0.04 * np.maximum(18 - high, 0))
    day = MIDDLES.day_of_year.to_numpy()
    demand = dict.fromkeys([*PLAIN.split(), "no_evs"], load) | {
        "summer_grower": load * 1.04 ** (YEARS * np.clip((np.cos(2 * np.pi * (day - 15) / 365) + 0.6) / 0.8, 0, 1)),
        "gin": load * (1 + 1.2 * np.exp(-(((day - 120) / 18) ** 2))),
        "sunny": load - SUN * (12 + 1.5 * YEARS),
        "solar_farm": load - 30 * SUN,
    }
    metered = {name: pd.Series(mw + random.normal(0, 0.1, len(ENDS)), ENDS) for name, mw in demand.items()}
    homes = {"corridor": "SA1", "evening_ev": "NSW1", "charger": "NSW1"}
    return {
        "weather/daily": weather,
        "demand": pd.concat(metered, names=["asset_id", "interval_end"]).rename("demand_mw").round(3).reset_index(),
        "embedded_generation": pd.DataFrame(
            {"generator_id": "g", "asset_id": "solar_farm", "interval_end": ENDS, "generation_mw": (30 * SUN).round(3)}
        ),
        "assets": csv_table(
            "asset_id,parent_id,region_id both,,SA1 site_a,both, site_b,both,",
            *(f"{asset},,{region}" for asset, region in homes.items()),
        ),
        "load_changes": csv_table(PLANS),
        "ratings": csv_table(
            "asset_id,normal_mva,n_minus_1_mva,reverse_mva gin,40,35, unlikely,80,40, solar_farm,60,,9"
        ),
        "customers": csv_table(
            "asset_id,month,customer_class,customers",
            *(f"{asset},{year}-04,residential,8000" for asset in homes for year in range(2018, 2024)),
        ),
        "dwellings": csv_table("area_id,year,dwellings new,2023,8000 new,2033,12800"),
        "area_shares": csv_table("area_id,asset_id,share new,corridor,1"),
        "ev_outlook": csv_table("region_id,year,penetration NSW1,2023,0.02 NSW1,2033,0.9"),
        "ev_charging_shares": csv_table("profile_id,year,share evening,2023,1"),
        "ev_profiles": csv_table(
            "profile_id,period,load_kw", *(f"evening,{p},{2 * (27 < p < 43)}" for p in range(1, 49))
        ),
    }


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return Study(tmp_path_factory.mktemp("calibrated"), inputs(), SETTINGS)


@pytest.mark.parametrize(
    ("asset", "year", "poe", "added_mw"),
    [
        ("unlikely", 2030, 50, 0),
        ("unlikely", 2030, 10, 28),
        ("likely", 2030, 50, 30),
        ("likely", 2030, 90, 2),
        ("delayed", 2026, 50, 1),
        ("delayed", 2026, 10, 28),
        ("delayed", 2029, 90, 30),
        ("part_used", 2026, 50, 10),
        ("part_used", 2028, 50, 20),
        ("evening_ev", 2033, 50, 14),
        ("corridor", 2033, 50, 17),
    ],
)
def test_a_summer_peak_is_the_controls_plus_what_its_draws_add(study, asset, year, poe, added_mw):
    """Where a plan splits the draws, a POE falls at another rank of the weather, which is worth up to 2 MW."""
    assert study.gain(asset, "calibrated", year, poe=poe) == pytest.approx(added_mw, abs=2.5)


def test_one_project_with_two_sites_is_counted_once_by_their_parent(study):
    for poe in (10, 50, 90):
        added_mw = study.mw("both", "calibrated", 2027, poe=poe) - study.mw("both", "calibrated", 2025, poe=poe)
        assert added_mw == pytest.approx(30, abs=1.5)


def test_a_new_load_has_the_shape_of_its_type(study):
    def added(asset):
        return study.gain(asset, "calibrated", 2030, "spring", "min")

    assert [added("shops"), added("part_used")] == pytest.approx([4, 20], abs=1)


def test_a_fast_charger_is_part_of_a_forecast_of_ev_load(study):
    assert study.gain("charger", "calibrated", 2030) == pytest.approx(
        study.gain("evening_ev", "calibrated", 2030), abs=1
    )
    assert study.gain("no_evs", "calibrated", 2030) == pytest.approx(8, abs=1)


def test_the_pipeline_has_what_is_asked_for_and_what_is_expected(study):
    rows = study("from marts.planned_loads where season_year = 2026").set_index("asset_id")
    expected = {"unlikely": 6, "site_a": 18, "site_b": 12, "delayed": 15, "part_used": 20, "charger": 0}
    assert rows["expected_mw"][list(expected)].to_dict() == pytest.approx(expected)
    assert (rows["requested_mw"]["part_used"], rows["in_history_mw"].max()) == (40, 0)


def test_summer_grows_while_winter_does_not(study):
    def growth(season):
        return study.mw("summer_grower", "calibrated", 2029, season) / study.mw(
            "summer_grower", "calibrated", 2024, season
        )

    assert 1.025**5 < growth("summer") < 1.04**5  # six years do not earn a trend full trust
    assert growth("winter") == pytest.approx(1, abs=0.03)


def test_a_generator_is_in_the_minimum_and_not_in_the_maximum_or_the_energy(study):
    years = study("from marts.annual_forecast where (season_year, poe) = (2025, 50)").set_index("asset_id")
    farm, control = years.loc["solar_farm"], years.loc["control"]
    assert [farm["max_mw"], farm["energy_gwh"]] == pytest.approx([control["max_mw"], control["energy_gwh"]], rel=0.02)
    lowest_mw = study.value("select min(cleaned_mw) from marts.seasonal_actuals where asset_id = 'solar_farm'")
    assert farm["min_mw"] == pytest.approx(lowest_mw, abs=1)
    assert study.value("select reverse_exceeded_year from marts.dim_asset where asset_id = 'solar_farm'") <= 2024


def test_a_years_energy_is_the_metered_one_and_a_parents_is_its_childrens(study):
    gwh = study("from marts.annual_forecast where (season_year, poe) = (2024, 50)").set_index("asset_id")["energy_gwh"]
    assert gwh["control"] == pytest.approx(
        8.76 * inputs()["demand"].query("asset_id == 'control'")["demand_mw"].mean(), rel=0.01
    )
    assert gwh["both"] == pytest.approx(gwh["site_a"] + gwh["site_b"], rel=0.005)


def test_a_fall_at_midday_goes_on(study):
    falls = [study.mw("sunny", "calibrated", year, "spring", "min") for year in (2024, 2028)]
    assert falls[1] - falls[0] == pytest.approx(-4 * 1.5, abs=1.5)


def test_an_autumn_peak_is_the_years_and_the_headline(study):
    [year] = study("from marts.annual_forecast where (asset_id, season_year, poe) = ('gin', 2025, 50)").itertuples()
    assert year.max_mw == pytest.approx(study.mw("gin", "calibrated", 2025, "autumn"), rel=0.01) and year.max_mw > 44
    assert study.value("select constraint_year from marts.dim_asset where asset_id = 'gin'") <= 2024


def test_hours_at_risk_come_from_the_draws_in_which_a_plan_goes_ahead(study):
    query = "from marts.energy_at_risk where (asset_id, season, season_year) = ('unlikely', 'year', 2028)"
    assert study(query)["hours_above_n_minus_1"].item() == pytest.approx(0.2 * 8760, rel=0.05)  # 30 MW on at least 12


def test_warming_and_firm_generation_are_settings(study, tmp_path):
    settings = SETTINGS.replace("}", ", warming_c_per_decade: 0.5, generator_firm_share: 1}")
    few = {kind: inputs()[kind] for kind in ("weather/daily", "embedded_generation")}
    few["demand"] = inputs()["demand"].query("asset_id in ('control', 'solar_farm')")
    warm = Study(tmp_path, few, settings)
    # The weather years are on average 16 years before 2030, and a degree is worth 0.8 MW in either season.
    for season, change_mw in (("summer", 0.64), ("winter", -0.64)):
        rise_mw = warm.mw("control", "calibrated", 2030, season) - study.mw("control", "calibrated", 2030, season)
        assert rise_mw == pytest.approx(change_mw, abs=0.2)
    assert -2 < warm.gain("solar_farm", "calibrated", 2030) < study.gain("solar_farm", "calibrated", 2030) - 0.2


def test_the_drivers_need_no_weather_through_the_day(study):
    assert study("from marts.input_usage where input_kind = 'ev_outlook'")["methods"].tolist() == ["calibrated"] * 2
    assert study.value("select count(customers) from marts.driver_forecast where asset_id = 'corridor'") > 0


def test_traces_meet_a_poe_that_falls_between_draws_with_and_without_a_plan(study, tmp_path):
    options = ("--format", "traces", "--year", 2027, "--poe", 50, "--asset", "delayed", "--to", tmp_path)
    said = gridpeak("export", study.workspace, *options)
    mw, mvar = read_traces(tmp_path)
    query = "select max_mw from marts.annual_forecast where (asset_id, season_year, poe) = ('delayed', 2027, 50)"
    assert mw["delayed"].max() == pytest.approx(study.value(query), rel=0.02)
    assert (mw["both"] - mw["site_a"] - mw["site_b"]).abs().max() < 1e-3
    assert sorted(mw[["site_a", "site_b"]].min() > 25) == [False, True]  # the project is at one site
    assert mw["solar_farm"].min() > 0 and not mvar.any().any() and "with no power factor" in said
    assert "NSW1 has the weather year" in said and "SA1 has the weather year" in said


def test_headroom_and_relief_are_the_distance_to_the_rating(study):
    room = study("from marts.headroom where asset_id = 'unlikely'").set_index("season_year")
    peak_mw = max(study.mw("unlikely", "calibrated", 2030, season) for season in ("summer", "winter"))
    assert room["load_mw"][2030] == pytest.approx(40 - peak_mw, abs=1e-3)
    [gin] = study("from marts.deferral where (asset_id, season_year) = ('gin', 2025)").itertuples()
    assert (gin.season, gin.relief_mw) == (
        "autumn",
        pytest.approx(study.mw("gin", "calibrated", 2025, "autumn") - 35, abs=1e-3),
    )
    assert gin.times_of_day < "16:" and gin.times_of_day[-5:] > "18:"  # its load is highest at 17:00
