"""Generated data, written in each layout and saved in a generated way, reads back as it was."""

import csv
import gzip
import io
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from unit.readers.saving import nem12, nem12_channel, read_with, workbook, zipped

from gridpeak.contract.kinds import KINDS

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
MARKET = ZoneInfo("Australia/Brisbane")
HALF_HOUR = timedelta(minutes=30)

quick = settings(max_examples=12)
days = st.dates(date(1995, 1, 1), date(2035, 1, 1))
eighths = st.integers(-8000, 80_000).map(lambda n: n / 8)  # exact in binary and in three decimals
readings = st.lists(eighths, min_size=2, max_size=8)
names = st.sampled_from(["Bay", "Café St", 'The "Gap", East', "St Mary's; 11kV"])
DAY_STYLES = [
    date.isoformat,
    lambda day: f"{day.day}/{day.month}/{day.year}",
    lambda day: f"{day.day:02}-{MONTHS[day.month - 1]}-{day.year % 100:02}",
    lambda day: str((day - date(1899, 12, 30)).days),
]


@st.composite
def savers(draw):
    """A function from rows of cells to a file's bytes."""
    delimiter = draw(st.sampled_from([",", ";", "\t", "xlsx"]))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    ending = draw(st.sampled_from(["\n", "\r\n", "\r"]))
    title = draw(st.sampled_from([[], [["An export"], []]]))
    pack = draw(st.sampled_from([bytes, gzip.compress, lambda data: zipped({"a": data, "__MACOSX/._a": "x"})]))
    write_day = draw(st.sampled_from(DAY_STYLES))

    def write(cell):
        if isinstance(cell, datetime):
            if write_day is DAY_STYLES[-1]:
                serial = f"{(cell - datetime(1899, 12, 30)) / timedelta(days=1):.6f}"
                return serial.replace(".", ",") if delimiter == ";" else serial  # a file has one decimal mark
            return f"{write_day(cell.date())} {cell.hour % 12 or 12}:{cell.minute:02} {'AP'[cell.hour // 12]}M"
        if isinstance(cell, date):
            return write_day(cell)
        return str(cell).replace(".", ",") if isinstance(cell, float) and delimiter == ";" else cell

    def save(rows):
        if delimiter == "xlsx":
            return pack(workbook({"Data": title + rows}))
        writer = csv.writer(text := io.StringIO(), delimiter=delimiter, lineterminator=ending)
        writer.writerows(map(write, row) for row in title + rows)
        return pack(text.getvalue().encode(encoding))

    return save


def half_hours(day, count):
    return [datetime.combine(day, time(22)) + n * HALF_HOUR for n in range(count)]


def landed(kind, content, *columns, name="file.csv", **rule):
    return read_with(kind, content, name, **rule)[0][list(columns)].values.tolist()


def cells_of(column):
    text = {"region": "SA1", "station": "066037", "postcode": "0800", "label": "summer"}
    return {
        "number": st.integers(0, 99_999) if column.is_count else eighths,
        "integer": st.integers(0, 2100),
        "date": days,
        "month": days.map(lambda day: day.replace(day=1)),
        "time": days.map(lambda day: datetime.combine(day, time(17, 30))),
        "text": names,
    }.get(column.type, st.just(text.get(column.type)))


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=3)
@given(data=st.data(), save=savers())
def test_plain_files_of_every_kind(kind, data, save):
    columns = data.draw(st.permutations(KINDS[kind].columns))
    row = [data.draw(cells_of(column)) for column in columns]
    header = [column.name.replace("_", " ").title() for column in columns]
    assert landed(kind, save([header, row]), *(column.name for column in columns)) == [row]


@quick
@given(
    savers(),
    st.sampled_from([date(2020, 4, 4), date(2020, 10, 3), date(2021, 1, 20)]),  # the eves of both clock changes
    st.sampled_from(["Australia/Sydney", "Australia/Adelaide", "UTC"]),
    st.sampled_from([("MW", 1), ("kW", 1000), ("kWh", 500)]),
    st.sampled_from(["start", "end"]),
    st.booleans(),
    st.lists(eighths, min_size=14, max_size=14),
)
def test_mapped_files(save, day, zone, unit, stamps, is_wide, values):
    ends, (unit_name, per_mw) = half_hours(day, 14), unit
    moments = [(end - HALF_HOUR * (stamps == "start")).replace(tzinfo=MARKET) for end in ends]
    rows = [
        [at.astimezone(ZoneInfo(zone)).replace(tzinfo=None, fold=0), mw * per_mw]
        for at, mw in zip(moments, values, strict=True)
    ]
    shape = {"columns": {"interval_end": "At", "demand_mw": "Bay"}, "fixed": {"asset_id": "Bay"}}
    if is_wide:
        shape = {"columns": {"interval_end": "At"}, "wide": "demand_mw"}
    rule = shape | {"units": {"demand_mw": unit_name}, "stamps": stamps, "time_zone": zone}
    assert landed("demand", save([["At", "Bay"], *rows]), "asset_id", "interval_end", "demand_mw", **rule) == [
        ["Bay", end, mw] for end, mw in zip(ends, values, strict=True)
    ]


