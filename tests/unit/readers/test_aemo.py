import pandas as pd
import pytest
from helpers import REAL_DATA, needs_real_data, read
from unit.readers.saving import zipped

from gridpeak.errors import InputError

DISPATCH = """C,NEMP.WORLD,DISPATCHIS,AEMO,PUBLIC,2023/10/01,02:25:13
I,DISPATCH,PRICE,5,SETTLEMENTDATE,REGIONID,RRP
D,DISPATCH,PRICE,5,"2023/10/01 02:30:00",VIC1,80
I,DISPATCH,REGIONSUM,8,SETTLEMENTDATE,REGIONID,INTERVENTION,TOTALDEMAND,INITIALSUPPLY
D,DISPATCH,REGIONSUM,8,"2023/10/01 02:30:00",VIC1,0,4000,4100
D,DISPATCH,REGIONSUM,8,"2023/10/01 02:30:00",VIC1,1,4001,4100
I,DISPATCH,REGIONSUM,8,REGIONID,INITIALSUPPLY,SETTLEMENTDATE,EXTRA,TOTALDEMAND
D,DISPATCH,REGIONSUM,8,VIC1,-20,2023/10/01 02:25:00,,-35.5
C,"END OF REPORT",999
"""


@pytest.mark.parametrize(
    "content",
    [
        DISPATCH,
        DISPATCH.replace("\n", "\r\n"),
        DISPATCH.replace("\n", "\r"),
        DISPATCH.replace('"', "").replace(",", ", "),
        zipped({"a#1.zip": zipped({"a.CSV": DISPATCH})}),
    ],
)
def test_each_table_is_read_by_its_own_header_and_never_on_a_local_clock(content):
    rows, findings = read("dispatch", content, time_zone="Australia/Melbourne")
    assert findings == []
    assert list(rows["interval_end"].dt.strftime("%H:%M")) == ["02:30", "02:30", "02:25"]  # which Melbourne skipped
    assert rows[["total_demand_mw", "initial_supply_mw", "source_row"]].values.tolist() == [
        [4000, 4100, 5],
        [4001, 4100, 6],
        [-35.5, -20, 8],
    ]
    assert list(rows["intervention"].fillna(-1)) == [0, 1, -1]


def test_a_file_that_is_cut_short_loses_only_its_unfinished_row():
    rows, [finding] = read("dispatch", DISPATCH[: DISPATCH.index("5.5")])
    assert (len(rows), finding.kind) == (2, "unfinished_file")


@pytest.mark.parametrize(
    ("kind", "content", "message"),
    [
        ("dispatch", DISPATCH.replace("4001", "4OO1"), "row 6: TOTALDEMAND '4OO1' is not a number"),
        (
            "dispatch",
            DISPATCH.replace("D,DISPATCH,REGIONSUM,8,VIC1", "D,DISPATCH,PRICE,8,VIC1"),
            "row 8: it is not a D row",
        ),
        ("demand", DISPATCH, "no table operational_demand_actual"),
        (
            "dispatch",
            "REGION,SETTLEMENTDATE,TOTALDEMAND\n"
            + "".join(f"SA1,2019/01/01 {at}:00,900\n" for at in ("00:30", "01:00", "01:30")),
            "its intervals are half-hours",
        ),
    ],
)
def test_a_fault_is_named(kind, content, message):
    with pytest.raises(InputError, match=message):
        read(kind, content)


def test_rooftop_pv_is_one_estimate_of_whole_regions():
    lines = [
        ("QLD1", 900, "MEASUREMENT"),
        ("QLD1", 950, "SATELLITE"),
        ("QLD1", 910, "DAILY"),
        ("QLDS", 700, "MEASUREMENT"),
    ]
    content = "I,ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,TYPE\n" + "".join(
        f"D,ROOFTOP,ACTUAL,2,2019/01/01 12:00:00,{region},{mw},{estimate}\n" for region, mw, estimate in lines
    )
    rows, _ = read("pv_generation", content + 'C,"END OF REPORT",6\n')
    assert rows[["region_id", "output_mw"]].values.tolist() == [["QLD1", 910]]


def test_rooftop_pv_takes_the_best_estimate_that_has_not_failed():
    rows = [
        "12:00,SA1,100,1,MEASUREMENT",
        "12:00,SA1,130,0.6,DAILY",
        "12:30,SA1,,0,MEASUREMENT",
        "12:30,SA1,135,1,DAILY",
    ]
    content = "I,ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,QI,TYPE\n" + "".join(
        f"D,ROOFTOP,ACTUAL,2,2019/01/01 {row}\n" for row in [*rows, "13:00,SA1,0,0,MEASUREMENT"]
    )
    found, [finding] = read("pv_generation", content + 'C,"END OF REPORT",7\n')
    assert (list(found["output_mw"]), finding.kind) == ([100, 135], "flagged_readings")


def test_unit_scada_is_averaged_to_half_hours():
    content = "I,DISPATCH,UNIT_SCADA,1,SETTLEMENTDATE,DUID,SCADAVALUE\n" + "".join(
        f"D,DISPATCH,UNIT_SCADA,1,2024/08/01 00:{minute:02}:00,WIND1,{minute}\n" for minute in range(5, 35, 5)
    )
    rows, _ = read("embedded_generation", content + 'C,"END OF REPORT",8\n')
    assert rows[["generator_id", "generation_mw"]].values.tolist() == [["WIND1", 17.5]]


@needs_real_data
@pytest.mark.parametrize(
    ("kind", "pattern", "files", "rows_each"),
    [
        ("dispatch", "aemo-mms/*REGIONSUM*202[14]*", 3, 2 * 288 * 5),
        ("dispatch", "aemo-mms/*DISPATCHIS*", 1, 5),
        ("dispatch", "aemo-price-and-demand/*20250[13]*", 2, 31 * 288),
        ("demand", "aemo-price-and-demand/*01_*", 2, 31 * 48),
        ("demand", "aemo-mms/*OPERATIONAL*", 1, 31 * 48 * 5),
        ("embedded_generation", "aemo-mms/*SCADA*", 1, 2 * (5 * 48 + 1)),  # days cut at midnight
        ("pv_generation", "aemo-mms/*ROOFTOP*201901*", 1, 31 * 48 * 5),  # five have only a daily estimate
        ("pv_generation", "aemo-mms/*ROOFTOP*2024*", 1, 7 * 48 * 5),
    ],
)
def test_published_files_give_a_row_for_each_interval(kind, pattern, files, rows_each):
    counts = [len(read(kind, path.read_bytes(), path.name)[0]) for path in (REAL_DATA / "formats").glob(pattern)]
    assert counts == [rows_each] * files


@needs_real_data
def test_the_archive_agrees_with_an_analysts_extract_of_it():
    archive = REAL_DATA / "formats" / "aemo-mms" / "PUBLIC_DVD_DISPATCHREGIONSUM_202001010000.zip"
    extract = pd.read_csv(next((REAL_DATA / "nem-january-2020").rglob("*.csv")), parse_dates=["SETTLEMENTDATE"])
    both = read("dispatch", archive.read_bytes())[0].merge(
        extract, left_on=["interval_end", "region_id"], right_on=["SETTLEMENTDATE", "REGIONID"]
    )
    assert len(both) > 2800
    assert list(both["initial_supply_mw"]) == pytest.approx(list(both["INITIALSUPPLY"]))
