"""The whole Prefect flow on the demo, held against what was planted in it."""

import json
import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest
from helpers import dbt
from scipy.optimize import brentq
from scipy.stats import norm

from gridpeak.contract.kinds import KINDS, LONG_TERM_KINDS
from gridpeak.demo import truth
from gridpeak.demo.weather import daily_weather

pytestmark = pytest.mark.xdist_group("demo")

SUBSTATIONS = {one.name: one for one in truth.SUBSTATIONS}
UNMESHED = [name for name, one in SUBSTATIONS.items() if not one.mesh]
WEATHER = daily_weather(np.random.default_rng(truth.SEED))
MONTHS = {"summer": (11, 12, 1, 2, 3), "winter": (6, 7, 8)}


@pytest.fixture(scope="module")
def plain_build(demo):
    """The three slowest models keep their published tables."""
    shutil.copyfile(demo.path, demo.workspace / ".gridpeak" / "gridpeak.duckdb")
    return dbt(demo.workspace, "build", "--exclude", "hh_simulated", "cal_simulated", "detected_events")


def true_poe(name, season, year, poe):
    """From the generator's own equation and the exact distribution of a maximum."""
    one = SUBSTATIONS[name]
    days = WEATHER[one.station][lambda days: days.index.month.isin(MONTHS[season])]
    size = one.size_mw(pd.DatetimeIndex([f"{year}-{'01' if season == 'summer' else '07'}-15"]))[0]
    moved = sum(
        one.mw * ((name == one.asset) - (name == one.source)) for one in (truth.TRANSFER, truth.UNREPORTED_TRANSFER)
    )
    expected = size * one.weather_factor(days["max_temperature_c"], days["min_temperature_c"]) + moved
    years = (days.index + pd.DateOffset(months=2)).year

    def chance_below(level):
        daily = pd.Series(norm.cdf(level, expected, truth.DAILY_NOISE * size))
        return daily.groupby(years).prod().tail(30).mean()

    return brentq(lambda level: chance_below(level) - (1 - poe / 100), 0, 200)


def test_it_says_what_it_did(demo):
    for phrase in (
        "synthetic",
        "summer 2027 to 2036: 15 assets",
        "spring 2026 to 2040: 15 assets",
        "Lilly North and Lilly South",
        str(demo.path),
    ):
        assert phrase in demo.said


def test_it_has_an_example_of_every_input(demo):
    assert set(demo("select input_kind from marts.input_files")["input_kind"]) == set(LONG_TERM_KINDS)
    assert all(any((demo.workspace / "inputs").glob(f"{name}*")) for name in KINDS)


@pytest.mark.parametrize("name", UNMESHED)
def test_normalised_history_is_the_planted_truth(demo, name):
    rows = demo("select season, season_year, poe, demand_mw from marts.normalised_history where asset_id = ?", name)
    assert len(rows) == 2 * 10 * 3
    expected = [true_poe(name, *row[:3]) for row in rows.itertuples(index=False)]
    assert list(rows["demand_mw"]) == pytest.approx(expected, rel=0.04)


@pytest.mark.parametrize("name", UNMESHED)
def test_the_baseline_five_years_on_is_the_planted_growth(demo, name):
    baseline = demo.steps(name, 2031)[["normalised_start", "trend_offset", "growth"]].sum()
    assert baseline == pytest.approx(true_poe(name, "summer", 2031, 50), rel=0.05)


@pytest.mark.parametrize("name", UNMESHED)
def test_station_threshold_sensitivity_and_power_factor_are_recovered(demo, name):
    one = SUBSTATIONS[name]
    chosen = demo("from marts.connection_point_choices where asset_id = ? and season = 'summer'", name).iloc[0]
    assert chosen["is_weather_sensitive"] == (one.cooling > 0)
    if one.cooling:
        assert chosen["station_id"] == one.station
        assert chosen["mild_threshold_c"] == pytest.approx(truth.COOLING_ABOVE_C, abs=1.5)
    assert chosen["power_factor"] == pytest.approx(abs(one.power_factor), abs=0.003)
    assert chosen["power_factor_sense"] == ("leading" if one.power_factor < 0 else "lagging")


