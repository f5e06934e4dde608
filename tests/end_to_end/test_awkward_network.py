import shutil
import subprocess
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest
from end_to_end.awkward_network import ODD_NAME, network_files
from helpers import REPOSITORY, Results, gridpeak, write_files
from servers import browser_page, drawn

from gridpeak.storage.releases import Releases
from gridpeak.workspace import Workspace

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("awkward")]

AS_OF = "2021-08-31"


@pytest.mark.parametrize("method", ["connection_point", "calibrated"])
def test_each_asset_gets_an_answer_or_a_reason(network, method):
    rows = network("from marts.asset_status where method = ? and season = 'summer'", method).set_index("asset_id")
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
    reason = network.value(
        "select min(reason) from marts.asset_status where asset_id = 'steady' and method like 'con%'"
    )
    for phrase in ("Unreconciled", "no PV trace, irradiance or solar exposure", "No energy efficiency"):
        assert phrase in reason
    assert network.steps("steady", 2025)[["rooftop_pv", "reconciliation", "energy_efficiency"]].tolist() == [0, 0, 0]
    assert network.value("select count(apparent_mva) from marts.demand_forecast where asset_id = 'exporter'") == 0


def test_the_summary_names_a_meter_that_the_register_lacks(network):
    unregistered = network.said.partition("Not in the register")[2].partition("Findings (")[0]
    assert "exporter" in unregistered and "steady" not in unregistered


def test_the_settings_reach_the_models(network):
    rows = network(
        "from marts.demand_forecast where (asset_id, season, method) = ('steady', 'summer', 'connection_point')"
    )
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


def test_a_name_stays_text_in_the_report_and_the_workbook(network):
    with browser_page() as page:
        page.goto((network.workspace / "published" / "report" / "index.html").as_uri())
        assert "VIC1, all assets together" in page.inner_text("#outlook-controls")
        page.click("#constraints a")
        assert drawn(page, "outlook")["N-1 rating"]["y"][-1] == 5  # it has no power factor
        assert (page.inner_text("h1"), page.locator("h1 b").count()) == (ODD_NAME, 0)
    gridpeak("export", network.workspace)
    cell = openpyxl.load_workbook(network.workspace / "exports" / "gridpeak.xlsx")["Constraints"]["A4"]
    assert (cell.value, cell.data_type) == (ODD_NAME, "s")


def test_a_failed_run_leaves_the_release_untouched(network, tmp_path):
    copy = Results(shutil.copytree(network.workspace, tmp_path / "copy"))
    published = copy.path.read_bytes()
    for name in ("industrial_forecast", "ratings"):
        (copy.workspace / "inputs" / f"{name}.csv").unlink()
    write_files(copy.workspace, {"inputs/load_changes.csv": "asset_id,starts_on,change_mw\narea,2030-01-01,5\n"})
    write_files(copy.workspace, {"inputs/demand.csv": "asset_id,interval_end,demand_mw\nsteady,2020-01-01 00:30,x\n"})
    said = gridpeak("run", copy.workspace, "--direct", status=2)
    assert "inputs/demand.csv, row 2: demand_mw 'x' is not a number" in said
    files = {
        "inputs/demand.csv": "asset_id,interval_end,demand_mw\nsteady,2020-01-01 00:30,1\n",
        "gridpeak.yml": "region: VIC1\nconnection_point: {system_asset: top}\n",
        "inputs/overrides.csv": "asset_id,override,value,starts_on,reason\n"
        "steady,exclude_dates,,1999-01-01,Before the data\nsteady,growth,system,,No system forecast\n",
        "inputs/dwellings.csv": "area_id,year,dwellings\nHobart,2021,100\n",
        "inputs/area_shares.csv": "area_id,asset_id,share\nHobrat,steady,1\n",
    }
    write_files(copy.workspace, files)
    said += gridpeak("run", copy.workspace, "--direct", status=2)
    assert "No asset could be forecast" in said
    assert "inputs/load_changes.csv, row 2: area is the sum of its children" in said
    assert all(f"inputs/overrides.csv, row {row}: the override" in said for row in (2, 3))
    assert "system_asset top has no half-hourly forecast. No asset has that name." in said
    assert "inputs/area_shares.csv, row 2: no row of dwellings has area_id Hobrat" in said
    assert "Traceback" not in said
    assert copy.path.read_bytes() == published


@pytest.fixture(scope="module")
def wheel_site(tmp_path_factory):
    """A folder that holds the built wheel's contents, as an installation outside the checkout does."""
    site = tmp_path_factory.mktemp("site")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", site, REPOSITORY]
    subprocess.run(pip, check=True)
    return site


@pytest.fixture(scope="module")
def backtest(network, tmp_path_factory):
    folder = shutil.copytree(network.workspace, tmp_path_factory.mktemp("backtest"), dirs_exist_ok=True)
    return Results(folder, gridpeak("backtest", folder, "--origins", AS_OF[:4], "--direct", "--workers", "2"))


