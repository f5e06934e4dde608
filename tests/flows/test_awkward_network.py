import shutil
import subprocess
import sys

import pandas as pd
import pytest
from flows.awkward_network import ODD_NAME, network_files
from helpers import REPOSITORY, Results, gridpeak, write_files

pytestmark = pytest.mark.xdist_group("awkward")

AS_OF = "2021-08-31"


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("awkward") / "it's [a] {net}work", network_files())
    return Results(folder, gridpeak("run", folder, "--direct"))


def test_each_asset_gets_an_answer_or_a_reason(network):
    rows = network("from marts.asset_status where method = 'connection_point' and season = 'summer'").set_index(
        "asset_id"
    )
    assert rows["status"].to_dict() == {
        **dict.fromkeys(
            ["area", "steady", "feeder", "exporter", "newcomer", "hobart", "old meter", "below it", "mesh", ODD_NAME],
            "forecast",
        ),
        **{
            "retired": "retired",
            "dead": "not_forecast",
            "unmetered": "not_forecast",
            "adelaide": "not_forecast",
            "east": "meshed",
            "west": "meshed",
        },
    }
    assert rows["reason"]["retired"] == "No usable demand since 2021-04-30."
    assert "Every reading was set aside" in rows["reason"]["dead"]


def test_each_step_without_its_input_is_off_and_says_so(network):
    reason = network.value("select min(reason) from marts.asset_status where asset_id = 'steady'")
    for phrase in ("Unreconciled", "no PV trace, irradiance or solar exposure", "No energy efficiency"):
        assert phrase in reason
    assert network.steps("steady", 2025)[["rooftop_pv", "reconciliation", "energy_efficiency"]].tolist() == [0, 0, 0]
    assert network.value("select count(apparent_mva) from marts.demand_forecast where asset_id = 'exporter'") == 0


def test_the_settings_reach_the_models(network):
    rows = network("from marts.demand_forecast where asset_id = 'steady' and season = 'summer'")
    assert (set(rows["poe"]), set(rows["season_year"])) == ({5, 10, 50, 90}, set(range(2024, 2030)))


def test_a_newcomer_is_scaled_from_its_peers_and_grows_with_population(network):
    steps = network.steps("newcomer", 2025)
    assert steps["normalised_start"] == pytest.approx(network.steps("steady", 2025)["normalised_start"] / 2, rel=0.04)
    assert steps["growth"] == pytest.approx(steps["normalised_start"] * (1.02**2 - 1), rel=1e-3)


def test_a_scenario_follows_central_until_it_has_its_own_figures(network):
    cases = [(2025, "summer"), (2027, "summer"), (2027, "winter")]
    assert [network.steps("exporter", *case, scenario="high")["industrial_loads"] for case in cases] == [5, 8, 4]


def test_a_whole_states_pv_outlook_lends_only_its_growth(network):
    query = "select max(capacity_mw) from connection_point.cp_pv_capacity where asset_id = 'steady'"
    assert network.value(query) == pytest.approx(3 * 1.1**2)


def test_a_dead_mvar_channel_gives_way_to_the_register(network):
    assert (
        network.value("select max(power_factor) from marts.connection_point_choices where asset_id = 'steady'") == 0.8
    )


def test_a_mistyped_year_does_not_start_an_assets_service(network):
    assert (
        network.value("select first_day::varchar from preparation.service_spans where asset_id = 'newcomer'")
        >= "2023-02-28"
    )


def test_a_members_dead_meter_is_made_good_in_its_mesh_once(network):
    history = network("from marts.normalised_history where season = 'summer' and poe = 50")
    by_asset = history.pivot(index="season_year", columns="asset_id", values="demand_mw")
    assert list(by_asset["mesh"]) == pytest.approx(list(by_asset["steady"]), rel=0.04)  # both are 20 MW


def test_a_planned_retirement_ends_the_forecast(network):
    assert network.value("select max(season_year) from marts.demand_forecast where asset_id = 'feeder'") == 2026


def test_a_parent_sums_its_children_in_service_and_not_their_feeders(network):
    area, steady, newcomer = (
        network.steps(name, 2025, basis="coincident").sum() for name in ("area", "steady", "newcomer")
    )
    assert area == pytest.approx(steady + newcomer, abs=1e-4)


