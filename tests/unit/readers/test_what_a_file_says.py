"""A unit, a clock, a stamp's end or a quality that a file states is obeyed, or the load stops."""

import pandas as pd
import pytest
from unit.readers.saving import kinds_found, lines, read_with, readings, workbook, zipped

from gridpeak.errors import InputError
from gridpeak.ingest.readers.headings import split_unit

AT = "2023-07-13 12:00"
LONG = {"asset_id": "Site", "interval_end": "Time", "demand_mw": "Value"}
WIDE = {"columns": {"interval_end": "Time"}, "wide": "demand_mw"}
ALL = ("asset_id", "demand_mw", "reactive_mvar")


@pytest.mark.parametrize(
    ("label", "unit"),
    [
        *[(label, "kW") for label in ("ActivePowerKW", "load_kw", "P [kW]", "kW total", "LoadkW", "activepowerkw")],
        *[(label, "km/h") for label in ("wind_spd_kmh", "Wind (km/h)", "WindKph")],
        *[(label, "knots") for label in ("wind_spd_kt", "Wind (kn)")],
        *[(label, "F") for label in ("Temp (°F)", "temp_f", "TempF", "Max °F", "T (deg F)")],
        *[(label, "kWh/m2") for label in ("Solar (kWh/m²)", "Solar [kWh/m^2]", "solar_kwh_m2")],
        *[
            (label, None)
            for label in ("Solar 500kW", "BMW", "Feeder A", "Tx (A)", "Hakea (HK)", "Stamford", "Milkwood")
        ],
        ("Wind (mph)", "mph"),
        ("ZS1.MVAr", "Mvar"),
        ("kWDemand", "kW"),
        ("Power_W", "W"),
        ("Capacity (kWp)", "kW"),
        ("Sun (kW/m2)", "kW/m2"),
    ],
)
def test_a_unit_is_found_however_a_heading_writes_it(label, unit):
    assert split_unit(label).unit == unit


@pytest.mark.parametrize(
    ("text", "name", "label"),
    [
        (lines("Site,Time,ActivePowerKW", f"A,{AT},10000"), "a.csv", "ActivePowerKW"),
        (lines("Site,Time,Value", ",,kW", f"A,{AT},10000"), "a.csv", "Value"),
        (lines("All values in kW", "Site,Time,Value", f"A,{AT},10000"), "a.csv", "Value"),
        (lines("Site,Time,Value", f"A,{AT},10000"), "loads_kW.csv", "Value"),
    ],
    ids=["heading", "row of units", "title", "file name"],
)
def test_a_rule_must_agree_with_the_unit_of_its_column(text, name, label):
    columns = LONG | {"demand_mw": label}
    with pytest.raises(InputError, match=r"(?s)seems to be in kW.*This rule reads it.*units: \{demand_mw: kW\}"):
        read_with("demand", text, name, columns=columns)
    with pytest.raises(InputError, match="says that it is in kW, but its rule gives W"):
        read_with("demand", text, name, columns=columns, units={"demand_mw": "W"})
    assert readings("demand", text, "demand_mw", name=name, columns=columns, units={"demand_mw": "kW"}) == [[10]]


