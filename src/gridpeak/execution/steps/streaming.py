"""Passes a model's rows between DuckDB and Python a part at a time, so that a network need not fit in memory."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import numpy as np
import pyarrow as pa

from gridpeak.execution.records import schema_of, to_table

_ROWS_READ_AT_A_TIME = 250_000
_ITEMS_IN_A_PART = 32


def whole_groups(relation: Any, keys: list[str], order: list[str], groups: int) -> Iterator[pa.RecordBatch]:
    """Yield the sorted rows of `groups` values of `keys` at a time. The connection is busy until the last."""
    held: list[pa.RecordBatch] = []
    for batch in relation.order(", ".join(keys + order)).to_arrow_reader(_ROWS_READ_AT_A_TIME):
        rows = pa.Table.from_batches([*held, batch])
        starts = np.flatnonzero(~rows.select(keys).to_pandas().duplicated())[::groups]
        for start, stop in pairwise(starts):
            yield pa.concat_batches(rows[start:stop].to_batches())  # a copy, as a slice would pickle with the whole
        held = rows[starts[-1] :].to_batches() if len(starts) else []
    if held:
        yield pa.concat_batches(held)


def split_into_files(relation: Any, column: str, folder: Path) -> pa.Schema:
    """Write the rows of each value of a column of numbers to a file of that name, and return the other columns' schema.

    DuckDB's own partitioned write spills a large table to disk first.
    """
    folder.mkdir(parents=True)
    reader = relation.to_arrow_reader(_ROWS_READ_AT_A_TIME)
    for batch in filter(len, reader):
        rows = batch.take(np.argsort(batch[column].to_numpy(), kind="stable"))
        numbers = rows[column].to_numpy()
        for start, stop in pairwise([0, *np.flatnonzero(numbers[1:] != numbers[:-1]) + 1, len(rows)]):
            with (folder / str(numbers[start])).open("ab") as file:
                file.write(rows[start:stop].drop_columns(column).serialize())
    return reader.schema.remove(reader.schema.get_field_index(column))


def spooled(tables: Iterable[pa.Table], schema: pa.Schema) -> pa.RecordBatchReader:
    """Work out all the tables, keeping them in a temporary file, and return a reader of their rows for dbt."""

    def batches() -> Iterator[pa.RecordBatch]:
        with TemporaryFile() as file:
            with pa.ipc.new_stream(file, schema) as writer:
                for table in tables:
                    writer.write_table(table.combine_chunks())
            file.seek(0)
            yield pa.RecordBatch.from_pylist([], schema)
            yield from pa.ipc.open_stream(file)

    next(rows := batches())  # now, as the work needs the connection that DuckDB holds while it reads
    return pa.RecordBatchReader.from_batches(schema, rows)


def in_parts(record: Any) -> pa.Table:
    """Return a record of lists as numbered rows of short lists, as DuckDB unnests 2,048 rows at once."""
    lists = {name: value for name, value in vars(record).items() if isinstance(value, list)}
    parts = [
        replace(record, **{name: items[first : first + _ITEMS_IN_A_PART] for name, items in lists.items()})
        for first in range(0, max(map(len, lists.values())), _ITEMS_IN_A_PART)
    ]
    return to_table(parts, type(record)).append_column("part", pa.array(range(len(parts)), pa.int64()))


def schema_in_parts(record_type: type) -> pa.Schema:
    """Return the schema of what `in_parts` gives."""
    return schema_of(record_type).append(pa.field("part", pa.int64()))
