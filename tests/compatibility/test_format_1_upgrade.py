"""Today's code runs on top of a workspace that format 1's code published."""

import json
import shutil

import pandas as pd
import pytest
from compatibility.releases import hashes_under, headline_forecast, marts_of, release
from end_to_end.five_minute import predispatch
from helpers import Results, gridpeak, write_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("format_1_upgrade")]

COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts'"


@pytest.fixture(scope="module")
def upgraded(workspace):
    """Its inputs are those of release 2, and it becomes release 4."""
    return Results(workspace, gridpeak("run", workspace, "--direct", "--force"))


@pytest.fixture(scope="module")
def refreshed(workspace):
    """One new interval has come, and the oldest file, which every old run used, has been removed."""
    (workspace / "inputs" / "dispatch" / "first_day.csv").unlink()
    row = "region_id,interval_end,initial_supply_mw,total_demand_mw\nNSW1,2024-03-09 12:05,7050,6990\n"
    write_files(workspace, {"inputs/dispatch/new.csv": row})
    return predispatch(workspace)


def columns_of(results):
    return set(results(COLUMNS).itertuples(index=False))


def test_a_run_adds_a_release_and_leaves_the_earlier_ones_as_they_were(format_1, upgraded):
    assert "release 4" in upgraded.said
    for number in ("0001", "0002", "0003"):
        before, after = (
            hashes_under(one / "published" / "releases" / number) for one in (format_1, upgraded.workspace)
        )
        assert before and after == before
    listed = gridpeak("releases", upgraded.workspace)
    assert len(listed.splitlines()) == 5 and "'dapr-2023'" in listed and "damaged" not in listed


def test_the_new_release_has_every_column_of_the_old_and_rows_where_it_had_them(format_1, upgraded):
    old = release(format_1, 2)
    assert columns_of(old) - columns_of(upgraded) == set()
    has_rows = "select count(*) > 0 from marts.{}".format
    assert [mart for mart in marts_of(old) if old.value(has_rows(mart)) and not upgraded.value(has_rows(mart))] == []


def test_the_same_inputs_have_the_same_digests(upgraded):
    """Otherwise `diff` would say that every input had changed since."""
    old, new = (release(upgraded.workspace, number).path.with_name("release.json") for number in (2, 4))
    assert json.loads(new.read_bytes())["input_digests"] == json.loads(old.read_bytes())["input_digests"]


def test_diff_sets_an_old_release_beside_the_new_one(format_1, upgraded, tmp_path):
    said = gridpeak("diff", upgraded.workspace, "dapr-2023", "4", "--csv", tmp_path / "a.csv", "--include-confidential")
    assert [line.strip() for line in said.splitlines() if "inputs/" in line] == ["inputs/load_changes.csv was added"]
    moves = pd.read_csv(tmp_path / "a.csv").set_index(["asset_id", "season", "season_year"])
    for column, results in (("old_mw", release(format_1, 1)), ("new_mw", upgraded)):
        assert moves[column].dropna().to_dict() == pytest.approx(headline_forecast(results), abs=1e-3)


def test_an_old_release_is_restored_over_the_new_one_and_back(format_1, upgraded):
    for number, source in ((1, format_1), (4, upgraded.workspace)):
        gridpeak("restore", upgraded.workspace, number)
        assert upgraded.path.read_bytes() == release(source, number).path.read_bytes()


def assert_has_the_old_runs(results, format_1):
    old = Results(format_1, name="predispatch")
    query = "from marts.predispatch_forecast where run_interval_end <= '2024-03-09 12:00' order by all"
    pd.testing.assert_frame_equal(results(query)[list(old(query))], old(query), check_exact=True)


def test_a_five_minute_refresh_adds_its_run_to_the_old_ones_and_a_replay_keeps_them(format_1, refreshed):
    assert columns_of(Results(format_1, name="predispatch")) - columns_of(refreshed) == set()
    runs = "select inputs_status, count(*) from marts.predispatch_runs group by all"
    assert_has_the_old_runs(refreshed, format_1)
    assert dict(refreshed(runs).values) == {"gone": 432, "unchanged": 1}
    replayed = predispatch(refreshed.workspace, "--replay")
    assert_has_the_old_runs(replayed, format_1)
    assert dict(replayed(runs).values) == {"gone": 432, "unchanged": 1}
    scored = "select runs from marts.predispatch_accuracy where (method, interval_number) = ('no_change', 1)"
    assert replayed.value(scored) == 433


def test_old_runs_take_a_correction_only_from_a_replay_and_only_if_their_inputs_are_there(format_1, tmp_path):
    """The supplied forecast starts at midnight on 9 March, and bears on runs from 80 minutes before."""
    workspace = shutil.copytree(format_1, tmp_path / "workspace", ignore=shutil.ignore_patterns("releases"))
    (workspace / "inputs" / "half_hour_forecast.csv").unlink()
    rows = "region_id,interval_end,total_demand_mw\nNSW1,2024-03-08 12:00,5555\nNSW1,2024-03-09 06:00,5555\n"
    assert_has_the_old_runs(predispatch(write_files(workspace, {"inputs/dispatch/revised.csv": rows})), format_1)
    replayed = predispatch(workspace, "--replay")
    corrected = "from marts.predispatch_forecast where interval_number = 1 and demand_mw = 5555"
    assert set(replayed(corrected)["run_interval_end"]) == {pd.Timestamp("2024-03-08 12:00")}
    kept = replayed("from marts.predispatch_runs where not is_fresh order by all")["run_interval_end"]
    assert list(kept) == list(pd.date_range("2024-03-08 22:40", "2024-03-09 12:00", freq="5min"))
    assert replayed.value("select count(*) from marts.predispatch_runs") == 432