def test_a_wrong_heading_is_overruled_by_position():
    rule = {"columns": {"asset_id": 1, "interval_end": 2, "demand_mw": 3}, "units": {"demand_mw": "kW"}}
    assert readings("demand", lines("Site,Time,MW", f"A,{AT},10000"), "demand_mw", **rule) == [[10]]


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (lines("Site,Time,Value,UOM", f"A,{AT},10000,kW", f"A,{AT},2.5,MVAr", f"B,{AT},20,MW"), {"columns": LONG}),
        (
            lines(
                "Site,Time,Measure,Value",
                f"A,{AT},MW,10",
                f"A,{AT},Reactive Power,2.5",
                f"B,{AT},MW,20",
                f"B,{AT},Amps,9",
            ),
            {"columns": LONG},
        ),
        (lines("Site,Time,Value", f"A.kW,{AT},10000", f"A.MVAr,{AT},2.5", f"B.MW,{AT},20"), {"columns": LONG}),
        (lines("Time,A (kW),A (kVAr),B (MW)", f"{AT},10000,2500,20"), WIDE),
        (lines(",A (HK),,B (WT),", "Time,MW,MVAr,MW,MVAr", f"{AT},10,2.5,20,"), WIDE | {"skip": "MVAr"}),
        (lines("Time,A,,B,", ",kW,kVAr,kW,kVAr", f"{AT},10000,2500,20000,"), WIDE),
        (
            lines(
                "Loads",
                "Zone Sub Name,,A,,,B,",
                "Point,,N,,,S,",
                "Time,MW,MVar,MVA,MW,MVar,MVA",
                f"{AT},10,2.5,11,20,,",
            ),
            WIDE,
        ),
    ],
    ids=["unit column", "measure column", "tags", "headings", "stacked", "units below", "names in the middle"],
)
def test_each_reading_goes_to_its_own_measure_in_its_own_unit(text, rule):
    expected = [["A", 10, 2.5], ["B", 20, None]]
    assert readings("demand", text, *ALL, **rule) == expected
    if "A.kW" not in text:
        assert readings("demand", text, *ALL) == expected


@pytest.mark.parametrize(
    ("text", "rule", "message"),
    [
        (lines("Time,A.P,A.Q", f"{AT},10,2"), WIDE, "'A.Q' is in Mvar"),
        (lines("Time,A.P,A.Q", ",MW,MVAr", f"{AT},10,2"), WIDE, "'A.Q' is in Mvar, so it is not demand_mw"),
        (
            lines("Time,A (kW),B (MW)", f"{AT},1,2"),
            WIDE | {"units": {"demand_mw": "kW"}},
            "in MW, but its rule gives kW",
        ),
        (lines("Time,A (kW),B", f"{AT},1,2"), WIDE, "others have no unit"),
        (lines("Site,Time,Q (MVAr)", f"A,{AT},1"), {"columns": LONG | {"demand_mw": "Q (MVAr)"}}, "is in Mvar"),
        (lines("Site,Time,Value,Unit", f"A,{AT},1,MVA"), {"columns": LONG}, "power_factor: 0.95"),
    ],
)
def test_another_quantity_is_never_taken_for_megawatts(text, rule, message):
    with pytest.raises(InputError, match=message):
        read_with("demand", text, **rule)


def test_a_power_factor_gives_the_mw_of_a_meter_that_has_only_mva():
    for text, columns in (
        (lines("Site,Time,Value,Unit", f"A,{AT},10,MVA"), LONG),
        (lines("Site,Time,MVA", f"A,{AT},10"), {"asset_id": "Site", "interval_end": "Time", "apparent_mva": "MVA"}),
        (lines("Site,Time,kVA", f"A,{AT},10000"), LONG | {"demand_mw": "kVA"}),
    ):
        assert readings("demand", text, "demand_mw", "apparent_mva", columns=columns, power_factor=0.9) == [[9, 10]]


def test_a_unit_column_counts_in_a_register_too():
    text = lines("asset_id,normal_mva,unit", "A,45000,kVA")
    with pytest.raises(InputError, match="seems to be in kVA"):
        read_with("ratings", text)
    assert readings("ratings", text, "normal_mva", units={"normal_mva": "kVA"}) == [[45]]


def test_a_row_of_units_may_have_ones_that_no_input_has():
    text = lines(
        "station_id,observed_at,temperature_c,humidity_pct,rain,pressure", ",,°C,%,mm,hPa", f"S,{AT},31.2,40,0,1012"
    )
    assert readings("weather", text, "temperature_c", "humidity_pct") == [[31.2, 40]]


