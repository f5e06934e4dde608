"""Plans, large customers, generators and scenarios, on one shared run. `planning_network.py` has what was planted."""

import numpy as np
import pandas as pd
import pytest
from end_to_end.planning_network import Study, planning_inputs, transformed

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("planning")]

METHODS = ["connection_point", "half_hourly", "calibrated"]
every_method = pytest.mark.parametrize("method", METHODS)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return Study(tmp_path_factory.mktemp("planning"), planning_inputs())


@every_method
@pytest.mark.parametrize(
    ("asset", "year", "season", "added_mw"),
    [
        ("ramp", 2024, "summer", 12),
        ("ramp", 2029, "summer", 20),
        ("doubtful_ramp", 2025, "summer", 20),
        ("high_only", 2025, "summer", 0),
        ("late", 2024, "summer", 0),
        ("late", 2027, "summer", 30),
        ("late", 2028, "summer", 26),
        ("mill_closed", 2024, "winter", 0),
        ("mill_gone", 2024, "winter", 0),
        ("mine_grown", 2024, "winter", 25),
        ("meter_ended", 2024, "summer", 15),
        ("meter_late", 2030, "summer", 15),
        ("mill_listed", 2030, "summer", 15),
        ("mill_to_close", 2026, "summer", 15),
        ("mill_to_close", 2027, "summer", 0),
        ("factory", 2024, "summer", 10),
        ("factory", 2030, "summer", 20),
        ("ski_lifts", 2024, "summer", 0),
        ("ski_lifts", 2024, "winter", 12),
        ("solar_farm", 2030, "summer", 0),
        ("farm_ended", 2030, "summer", 0),
        ("area", 2027, "summer", 0),
        ("renewal", 2030, "summer", 0),
    ],
)
def test_an_asset_is_the_control_plus_what_was_planted(study, method, asset, year, season, added_mw):
    assert study.gain(asset, method, year, season) == pytest.approx(added_mw, abs=1.5)


def test_a_load_that_starts_in_late_january_is_in_that_summer(study):
    assert [study.gain("late", method, 2025) for method in METHODS[:2]] == pytest.approx([30, 30], abs=1.5)
    # The calibrated method adds it only to the days from then on, whose hottest is about two degrees cooler.
    assert study.gain("late", "calibrated", 2025) == pytest.approx(30 - 2 * 0.8, abs=1.5)


@every_method
def test_a_night_customer_moves_the_peak_to_the_night(study, method):
    night_mw = 0.6 * study.mw("control", method, 2024)
    assert study.mw("night_works", method, 2024) == pytest.approx(night_mw + 30, abs=2.5)


def test_each_published_method_treats_a_chance_in_its_own_way(study):
    def block(method, year):
        query = """
            select change_mw from marts.forecast_steps
            where (asset_id, step, scenario, season, extreme, basis, poe, method, season_year)
                = ('unlikely', 'block_loads', 'central', 'summer', 'max', 'non_coincident', 50, ?, ?)
        """
        return study.value(query, method, year)

    assert [block("connection_point", year) for year in (2024, 2025, 2027, 2031)] == pytest.approx([0, 6, 18, 30])
    assert [block("half_hourly", year) for year in (2024, 2025, 2027, 2031)] == pytest.approx([0, 0.6, 1.8, 3])


def test_an_overdue_plan_counts_in_its_own_scenario(study):
    assert study.gain("high_only", "connection_point", 2025, scenario="high") == pytest.approx(10, abs=1)


@pytest.mark.parametrize("method", METHODS[1:])
def test_minima_follow_restatements_customers_and_losses(study, method):
    def lowest(asset, year, season):
        return study.mw(asset, method, year, season, "min")

    assert lowest("by_season", 2024, "autumn") == pytest.approx(lowest("all_year", 2024, "autumn"), abs=1)
    assert lowest("factory", 2023, "spring") == pytest.approx(lowest("control", 2023, "spring") + 1, abs=1)
    assert 7.5 < lowest("flat", 2028, "summer") < 10.5


