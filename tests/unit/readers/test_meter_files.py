"""Energex and NEM12. 500 kWh in a half-hour is 1 MW."""

from datetime import datetime

import pandas as pd
import pytest
from helpers import REAL_DATA, needs_real_data, read
from unit.readers.saving import nem12, read_with
from unit.readers.saving import nem12_channel as channel

from gridpeak.errors import InputError

ENERGEX = "Date,Time,MW,MVA\n01-Jan-21,12:00:00 AM,-1.5,2\n01-Jan-21,12:30:00 PM,3,4\n"
MON, TUE, WED = "20200106", "20200107", "20200108"
ONE_DAY = nem12(channel("E1", {MON: [500] * 48}))


def test_energex_is_named_by_its_file_and_stamped_at_interval_starts_in_market_time():
    rows, findings = read("demand", ENERGEX, "Red Hill_EGX_20202021.csv", time_zone="Australia/Sydney")
    assert findings == []
    assert rows[["asset_id", "interval_end", "demand_mw", "apparent_mva"]].values.tolist() == [
        ["Red Hill", datetime(2021, 1, 1, 0, 30), -1.5, 2],
        ["Red Hill", datetime(2021, 1, 1, 13), 3, 4],
    ]


def test_a_renamed_energex_file_says_what_it_was_taken_for_and_a_rule_moves_its_stamps():
    rows, [finding] = read_with("demand", ENERGEX, "Hill.csv", stamps="end")
    assert (finding.kind, rows["asset_id"][0], rows["interval_end"][0]) == (
        "named_after_file",
        "Hill",
        datetime(2021, 1, 1),
    )


def daily_mw(text):
    """Each day's distinct values, and the kind and action of each finding."""
    rows, findings = read("demand", text)
    days = (rows["interval_end"] - pd.Timedelta("30min")).dt.strftime("%Y%m%d")
    return rows.groupby(days)["demand_mw"].agg(set).to_dict(), {(one.kind, one.action) for one in findings}


def test_channels_are_netted_whatever_their_units_and_intervals():
    text = nem12(
        channel("E1", {MON: [1000] * 48}),
        channel("F1", {MON: [1001] * 48}),  # E1's check meter
        channel("E2", {MON: [250_000] * 96}, unit="WH"),
        channel("B1", {MON: [0.25] * 48}, unit="MWh"),
        channel("Q1", {MON: [100] * 48}, unit="kVArh"),
        channel("K1", {MON: [300] * 48}, unit="kvarh"),
        channel("V1", {MON: [240] * 144}, unit=""),
    )
    rows, [finding] = read("demand", text)
    assert list(rows["interval_end"]) == list(pd.date_range("2020-01-06 00:30", periods=48, freq="30min"))
    assert rows[["demand_mw", "reactive_mvar"]].drop_duplicates().values.tolist() == [[2 + 1 - 0.5, -0.4]]
    assert (finding.kind, finding.detail) == ("unused_channel", "NMI1 F1, V1.")


def test_a_generator_sends_out_and_an_industrial_load_needs_its_asset():
    text = nem12(channel("B1", {MON: [2000] * 48}), channel("E1", {MON: [500] * 48}))
    assert set(read("embedded_generation", text)[0]["generation_mw"]) == {3}
    with pytest.raises(InputError, match=r"NEM12 does not give asset_id.*fixed: \{asset_id"):
        read("industrial_loads", text)
    rows, _ = read_with("industrial_loads", text, fixed={"asset_id": "Bay"}, rename={"NMI1": "Mill"})
    assert rows[["load_id", "asset_id", "demand_mw"]].drop_duplicates().values.tolist() == [["Mill", "Bay", -3]]


def test_null_and_estimated_readings_are_missing_and_substitutes_are_kept():
    varied = (
        channel("E1", {MON: [*[500] * 48, "V"]}) + "400,1,10,A,,\n400,11,12,N,,\n400,13,47,S14,1,\n400,48,48,E52,,\n"
    )
    rows, findings = read("demand", nem12(varied, channel("E1", {TUE: [*[500] * 48, "E52"]})))
    ends = pd.date_range("2020-01-06 00:30", periods=48, freq="30min")
    assert list(rows["interval_end"]) == list(ends.delete([10, 11, 47]))
    assert {one.kind for one in findings} == {"null_readings", "substituted_readings", "estimated_readings"}