@pytest.mark.parametrize(
    ("title", "label", "market"),
    [
        ("", "Timestamp (UTC)", "22:00"),
        ("", "time_utc", "22:00"),
        ("", "UTCTime", "22:00"),
        ("", "Time (+08:00)", "14:00"),
        ("Load export (UTC)\n", "When", "22:00"),
        ("", "Time (UTC+09:30)", "12:30"),
        ("", "Time (AWST)", "14:00"),
        ("", "Time (CET/CEST)", "20:00"),
        ("Time zone: Australia/Perth\n", "When", "14:00"),
        ("All times are in GMT\n", "When", "22:00"),
        ("latitude,utc_offset_seconds\n-30,28800\n\n", "When", "14:00"),
        ("Prepared at 13:05 GMT\n", "When", "12:00"),
    ],
)
def test_a_clock_that_the_file_names_is_obeyed(title, label, market):
    text, columns = title + lines(f"Site,{label},Value", f"A,{AT},10"), LONG | {"interval_end": label}
    assert readings("demand", text, "interval_end", columns=columns) == [[f"2023-07-13 {market}"]]
    if "Prepared" not in title:
        with pytest.raises(InputError, match=r"it says that its clock is .*, but its rule gives Pacific/Auckland"):
            read_with("demand", text, columns=columns, time_zone="Pacific/Auckland")


@pytest.mark.parametrize(("title", "label"), [("", "Interval Start"), ("Stamps are interval beginning\n", "Time")])
def test_starts_are_not_taken_for_ends(title, label):
    text = title + lines(f"Site,{label},MW", f"A,{AT},10", "A,2023-07-13 12:30,11")
    columns = {"asset_id": "Site", "interval_end": label, "demand_mw": "MW"}
    for stamps in (None, "end"):
        with pytest.raises(InputError, match="its stamps are the starts"):
            read_with("demand", text, columns=columns, stamps=stamps)
    for rule in ({"columns": columns, "stamps": "start"}, {}):
        assert readings("demand", text, "interval_end", "demand_mw", **rule)[0] == ["2023-07-13 12:30", 10]


@pytest.mark.parametrize(
    ("label", "good", "bad"), [("Quality", "Good", "Bad Input"), ("Questionable", "FALSE", "TRUE")]
)
def test_a_reading_that_is_flagged_as_bad_is_set_aside(label, good, bad):
    text = lines(f"Site,Time,Value,{label}", f"A,{AT},10,{good}", f"A,2023-07-13 12:30,999,{bad}")
    assert readings("demand", text, "demand_mw", columns=LONG) == [[10]]
    assert kinds_found("demand", text, columns=LONG) == {"flagged_readings"}


def test_each_of_a_wide_tables_flags_is_for_its_own_column():
    text = lines("Time,A,A Quality,B,B Quality", f"{AT},10,Good,20,Bad")
    assert readings("demand", text, "asset_id", "demand_mw", **WIDE) == [["A", 10]]


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (lines("Time,A.P,A.Q", f"{AT},10000,2000"), WIDE | {"rename": {"A.P": "A", "A.Q": "A"}}),
        (lines("Time,A Active Power,A Reactive Power", f"{AT},10000,2000"), WIDE),
        (lines("Site,Time,Value", f"A_P,{AT},10000", f"A_Q,{AT},2000"), {"columns": LONG}),
        (
            lines("Site,Time,Measure,Value", f"A,{AT},P,10000", f"A,{AT},Q,2000", f"A,{AT},Oil level,6"),
            {"columns": LONG},
        ),
    ],
)
def test_a_quantity_with_no_unit_takes_the_size_of_the_rules(text, rule):
    assert readings("demand", text, *ALL, **rule, units={"demand_mw": "kW"}) == [["A", 10, 2]]


def test_a_name_that_only_looks_like_a_quantity_is_a_name():
    text = lines("Time,Hakea_N,Hakea_S,Current Creek", f"{AT},1,2,3")
    assert readings("demand", text, "asset_id", **WIDE) == [["Hakea_N"], ["Hakea_S"], ["Current Creek"]]


