"""Stores a file as its differences from another. A build alters only some blocks of the last one."""

import hashlib
import shutil
from pathlib import Path

import pyarrow as pa

_HEADER_BYTES, _BLOCK_BYTES = 3 * 4096, 256 * 1024
"""The layout of a DuckDB file."""
_SCHEMA = pa.schema({"start": pa.int64(), "data": pa.binary()})
_OPTIONS = pa.ipc.IpcWriteOptions(compression="zstd")


def write_difference(file: Path, base: Path, difference: Path) -> str:
    """Write the blocks of `file` that `base` does not have in the same place, and return the SHA-256 of `file`."""
    digest = hashlib.sha256()
    with (
        file.open("rb") as own,
        base.open("rb") as other,
        difference.open("wb") as sink,
        pa.ipc.new_stream(sink, _SCHEMA, options=_OPTIONS) as writer,
    ):
        start, size = 0, _HEADER_BYTES
        while block := own.read(size):
            digest.update(block)
            if block != other.read(size):
                writer.write_batch(pa.record_batch([[start], [block]], _SCHEMA))
            start, size = start + size, _BLOCK_BYTES
    return digest.hexdigest()


def rebuild(base: Path, differences: list[tuple[Path, int]], file: Path) -> None:
    """Write `file` as `base` with each difference applied in turn. Each comes with the size of its result."""
    shutil.copyfile(base, file)
    with file.open("rb+") as out:
        for difference, size in differences:
            with difference.open("rb") as source:
                for batch in pa.ipc.open_stream(source):
                    out.seek(batch["start"][0].as_py())
                    out.write(batch["data"][0].as_buffer())
            out.truncate(size)