def test_a_tasmanian_summer_is_short_and_answers_to_cold(network):
    days = network("from connection_point.cp_screened_days where asset_id = 'hobart' and season = 'summer'")
    assert (set(days["local_date"].dt.month), set(days["response"])) == ({12, 1, 2}, {"heating"})


def test_each_region_has_its_own_holidays(network):
    melbourne_cup = network("select region_id, day_type from preparation.calendar_days where local_date = '2022-11-01'")
    assert dict(melbourne_cup.values) == {"VIC1": "holiday", "TAS1": "working"}


def test_reverse_flow_through_zero_is_real_demand(network):
    assert network.value("select count(*) from preparation.set_aside_readings where asset_id = 'exporter'") == 0
    assert (
        network.value(
            "select max(cleaned_mw) from marts.seasonal_actuals where asset_id = 'exporter' and extreme = 'min'"
        )
        < -3
    )


def test_a_failed_run_leaves_the_release_untouched(network, tmp_path):
    copy = Results(shutil.copytree(network.workspace, tmp_path / "copy"))
    published = copy.path.read_bytes()
    (copy.workspace / "inputs" / "industrial_forecast.csv").unlink()
    write_files(copy.workspace, {"inputs/load_changes.csv": "asset_id,starts_on,change_mw\narea,2030-01-01,5\n"})
    write_files(copy.workspace, {"inputs/demand.csv": "asset_id,interval_end,demand_mw\nsteady,2020-01-01 00:30,x\n"})
    said = gridpeak("run", copy.workspace, "--direct", status=2)
    assert "inputs/demand.csv, row 2: demand_mw 'x' is not a number" in said
    write_files(copy.workspace, {"inputs/demand.csv": "asset_id,interval_end,demand_mw\nsteady,2020-01-01 00:30,1\n"})
    said += gridpeak("run", copy.workspace, "--direct", status=2)
    assert "No asset could be forecast" in said
    assert "inputs/load_changes.csv, row 2: area is the sum of its children" in said
    assert "Traceback" not in said
    assert copy.path.read_bytes() == published


@pytest.fixture(scope="module")
def wheel_site(tmp_path_factory):
    """A folder that holds the built wheel's contents, as an installation outside the checkout does."""
    site = tmp_path_factory.mktemp("site")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", site, REPOSITORY]
    subprocess.run(pip, check=True)
    return site


def test_as_of_equals_a_run_on_files_that_end_there_from_a_wheel_on_another_clock(wheel_site, tmp_path):
    files = network_files()
    demand, weather = files["inputs/demand.csv"], files["inputs/weather.csv"]
    is_known = demand["interval_end"] <= pd.Timestamp(AS_OF) + pd.Timedelta(days=1)
    altered = files | {
        "inputs/demand.csv": demand.assign(demand_mw=demand["demand_mw"].where(is_known, demand["demand_mw"] * 9)),
        "inputs/weather.csv": weather.assign(
            max_temperature_c=weather["max_temperature_c"].where(weather["date"] <= AS_OF, 45)
        ),
    }
    cut = files | {"inputs/demand.csv": demand[is_known], "inputs/weather.csv": weather[weather["date"] <= AS_OF]}
    cut["inputs/pv_capacity.csv"] = files["inputs/pv_capacity.csv"].replace("steady,2023-01,3\n", "")
    as_of, plain = Results(write_files(tmp_path / "altered", altered)), Results(write_files(tmp_path / "cut", cut))
    gridpeak("run", as_of.workspace, "--direct", "--as-of", AS_OF)
    env = {"PYTHONPATH": str(wheel_site), "TZ": "America/New_York"}
    gridpeak("run", plain.workspace, "--direct", "--workers", "1", env=env, cwd=tmp_path)
    assert str(wheel_site).encode() in (plain.workspace / ".gridpeak/target/partial_parse.msgpack").read_bytes()
    assert as_of.value("select min(season_year) from marts.demand_forecast") == 2022
    for mart in ("demand_forecast", "forecast_steps", "normalised_history", "seasonal_actuals", "asset_status"):
        pd.testing.assert_frame_equal(
            as_of(f"from marts.{mart} order by all"), plain(f"from marts.{mart} order by all")
        )