def test_a_backtest_equals_a_run_without_anything_later_from_a_wheel_on_another_clock(backtest, wheel_site, tmp_path):
    files = network_files()
    ends_at = pd.Timestamp(AS_OF) + pd.Timedelta(days=1)
    cut = {name: text for name, text in files.items() if "forecast" not in name and "load_changes" not in name} | {
        "inputs/demand.csv": files["inputs/demand.csv"][lambda rows: rows["interval_end"] <= ends_at],
        "inputs/weather.csv": files["inputs/weather.csv"][lambda rows: rows["date"] < ends_at],
        "inputs/weather/observed.csv": files["inputs/weather/observed.csv"][
            lambda rows: rows["observed_at"] <= ends_at
        ],
        "inputs/pv_capacity.csv": files["inputs/pv_capacity.csv"].replace("steady,2023-01,3\n", ""),
        "inputs/population.csv": files["inputs/population.csv"].replace("area,2022,1040.4\n", ""),
        "inputs/assets.csv": files["inputs/assets.csv"].replace("2026-05-01", ""),
    }
    plain = Results(write_files(tmp_path, cut))
    env = {"PYTHONPATH": str(wheel_site), "TZ": "America/New_York", "LC_ALL": "C", "PYTHONUTF8": "0"}
    gridpeak("run", plain.workspace, "--direct", "--workers", "1", env=env, cwd=tmp_path)
    assert str(wheel_site).encode() in (plain.workspace / ".gridpeak/target/partial_parse.msgpack").read_bytes()
    expected = plain("from marts.demand_forecast where season_year <= 2023 order by all")
    assert set(expected["method"]) == {"connection_point", "half_hourly", "calibrated"}
    query = "select * exclude (origin_year) from marts.backtest_forecast where scenario = 'central' order by all"
    pd.testing.assert_frame_equal(backtest(query), expected)


def test_the_scores_are_those_of_the_published_forecasts_and_actuals(backtest):
    rows = backtest(
        """
        from marts.backtest_forecast join marts.seasonal_actuals using (asset_id, season, season_year, extreme)
        where (asset_id, method, extreme, scenario) = ('steady', 'calibrated', 'max', 'central') and coverage > 0.75
            and basis = 'non_coincident' and season in ('summer', 'winter')
        """
    )
    misses = rows["cleaned_mw"] - rows["demand_mw"]
    losses = np.maximum(rows["quantile"] * misses, (rows["quantile"] - 1) * misses)
    own = "where (asset_id, method, extreme) = ('steady', 'calibrated', 'max')"
    [score] = backtest(f"from marts.backtest_scores {own}").itertuples()
    assert (score.cases, score.pinball_loss) == (3, pytest.approx(losses.sum() / rows["cleaned_mw"].sum(), abs=1e-5))
    assert score.bias == pytest.approx((-misses / rows["cleaned_mw"])[rows["poe"] == 50].median(), abs=1e-5)
    [rate] = backtest(f"from marts.backtest_exceedance {own} and poe = 50").itertuples()
    exceeded = int((misses[rows["poe"] == 50] > 0).sum())
    assert (3 * rate.exceedance_rate, rate.binomial_p) == pytest.approx(
        (exceeded, [0.25, 1, 1, 0.25][exceeded]), abs=1e-3
    )
    assert "the cases are far from independent" in backtest.said
    assert "From the backtest of release 2" in (backtest.workspace / "published/report/index.html").read_text()
    assert backtest.said.count("Building and testing the warehouse: done") == 1  # the published run was current


def test_methods_are_scored_on_the_same_cases(backtest):
    totals = backtest("from marts.backtest_scores where coalesce(season, asset_id) is null and horizon_years is null")
    assert totals.groupby("extreme")["method"].count().to_dict() == {"max": 3, "min": 2}
    assert (totals.groupby("extreme")["cases"].nunique() == 1).all()


def test_the_backtest_survives_a_later_run_and_pruning(backtest, tmp_path):
    later = Results(shutil.copytree(backtest.workspace, tmp_path, dirs_exist_ok=True))
    (tmp_path / "inputs" / "outage_rates.csv").write_text("asset_id,outages_per_year,repair_hours\nsteady,1,8\n")
    gridpeak("run", tmp_path, "--direct")
    Releases(Workspace(tmp_path)).prune(keep=1)
    assert [folder.name for folder in tmp_path.glob("published/releases/0*")] == ["0003"]
    for mart in ("backtest_forecast", "backtest_scores", "backtest_exceedance"):
        columns = "select column_name, comment from duckdb_columns() where schema_name = 'marts' and table_name = ?"
        pd.testing.assert_frame_equal(*(one(f"from marts.{mart} order by all") for one in (later, backtest)))
        pd.testing.assert_frame_equal(later(columns, mart), backtest(columns, mart))
    assert "From the backtest of release 2" in (tmp_path / "published/report/index.html").read_text()


@pytest.mark.parametrize("origins", ["21", "2021-2019"])
def test_origins_must_be_years(network, origins):
    assert "does not name years" in gridpeak("backtest", network.workspace, "--origins", origins, status=2)