@every_method
def test_a_transfer_between_siblings_leaves_their_parent_alone(study, method):
    assert study.mw("siblings", method, 2028) == pytest.approx(study.mw("siblings", method, 2025), abs=1.2)


@every_method
def test_a_transfer_is_its_size_at_first_and_can_be_passed_on(study, method):
    assert study.mw("planned", method, 2026) == pytest.approx(15)
    assert [study.mw(name, method, 2030) for name in ("planned", "passed_on")] == pytest.approx([10, 5], rel=0.03)


@every_method
def test_a_transfer_takes_its_share_of_growth_and_spread(study, method):
    def relative(asset, year, poe):
        return study.mw(asset, method, year, poe=poe) / study.mw(asset, method, 2026)

    for year, poe in ((2033, 50), (2026, 10), (2030, 90)):
        assert relative("offshoot", year, poe) == pytest.approx(relative("growing_giver", year, poe), rel=1e-4)
    assert relative("offshoot", 2026, 10) > 1.02
    assert method == "calibrated" or relative("offshoot", 2033, 50) > 1.15


def test_a_transfer_takes_its_share_of_customers_and_pv(study):
    rows = study("from marts.driver_forecast where scenario = 'central' and month = '2026-01-01'").set_index("asset_id")
    both = rows.loc[["offshoot", "growing_giver"], ["customers", "pv_capacity_mw"]]
    share = 14 / (14 + study.mw("growing_giver", "half_hourly", 2026))
    assert list(both.iloc[0] / both.sum()) == pytest.approx([share, share], abs=0.04)
    assert both["pv_capacity_mw"].sum() == pytest.approx(4)


@every_method
def test_a_giver_gives_no_more_than_it_has(study, method):
    assert study.forecast["central", "overdrawn", method, "summer", 2028].abs().max() < 1e-5
    assert study.gain("taker", method, 2028) == pytest.approx(0, abs=1)
    assert "more than it has today" in study.value(
        "select reasons from marts.asset_review where asset_id = 'overdrawn'"
    )


def test_a_block_load_has_its_own_diversity(study):
    def coincident(year):
        return study.mw("late", "connection_point", year, basis="coincident")

    assert coincident(2026) - coincident(2024) == pytest.approx(30, abs=0.5)


@pytest.mark.parametrize("method", ["connection_point", "calibrated"])
def test_the_power_factor_behind_a_generator_is_the_loads(study, method):
    query = """
        select avg(demand_mw / apparent_mva) from marts.demand_forecast
        where (asset_id, method, extreme) = ('behind_turbine', ?, 'max')
    """
    assert study.value(query, method) == pytest.approx(0.95, abs=0.005)


def test_a_generators_output_is_kept_as_a_series_after_its_file_ends(study):
    query = "select avg(generation_mw) from drivers.generator_output where asset_id = 'farm_ended'"
    assert study.value(query) == pytest.approx(30 / np.pi, rel=0.01)


def test_growth_and_a_harvest_are_demand(study):
    method = "connection_point"
    assert 1.1 < study.mw("grower", method, 2029) / study.mw("grower", method, 2024) < 1.25
    assert 6 < study.gain("winery", method, 2024) < 12


def test_a_whole_system_is_met_without_scaling_up_a_new_substation(study):
    method = "connection_point"
    assert study.mw("new", method, 2028) == pytest.approx(30, rel=0.05)
    assert study.mw("old", method, 2028) == pytest.approx(study.mw("old", method, 2025), rel=0.02)
    assert study.mw("whole", method, 2030, basis="coincident") == pytest.approx(100)
    assert study.mw("child", method, 2030) == pytest.approx(100 / 1.15, rel=0.02)


def test_a_scenario_given_at_poe50_moves_the_other_poes_alike(study):
    high, central = (study.mw("one_poe", "connection_point", 2033, poe=10, scenario=one) for one in ("high", None))
    assert high / central == pytest.approx(1.02, abs=0.002)