def test_the_meter_faults_and_nothing_else_are_set_aside(demo):
    found = demo(
        "select asset_id, kind, ends_at from marts.data_findings where action = 'set_aside' and override_reason is null"
    )
    planted = {"zero_for_missing": truth.FALSE_ZEROS, "flat_line": truth.FLAT_LINE, "scale_error": truth.SCALE_ERROR}
    assert set(found.itertuples(index=False, name=None)) == {
        (event.asset, kind, pd.Timestamp(event.ends)) for kind, event in planted.items()
    }


def test_a_reading_that_is_set_aside_keeps_its_original(demo):
    row = demo("from preparation.cleaned_demand where asset_id = 'Coolabah' and interval_end = '2022-01-18 15:00'")
    assert (row["recorded_mw"].item() > 30_000, row["reason"].item()) == (True, "scale_error")
    query = "select cleaned_mw from marts.seasonal_actuals where (asset_id, season, season_year, extreme) = (?,?,?,?)"
    assert demo.value(query, "Coolabah", "summer", 2022, "max") < 70


def test_the_unreported_events_and_no_reported_one_are_detected(demo):
    found = demo("from marts.data_findings where share_of_peak is not null order by starts_at, size_mw")
    moved = truth.UNREPORTED_TRANSFER
    assert found[["asset_id", "kind", "counterpart_id"]].fillna("").values.tolist() == [
        [moved.source, "transfer", moved.asset],
        [moved.asset, "transfer", moved.source],
        [truth.OUTAGE.asset, "outage", ""],
        [truth.SWITCHING.asset, "switching", ""],
    ]
    events = (moved, moved, truth.OUTAGE, truth.SWITCHING)
    assert list(found["starts_at"] - pd.Timedelta(minutes=30)) == [pd.Timestamp(event.starts) for event in events]
    assert list(found["size_mw"].abs()) == pytest.approx([abs(event.mw) for event in events], abs=0.8)  # 4% of the load


def test_switching_leaves_the_cleaned_peak_of_the_asset_and_its_parent(demo):
    query = "select cleaned_mw - recorded_mw from preparation.underlying_demand where asset_id = ? and interval_end = ?"
    for asset in (truth.SWITCHING.asset, truth.NETWORK):
        assert demo.value(query, asset, "2024-02-13 15:00") == pytest.approx(-truth.SWITCHING.mw, rel=0.1)


def test_planned_changes_arrive_in_their_year(demo):
    assert [demo.steps("Coolabah", year)["block_loads"] for year in (2028, 2029)] == [0, 8]
    assert [demo.steps("Banksia Hill", year)["transfers"] for year in (2029, 2030)] == [0, -6]
    assert demo.steps("Nardoo", 2029).empty
    assert demo.steps("Nardoo", 2030)["transfers"] == 6
    assert demo.steps("Hakea", 2030)["transfers"] == 0  # its past transfer is in its history, not counted again


def test_the_industrial_load_is_held_until_its_own_forecast_starts(demo):
    assert demo.steps("Ironbark", 2030)["industrial_loads"] == pytest.approx(truth.INDUSTRIAL_LOAD.mw, rel=0.07)
    assert demo.steps("Ironbark", 2031)["industrial_loads"] == pytest.approx(12)


def test_modelled_pv_is_close_to_the_planted_output(demo):
    ratio = demo.value(
        """
        select sum(pv_mw) filter (asset_id = 'Jarrah Creek') / sum(pv_mw) filter (asset_id = 'Banksia Hill')
        from preparation.underlying_demand
        """
    )  # Banksia Hill is given the true trace
    assert ratio == pytest.approx(SUBSTATIONS["Jarrah Creek"].pv_mw / SUBSTATIONS["Banksia Hill"].pv_mw, rel=0.1)


def test_pv_capacity_follows_the_regional_outlook(demo):
    query = (
        "select max(capacity_mw) from connection_point.cp_pv_capacity where (asset_id, season_year, season) = (?,?,?)"
    )
    assert demo.value(query, "Grevillea", 2031, "summer") == pytest.approx(7 * (1 + 0.08 * 4.75), rel=0.005)


