import gzip
import io
import tracemalloc
import zipfile

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from unit.readers.saving import nem12, nem12_channel, read_with, workbook, zipped

from gridpeak.errors import InputError
from gridpeak.ingest.readers import limits, series

HEADER = "asset_id,interval_end,demand_mw\n"
MB = 1 << 20


def parquet(**columns):
    pq.write_table(pa.table(columns), saved := io.BytesIO(), compression="zstd")
    return saved.getvalue()


def nested(depth):
    return zipped({"a.zip": nested(depth - 1)}) if depth else HEADER


def long_names():
    ids = pa.DictionaryArray.from_arrays([0] * 1000, ["A" * 100_000])
    return parquet(asset_id=ids, interval_end=[1] * 1000, demand_mw=[1] * 1000)


def far_cells():
    archive = zipfile.ZipFile(io.BytesIO(workbook({"Data": [["asset_id"]]})))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    rows = "".join(f'<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>' for row in range(2, 400))
    sheet = "xl/worksheets/sheet1.xml"
    return zipped(parts | {sheet: parts[sheet].replace("</sheetData>", rows + "</sheetData>")})


OVERSIZED = {
    "zip": (lambda: zipped({"a.csv": b"\n" * 16 * MB}), "unpacks to more than"),
    "zips in a zip": (lambda: zipped(dict.fromkeys("abcdefghijklmnop", zipped({"a.pdf": b" " * MB}))), "unpacks to"),
    "gzip": (lambda: gzip.compress(b"\n" * MB) * 16, "unpacks to more than"),
    "workbook": (lambda: zipped({"xl/workbook.xml": "", "xl/sharedStrings.xml": b" " * 16 * MB}), "unpacks to"),
    "sparse workbook": (far_cells, "unpacks to more than"),
    "parquet rows": (lambda: parquet(asset_id=pa.repeat(1, 2 * MB)), "unpacks to more than"),
    "parquet text": (long_names, "1,000 of its rows unpack to 95 MB"),
    "nesting": (lambda: nested(6), "nested more than 5 deep"),
    "rows short of a wide header": (lambda: HEADER.strip() + "," * 9000 + "\n" * 9000, "9,003 columns"),
}


@pytest.mark.parametrize("form", OVERSIZED)
def test_a_file_beyond_the_limits_is_refused_before_it_is_unpacked(form, monkeypatch):
    monkeypatch.setattr(limits, "FREE_BYTES", MB)
    make, message = OVERSIZED[form]
    content = make()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message):
            read_with("demand", content)
        assert tracemalloc.get_traced_memory()[1] < 8 * MB
    finally:
        tracemalloc.stop()


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(limits, "PIECE_CHARACTERS", 1200)
    monkeypatch.setattr(series, "_TABLE_ROWS", 50)


def test_a_row_without_end_is_refused(small_pieces):
    with pytest.raises(InputError, match="a row is longer than 1,200 characters"):
        read_with("demand", HEADER + "x" * 5000)


@pytest.mark.parametrize("form", ["csv", "parquet", "workbook"])
def test_a_file_in_pieces_keeps_its_half_hours_repeated_hour_and_rows(small_pieces, form):
    """Three assets' five-minute readings count up through the night that daylight saving ends."""
    moments = pd.date_range("2020-04-05 00:05", periods=48, freq="5min", tz="Australia/Brisbane")
    clock = moments.tz_convert("Australia/Sydney").tz_localize(None)
    rows = [[asset, at, n, "wrapped\nnote"] for n, at in enumerate(clock) for asset in "ABC"]
    table = pd.DataFrame(rows, columns=[*HEADER.strip().split(","), "note"])
    content = {
        "csv": lambda: table.to_csv(index=False, lineterminator="\r\n").encode("utf-16"),
        "parquet": table.to_parquet,
        "workbook": lambda: workbook({"Data": [list(table), *rows]}),
    }[form]()
    landed, [finding] = read_with("demand", content, time_zone="Australia/Sydney")
    ends = pd.date_range("2020-04-05 00:30", periods=8, freq="30min")
    assert finding.kind == "unknown_column"
    assert sorted(landed[["asset_id", "interval_end", "demand_mw", "source_row"]].values.tolist()) == [
        [asset, end, 6 * n + 2.5, 2 + 18 * n + place] for place, asset in enumerate("ABC") for n, end in enumerate(ends)
    ]


def test_a_fault_in_a_later_piece_names_its_row(small_pieces):
    with pytest.raises(InputError, match="row 203: demand_mw 'x'"):
        read_with("demand", HEADER + "A,2020-01-01 00:30,1\n\n" * 100 + "A,2020-01-01 00:30\nA,2020-01-01 00:30,x\n")


def test_publishers_records_carry_on_from_piece_to_piece(small_pieces):
    ends = pd.date_range("2024-08-01 00:05", periods=60, freq="5min")
    text = "C,NEMP\nI,DISPATCH,UNIT_SCADA,1,SETTLEMENTDATE,DUID,SCADAVALUE\n" + "".join(
        f"D,DISPATCH,UNIT_SCADA,1,{end},WIND1,{n}\n" for n, end in enumerate(ends)
    )
    rows, findings = read_with("embedded_generation", text + 'C,"END OF REPORT",63\n')
    assert (list(rows["generation_mw"]), findings) == ([6 * n + 2.5 for n in range(10)], [])
    days = {f"202001{day}": [500 * day] * 48 for day in range(10, 20)}
    rows, _ = read_with("demand", nem12(nem12_channel("E1", days)))
    assert list(rows["demand_mw"]) == [day for day in range(10, 20) for _ in range(48)]
