import gzip
from datetime import datetime, timedelta

import pandas as pd
import pytest
from helpers import read
from hypothesis import given
from hypothesis import strategies as st
from unit.readers.saving import workbook, zipped

from gridpeak.errors import InputError

HEADER = "asset_id,interval_end,demand_mw\n"
CLEAN = HEADER + "Café,2020-02-01 23:30,1234.5\nCafé,2020-02-02 00:00,-2\n"
EXPECTED = [("Café", datetime(2020, 2, 1, 23, 30), 1234.5), ("Café", datetime(2020, 2, 2), -2)]


def readings(content, **options):
    rows, _ = read("demand", content, **options)
    return list(rows[["asset_id", "interval_end", "demand_mw"]].itertuples(index=False, name=None))


SAVED_FORMS = {
    "clean": CLEAN,
    "byte order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "windows code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "one row in another encoding": CLEAN.encode().replace("é".encode(), b"\xe9", 1),
    "accent apart, and invisible marks": CLEAN.replace("é", "e\u0301\u200b\xa0", 1) + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace("1234.5", "1.234,5"),
    "thousands separator": CLEAN.replace("1234.5", '"1,234.5"'),
    "title and empty rows": "Load, by substation\n\n" + CLEAN + ",,\n\n",
    "wrapped title and header": '"Load\nby\nsubstation",,\n' + CLEAN.replace("asset_id", '"Asset\nID"'),
    "header case": CLEAN.replace(HEADER, " Asset ID ,Interval End,Demand (MW)\n"),
    "day first": HEADER + "Café,1/2/2020 11:30 PM,1234.5\nCafé,01/02/20 24:00,-2\n",
    "offsets": HEADER + "Café,2020-02-02T00:30:00+11:00,1234.5\nCafé,2020-02-01T14:00Z,-2\n",
    "missing values": CLEAN + "Café,2020-02-02 00:30,N/A\nCafé,2020-02-02 01:00,-9999\nCafé,2020-02-02 01:30\n",
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "zip in a zip": zipped({"a.zip": zipped({"a.csv": CLEAN}), "__MACOSX/._a": "x", "README.txt": "Hello"}),
    "workbook": workbook({"Data": [HEADER.strip().split(","), *EXPECTED], "Notes": [["Checked against the meter"]]}),
    "parquet": pd.DataFrame(EXPECTED, columns=HEADER.strip().split(",")).to_parquet(),
}


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_a_file_reads_the_same_however_it_was_saved(form):
    assert readings(SAVED_FORMS[form]) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "\nA,2020-02-02 00:30,lots\n", "row 5: demand_mw 'lots' is not a number"),
        (CLEAN + "A,2020-02-30 00:30,1\n", "row 4: interval_end '2020-02-30 00:30' is not a time"),
        (CLEAN + "A,02/13/2020 00:30,1\n", "row 4: interval_end '02/13/2020 00:30' is not a time"),
        (CLEAN + "A,2020-02-02 00:30,inf\n", "row 4: demand_mw 'inf' is not a finite number"),
        (CLEAN + "A,2020-02-02 00:30,1,5\n", "row 4: the row has 4 cells but the header has 3"),
        (CLEAN + '"A,2020-02-02 00:30,1\nA,2020-02-02 01:00,1\n', "row 4: the row cannot be split"),
        (HEADER + 'A,2020-02-02 00:30,"1,234"\n', "row 2: demand_mw '1,234' could have a decimal comma"),
        (CLEAN.replace("demand_mw", "value"), "row 1: the header has no column demand_mw"),
        (CLEAN.replace("_mw", "_mw,demand_mw"), "row 1: two columns are named demand_mw"),
        (zipped({"a.csv": CLEAN})[:60], "the archive cannot be opened"),
        (zipped({"a.csv": CLEAN})[:40] + zipped({"a.csv": CLEAN})[50:], "the archive cannot be opened"),
        ("\n" * 90 + CLEAN, "row 1: the first 80 rows are blank"),
        (HEADER + "A,2020-02-01,1\nA,2020-02-02,1\nA,2020-02-03,1\n", "row 2: .* has no time of day"),
    ],
    ids=range(13),
)
def test_a_structural_fault_names_the_file_row_and_cause(content, message):
    with pytest.raises(InputError, match=f"file.csv.*{message}"):
        readings(content)