def test_coincident_forecasts_add_up_to_each_scenarios_system_forecast(demo):
    keys = ["scenario", "season", "season_year", "poe"]
    system = pd.read_csv(demo.workspace / "inputs" / "system_forecast.csv").set_index(keys)["demand_mw"].sort_index()
    rows = demo(
        """
        from marts.demand_forecast join preparation.assets using (asset_id)
        where basis = 'coincident' and method = 'connection_point' and asset_type != 'feeder'
        """
    )
    for _, group in rows.groupby(rows["asset_type"].replace("mesh", "zone_substation")):
        assert list(group.groupby(keys)["demand_mw"].sum()) == pytest.approx(list(system), abs=1e-3)


def test_every_mart_and_column_is_described_in_the_database(demo):
    for catalogue in ("duckdb_tables()", "duckdb_columns()"):
        comments = demo(f"select comment from {catalogue} where schema_name = 'marts'")["comment"]
        assert len(comments) >= 10
        assert comments.str.len().min() > 5


def test_the_published_file_is_in_the_old_storage_format_and_stamped(demo):
    assert (
        demo.value("select tags['storage_version'] from duckdb_databases() where database_name = 'release'")
        == "v1.0.0+"
    )
    assert demo.value("select format_version from marts.run_info") == 1


def test_plain_dbt_builds_passes_the_unit_tests_and_gives_the_same_forecast(demo, plain_build):
    assert "ERROR=0 SKIP=0" in plain_build
    assert "PASS cp_scaling_factors::aemo_table_6_scaling_factors" in plain_build
    with duckdb.connect(demo.workspace / ".gridpeak" / "gridpeak.duckdb", read_only=True) as connection:
        for query in ("from marts.demand_forecast order by all", "from marts.data_findings order by all"):
            pd.testing.assert_frame_equal(connection.execute(query).df(), demo(query))


def test_dbt_docs_describe_every_model(demo, plain_build):
    dbt(demo.workspace, "docs", "generate", "--no-compile")
    nodes = json.loads((demo.workspace / "target" / "manifest.json").read_text())["nodes"].values()
    assert [node["name"] for node in nodes if node["resource_type"] == "model" and not node["description"]] == []


def test_each_singular_test_catches_its_planted_row(demo, plain_build, tmp_path):
    shutil.copytree(demo.workspace, tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("published", "prefect"))
    with duckdb.connect(tmp_path / ".gridpeak" / "gridpeak.duckdb") as connection:
        connection.execute(
            """
            update marts.demand_forecast set demand_mw = 999 where poe = 90 and basis = 'coincident';
            update connection_point.cp_reconciled set reconciled_mw = 1 where asset_id = 'Hakea';
            update marts.demand_forecast set demand_mw = 999 where extreme = 'min' and asset_id = 'Hakea';
            update connection_point.cp_unreconciled set demand_mw = -1 where asset_id = 'Hakea';
            update drivers.season_changes set direction = 1;
            update drivers.plans set scenario = 'low';
            update marts.energy_at_risk set energy_above_normal_mwh = -1;
            update marts.input_usage set is_used = false, reason = null;
            delete from marts.asset_status where asset_id = 'Hakea';
            insert into marts.normalised_history from marts.normalised_history limit 1;
            """
        )
    said = dbt(tmp_path, "test", "--select", "test_type:singular marts,test_type:generic", status=1)
    for name in (
        "steps_add_up",
        "poes_never_cross",
        "coincident_within_own_peak",
        "coincident_adds_up_to_system",
        "every_asset_is_accounted_for",
        "minimum_within_maximum",
        "losses_leave_no_negative_peak",
        "transfers_conserve_load",
        "plans_stay_in_their_scenario",
        "energy_at_risk_is_never_negative",
        "unused_rows_have_a_reason",
        "demand_forecast_is_a_power_triangle",
        "grain_normalised_history",
    ):
        assert f"Failure in test {name}" in said