@pytest.mark.parametrize(
    ("taken", "sent", "listed", "expected", "action"),
    [
        ([MON, TUE, WED], [TUE, WED], "E1B1", {MON: {2}, TUE: {1}, WED: {1}}, "kept"),  # solar was added
        ([MON, TUE, WED], [MON, WED], "E1B1", {MON: {1}, WED: {1}}, "left_missing"),
        ([MON, TUE, WED], [MON, TUE], "E1B1", {MON: {1}, TUE: {1}}, "left_missing"),
        ([MON, TUE, WED], [MON, TUE], None, {MON: {1}, TUE: {1}, WED: {2}}, "kept"),  # and no longer listed
        ([TUE, WED], [MON, TUE, WED], "E1B1", {TUE: {1}, WED: {1}}, "left_missing"),
    ],
)
def test_an_absent_channel_is_zero_only_outside_its_life(taken, sent, listed, expected, action):
    text = nem12(
        channel("E1", {day: [1000] * 48 for day in taken}, listed=listed),
        channel("B1", {day: [500] * 48 for day in sent}, listed=listed),
    )
    assert daily_mw(text) == (expected, {("missing_channel", action)})


def test_a_day_given_twice_takes_its_later_update():
    revised = channel("E1", {MON: [1000] * 48}).replace("20210101000000", "20210202000000")
    assert daily_mw(nem12(revised, channel("E1", {MON: [500] * 48}))) == (
        {MON: {2}},
        {("conflicting_readings", "last_kept")},
    )


PORTAL_FORMS = {
    "no header": (ONE_DAY.split("\n", 1)[1], set()),
    "no quality flag": (ONE_DAY.replace(",A,,,20210101000000,", ""), set()),
    "through a spreadsheet": ("Meter data\n" + ONE_DAY.replace("\n", ",,,,,,,,,\n").replace(",", ";"), set()),
    "channel after the end": ("100,NEM12\n900\n" + ONE_DAY.split("\n", 1)[1], set()),
    "day after the end": (ONE_DAY.replace("300,", "900\n300,"), {("after_end_record", "kept")}),
    "footer": (ONE_DAY + "Thank you\n", {("unknown_row", "ignored")}),
    "undated": (
        ONE_DAY.replace("900", f"300,,{'9,' * 48}V\n400,1,48,N\n300,,,\n900"),
        {("undated_readings", "set_aside")},
    ),
    "cut short": (ONE_DAY.replace("900\n", f"300,{TUE},500,50"), {("unfinished_file", "kept")}),
}


@pytest.mark.parametrize("form", PORTAL_FORMS)
def test_a_portals_file_gives_the_same_day(form):
    text, findings = PORTAL_FORMS[form]
    assert daily_mw(text) == ({MON: {1}}, findings)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("kWh,30", "kWh,15", "row 3: it has 48 values, but row 2 states 15 minutes, so 96 a day"),
        ("kWh,30", "kWh,60", "row 3: it has 48 values, but row 2 states 60 minutes"),
        ("500,A,,,20210101000000,", "", "row 3: it has 47 values"),
        ("kWh", "kvarh", "row 2: channel E1 is in 'kvarh'"),
        (",500,A", ",5OO,A", "row 3: the reading '5OO' is not a number"),
        (MON, "20200231", "row 3: the date '20200231' is not a date"),
        ("900", "400,1,96,A\n900", "row 4: intervals '1' to '96' are not among the day's 48"),
        ("200,", "500,", "row 3: readings come before any 200 record"),
        ("NEM12", "NEM13", "NEM13 holds totals"),
    ],
)
def test_a_file_that_contradicts_itself_is_refused(old, new, message):
    with pytest.raises(InputError, match=message):
        read("demand", ONE_DAY.replace(old, new))


@needs_real_data
def test_a_real_energex_year_agrees_with_pandas():
    path = REAL_DATA / "formats" / "energex" / "Carpendale_EGX_20202021.csv"
    rows, _ = read("demand", path.read_bytes(), path.name)
    assert list(rows["interval_end"]) == list(pd.date_range("2020-07-01 00:30", "2021-07-01", freq="30min"))
    assert list(rows["demand_mw"]) == list(pd.read_csv(path)["MW"])


@needs_real_data
def test_real_nem12_files_are_read_but_for_the_one_that_contradicts_itself():
    rows = {}
    for path in (REAL_DATA / "formats" / "nem12").iterdir():
        if "30min_200_15min_300" in path.name:
            with pytest.raises(InputError, match="row 3: it has 96 values"):
                read("demand", path.read_bytes(), path.name)
        else:
            rows[path.name] = len(read("demand", path.read_bytes(), path.name)[0])
    assert rows["Example_NEM12_month_solar.csv"] == 31 * 48
    assert {name.split("#")[1] for name in rows if not rows[name]} == {"07130_05021202", "Scenario07"}  # only reactive
