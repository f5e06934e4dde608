import io
import re
import zipfile
from datetime import date, datetime, time, timedelta

import pytest
import xlsxwriter
from unit.readers.saving import read_with, workbook, zipped

from gridpeak.errors import InputError

NAMES = ["asset_id", "interval_end", "demand_mw"]
HEADER = ",".join(NAMES) + "\n"


def stamps(*written, **rule):
    rows, _ = read_with("demand", HEADER + "".join(f'A,"{stamp}",1\n' for stamp in written), **rule)
    return list(rows["interval_end"])


def maxima_days(*written, **rule):
    header = "station_id,date,max_temperature_c,min_temperature_c\n"
    return list(read_with("weather", header + "".join(f"S,{day},30,20\n" for day in written), **rule)[0]["date"])


@pytest.mark.parametrize(
    "written",
    [
        *("3/2/2020 5:30 pm", "03.02.20 17.30", "03-02-2020 17:30:00", "2020/2/3 17:30", "2020-02-03T17:29:59.999"),
        *("Monday, 3 February 2020 5:30 p.m.", "Feb 3, 2020, 5:30\u202fPM", "3rd Feb 2020 17:30", "03FEB2020:17:30:00"),
        *("202002031730", "20200203T073000Z", "3/2/2020 18:30 AEDT", "2020-02-03 17:00 +9:30", "3/2/20 15:30 UTC+8"),
        *("43864.7291666667", "43864,7292"),  # 43831 is 1 January 2020
    ],
)
def test_a_stamp_is_read_however_it_is_written(written):
    assert stamps(written) == [datetime(2020, 2, 3, 17, 30)]


@pytest.mark.parametrize("written", ["2020-09", "Sep-20", "Sept 2020", "09/2020", "202009", "44075", "30/9/2020"])
def test_a_month_is_read_however_it_is_written(written):
    rows, _ = read_with("pv_capacity", f"asset_id,month,capacity_mw\nA,{written},1\n")
    assert list(rows["month"]) == [date(2020, 9, 1)]


def test_serial_dates_follow_the_workbooks_epoch_or_the_rules():
    noon = datetime(2020, 1, 1, 12)
    book = workbook({"Data": [NAMES, ["A", 43831.5 - 1462, 1], ["B", noon, 1]]}, is_1904=True)
    assert list(read_with("demand", book)[0]["interval_end"]) == [noon, noon]
    assert stamps(43831.5 - 1462, excel_epoch=1904) == [noon]


def test_a_two_digit_year_of_a_measurement_is_in_the_past():
    assert maxima_days("01/02/65", "01/02/24") == [date(1965, 2, 1), date(2024, 2, 1)]
    assert maxima_days("31/12/39", "01/01/40", two_digit_years_from=1930) == [date(1939, 12, 31), date(1940, 1, 1)]


def test_a_two_digit_year_of_a_register_may_need_its_century():
    text = "asset_id,commissioned_on\nA,01/02/85\nB,01/02/65\n"
    with pytest.raises(InputError, match=r"row 3: .* could be in 1965 or 2065.*two_digit_years_from"):
        read_with("assets", text)
    assert [day.year for day in read_with("assets", text, two_digit_years_from=1950)[0]["commissioned_on"]] == [
        1985,
        1965,
    ]


@pytest.mark.parametrize(
    ("written", "order", "message"),
    [
        (["02/12/2020", "02/13/2020"], "month_first", "row 3: date '02/13/2020' is not a date with the day first"),
        (["02/11/2020", "02/12/2020"], "month_first", "row 3: date '02/12/2020' seems to have its month before"),
        (["20-02-11", "20-02-12"], "year_first", "row 3: date '20-02-12' seems to have its year first"),
    ],
)
def test_another_date_order_is_noticed_and_its_setting_settles_it(written, order, message):
    with pytest.raises(InputError, match=f"{message}.*match: 'weather/file.csv', date_order: {order}"):
        maxima_days(*written)
    assert date(2020, 2, 12) in maxima_days(*written, date_order=order)


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("43831.02", "too few decimals"),
        ("2020-01-01 13:00 AM", "is not a time"),
        ("2020-01-01 24:30", "is not a time"),
        ("01/01/0020 12:00", "is not a time"),
        ("2920-01-01 12:00", "in the years 1800 to 2199"),
    ],
)
def test_a_stamp_that_cannot_be_right_is_refused(written, message):
    with pytest.raises(InputError, match=f"row 2: .*{message}"):
        stamps(written)


