"""The shapes in which tables come, with a rule, with none, and with the one that is suggested."""

from datetime import datetime

import pandas as pd
import pytest
import yaml
from unit.readers.saving import kinds_found, lines, read_with, readings, workbook

from gridpeak.contract.conventions import Conventions
from gridpeak.errors import InputError
from gridpeak.ingest.placing import place
from gridpeak.settings import Settings

ENDS = pd.date_range("2023-07-13 00:30", periods=48, freq="30min")
DAY = [["A", f"{end:%Y-%m-%d %H:%M}", 10 + number % 7] for number, end in enumerate(ENDS)]
MW = [row[2] for row in DAY]
STARTS = ENDS - pd.Timedelta("30min")
COLUMNS = ("asset_id", "interval_end", "demand_mw")


def long(header, stamp, stamps=ENDS):
    return lines(header, *(f"A,{stamp(n, at)},{mw}" for n, (at, mw) in enumerate(zip(stamps, MW, strict=True), 1)))


def across(headings, title=""):
    return title + lines(f"Site,Date,{','.join(headings)}", f"A,13/07/2023,{','.join(map(str, MW))}")


NEEDS_NO_RULE = {
    "period numbers": long("Site,Date,Period,MW", lambda n, _: f"13/07/2023,{n}"),
    "periods from nought": long("Site,Date,Period,MW", lambda n, _: f"13/07/2023,{n - 1}"),
    "date in parts": long("asset_id,year,month,day,time,demand_mw", lambda _, at: f"{at:%Y,%-m,%-d,%H:%M}"),
    "all in parts": long("Site,Year,Month,Day,Hour,Minute,MW", lambda _, at: f"{at:%Y,%-m,%-d,%-H,%-M}"),
    "times without a colon": long("Site,Date,Time,MW", lambda _, at: f"{at:%Y-%m-%d,%H%M}"),
    "colon after the date": long("Site,DATE_TIME,MW", lambda _, at: f"{at:%Y-%m-%d: %H:%M}"),
    "unix seconds": long("asset_id,interval_end,demand_mw", lambda _, at: int(at.timestamp()) - 36000),
    "unix milliseconds": long("Site,Time,MW", lambda _, at: 1000 * (int(at.timestamp()) - 36000)),
    "ranges": long("Site,Time,MW", lambda n, at: f"{at:%d.%m.%Y %H:%M} - {ENDS[n - 1]:%d.%m.%Y %H:%M}", STARTS),
    "ranges of times": long("Site,Date,Time,MW", lambda n, at: f"{at:%d/%m/%Y,%H:%M}-{ENDS[n - 1]:%H:%M}", STARTS),
    "a column for each period": across((f"VAL{n:02}" for n in range(1, 49)), "Units: MW\n"),
    "a column for each start": across(STARTS.strftime("%H:%M"), "Units: MW\n"),
    "a column for each range": across(
        (f"{a:%H:%M}-{b:%H:%M}" for a, b in zip(STARTS, ENDS, strict=True)), "Units: MW\n"
    ),
}
NEEDS_A_RULE = {
    "no header": lines(*(f"{at:%d-%b-%Y,%H:%M},{mw}" for at, mw in zip(ENDS, MW, strict=True))),
    "no unit": long("Tag,Time,Value", lambda _, at: at),
    "no unit across": across(f"P{n}" for n in range(1, 49)),
    "month first": long("Site,Time,MW", lambda _, at: f"{at:%m/%d/%Y %H:%M}"),
    "several measures": lines(
        "Time,Forecast (MW),Price,Actual load", *(f"{at},1,2,{mw}" for at, mw in zip(ENDS, MW, strict=True))
    ),
}


@pytest.mark.parametrize("shape", NEEDS_NO_RULE)
def test_a_common_shape_needs_no_rule(shape):
    assert readings("demand", NEEDS_NO_RULE[shape], *COLUMNS) == DAY


@pytest.mark.parametrize("shape", NEEDS_A_RULE)
def test_the_rule_that_is_suggested_reads_the_file(shape):
    with pytest.raises(InputError, match="This rule reads it") as refusal:
        read_with("demand", NEEDS_A_RULE[shape], "A.csv")
    [rule] = yaml.safe_load(str(refusal.value).partition("gridpeak.yml:\n")[2])["files"]
    assert rule.pop("match") == "demand/A.csv"
    assert readings("demand", NEEDS_A_RULE[shape], *COLUMNS, name="A.csv", **rule) == DAY


