"""Hands the hashes of the sources and of the last build's tables to macros/materializations/reuse.sql, and back."""

from pathlib import Path

import duckdb
import pyarrow as pa

from gridpeak.execution.cache import cache_key
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.workspace import Workspace

_SCHEMA = pa.schema(dict.fromkeys(["node", "inputs_hash", "rows_hash"], pa.string()))


def write_hashes(workspace: Workspace, earlier: pa.Table | None) -> list[str] | None:
    """Add them to the side file, once the inputs have landed. `earlier` must be of the build that it is a copy of.

    Return the sources that have changed since that build, or None if there was none.
    """
    sources = {path.stem: path for path in workspace.landed.iterdir()} | {"settings": workspace.run_settings}
    before = {} if earlier is None else {row["node"]: row for row in earlier.to_pylist()}
    now = {
        name: {"node": f"source {name}", "inputs_hash": None, "rows_hash": _source_hash(path)}
        for name, path in sources.items()
    }
    rows = before | {row["node"]: row for row in now.values()}
    with duckdb.connect(workspace.side_database) as connection:
        connection.execute("create schema cache")
        connection.from_arrow(pa.Table.from_pylist(list(rows.values()), _SCHEMA)).create("cache.hashes")
    return None if earlier is None else [name for name, row in now.items() if row != before.get(row["node"])]


def take_hashes(workspace: Workspace) -> pa.Table:
    """Return the hashes of the finished build, and remove them from the side file."""
    with duckdb.connect(workspace.side_database) as connection:
        hashes = connection.sql("from cache.hashes").to_arrow_table()
        connection.execute("drop schema cache cascade")
    return hashes


def _source_hash(path: Path) -> str:
    """An input kind is a folder of landed files, which are named for their content."""
    return cache_key(sorted(file.name for file in path.glob("*.parquet")) if path.is_dir() else file_sha256(path))
