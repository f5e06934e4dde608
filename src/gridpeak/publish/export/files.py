"""A CSV or Parquet file for each mart."""

import codecs
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet as pq

from gridpeak.publish.results import Results, quoted
from gridpeak.storage import atomic_write
from gridpeak.storage.backtest_marts import BACKTEST_MARTS

_EXCEL_ROWS = 2**20 - 1
"""Below the heading."""


def write_files(results: Results, folder: Path, form: str) -> list[str]:
    """Write each mart to the folder, as csv or parquet, and return any warnings."""
    warnings = []
    folder.mkdir(parents=True, exist_ok=True)
    for mart in set(BACKTEST_MARTS) - results.marts.keys():
        if "run_info" in results.marts:  # an earlier export's would pass for this release's
            (folder / f"{mart}.{form}").unlink(missing_ok=True)
    for mart in results.marts:
        file = folder / f"{mart}.{form}"
        write = write_csv if form == "csv" else _write_parquet
        write(results.batches(mart), atomic_write.aside(file))
        atomic_write.move_into_place(atomic_write.aside(file), file)
        if form == "csv":
            warnings += beyond_excel(file, results.rows(f"select count(*) as n from marts.{quoted(mart)}")[0]["n"])
    return warnings


def beyond_excel(file: Path, rows: int) -> list[str]:
    """Return a warning if Excel would open only the start of a CSV file."""
    remedy = "It would drop the rest, so load the file with Power Query, or export Parquet."
    return [f"{file.name} has {rows:,} rows, and Excel opens only {_EXCEL_ROWS:,}. {remedy}"] * (rows > _EXCEL_ROWS)


def write_csv(batches: pa.RecordBatchReader, file: Path) -> None:
    """For Excel: marked as UTF-8, times to the second, and an apostrophe before text that would run as a formula."""
    schema = pa.schema(
        field.with_type(pa.timestamp("s")) if pa.types.is_timestamp(field.type) else field for field in batches.schema
    )
    with file.open("wb") as opened:
        opened.write(codecs.BOM_UTF8)
        with pyarrow.csv.CSVWriter(opened, schema) as writer:
            for batch in batches:
                writer.write(pa.record_batch(list(map(inert, batch.columns)), batch.schema).cast(schema, safe=False))


def inert(column: pa.Array) -> pa.Array:
    """Return the column with an apostrophe before any text that a spreadsheet would run."""
    return (
        pc.replace_substring_regex(column, r"^(\s*[-=+@]|[\t\r])", r"'\1")
        if pa.types.is_string(column.type) or pa.types.is_large_string(column.type)
        else column
    )


def _write_parquet(batches: pa.RecordBatchReader, file: Path) -> None:
    with pq.ParquetWriter(file, batches.schema, compression="zstd") as writer:
        for batch in batches:
            writer.write(batch)
