"""Regroups a large file's pieces so that each series is whole in one table, and the file never is in memory."""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import chain, islice
from tempfile import TemporaryFile

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.ingest.readers.sheet import Body, Sheet

Ints = NDArray[np.int64]

_BUCKETS = 256
_TABLE_ROWS = 1_000_000


def read_rows(
    sheet: Sheet, header: int, parse: Callable[[Body], pa.Table], measured: bool = True, labels: list[str] | None = None
) -> Iterator[pa.Table]:
    """Apply `parse` to the rows below the header, and return tables that each hold whole series."""
    bodies = sheet.bodies(header, labels)
    return whole_series(sheet, map(parse, map(Body.without_total, bodies) if measured else bodies))


def whole_series(sheet: Sheet, tables: Iterator[pa.Table]) -> Iterator[pa.Table]:
    """Rows keep their order within a series. The temporary file goes with its process, even a killed one."""
    first = list(islice(tables, 2))
    if len(first) < 2:
        yield from first
        return
    batches: dict[int, list[int]] = defaultdict(list)
    schema = _without_dictionaries(first[0]).schema
    with TemporaryFile(dir=sheet.scratch) as spill:
        options = pa.ipc.IpcWriteOptions(compression="lz4", use_threads=False)
        with pa.ipc.new_file(spill, schema, options=options) as writer:
            for number, (bucket, batch) in enumerate(one for table in chain(first, tables) for one in _buckets(table)):
                writer.write_batch(batch)
                batches[bucket].append(number)
        reader = pa.ipc.open_file(spill)
        held: list[pa.RecordBatch] = []
        for bucket in sorted(batches):
            held += map(reader.get_batch, batches[bucket])
            if sum(len(batch) for batch in held) >= _TABLE_ROWS or bucket == max(batches):
                yield _with_dictionaries(pa.Table.from_batches(held).combine_chunks())
                held = []


def series_numbers(table: pa.Table) -> Ints:
    """Equal for the rows that have the same ids."""
    numbers = np.zeros(len(table), np.int64)
    for ids in _ids(table):
        numbers = numbers * (len(ids.dictionary) + 1) + ids.indices.fill_null(-1).to_numpy() + 1
    return numbers


def group_starts(series: Ints, values: Ints) -> Ints:
    """Return the positions at which the series or the value changes, starting with 0."""
    return np.flatnonzero(np.r_[True, (series[1:] != series[:-1]) | (values[1:] != values[:-1])])


def _ids(table: pa.Table) -> list[pa.DictionaryArray]:
    return [table[name].combine_chunks().dictionary_encode() for name in table.schema.names if name.endswith("_id")]


def _buckets(table: pa.Table) -> Iterator[tuple[int, pa.RecordBatch]]:
    if not len(table):
        return
    buckets = np.zeros(len(table), np.int64)
    for ids in _ids(table):
        hashes = np.array([*(zlib.crc32((name or "").encode()) for name in ids.dictionary.to_pylist()), 0])
        buckets = (31 * buckets + hashes[ids.indices.fill_null(-1).to_numpy()]) % _BUCKETS
    order = np.argsort(buckets.astype(np.int16), kind="stable")
    [rows] = _without_dictionaries(table.take(order)).combine_chunks().to_batches()
    starts = group_starts(buckets[order], buckets[order])
    for start, end in zip(starts, [*starts[1:], len(order)], strict=True):
        yield int(buckets[order[start]]), rows.slice(start, end - start)


def _without_dictionaries(table: pa.Table) -> pa.Table:
    columns = [one.cast(pa.string()) if pa.types.is_dictionary(one.type) else one for one in table.columns]
    return pa.table(columns, names=table.schema.names)


def _with_dictionaries(table: pa.Table) -> pa.Table:
    columns = [one.dictionary_encode() if pa.types.is_string(one.type) else one for one in table.columns]
    return pa.table(columns, names=table.schema.names)
