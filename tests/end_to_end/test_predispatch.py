"""The five-minute forecast through a day's operation, held against a plain reading of the specification."""

import shutil

import numpy as np
import pandas as pd
import pytest
from end_to_end.five_minute import FORECAST, predispatch
from helpers import REAL_DATA, needs_real_data, write_files

from gridpeak.demo.market import five_minute_demand

pytestmark = pytest.mark.xdist_group("predispatch")

STEP = pd.Timedelta(minutes=5)
ENDS = pd.date_range("2024-03-01 00:05", "2024-03-23 12:00", freq="5min")


def readings():
    random = np.random.default_rng(4)
    rows = {
        name: five_minute_demand(ENDS, random, name).set_index("interval_end")
        for name in ("NSW1", "SA1", "TAS1", "VIC1")
    }
    measures = ["initial_supply_mw", "total_demand_mw"]
    rows["SA1"][measures] = 3 * rows["SA1"][measures] - 20_000  # through zero, and fast enough for its caps
    rows["NSW1"] = rows["NSW1"].drop(random.choice(ENDS[:-1], 150)).drop(ENDS[ENDS.day == 12], errors="ignore")
    rows["VIC1"]["initial_supply_mw"] = np.nan
    rows["SNOWY1"] = rows["TAS1"].assign(region_id="SNOWY1")
    rows["QLD1"] = rows["TAS1"].assign(region_id="QLD1")[:"2024-03-20"]
    return pd.concat(rows.values()).reset_index()


READINGS = readings()
CAPS = {"NSW1": (-400, 550), "SA1": (-100, 100), "SNOWY1": (0, 0), "TAS1": (-np.inf, np.inf), "VIC1": (-20, 30)}


def by_the_specification(region, run):
    own = READINGS[READINGS["region_id"] == region].set_index("interval_end").reindex(ENDS)
    total = own["total_demand_mw"]
    start = own["initial_supply_mw"] if region != "VIC1" else total.shift()
    change, days = start.shift(-1) - start, (ENDS - STEP).normalize()
    today = (run - STEP).normalize()
    raw, demand = total[run - STEP], []
    for end in pd.date_range(run, periods=12, freq=STEP):
        like = (days >= today - pd.Timedelta(days=14)) & (days < today) & (ENDS.time == end.time()) & change.notna()
        like &= (days.day_of_week > 4) == ((end - STEP).day_of_week > 4)
        raw_change = raw * change[like].mean() / start[like].mean()
        capped = np.clip(raw_change, *CAPS[region])
        demand.append(demand[-1] + capped if demand else np.nan_to_num(total.get(run, np.nan), nan=raw + capped))
        raw += raw_change
    return demand


def files(dispatch):
    half_hours = pd.date_range("2024-03-22", "2024-03-24", freq="30min")
    first = pd.DataFrame(
        {"region_id": "TAS1", "interval_end": half_hours, "demand_mw": 60.0 * np.arange(len(half_hours))}
    )
    return {
        "inputs/dispatch/a.csv": dispatch,
        "inputs/dispatch_caps.csv": "region_id,lower_cap_mw,upper_cap_mw\nVIC1,-20,30\n",
        "inputs/half_hour_forecast.csv": pd.concat([first, first.assign(demand_mw=7, issued_at="2024-03-22 12:00")]),
    }


@pytest.fixture(scope="module")
def replay(tmp_path_factory):
    return predispatch(write_files(tmp_path_factory.mktemp("replay"), files(READINGS)), "--replay")


def run_of(results, region, run, method="specification"):
    query = "from marts.predispatch_forecast where (region_id, run_interval_end, method) = (?, ?, ?) order by all"
    return results(query, region, run, method)


@pytest.mark.parametrize("region", CAPS)
@pytest.mark.parametrize("run", ["2024-03-15 23:50", "2024-03-18 00:00", "2024-03-18 00:05", "2024-03-21 16:00"])
def test_the_specification_over_midnights_gaps_caps_and_negative_demand(replay, region, run):
    rows = run_of(replay, region, pd.Timestamp(run))
    assert list(rows["demand_mw"]) == pytest.approx(by_the_specification(region, pd.Timestamp(run)), abs=1e-3)
    assert list(rows["demand_change_mw"]) == pytest.approx(list(rows["demand_mw"].diff().fillna(0)), abs=1e-4)
    assert set(rows["is_total_demand_only"]) == {region == "VIC1"}


def test_the_caps_bind(replay):
    query = (
        "select max(demand_change_mw) from marts.predispatch_forecast where method = 'specification' and region_id = ?"
    )
    assert [replay.value(query, region) for region in ("SA1", "VIC1", "SNOWY1")] == [100, 30, 0]


def test_a_first_interval_that_dispatch_lacks_is_forecast_and_flagged(replay):
    known = set(READINGS.loc[READINGS["region_id"] == "NSW1", "interval_end"])
    run = next(end for end in ENDS[ENDS.day == 20] if end not in known and end - STEP in known)
    specification, adaptive = (run_of(replay, "NSW1", run, method) for method in ("specification", "adaptive"))
    assert list(specification["demand_mw"]) == pytest.approx(by_the_specification("NSW1", run), abs=1e-3)
    assert specification["is_first_interval_estimated"].all() and adaptive["is_first_interval_estimated"].all()
    assert adaptive["low_mw"][0] < adaptive["high_mw"][0]


def test_interpolation_uses_the_forecast_that_had_been_issued(replay):
    earlier, later = (
        run_of(replay, "TAS1", pd.Timestamp(f"2024-03-22 {at}"), "interpolation") for at in ("12:00", "12:05")
    )
    assert list(earlier["demand_mw"][1:]) == pytest.approx(list(1440 + 10 * np.arange(1, 12)))
    assert set(later["demand_mw"][1:]) == {7}