@quick
@given(savers(), st.integers(1995, 2035), names, readings)
def test_ausgrid(save, year, name, values):
    labels, values = [f"{minute // 60}:{minute % 60:02}" for minute in range(15, 1441, 15)], (values * 24)[:48]
    quarters = [mw + step for mw in values for step in (-0.5, 0.5)]
    rows = [["year", "Zone Substation", "Date", "unit", *labels], [year, name, date(year, 7, 1), "MW", *quarters]]
    assert landed("demand", save(rows), "asset_id", "interval_end", "demand_mw") == [
        [name, datetime(year, 7, 1) + (n + 1) * HALF_HOUR, mw] for n, mw in enumerate(values)
    ]


@quick
@given(savers(), days, readings)
def test_energex(save, day, values):
    pairs = list(zip(half_hours(day, 8), (mw % 400 for mw in values), strict=False))  # more would be taken for kW
    rows = [["Date", "Time", "MW", "MVA"], *([at.date(), at.time(), mw, abs(mw)] for at, mw in pairs)]
    assert landed("demand", save(rows), "interval_end", "demand_mw", name="Bay_EGX_1.csv") == [
        [at + HALF_HOUR, mw] for at, mw in pairs
    ]


@quick
@given(savers(), days, st.sampled_from([5, 15, 30]), readings)
def test_nem12(save, day, minutes, values):
    values, each = (values * 24)[:48], 30 // minutes
    flows = {
        suffix: [max(sign * kw, 0.0) * minutes for kw in values for _ in range(each)]
        for suffix, sign in (("E1", 1), ("B1", -1))
    }
    text = nem12(*(nem12_channel(suffix, {f"{day:%Y%m%d}": kwh}) for suffix, kwh in flows.items()))
    rows = [[float(cell) if "." in cell else cell for cell in line.split(",")] for line in text.splitlines()]
    ends, mw = zip(*landed("demand", save(rows), "interval_end", "demand_mw"), strict=True)
    assert list(ends) == list(pd.date_range(day, periods=49, freq="30min")[1:])
    assert list(mw) == pytest.approx([0.06 * value for value in values], abs=1e-6)


@quick
@given(savers(), days, readings)
def test_aemo(save, day, values):
    expected = [["SA1", at, mw] for at, mw in zip(half_hours(day, 8), values, strict=False)]
    table = ["OPERATIONAL_DEMAND", "ACTUAL", 3]
    marked = [["I", *table, "REGIONID", "INTERVAL_DATETIME", "OPERATIONAL_DEMAND"]]
    marked += [*(["D", *table, *row] for row in expected), ["C", "END OF REPORT", 9]]
    for rows in (marked, [["REGION", "SETTLEMENTDATE", "TOTALDEMAND"], *expected]):
        assert landed("demand", save(rows), "asset_id", "interval_end", "demand_mw") == expected


@quick
@given(savers(), days, readings)
def test_bureau(save, day, values):
    expected = [[day + timedelta(days=n), value] for n, value in enumerate(values)]
    rows = [["Bureau of Meteorology station number", "Year", "Month", "Day", "Maximum temperature (Degree C)"]]
    rows += [[99001, *at.timetuple()[:3], value] for at, value in expected]
    assert landed("weather", save(rows), "date", "max_temperature_c") == expected
    expected = [[at, value] for at, value in zip(half_hours(day, 8), values, strict=False)]
    rows = [["Station Number", "YYYY", "MM", "DD", "HH24", "MI format in Local standard time"]]
    rows[0].append("Air Temperature in degrees C")
    rows += [[99001, *at.timetuple()[:5], value] for at, value in expected]
    assert landed("weather", save(rows), "observed_at", "temperature_c") == expected


@quick
@given(savers(), days, readings)
def test_air_quality(save, day, values):
    rows = [["Date", "Time", "BAY TEMP 1h average [°C]"], *([day, f"{24 - n}:00", c] for n, c in enumerate(values))]
    assert landed("weather", save(rows), "observed_at", "temperature_c") == [
        [datetime.combine(day, time(23 - n, 30)), value] for n, value in enumerate(values)
    ]


@quick
@given(savers(), st.integers(2011, 2035), readings)
def test_clean_energy_regulator(save, year, values):
    added = [abs(value) for value in values]
    header = ["Postcode", *(f"{month} {year} - Rated Power Output In kW" for month in MONTHS[: len(added)])]
    assert landed("pv_capacity", save([header, [800, *added]]), "postcode", "month", "capacity_mw") == [
        ["0800", date(year, n + 1, 1), sum(added[: n + 1]) / 1000] for n in range(len(added))
    ]
