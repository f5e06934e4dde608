"""The landed rows in pandas batches of bounded size, and the summaries that coverage is judged on."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from gridpeak.contract.kind import Kind
from gridpeak.storage.scratch_database import Database, literal_path

_BATCH_ROWS = 2_000_000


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


def coverage(database: Database, files: list[Path], id_column: str, day: str) -> pd.DataFrame:
    """For each id, the share of the days from its first to its last that have a reading."""
    query = f"""
        select
            {id_column}, min(day) as starts_at, max(day) as ends_at, min(source_file) as source_file,
            count(*) / (ends_at - starts_at + 1) as coverage
        from (select {id_column}, {day} as day, min(source_file) as source_file from read_parquet($files) group by all)
        group by {id_column} order by {id_column}
    """
    return _query(database, query, files)


def days(database: Database, files: list[Path], day: str, condition: str = "true") -> pd.Series:
    """Return the distinct values of the SQL expression `day`, in the rows that meet `condition`."""
    return _query(database, f"select distinct {day} as day from read_parquet($files) where {condition}", files)["day"]


def span(database: Database, files: list[Path], day: str) -> pd.DataFrame:
    """The years from the first day to the last, and whichever of the two is further from the mean."""
    query = f"""
        select
            date_diff('day', min(day), max(day)) / 365.25 as years,
            if(avg(epoch(day)) < (epoch(min(day)) + epoch(max(day))) / 2, max(day), min(day)) as day
        from (select {day} as day from read_parquet($files))
    """
    return _query(database, query, files).dropna()


def first_row_on(database: Database, files: list[Path], day: str, value: pd.Timestamp) -> dict[str, Any]:
    """Return the file and row of the first reading on a day."""
    query = f"select source_file, source_row from read_parquet($files) where {day} = $value order by all limit 1"
    return dict(_query(database, query, files, value=value.date()).iloc[0])


def sizes_beside_demand(database: Database, files: list[Path], column: str, demand: list[Path]) -> pd.DataFrame:
    """Each metered asset's smallest figure, which no later growth explains. An idle asset is left out."""
    query = f"""
        with figures as (
            select asset_id, min({column}) as figure, min(source_file) as source_file,
                arg_min(source_row, {column}) as source_row
            from read_parquet($files) where {column} > 0 group by all
        )
        select figures.*, peak_mw, figure / mean_mw as times_demand
        from figures join (
            select asset_id, avg(abs(demand_mw)) as mean_mw, max(abs(demand_mw)) as peak_mw
            from read_parquet($demand) where demand_mw != 0 group by all
        ) using (asset_id)
        where mean_mw > 0.2 order by asset_id
    """
    return _query(database, query, files, demand=[literal_path(file) for file in demand])


def distinct(files: list[Path], column: str) -> frozenset[str]:
    """Return a column's distinct values across the files."""
    parts = (part for file in files for part in pq.ParquetFile(file).iter_batches(_BATCH_ROWS, columns=[column]))
    return frozenset(name for part in parts for name in part[column].unique().to_pylist() if name)


def _query(database: Database, query: str, files: list[Path], **parameters: Any) -> pd.DataFrame:
    return database.execute(query, {"files": [literal_path(file) for file in files], **parameters}).df()


def _frame(kind: Kind, held: list[pa.RecordBatch]) -> pd.DataFrame:
    rows = pa.Table.from_batches(held).to_pandas(date_as_object=False)
    if kind.measured:
        return rows
    rows = rows.astype(dict.fromkeys(rows.select_dtypes("category"), "str"))
    blanks = {"scenario": "central", "basis": "non_coincident"}
    if kind.name in ("electric_vehicles", "ev_outlook", "ev_charging_shares"):
        blanks["customer_class"] = "residential"
    return rows.fillna(blanks)
