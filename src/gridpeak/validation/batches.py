"""The landed rows in pandas batches of bounded size, and the summaries that coverage is judged on."""

from collections.abc import Iterator
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from gridpeak.inputs.contract import Kind

_BATCH_ROWS = 4_000_000


def batches(kind: Kind, files: list[Path]) -> Iterator[pd.DataFrame]:
    """A table that a person wrote is one batch, so that its key is checked across its files."""
    held: list[pa.RecordBatch] = []
    rows = 0
    for file in files:
        for batch in pq.ParquetFile(file).iter_batches(_BATCH_ROWS // 4):
            held.append(batch)
            rows += len(batch)
            if kind.measured and rows >= _BATCH_ROWS:
                yield _frame(kind, held)
                held, rows = [], 0
    if rows:
        yield _frame(kind, held)


def days_with_readings(files: list[Path], id_column: str, day: str, condition: str = "true") -> pd.DataFrame:
    """One row for each id and day that has a reading."""
    query = f"""
        select {id_column}, {day} as day, min(source_file) as source_file
        from read_parquet($files)
        where {condition}
        group by all
    """
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        return connection.execute(query, {"files": [_literal_path(file) for file in files]}).df()


def coverage(days: pd.DataFrame, id_column: str) -> pd.DataFrame:
    spans = days.groupby(id_column, as_index=False).agg(
        starts_at=("day", "min"), ends_at=("day", "max"), days=("day", "size"), source_file=("source_file", "min")
    )
    return spans.assign(coverage=spans["days"] / ((spans["ends_at"] - spans["starts_at"]).dt.days + 1))


def distinct(files: list[Path], column: str) -> frozenset[str]:
    tables = (pq.read_table(file, columns=[column]) for file in files)
    return frozenset(name for table in tables for name in table[column].unique().to_pylist() if name)


def _literal_path(file: Path) -> str:
    """DuckDB takes every path for a pattern."""
    return "".join(f"[{letter}]" if letter in "[*?" else letter for letter in file.as_posix())


def _frame(kind: Kind, held: list[pa.RecordBatch]) -> pd.DataFrame:
    rows = pa.Table.from_batches(held).to_pandas(date_as_object=False)
    if kind.measured:
        return rows
    rows = rows.astype(dict.fromkeys(rows.select_dtypes("category"), "str"))
    blanks = {"scenario": "central", "basis": "non_coincident"}
    if kind.name in ("electric_vehicles", "ev_outlook", "ev_charging_shares"):
        blanks["customer_class"] = "residential"
    return rows.fillna(blanks)