@pytest.mark.parametrize(
    "header",
    ["Time,Import (kWh),Export (kWh)", "Time,Forecast (MW),Actual (MW)", "Time,Max MW,Count", "Time,MW,Colour"],
)
def test_headings_that_leave_a_choice_are_not_guessed_at(header):
    last = "red" if "Colour" in header else 2
    with pytest.raises(InputError, match="the header has no column"):
        read_with("demand", lines(header, *(f"{at},1,{last}" for at in ENDS)))


def test_a_summary_beside_a_workbooks_readings_is_not_guessed_to_be_more():
    summary = [["Time", "MW"], [datetime(2023, 7, 13, 18), 99]]
    both = workbook({"Peaks": summary, "Data": [COLUMNS, ["A", datetime(2023, 7, 13, 12), 10]]})
    assert readings("demand", both, "asset_id", "demand_mw", name="a.xlsx") == [["A", 10]]
    assert readings("demand", workbook({"Hakea": summary}), "asset_id", name="a.xlsx") == [["Hakea"]]


def test_part_of_a_files_name_can_be_its_id():
    text = lines("interval_end,demand_mw", "2023-07-13 12:00,10")
    assert readings("demand", text, "asset_id", name="ZS_HK_2023.csv", file_name="ZS_{asset_id}_*") == [["HK"]]
    with pytest.raises(InputError, match="its name is not of the form"):
        read_with("demand", text, "HK.csv", file_name="ZS_{asset_id}_*")


@pytest.mark.parametrize("parts", ["YEAR,DOY:2023,44", "year,month,day:2023,2,13", "Year,Month,Day:2023,Feb,13"])
def test_a_days_date_may_be_in_parts(parts):
    header, day = parts.split(":")
    text = lines(f"station_id,{header},max_temperature_c", f"S,{day},31.2")
    assert readings("weather", text, "date", "max_temperature_c") == [[datetime(2023, 2, 13).date(), 31.2]]


def test_a_registers_date_may_be_in_parts():
    text = lines("asset_id,Year,Month,Day,change_mw", "A,2027,3,15,4.5")
    assert readings("load_changes", text, "starts_on") == [[datetime(2027, 3, 15).date()]]


def test_a_month_may_be_in_parts_and_a_count_may_have_thousands():
    text = lines("asset_id,year,month,customer_class,customers", 'A,2023,2,residential,"12,450"')
    assert readings("customers", text, "month", "customers") == [[datetime(2023, 2, 1).date(), 12450]]


def test_a_span_of_years_is_the_year_in_which_its_summer_ends():
    text = lines("region_id,season,season_year,poe,demand_mw", "NSW1,Summer,2026-27,10,14000")
    assert readings("system_forecast", text, "season_year") == [[2027]]
    with pytest.raises(InputError, match="'2026-27' spans two years, but winter does not"):
        read_with("system_forecast", text.replace("Summer", "Winter"))


def test_hour_ending_columns_are_hours_however_few_the_days():
    text = lines(
        f"Site,Date,{','.join(f'hour{n:02}' for n in range(1, 25))}", f"A,2023-07-13,{','.join(map(str, MW[:24]))}"
    )
    rule = {"columns": {"asset_id": "Site", "interval_end": "Date"}, "wide": "demand_mw"}
    assert readings("demand", text, "demand_mw", **rule) == [[mw] for mw in MW[:24] for _ in range(2)]


def test_the_part_day_of_an_hourly_file_is_hourly_too():
    text = lines(",".join(COLUMNS), *(f"A,{at},10" for at in pd.date_range("2023-07-13 15:00", periods=34, freq="h")))
    assert len(read_with("demand", text)[0]) == 68


@pytest.mark.parametrize(
    ("day", "count", "first"), [("2023-04-02", 50, "2023-04-01 23:30"), ("2023-10-01", 46, "2023-10-01 00:30")]
)
def test_periods_count_the_time_since_midnight_on_the_days_that_the_clock_changes(day, count, first):
    text = lines("Site,Date,Period,MW", *(f"A,{day},{n},{n}" for n in range(1, count + 1)))
    rows, _ = read_with("demand", text, time_zone="Australia/Sydney")
    assert list(rows["interval_end"]) == list(pd.date_range(first, periods=count, freq="30min"))
    assert list(rows["demand_mw"]) == list(range(1, count + 1))