def test_a_misspelt_optional_column_is_a_finding():
    _, [finding] = read("demand", "asset_id,interval_end,demand_mw,reactive_mvr\nA,2020-01-01 00:30,1,2\n")
    assert "Did you mean 'reactive_mvar'?" in finding.detail


def test_a_local_clock_keeps_both_passes_through_the_repeated_hour():
    clock = ["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"]
    rows = [f"{asset},2020-04-05 {time},{index}" for index, time in enumerate(clock) for asset in "AB"]
    market = pd.date_range("2020-04-05 00:30", periods=6, freq="30min")
    expected = [(asset, time, index) for asset in "AB" for index, time in enumerate(market)]
    assert readings(HEADER + "\n".join(rows), time_zone="Australia/Sydney") == expected


def test_the_bureaus_station_numbers_have_one_spelling():
    rows, _ = read("weather_stations", "station_id\n66037\n066037\n66037.0\n1\nWEST\xa0COAST\n")
    assert list(rows["station_id"]) == ["066037", "066037", "066037", "1", "WEST COAST"]


@pytest.mark.parametrize("word", ["N/A", "NA", "-", "NULL"])
def test_a_word_for_missing_is_not_a_name_or_a_date(word):
    rows, _ = read("assets", f"asset_id,mesh_id,retired_on\nA,{word},{word}\nB,Ring,2030-06-30\n")
    assert rows[["mesh_id", "retired_on"]].isna().values.tolist() == [[True, True], [False, False]]


@pytest.mark.parametrize("never", ["9999-12-31", "31/12/9999"])
def test_the_year_9999_is_an_open_end(never):
    rows, _ = read("assets", f"asset_id,retired_on\nA,{never}\n")
    assert rows["retired_on"].isna().all()


def test_months_written_before_their_day_are_not_all_taken_for_january():
    header = "asset_id,month,capacity_mw\n"
    rows, _ = read("pv_capacity", header + "A,1/1/2020,1\nA,1/2/2020,2\nA,1/3/2020,3\n")
    assert [month.month for month in rows["month"]] == [1, 2, 3]
    with pytest.raises(InputError, match="row 4: month '3/1/2020' seems to have its month before its day"):
        read("pv_capacity", header + "A,1/1/2020,1\nA,2/1/2020,2\nA,3/1/2020,3\n")


@given(
    minutes=st.sampled_from([5, 10, 15, 30]),
    values=st.lists(st.integers(-999, 999), min_size=1, max_size=60),
    random=st.randoms(use_true_random=False),
)
def test_readings_in_any_order_average_as_pandas_resamples_them(minutes, values, random):
    series = pd.Series(values, pd.date_range("2020-01-01 23:00", periods=len(values), freq=f"{minutes}min"))
    rows = [f"A,{time},{value}" for time, value in series.items()]
    rows += rows[:3]
    random.shuffle(rows)
    expected = series.resample("30min", closed="right", label="right").mean()
    _, times, means = zip(*readings(HEADER + "\n".join(rows)), strict=True)
    assert list(times) == list(expected.index)
    assert list(means) == pytest.approx(list(expected), abs=1e-6)


def test_of_two_rows_for_one_stamp_the_last_wins_with_a_finding():
    rows, [finding] = read("demand", HEADER + "A,2020-01-01 00:30,1\nA,2020-01-01 00:30,3\n")
    assert list(rows["demand_mw"]) == [3]
    assert (finding.kind, finding.asset_id, finding.source_row) == ("conflicting_readings", "A", 3)


def test_an_hourly_reading_stands_for_both_its_half_hours():
    start = datetime(2020, 1, 1)
    hourly = HEADER + "\n".join(f"A,{start + timedelta(hours=hour)},{hour}" for hour in range(1, 25))
    assert readings(hourly) == [("A", start + timedelta(minutes=30 * n), (n + 1) // 2) for n in range(1, 49)]


def test_a_zero_inside_a_half_hour_is_remembered():
    rows, _ = read("demand", HEADER + "A,2020-01-01 00:15,0\nA,2020-01-01 00:30,20\nA,2020-01-01 01:00,20\n")
    assert list(rows["has_zero_reading"]) == [True, False]
