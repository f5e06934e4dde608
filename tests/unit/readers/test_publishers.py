"""Made-up numbers in the publishers' layouts, and their real files where those are at hand."""

from datetime import date, datetime

import pandas as pd
import pytest
from helpers import REAL_DATA, needs_real_data, read

from gridpeak.errors import InputError

LABELS = [f"{minute // 60}:{minute % 60:02}" for minute in range(15, 1441, 15)]
GAP = [""] * 4


def ausgrid(day, values, labels=LABELS, unit="MW"):
    text = f"year,Zone Substation,Date,unit,{','.join(labels)}\n2020,Town,{day},{unit},{','.join(map(str, values))}\n"
    rows, findings = read("demand", text)
    return rows.set_index("interval_end")["demand_mw"], findings


def counting_from(start, half_hours):
    """Quarter-hours that count 1, 2, 3 … average to 1.5, 3.5 …"""
    return {time: 2 * n + 1.5 for n, time in enumerate(pd.date_range(start, periods=half_hours, freq="30min"))}


@pytest.mark.parametrize(("day", "first_end"), [("01JUL2020", "2020-07-01 00:30"), ("1-Jan-20", "2019-12-31 23:30")])
def test_ausgrid_is_on_the_local_clock(day, first_end):
    assert ausgrid(day, range(1, 97))[0].to_dict() == counting_from(first_end, 48)


def test_ausgrid_columns_are_read_by_label():
    labels = [*LABELS[:-1], "24:00:00"]
    assert ausgrid("01JUL2020", range(96, 0, -1), labels[::-1])[0].to_dict() == counting_from("2020-07-01 00:30", 48)


@pytest.mark.parametrize("gap_at", [7, 14, 92])
def test_ausgrid_short_day_is_unbroken_wherever_its_empty_hour_is(gap_at):
    values = [*range(1, gap_at + 1), *GAP, *range(gap_at + 1, 93)]
    assert ausgrid("04OCT2020", values)[0].to_dict() == counting_from("2020-10-04 00:30", 46)


def test_ausgrid_readings_in_an_hour_that_never_was_are_a_finding():
    demand, [finding] = ausgrid("04OCT2020", range(1, 97))
    assert (len(demand), finding.kind, finding.source_row) == (46, "skipped_hour", 2)


def test_ausgrid_long_day_lacks_an_hour():
    demand, _ = ausgrid("05APR2020", range(1, 97))
    assert demand[["2020-04-04 23:30", "2020-04-05 02:30", "2020-04-06 00:00"]].tolist() == [1.5, 9.5, 95.5]
    assert pd.Timestamp("2020-04-05 01:30") not in demand.index


def test_ausgrid_units_are_converted_or_refused():
    assert set(ausgrid("01JUL2020", [2500] * 96, unit="kW")[0]) == {2.5}
    with pytest.raises(InputError, match="row 2: unit 'Amps' is not a unit of active power"):
        ausgrid("01JUL2020", [1] * 96, unit="Amps")


def test_ausgrid_with_a_column_missing_is_refused():
    with pytest.raises(InputError, match="row 1: the 95 time columns"):
        ausgrid("01JUL2020", [1] * 95, LABELS[1:])


def test_a_blank_ausgrid_year_is_a_finding():
    demand, [finding] = ausgrid("01JUL2020", [""] * 96)
    assert (len(demand), finding.kind) == (0, "empty_file")


def test_bureau_daily_sets_aside_a_reading_accumulated_over_days():
    rows, [finding] = read(
        "weather",
        "Product code,Bureau of Meteorology station number,Year,Month,Day,Minimum temperature (Degree C),"
        "Days of accumulation of minimum temperature,Quality\n"
        "IDCJAC0011,99001,2020,01,01,,,\nIDCJAC0011,99001,2020,01,02,9.9,2,Y\nIDCJAC0011,99001,2020,01,03,17.5,1,Y\n",
    )
    assert rows[["station_id", "date", "min_temperature_c"]].values.tolist() == [["099001", date(2020, 1, 3), 17.5]]
    assert (finding.kind, finding.source_row) == ("accumulated_reading", 3)