@pytest.mark.parametrize("method", ["connection_point", "calibrated"])
def test_centrals_system_forecast_does_not_cancel_a_scenarios_plan(study, method):
    def added(asset):
        return study.mw(asset, method, 2028, scenario="high") - study.mw(asset, method, 2028)

    assert [added("old"), added("new")] == pytest.approx([20, 0], abs=0.7)


def test_two_thirds_of_a_system_keep_their_level_and_their_block_load(study):
    gains = [study.gain(asset, "connection_point", 2030, "winter") for asset in ("counted", "uncounted")]
    assert gains == pytest.approx([30, 0], abs=1)
    coverage = study("from marts.system_coverage").set_index("region_id")
    assert coverage["treatment"].to_dict() == {
        "NSW1": "scaled",
        "QLD1": "scaled",
        "TAS1": "scaled",
        "VIC1": "growth_only",
    }
    assert coverage["share_of_system"]["VIC1"] == pytest.approx(
        2 * study.mw("control", METHODS[0], 2024, "winter") / 85, abs=0.02
    )
    assert coverage["detail"]["VIC1"] in study.said


def test_partial_inputs_are_shared_sensibly(study):
    savings = [study.steps(asset, 2025)["energy_efficiency"] for asset in ("counted", "uncounted")]
    assert savings == pytest.approx([-3, -3], abs=0.05)
    query = "select min(pv_capacity_mw) from marts.driver_forecast where asset_id = 'shops' and month = '2028-04-01'"
    assert study.value(query) == pytest.approx(4 + 0.5 * 5, abs=0.05)


def test_the_planning_marts_follow_a_loss_of_load_and_a_new_rating(study):
    risks = study("from marts.energy_at_risk where (scenario, season) = ('central', 'summer')")
    energy = risks.set_index(["asset_id", "season_year"])["energy_above_normal_mwh"]
    assert (energy["flat", 2025] > 10_000, energy["flat", 2028], energy["overdrawn", 2028]) == (True, 0, 0)
    assert study.value("select constraint_year from marts.dim_asset where asset_id = 'control'") == 2026


def test_every_row_about_the_future_is_used_or_has_a_reason(study):
    inputs = planning_inputs()
    kinds = ["load_changes", "system_forecast", "energy_efficiency", "industrial_forecast", "ev_outlook"]
    assert {kind: len(study.usage(kind)) for kind in kinds} == {kind: len(inputs[kind]) for kind in kinds}
    unused = study("select input_kind, count(*) from marts.input_usage where not is_used group by all")
    # A plan for 2060, the winter after the last and a POE that is not published, and EVs where there are no customers.
    assert dict(unused.values) == {"load_changes": 1, "system_forecast": 2 * 3 + 1, "ev_outlook": 2}
    assert "Not used: 10 rows about the future" in study.said
    assert set(study.usage("energy_efficiency")["methods"]) == {"calibrated, connection_point"}
    reasons = study.usage("load_changes").set_index("asset_id")["reason"]
    assert "overdue" in reasons["high_only"] and "The meter shows it" in reasons["doubtful_ramp"]


def test_a_scenario_that_equals_central_gives_central(study):
    pd.testing.assert_series_equal(study.forecast["same"], study.forecast["central"], atol=2e-6)


def test_scaling_renaming_and_reordering_change_nothing_else(study, tmp_path):
    twin = Study(tmp_path, transformed(planning_inputs(), 4, lambda name: name[::-1]))
    restored = twin.forecast.rename(lambda name: name[::-1], level="asset_id").sort_index() / 4
    pd.testing.assert_index_equal(restored.index, study.forecast.index)
    gaps = (restored - study.forecast).abs()
    # Where two half-hours tie for a region's peak in one of the 54 draws, rounding picks one of them.
    can_tie = (gaps.index.get_level_values("method") == "half_hourly") & (
        gaps.index.get_level_values("basis") == "coincident"
    )
    assert gaps[~can_tie].max() < 0.01
    assert gaps[can_tie].quantile(0.99) < 0.01 and gaps[can_tie].max() < 10 / 54