def test_periods_that_do_not_show_their_length_are_refused():
    with pytest.raises(InputError, match="does not show how long a period is"):
        read_with("demand", lines("Site,Date,Period,MW", *(f"A,2023-07-13,{n},1" for n in range(1, 25))))


def test_the_repeated_hour_of_interval_ends_is_whole():
    clock = ["01:30", "02:00", "02:30", "03:00", "02:30", "03:00", "03:30"]
    text = lines(",".join(COLUMNS), *(f"A,2024-04-07 {at},{n}" for n, at in enumerate(clock, 1)))
    rows, _ = read_with("demand", text, time_zone="Australia/Sydney")
    assert dict(rows[["interval_end", "demand_mw"]].values) == dict(
        zip(pd.date_range("2024-04-07 00:30", periods=7, freq="30min"), range(1, 8), strict=True)
    )


@pytest.mark.parametrize(("region", "zone"), [("VIC1", "Australia/Melbourne"), ("QLD1", "Area/City")])
def test_a_repeated_small_hour_suggests_the_regions_clock_once(region, zone):
    clock = ["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"]
    rows = (f"{asset},2024-04-07 {at},{n}" for asset in "AB" for n, at in enumerate(clock, 1))
    conventions = place(Settings(region=region)).conventions(None)
    _, findings = read_with("demand", lines(",".join(COLUMNS), *rows), conventions=conventions)
    assert [(one.asset_id, f"time_zone: {zone}" in one.detail) for one in findings] == [("A", True), ("B", False)]


def test_a_historians_readings_hold_until_the_next():
    stamps = {"17:00:41": 10, "17:27:03": 40, "17:28:10": 41, "17:29:15": 10, "18:12:09": 16}
    text = lines(",".join(COLUMNS), *(f"A,2023-07-13 {at},{mw}" for at, mw in stamps.items()))
    first = (10 * (1582 + 45) + 40 * 67 + 41 * 65) / 1759
    assert [mw for [mw] in readings("demand", text, "demand_mw")][:2] == pytest.approx([first, 10])
    assert kinds_found("demand", text) == {"uneven_stamps"}


def test_weather_too_may_close_its_day_at_midnight():
    rows = (f"S,{day}/01/2023,{hour % 24}:00,{hour}" for day in (13, 14) for hour in range(1, 25))
    found = readings("weather", lines("station_id,Date,Time,temperature_c", *rows), "observed_at", "temperature_c")
    assert found[-1] == ["2023-01-15 00:00", 24]


@pytest.mark.parametrize(("written", "order"), [("{}/01/2023 17:30", None), ("1/{}/2023 17:30", "month_first")])
def test_dates_that_a_spreadsheet_half_swapped_are_refused(written, order):
    def saved(stored):
        days = [stored(day) if day <= 12 else written.format(day) for day in range(1, 17)]
        return workbook({"Data": [COLUMNS, *(["A", day, 20] for day in days)]})

    conventions = Conventions(date_order=order or "day_first")
    with pytest.raises(InputError, match=r"row 3: .* had its day and month swapped"):
        read_with("demand", saved(lambda day: datetime(2023, day, 1, 17, 30)), "a.xlsx", conventions, date_order=order)
    rows, _ = read_with("demand", saved(lambda day: datetime(2023, 1, day, 17, 30)), "a.xlsx", conventions)
    assert list(rows["interval_end"].dt.day) == list(range(1, 17))


@pytest.mark.parametrize("total", ["Total (kW)", "Total"])
def test_the_rule_for_substations_beside_their_total_reads_the_substations(total):
    rows = (f"{at},{1000 * mw},3000,{1000 * mw + 3000}" for at, mw in zip(ENDS, MW, strict=True))
    text = lines("Historian export", f"Timestamp,Ash (kW),Elm (kW),{total}", *rows)
    with pytest.raises(InputError, match=r"(?s)row 2: .*it reads: Timestamp.*This rule reads it") as refusal:
        read_with("demand", text)
    [rule] = yaml.safe_load(str(refusal.value).partition("gridpeak.yml:\n")[2])["files"]
    del rule["match"]
    assert read_with("demand", text, **rule)[0].groupby("asset_id")["demand_mw"].max().to_dict() == {
        "Ash": 16,
        "Elm": 3,
    }