def test_bureau_half_hourly_goes_from_local_standard_to_market_time():
    rows, _ = read(
        "weather",
        "hd,Station Number, Year Month Day Hour Minutes in YYYY,MM,DD,HH24,MI format in Local standard time,"
        "Air Temperature in degrees Celsius,Quality of air temperature,#\n"
        "hd, 99001,2020,01,01,12,00, 30.1,N,#\nhd, 23999,2020,01,01,12,00, 35.5,N,#\n"
        "hd, 23999,2020,01,01,12,30,     , ,#\n",
    )
    assert rows[["observed_at", "temperature_c"]].values.tolist() == [
        [datetime(2020, 1, 1, 12), 30.1],
        [datetime(2020, 1, 1, 12, 30), 35.5],
    ]


def test_air_quality_averages_stand_at_the_middle_of_their_hour():
    text = (
        "Hourly Averages Time Range: 01/02/2020 00:00 to 02/02/2020 00:00,,,\nInitial Data,,,\n"
        "Date,Time,NEW TOWN WDR 1h average [°],NEW TOWN SOLAR 1h average [W/m²]\n01/02/2020,24:00,180,-3\n"
    )
    rows, _ = read("weather", text.encode("cp1252"))
    assert rows[["station_id", "observed_at", "ghi_w_m2"]].values.tolist() == [
        ["NEW TOWN", datetime(2020, 2, 1, 23, 30), -3]
    ]


def test_air_quality_is_read_as_a_workbook_holds_it_with_its_columns_in_any_order():
    rows, _ = read("weather", 'X TEMP 1h average [°C],Time,Date\n20,"1 day, 0:00:00",2020-02-01 00:00:00\n')
    assert rows[["observed_at", "temperature_c"]].values.tolist() == [[datetime(2020, 2, 1, 23, 30), 20]]


@pytest.mark.parametrize("year", [20200, 1020, 1])
def test_a_mistyped_bureau_year_is_refused(year):
    with pytest.raises(InputError, match=f"row 2: '{year} 1 1' is not a date"):
        read("weather", f"Bureau of Meteorology station number,Year,Month,Day,Maximum temperature\n99001,{year},1,1,30")


def test_the_regulators_wind_table_is_refused_but_not_a_place_named_like_it():
    text = "Postcode,Jan 2011 - Rated Power Output In kW\n2000,500\n"
    assert list(read("pv_capacity", text, "Windsor.csv")[0]["capacity_mw"]) == [0.5]
    with pytest.raises(InputError):
        read("pv_capacity", text, "sgu_wind_capacity.csv")


def test_the_regulators_monthly_kilowatts_accumulate_to_megawatts():
    rows, _ = read(
        "pv_capacity",
        "Small Unit Postcode,Historic Total Rated Power Output In kW (2001 - 2010),Jan 2011 - Rated Power Output In kW,"
        'Feb 2011 - Rated Power Output In kW,Total Rated Power Output In kW\n800,"1,000.000",250,0,"1,250.000"\n',
    )
    assert rows[["postcode", "month", "capacity_mw"]].values.tolist() == [
        ["0800", date(2010, 12, 1), 1],
        ["0800", date(2011, 1, 1), 1.25],
        ["0800", date(2011, 2, 1), 1.25],
    ]


@needs_real_data
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_regulators_real_tables_come_to_their_own_totals(suffix):
    [path] = (REAL_DATA / "formats" / "cer").glob(f"*.{suffix}")
    table = pd.read_csv(path, thousands=",") if suffix == "csv" else pd.read_excel(path, "SGU-Solar", header=3)
    rows, _ = read("pv_capacity", path.read_bytes(), path.name)
    latest = rows[rows["month"] == rows["month"].max()]
    assert list(latest["capacity_mw"]) == pytest.approx(list(table.iloc[:, -1] / 1000), abs=1e-4)
