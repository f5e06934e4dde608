from datetime import datetime

import pandas as pd
import pytest
from helpers import REAL_DATA, needs_real_data
from unit.readers.saving import read_with

from gridpeak.contract.file_rules import FileRule, FileRules
from gridpeak.errors import InputError

COLUMNS = {"asset_id": "Tag", "interval_end": "When", "demand_mw": "Value"}


def export(readings):
    return "Tag,When,Value\n" + "".join(f"A,{when},{value}\n" for when, value in readings)


def test_energy_at_interval_starts_stays_right_when_the_interval_changes_and_across_gaps():
    """6 MW throughout is 3,000 kWh in a half-hour and 500 kWh in five minutes."""
    coarse = [(when, 3000) for when in pd.date_range("2021-09-30 18:00", "2021-09-30 23:30", freq="30min")]
    fine = [(when, 500) for when in pd.date_range("2021-10-01 00:00", "2021-10-01 01:55", freq="5min")]
    del coarse[9], fine[2]
    rows, _ = read_with("demand", export(coarse + fine), columns=COLUMNS, units={"demand_mw": "kWh"}, stamps="start")
    ends = pd.date_range("2021-09-30 18:30", "2021-10-01 02:00", freq="30min").delete(9)
    assert rows.set_index("interval_end")["demand_mw"].to_dict() == dict.fromkeys(ends, 6)


def test_a_plain_series_may_change_from_30_to_5_minutes():
    readings = [("2021-10-01 00:00", 7), *((f"2021-10-01 00:{minute:02}", minute) for minute in range(5, 35, 5))]
    assert list(read_with("demand", export(readings), columns=COLUMNS)[0]["demand_mw"]) == [7, 17.5]


def test_an_interval_that_cannot_be_seen_must_be_stated_and_must_fit_the_stamps():
    rule = {"columns": COLUMNS, "units": {"demand_mw": "MWh"}}
    with pytest.raises(InputError, match=r"row 2: the stamps are too few.*interval_minutes"):
        read_with("demand", export([("2020-01-01 00:30", 2)]), **rule)
    assert list(
        read_with("demand", export([("2020-01-01 00:30", 2)]), **rule, interval_minutes=15)[0]["demand_mw"]
    ) == [8]
    with pytest.raises(InputError, match="row 3: stamps are 15 minutes apart, but the intervals are said to be 30"):
        read_with("demand", export([("2020-01-01 00:15", 2), ("2020-01-01 00:30", 2)]), **rule, interval_minutes=30)


def test_a_wide_table_has_a_series_in_each_column():
    text = "When,ZS1.P,Hill,Quality,\n2020-01-01 12:00,1500,,Good,\n2020-01-01 12:30,2500,-500,Good,\n"
    rule = {"columns": {"interval_end": "when"}, "wide": "demand_mw", "skip": "Quality", "rename": {"ZS1.P": "Bay"}}
    rows, _ = read_with("demand", text, **rule, units={"demand_mw": "kW"}, time_zone="Australia/Adelaide")
    assert rows[["asset_id", "interval_end", "demand_mw", "source_row"]].values.tolist() == [
        ["Bay", datetime(2020, 1, 1, 11, 30), 1.5, 2],
        ["Bay", datetime(2020, 1, 1, 12), 2.5, 3],
        ["Hill", datetime(2020, 1, 1, 12), -0.5, 3],
    ]


def test_a_wide_table_may_have_a_row_for_each_day():
    labels = [f"{minute // 60 % 24:02}:{minute % 60:02}" for minute in range(30, 1441, 30)]  # the last is 00:00
    text = f"Day,{','.join(labels)}\n13/1/2020,{','.join(map(str, range(48)))}\n"
    rule = {"columns": {"interval_end": "Day"}, "wide": "demand_mw", "fixed": {"asset_id": "{file}"}}
    rows, _ = read_with("demand", text, "Bay St.csv", **rule)
    assert list(rows["interval_end"]) == list(pd.date_range("2020-01-13 00:30", periods=48, freq="30min"))
    assert (list(rows["demand_mw"]), set(rows["asset_id"])) == (list(range(48)), {"Bay St"})


def test_weather_is_converted_from_its_own_units():
    columns = {"observed_at": "t", "temperature_c": "Temp (°F)", "wind_speed_m_s": "Wind"}
    units = {"temperature_c": "F", "wind_speed_m_s": "km/h"}
    text = "t,Temp (°F),Wind\n2020-01-01 12:00,95,36\n"
    rows, _ = read_with("weather", text, columns=columns, units=units, fixed={"station_id": 66037})
    assert rows[["station_id", "temperature_c", "wind_speed_m_s"]].values.tolist() == [["066037", 35, 10]]


@pytest.mark.parametrize(
    ("text", "rule", "message"),
    [
        ("Tag,When,Values\n", {"columns": COLUMNS}, "row 1: the header has no column Value.*Did you mean 'Values'"),
        ("Tag,When,Value\n", {}, r"For other names, set files: \[\{match: 'demand/file.csv', columns"),
        ("Tag,When,P (kW)\n", {"columns": COLUMNS | {"demand_mw": "P (kW)"}}, r"units: \{demand_mw: kW\}"),
        (
            "asset_id,interval_end,demand_mw\nA,2020-01-01 00:30,1\nB,2020-01-01 00:30,1\n",
            {"fixed": {"asset_id": "C"}},
            "is fixed, but it has several",
        ),
        (
            "REGION,SETTLEMENTDATE,TOTALDEMAND\n",
            {"stamps": "start"},
            "a rule gives it stamps, but it is in a publisher",
        ),
        ("When,A,A\n", {"columns": {"interval_end": "When"}, "wide": "demand_mw"}, "a name of its own"),
    ],
)
def test_a_rule_that_does_not_fit_its_file_is_explained(text, rule, message):
    with pytest.raises(InputError, match=message):
        read_with("demand", text, **rule)


def test_rules_match_folders_archives_and_worksheets_and_the_later_wins():
    rules = FileRules(
        [
            FileRule(match="*", date_order="month_first", decimal_mark="comma"),
            FileRule(match="inputs\\demand\\OLD\\", date_order="day_first"),
            FileRule(match="demand/*.xlsx [Load]", decimal_mark="point"),
        ]
    )
    names = ["demand/old/a.zip/b.csv", "demand/older.csv", "demand/old/a.xlsx [Load]"]
    assert [(rule.date_order, rule.decimal_mark) for rule in (rules.for_sheet(f"inputs/{name}") for name in names)] == [
        ("day_first", "comma"),
        ("month_first", "comma"),
        ("day_first", "point"),
    ]


@needs_real_data
@pytest.mark.parametrize(
    ("kind", "name", "columns"),
    [
        ("demand", "totaldemand", {"asset_id": "REGIONID", "interval_end": "DATETIME", "demand_mw": "TOTALDEMAND"}),
        (
            "weather",
            "temperature",
            {"station_id": "LOCATION", "observed_at": "DATETIME", "temperature_c": "TEMPERATURE"},
        ),
    ],
)
def test_an_analysts_extracts_read_as_pandas_reads_them(kind, name, columns):
    path = REAL_DATA / "formats" / "analyst-extracts" / f"{name}_nsw.csv.zip"
    expected = pd.read_csv(path)
    expected["DATETIME"] = pd.to_datetime(expected["DATETIME"], format="%d/%m/%Y %H:%M")
    rows, _ = read_with(kind, path.read_bytes(), path.name, columns=columns)
    for ours, theirs in columns.items():
        assert (rows[ours].to_numpy() == expected[theirs].to_numpy()).all()
