"""Parquet as delimited text: one path through parsing for every format gives the same values and messages."""

import io
from collections.abc import Iterator
from typing import IO

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet as pq

from gridpeak.errors import InputError
from gridpeak.ingest.readers import limits
from gridpeak.ingest.readers.limits import Allowance

_CELL_BYTES = 8
_CELL_CHARACTERS = 16


def pieces(name: str, stream: IO[bytes], allowance: Allowance) -> Iterator[str]:
    """Yield a Parquet file's rows as CSV text, a bounded number at a time."""
    try:
        metadata = pq.read_metadata(stream)
        stated = sum(metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups))
        allowance.spend(name, max(stated, metadata.num_rows * metadata.num_columns * _CELL_BYTES))
        texts = [column.path for column in metadata.schema if column.physical_type == "BYTE_ARRAY"]
        file = pq.ParquetFile(stream, read_dictionary=texts, buffer_size=1 << 20, pre_buffer=False)
        if nested := [field.name for field in file.schema_arrow if pa.types.is_nested(field.type)]:
            raise InputError.at(name, None, f"column {nested[0]} holds lists or records", "Save it without that.")
        rows = max(limits.PIECE_CHARACTERS // _CELL_CHARACTERS // max(metadata.num_columns, 1), 1)
        header = _as_text(file.schema_arrow.empty_table(), with_header=True)
        for batch in file.iter_batches(rows, use_threads=False):
            if (size := sum(map(_text_bytes, batch.columns))) > limits.FREE_BYTES:
                raise limits.too_large(name, f"{len(batch):,} of its rows unpack to {size >> 20:,} MB")
            allowance.spend(name, size)
            yield header + _as_text(batch, with_header=False)
            header = ""
        if header:
            yield header
    except (pa.ArrowException, OSError, UnicodeDecodeError) as error:
        raise InputError.at(name, None, f"the Parquet cannot be read ({error})", "Save it again.") from None


def _text_bytes(column: pa.Array) -> int:
    """Measured while each distinct text is still held once."""
    if not pa.types.is_dictionary(column.type) or pa.types.is_primitive(column.type.value_type):
        return 0
    return pc.sum(pc.binary_length(column.dictionary).take(column.indices)).as_py() or 0


def _as_text(rows: pa.Table | pa.RecordBatch, with_header: bool) -> str:
    text = io.BytesIO()
    pyarrow.csv.write_csv(rows, text, pyarrow.csv.WriteOptions(include_header=with_header))
    return text.getvalue().decode()
