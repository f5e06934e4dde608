"""However rows fall into batches, none is lost, repeated or parted from its group."""

from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pytest

from gridpeak.execution.steps import streaming
from gridpeak.execution.steps.job_files import AssetTables

ROWS = """
    select 'asset ' || hash(range) % 23 as asset_id, range as day, if(range % 5 > 0, range % 3 = 0, null) as is_hot,
        repeat('x', range % 20) as note
    from range(1000)
"""


@pytest.fixture(params=[7, 64, 5000])
def rows(request, monkeypatch):
    monkeypatch.setattr(streaming, "_ROWS_READ_AT_A_TIME", request.param)
    with duckdb.connect() as connection:
        yield connection.sql(ROWS)


def test_groups_come_whole_and_in_order(rows):
    batches = list(streaming.whole_groups(rows, ["asset_id"], ["day"], 4))
    assert [len(batch["asset_id"].unique()) for batch in batches] == [4, 4, 4, 4, 4, 3]
    assert pa.Table.from_batches(batches) == rows.order("asset_id, day").to_arrow_table()
    assert not list(streaming.whole_groups(rows.limit(0), ["asset_id"], ["day"], 4))


def test_an_asset_gets_its_own_rows(rows, tmp_path):
    whole, wanted = rows.to_arrow_table().to_pandas(), ["asset 3", "asset 22", "one without rows"]
    for asset, own in AssetTables({"days": (rows, "day, is_hot, note")}, tmp_path).rows(wanted).items():
        expected = whole[whole["asset_id"] == asset].drop(columns="asset_id")
        assert own["days"].read().sort_values("day").to_dict("list") == expected.to_dict("list")


@dataclass(frozen=True)
class Record:
    asset_id: str
    long: list[int]
    short: list[int]


def test_lists_come_back_whole_from_their_parts():
    records = [Record("A", list(range(100)), [1, 2]), Record("B", [], []), Record("C", [], [5])]
    reader = streaming.spooled(map(streaming.in_parts, records), streaming.schema_in_parts(Record))
    joined = "asset_id, flatten(list(long order by part)), flatten(list(short order by part))"
    assert sorted(duckdb.from_arrow(reader).aggregate(joined).fetchall()) == [
        ("A", list(range(100)), [1, 2]),
        ("C", [], [5]),
    ]
