"""Hands the hashes of the sources and of the last build's tables to macros/materializations/reuse.sql, and back."""

from pathlib import Path

import duckdb
import pyarrow as pa

from gridpeak.execution.cache import cache_key
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.workspace import Workspace

_SCHEMA = pa.schema(dict.fromkeys(["node", "inputs_hash", "rows_hash"], pa.string()))


def write_hashes(workspace: Workspace, earlier: pa.Table | None) -> None:
    """Add them to the side file, once the inputs have landed. `earlier` must be of the build that it is a copy of."""
    sources = {path.stem: path for path in workspace.landed.iterdir()} | {"settings": workspace.run_settings}
    rows = [{"node": f"source {name}", "rows_hash": _source_hash(path)} for name, path in sources.items()]
    with duckdb.connect(workspace.side_database) as connection:
        connection.execute("create schema cache")
        connection.from_arrow(pa.Table.from_pylist(rows, _SCHEMA)).create("cache.hashes")
        connection.from_arrow(_SCHEMA.empty_table() if earlier is None else earlier).create("cache.earlier_hashes")


def take_hashes(workspace: Workspace) -> pa.Table:
    """Return the hashes of the finished build, and remove them from the side file."""
    with duckdb.connect(workspace.side_database) as connection:
        hashes = connection.sql("from cache.hashes").to_arrow_table()
        connection.execute("drop schema cache cascade")
    return hashes


def _source_hash(path: Path) -> str:
    """An input kind is a folder of landed files, which are named for their content."""
    return cache_key(sorted(file.name for file in path.glob("*.parquet")) if path.is_dir() else file_sha256(path))