def test_a_column_or_a_row_of_units_may_name_the_clock():
    text = lines("Site,Time,Value,Time Zone", "A,2024-04-07 02:30,1,AEDT", "A,2024-04-07 02:30,2,AEST")
    assert readings("demand", text, "interval_end", columns=LONG) == [["2024-04-07 01:30"], ["2024-04-07 02:30"]]
    for text in (lines("Site,Time,Value,TZ", f"A,{AT},1,UTC"), lines("Site,Time,Value", ",UTC,MW", f"A,{AT},1")):
        assert readings("demand", text, "interval_end", columns=LONG) == [["2023-07-13 22:00"]]


def test_rows_that_only_an_unread_column_tells_apart_are_refused():
    rows = (
        f"A,{at},{mw},{channel}"
        for at in pd.date_range(AT, periods=20, freq="30min")
        for mw, channel in ((9, "E1"), (1, "B1"))
    )
    with pytest.raises(InputError, match=r"several rows with different readings\. Column 'Channel'"):
        read_with("demand", lines("Site,Time,Value,Channel", *rows), columns=LONG)


def test_a_rule_can_select_rows():
    text = lines("Site,Time,Value,Type", f"A,{AT},10,Actual", f"A,{AT},12,Forecast")
    assert readings("demand", text, "demand_mw", columns=LONG, select={"Type": "actual"}) == [[10]]


def test_what_a_mapping_leaves_out_is_named_unless_it_is_skipped():
    text = lines("Substation,starts_on,change_mw,Ends,Probabilty", "A,2027-03-15,4.5,2028-03-15,0.2")
    _, [finding] = read_with("load_changes", text, columns={"asset_id": "Substation"}, skip="Ends")
    assert finding.detail == "Column 'Probabilty' is not part of load_changes. Did you mean 'probability'?"


def test_a_hidden_worksheet_and_a_member_named_as_notes_are_named_as_unread():
    header = ["asset_id", "starts_on", "change_mw"]
    book = workbook({"Load": [header, ["A", "2027-03-15", 4.5]], "Old": [header, ["A", "2026-03-15", 9]]}, hidden="Old")
    rows, findings = read_with("load_changes", zipped({"a.xlsx": book, "plan_notes_2023.csv": "x"}), "a.zip")
    assert (list(rows["change_mw"]), [one.kind for one in findings]) == ([4.5], ["hidden_worksheet", "skipped_file"])


def test_every_bad_member_of_an_archive_is_reported():
    bad = lines("asset_id,interval_end,demand_mw", f"A,{AT},lots")
    with pytest.raises(InputError, match=r"(?s)one.csv, row 2.*two.csv, row 2"):
        read_with("demand", zipped({"one.csv": bad, "two.csv": bad}), "a.zip")


def test_a_running_total_of_energy_is_taken_as_its_rises():
    ends = pd.date_range("2023-07-13 00:30", periods=48, freq="30min").delete(20)
    text = lines("Site,Time,Value", *(f"A,{end},{1_200_000 + 1000 * (end - ends[0]).seconds / 3600}" for end in ends))
    assert readings("demand", text, "demand_mw", columns=LONG, units={"demand_mw": "kWh"}) == [[1]] * 45


def test_weeks_of_power_that_only_rises_are_refused():
    text = lines(
        "Site,Time,Value",
        *(f"A,{end},{10 * n + n % 7}" for n, end in enumerate(pd.date_range(AT, periods=400, freq="h"))),
    )
    with pytest.raises(InputError, match="only rise, like a running total"):
        read_with("demand", text, columns=LONG)
    assert len(read_with("demand", text, columns=LONG, cumulative=False)[0]) == 800


def test_sun_at_night_is_refused_until_its_clock_is_named():
    ends = pd.date_range("2023-01-13", periods=96, freq="30min")
    text = lines("interval_end,output_per_unit", *(f"{end},{0.7 * (end.hour >= 20 or end.hour < 8)}" for end in ends))
    with pytest.raises(InputError, match="sun at night"):
        read_with("pv_trace", text)
    rows, _ = read_with("pv_trace", text, time_zone="UTC")
    assert set(rows.query("output_per_unit > 0")["interval_end"].dt.hour) == set(range(6, 18))