def test_a_day_that_depends_on_the_time_zone_or_the_century_is_refused():
    with pytest.raises(InputError, match="one day in UTC and the next in its region"):
        maxima_days("2020-01-31T13:00:00Z")
    with pytest.raises(InputError, match="could be in 1939 or 2039"):
        maxima_days("31/12/39", "01/01/40")


def test_a_midnight_that_closes_its_own_date_is_the_days_end():
    written = ["1/3/2020 23:00", "1/3/2020 23:30", "1/3/2020 00:00", "2/3/2020 00:30"]
    assert stamps(*written) == [datetime(2020, 3, 1, 23) + timedelta(minutes=30 * n) for n in range(4)]


def test_the_repeated_hour_is_right_in_a_file_that_runs_newest_first():
    clock = ["03:00", "02:30", "02:00", "02:30", "02:00", "01:30"]
    text = HEADER + "".join(f"A,2020-04-05 {at},{5 - n}\n" for n, at in enumerate(clock))
    assert list(read_with("demand", text, time_zone="Australia/Sydney")[0]["demand_mw"]) == [0, 1, 2, 3, 4, 5]


def ratings(text, **rule):
    return list(read_with("ratings", text, **rule)[0]["normal_mva"])


@pytest.mark.parametrize(
    ("text", "mark", "point", "comma"),
    [
        ('asset_id,normal_mva\nA,"1,234"\n', "comma", 1234, 1.234),
        ("asset_id;normal_mva\nA;1.234\n", "point", 1.234, 1234),
        ("asset_id;normal_mva;clause\nA;1,234;0.5\n", "comma", 1234, 1.234),
        ('asset_id,normal_mva,bays\nA,1.234,"1,2"\n', "point", 1.234, 1234),
    ],
)
def test_a_mark_that_could_be_either_is_settled_by_its_setting(text, mark, point, comma):
    with pytest.raises(InputError, match=f"row 2: .* could have a decimal {mark} .*decimal_mark: {mark}"):
        ratings(text)
    assert (ratings(text, decimal_mark="point"), ratings(text, decimal_mark="comma")) == ([point], [comma])


@pytest.mark.parametrize(
    "row", ["A;1.234;0,5", "A\t1.234\t0,5", 'A,"1,234",0.5', "A;1 234;1", "A;1'234;1", 'A;="1234";1']
)
def test_the_files_other_numbers_show_what_a_mark_means(row):
    assert ratings(row[1].join(["asset_id", "normal_mva", "reverse_mva"]) + f"\n{row}\n") == [1234]


def test_a_workbooks_stored_numbers_are_told_from_its_typed_ones():
    book = workbook({"Data": [["asset_id", "normal_mva"], ["A", 1.234], ["B", "1.234"], ["C", "1.234,5"]]})
    assert ratings(book) == [1.234, 1234, 1234.5]


def test_spreadsheet_formats_of_numbers_are_read():
    rows, _ = read_with("assets", "asset_id,latitude,power_factor\n1001.0,(33.5),95%\n'007,34-,0.9\n")
    assert rows[["asset_id", "latitude", "power_factor"]].values.tolist() == [["1001", -33.5, 0.95], ["007", -34, 0.9]]


@pytest.mark.parametrize("name", ["4.10235E+09", "#REF!"])
def test_an_id_that_a_spreadsheet_ruined_is_refused(name):
    with pytest.raises(InputError, match=r"row 2: asset_id .* is what a spreadsheet left"):
        ratings(f"asset_id,normal_mva\n{name},1\n")


def test_a_rule_names_other_words_and_numbers_for_missing():
    text = HEADER + "A,2020-01-01 00:30,Bad\nA,2020-01-01 01:00,-999\nA,2020-01-01 01:30,4\n"
    with pytest.raises(InputError, match="missing: 'Bad'"):
        read_with("demand", text)
    assert list(read_with("demand", text, missing=["bad", -999])[0]["demand_mw"]) == [4]