def test_a_stale_region_is_named_and_does_not_stop_the_others(replay):
    assert "QLD1: Its data is stale: the latest interval by then ends at 2024-03-20 23:55" in replay.said
    assert replay.value("select count(*) from marts.predispatch_status where status = 'forecast'") == 5


def test_the_accuracy_mart_is_the_mean_error_beside_no_change(replay):
    total = READINGS[READINGS["region_id"] == "TAS1"].set_index("interval_end")["total_demand_mw"]
    rows = replay(
        "from marts.predispatch_forecast where (region_id, method, interval_number) = ('TAS1', 'adaptive', 12)"
    )
    actual = total.reindex(rows["interval_end"]).to_numpy()
    ours, held = (
        np.nanmean(np.abs(one.to_numpy() - actual)) for one in (rows["demand_mw"], total[rows["run_interval_end"]])
    )
    scores = replay("from marts.predispatch_accuracy where (region_id, interval_number) = ('TAS1', 12)").set_index(
        "method"
    )
    assert list(scores["mean_absolute_error_mw"][["adaptive", "no_change"]]) == pytest.approx([ours, held], abs=1e-3)
    assert scores["skill"]["adaptive"] == pytest.approx(1 - ours / held, abs=1e-4)


@pytest.mark.slow
def test_a_refresh_only_adds_runs_and_a_replay_after_corrections_gives_a_full_rebuild(replay, tmp_path):
    times, region = READINGS["interval_end"], READINGS["region_id"]
    is_new, is_late = (
        times > "2024-03-23 11:00",
        (region == "SA1") & times.between("2024-03-22 10:00", "2024-03-22 12:00"),
    )
    is_wrong = (region == "TAS1") & (times == "2024-03-21 06:00")
    first = READINGS.assign(total_demand_mw=READINGS["total_demand_mw"] + 500 * is_wrong)[~is_new & ~is_late]
    early = predispatch(write_files(tmp_path, files(first)), "--replay")
    query = "from marts.predispatch_forecast where run_interval_end < '2024-03-21 06:00' order by all"
    pd.testing.assert_frame_equal(early(query), replay(query), check_exact=True)  # later data changes no earlier run
    as_first_made = early(FORECAST)
    later = {
        "inputs/dispatch/b.csv": READINGS[is_new | is_late | is_wrong],
        "inputs/dispatch/stray.csv": "region_id,interval_end,total_demand_mw\nNSW1,2024-03-25 12:00,7000\n",
    }
    refreshed = predispatch(write_files(tmp_path, later))
    assert "The run at 2024-03-23 12:00" in refreshed.said
    findings = refreshed("select kind, source_file, source_row from marts.predispatch_findings order by kind")
    assert list(findings["kind"]) == ["conflicting_readings", "future_reading"]
    assert list(findings.iloc[1])[1:] == ["inputs/dispatch/stray.csv", 2]
    query = """
        from marts.predispatch_forecast
        semi join (from marts.predispatch_runs where not is_fresh) using (region_id, run_interval_end) order by all
    """
    pd.testing.assert_frame_equal(refreshed(query), as_first_made, check_exact=True)
    query = "from marts.predispatch_forecast where run_interval_end > '2024-03-23 11:00' order by all"
    pd.testing.assert_frame_equal(refreshed(query), replay(query), check_exact=True)
    since = "select region_id, min(run_interval_end)::varchar from marts.predispatch_runs where {} group by all".format
    assert dict(refreshed(since("is_fresh")).values) == {"SA1": "2024-03-22 10:05:00"} | dict.fromkeys(
        ["NSW1", "VIC1", "SNOWY1", "TAS1"], "2024-03-23 11:05:00"
    )
    changed = refreshed(since("inputs_status = 'changed'"))
    assert dict(changed.values) == {"SA1": "2024-03-22 10:00:00", "TAS1": "2024-03-21 06:00:00"}
    replayed = predispatch(tmp_path, "--replay")
    pd.testing.assert_frame_equal(replayed(FORECAST), replay(FORECAST), check_exact=True)


@pytest.mark.slow
def test_one_named_run_is_the_replays_and_too_little_history_is_refused(replay, tmp_path):
    named = predispatch(write_files(tmp_path, files(READINGS)), "--at", "2024-03-21T17:00+11:00")
    query = "from marts.predispatch_forecast where run_interval_end = '2024-03-21 16:00' order by all"
    pd.testing.assert_frame_equal(named(FORECAST), replay(query), check_exact=True)
    published = named.path.read_bytes()
    said = predispatch(tmp_path, "--at", "2024-03-04 12:00", status=2).said
    assert "Too little history: 1 weekdays and 2 weekend days" in said
    assert named.path.read_bytes() == published


@needs_real_data
def test_the_adaptive_forecast_beats_the_specification_on_january_2020(tmp_path):
    results = predispatch(
        shutil.copytree(REAL_DATA / "nem-january-2020", tmp_path / "nem", copy_function=shutil.copyfile), "--replay"
    )
    scores = results("from marts.predispatch_accuracy where interval_number > 1").set_index(
        ["method", "region_id", "interval_number"]
    )
    gain = 1 - scores["mean_absolute_error_mw"]["adaptive"] / scores["mean_absolute_error_mw"]["specification"]
    assert gain.min() > 0 and min(gain["NSW1", 12], gain["VIC1", 12]) >= 0.15 and gain["VIC1", 2] > 0.05
    assert scores["band_coverage"]["adaptive"].between(0.75, 0.85).all()
