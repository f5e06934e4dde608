"""The five-minute file is a record of what was forecast. Each region has its own mishap, so that they share runs."""

import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest
from end_to_end.five_minute import FORECAST, predispatch
from helpers import write_files

from gridpeak.demo.market import five_minute_demand

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("predispatch_record")]

REGIONS = ("NSW1", "QLD1", "SA1", "SNOWY1", "TAS1", "VIC1")
ENDS = pd.date_range("2024-03-01 00:05", "2024-03-10 12:00", freq="5min")
RUNS = ENDS[7 * 288 :]
NOON, NEXT = pd.Timestamp("2024-03-09 12:00"), pd.Timestamp("2024-03-10 12:05")
ACCURACY = "from marts.predispatch_accuracy order by all"


def true_files():
    """A file for each region's day. QLD1 has a supplied forecast, whose 13:00 is issued again at noon."""
    random, files = np.random.default_rng(8), {}
    for region in REGIONS:
        rows = five_minute_demand(ENDS, random, region)
        for day, own in rows.groupby(np.arange(len(ENDS)) // 288 + 1):
            files[day_file(region, day)] = own
    half_hours = pd.date_range("2024-03-09 10:00", "2024-03-09 16:00", freq="30min")
    first = pd.DataFrame({"region_id": "QLD1", "interval_end": half_hours, "demand_mw": 6000})
    second = first[first["interval_end"] == "2024-03-09 13:00"].assign(demand_mw=6600, issued_at=NOON)
    return files | {"inputs/half_hour_forecast/first.csv": first, "inputs/half_hour_forecast/second.csv": second}


def day_file(region, day):
    return f"inputs/dispatch/{region}_{day:02d}.csv"


TRUE = true_files()


def at_noon(region, change):
    """The region's file of 9 March, with the total demand of noon and five past changed."""
    rows = TRUE[day_file(region, 9)].set_index("interval_end")
    pair = [NOON, NOON + pd.Timedelta(minutes=5)]
    rows.loc[pair, "total_demand_mw"] = change(rows.loc[pair, "total_demand_mw"].to_numpy())
    return {day_file(region, 9): rows.reset_index()}


def next_interval(total_mw):
    rows = {"region_id": REGIONS, "interval_end": NEXT, "initial_supply_mw": 6500, "total_demand_mw": total_mw}
    return {"inputs/dispatch/next.csv": pd.DataFrame(rows)}


def runs_where(results, condition):
    rows = results(f"from marts.predispatch_runs where {condition} order by all")
    return {region: list(own["run_interval_end"]) for region, own in rows.groupby("region_id")}


def assert_same(found, expected):
    assert len(expected)
    pd.testing.assert_frame_equal(found, expected, check_exact=True)


@pytest.fixture(scope="module")
def copy_of(tmp_path_factory):
    """Each step has its own copy, so that the tests can read every step in any order."""
    return lambda results: shutil.copytree(results.workspace, tmp_path_factory.mktemp("step") / "workspace")


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    return predispatch(write_files(tmp_path_factory.mktemp("rebuilt"), TRUE), "--replay")


@pytest.fixture(scope="module")
def mistaken(tmp_path_factory):
    """NSW1 has two readings swapped, SA1 a wrong cap and QLD1 a wrong forecast. TAS1's runs are by other code."""
    wrong = {
        **at_noon("NSW1", np.flip),
        "inputs/dispatch_caps.csv": "region_id,lower_cap_mw,upper_cap_mw\nSA1,-1,1\n",
        "inputs/half_hour_forecast/second.csv": TRUE["inputs/half_hour_forecast/second.csv"].assign(demand_mw=660),
    }
    results = predispatch(write_files(tmp_path_factory.mktemp("mistaken"), TRUE | wrong), "--replay")
    with duckdb.connect(results.path) as connection:
        connection.execute("update marts.predispatch_forecast set demand_change_mw = 1 where region_id = 'TAS1'")
    return results


@pytest.fixture(scope="module")
def corrected(mistaken, copy_of):
    folder = write_files(copy_of(mistaken), TRUE)
    (folder / "inputs" / "dispatch_caps.csv").unlink()
    return predispatch(folder)


def test_a_refresh_alters_no_run_after_corrections_or_with_other_code(mistaken, corrected):
    assert_same(corrected(FORECAST), mistaken(FORECAST))
    assert runs_where(corrected, "is_fresh") == {}


def test_it_says_which_runs_a_correction_bears_on(corrected):
    """QLD1's second issue of 13:00 serves the runs that begin from noon, until they no longer touch its half-hours."""
    assert runs_where(corrected, "inputs_status != 'unchanged'") == {
        "NSW1": list(RUNS[RUNS >= NOON]),
        "QLD1": list(pd.date_range("2024-03-09 12:05", "2024-03-09 13:25", freq="5min")),
        "SA1": list(RUNS),
    }
    assert f"{289 + 17 + 720:,} runs whose inputs have changed" in corrected.said


def test_a_replay_after_corrections_equals_a_rebuild(mistaken, corrected, rebuilt, copy_of):
    differing = mistaken(FORECAST).merge(rebuilt(FORECAST), how="left", indicator=True).query("_merge != 'both'")
    assert set(differing["region_id"]) == {"NSW1", "QLD1", "SA1", "TAS1"}
    replayed = predispatch(copy_of(corrected), "--replay")
    for query in (FORECAST, ACCURACY, "select * exclude (refresh_number) from marts.predispatch_runs order by all"):
        assert_same(replayed(query), rebuilt(query))


def test_naming_a_run_corrects_that_run_alone(mistaken, corrected, rebuilt, copy_of):
    named = predispatch(copy_of(corrected), "--at", "2024-03-09 12:05")
    query = "from marts.predispatch_forecast where run_interval_end {} '2024-03-09 12:05' order by all".format
    assert_same(named(query("=")), rebuilt(query("=")))
    assert_same(named(query("!=")), mistaken(query("!=")))


def test_new_settings_and_struck_out_readings_wait_for_a_replay_which_equals_a_rebuild(rebuilt, copy_of, tmp_path):
    """Eight days of history rule out 8 March. NSW1 loses two rows from inside a file, and SA1 has two blanks."""
    rows = TRUE[day_file("NSW1", 9)]
    changes = {
        "gridpeak.yml": "predispatch: {min_history_days: 8}\ncalendar: {extra_holidays: [2024-03-05]}\n",
        day_file("NSW1", 9): rows[~rows["interval_end"].between(NOON, "2024-03-09 12:05")],
        **at_noon("SA1", lambda pair: pair * np.nan),
    }
    refreshed = predispatch(write_files(copy_of(rebuilt), changes))
    assert_same(refreshed(FORECAST), rebuilt(FORECAST))
    replayed = predispatch(refreshed.workspace, "--replay")
    assert_same(replayed(FORECAST), predispatch(write_files(tmp_path, TRUE | changes), "--replay")(FORECAST))
    assert runs_where(replayed, "true")["VIC1"] == list(RUNS[288:])


@pytest.fixture(scope="module")
def thinned(rebuilt, copy_of):
    """NSW1 loses its oldest file, QLD1 an issue of its forecast, SA1 its newest file and SNOWY1 every file.

    TAS1's file of 9 March gives way to one without INITIALSUPPLY, and VIC1's loses its afternoon.
    """
    folder = copy_of(rebuilt)
    removed = [day_file("NSW1", 1), day_file("SA1", 10), day_file("TAS1", 9), "inputs/half_hour_forecast/second.csv"]
    for name in removed + [name for name in TRUE if "SNOWY1" in name]:
        (folder / name).unlink()
    changes = {
        "inputs/dispatch/totals.csv": TRUE[day_file("TAS1", 9)].drop(columns="initial_supply_mw"),
        day_file("VIC1", 9): TRUE[day_file("VIC1", 9)].query(
            "not '2024-03-09 12:00' <= interval_end < '2024-03-09 18:00'"
        ),
    }
    return predispatch(write_files(folder, changes))


GONE = {
    "NSW1": list(RUNS),
    "QLD1": list(pd.date_range("2024-03-09 12:05", "2024-03-09 13:25", freq="5min")),
    "SA1": list(RUNS[2 * 288 :]),
    "SNOWY1": list(RUNS),
    "TAS1": list(RUNS[288:]),
    "VIC1": list(RUNS[RUNS >= NOON]),
}


def test_runs_and_their_scores_outlast_their_inputs(thinned, rebuilt):
    assert runs_where(thinned, "inputs_status = 'gone'") == GONE
    for query in (FORECAST, ACCURACY):
        assert_same(thinned(query), rebuilt(query))


def test_a_replay_keeps_them_but_corrects_a_run_that_was_made_after_the_loss(thinned, rebuilt, copy_of):
    later = predispatch(write_files(copy_of(thinned), next_interval(1234)))
    replayed = predispatch(write_files(later.workspace, next_interval(6400)), "--replay")
    assert runs_where(replayed, "not is_fresh") == GONE
    earlier = f"from marts.predispatch_forecast where run_interval_end < '{NEXT}' order by all"
    assert_same(replayed(earlier), rebuilt(FORECAST))
    newest = replayed("from marts.predispatch_forecast where (run_interval_end, interval_number) = (?, 1)", NEXT)
    assert set(newest["demand_mw"]) == {6400} and set(newest["region_id"]) == set(REGIONS) - {"SNOWY1"}


def test_a_replay_takes_them_in_again_once_their_inputs_are_back(thinned, rebuilt, copy_of):
    folder = write_files(copy_of(thinned), TRUE)
    (folder / "inputs" / "dispatch" / "totals.csv").unlink()
    replayed = predispatch(folder, "--replay")
    assert runs_where(replayed, "is_fresh") == {region: list(RUNS) for region in REGIONS}
    assert_same(replayed(FORECAST), rebuilt(FORECAST))


def test_a_file_that_has_lost_its_record_is_refused_and_left_alone(rebuilt, copy_of):
    published = copy_of(rebuilt) / "published" / "predispatch.duckdb"
    with duckdb.connect(published) as connection:
        connection.execute("drop table five_minute.pd_run_record")
    before = published.read_bytes()
    assert "Copy it back from a backup" in predispatch(published.parents[1], status=1).said
    assert published.read_bytes() == before