def test_unit_rows_repeated_headers_and_totals_are_not_readings():
    text = HEADER + ",dd/mm/yyyy hh:mm,(MW)\nA,1/1/2020 0:30,1\n\ufeff" + HEADER + "A,1/1/2020 1:00,2\nTotal,,3\n"
    rows, [finding] = read_with("demand", text)
    assert (list(rows["demand_mw"]), finding.source_row) == ([1, 2], 6)
    with pytest.raises(InputError, match=r"seems to be in kW.*units: \{demand_mw: kW\}"):
        read_with("demand", text.replace("(MW)", "(kW)"))


def test_an_asset_named_like_a_unit_or_a_total_is_kept():
    assert list(read_with("assets", "parent_id,asset_id\n,MW\nMW,Total\n")[0]["asset_id"]) == ["MW", "Total"]
    assert len(read_with("demand", HEADER + "Total,1/1/2020 0:30,1\n")[0]) == 1


def with_formula(stored):
    """A workbook whose one formula is saved as Excel saves it, or as a program that cannot calculate does."""
    archive = zipfile.ZipFile(io.BytesIO(workbook({"Data": [["asset_id", "normal_mva"], ["A", "=2*3"]]})))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = re.sub(r'<c r="B2".*?</c>', stored, parts[sheet])
    return zipped(parts | {"xl/workbook.xml": parts["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")})


def test_a_formula_gives_its_saved_result():
    assert ratings(with_formula('<c r="B2"><f>2*3</f><v>6</v></c>')) == [6]
    assert ratings(with_formula('<c r="B2"><f>2-2</f><v>0</v></c>')) == [0]
    assert read_with("ratings", with_formula('<c r="B2" t="str"><f>""</f><v></v></c>'))[0]["normal_mva"].isna().all()


def test_a_formula_without_a_result_is_refused_and_not_taken_for_blank_or_zero():
    with xlsxwriter.Workbook(zeroed := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["asset_id", "normal_mva"])
        sheet.write_row(1, 0, ["A", "=2*3"])
    for content in (with_formula('<c r="B2"><f>2*3</f><v/></c>'), zeroed.getvalue()):
        with pytest.raises(InputError, match="row 2: normal_mva is a formula with no saved result"):
            ratings(content)


def test_a_workbooks_times_of_day_join_their_dates():
    day = datetime(2020, 1, 1)
    rows = [["Day", "At", "MW"], [day, time(23), 1], [day, 47 / 48, 2], [day, timedelta(days=1), 3]]
    columns = {"interval_end": ["Day", "At"], "demand_mw": "MW"}
    landed, _ = read_with("demand", workbook({"Bay": rows}), columns=columns, fixed={"asset_id": "{sheet}"})
    assert list(landed["interval_end"]) == [day + timedelta(hours=hours) for hours in (23, 23.5, 24)]
    assert set(landed["asset_id"]) == {"Bay"}


@pytest.mark.parametrize(
    ("heading", "written", "shares", "is_noted"),
    [
        ("Probability (%)", ["1", "30", "100"], [0.01, 0.3, 1], False),
        ("Probability %", ["50%", "30", "0"], [0.5, 0.3, 0], False),
        ("Probability (%)", ["0.3", "1", "5%"], [0.3, 1, 0.05], True),
        ("Probability", ["0.3", "1", "5%"], [0.3, 1, 0.05], False),
    ],
)
def test_a_share_may_be_headed_as_per_cents(heading, written, shares, is_noted):
    text = f"asset_id,starts_on,change_mw,{heading}\n" + "".join(f"A,2030-01-01,5,{one}\n" for one in written)
    rows, findings = read_with("load_changes", text)
    assert (list(rows["probability"]), bool(findings)) == (shares, is_noted)


def test_the_advice_on_words_for_no_reading_lists_them_all():
    cells = ["Bad Input", "7", "I/O Timeout", "Off"]
    text = "asset_id,interval_end,demand_mw\n" + "".join(f"A,2020-01-01 0{n}:30,{one}\n" for n, one in enumerate(cells))
    with pytest.raises(InputError, match=r"missing: \['Off', 'Bad Input', 'I/O Timeout'\]"):
        read_with("demand", text, missing="Off")


def test_a_weather_file_may_have_compact_stamps_and_a_last_line_of_words():
    text = "observed_at,station_id,temperature_c\n20201201:0900,S,20.1\nend data\n"
    with pytest.raises(InputError, match="missing: 'end data'"):
        read_with("weather", text)
    assert list(read_with("weather", text, missing="end data")[0]["observed_at"].astype(str)) == ["2020-12-01 09:00:00"]
