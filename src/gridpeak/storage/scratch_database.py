"""DuckDB in memory, for queries on landed files and published results."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from gridpeak.errors import GridpeakError

Database = duckdb.DuckDBPyConnection

_MEMORY = "1500MB"


@contextmanager
def connect() -> Iterator[Database]:
    """Left to itself, it would take most of the machine's memory and spill into the current folder."""
    with tempfile.TemporaryDirectory(prefix="gridpeak") as folder:
        config = {"autoinstall_known_extensions": "false", "memory_limit": _MEMORY, "temp_directory": folder}
        with duckdb.connect(config={**config}) as connection:
            yield connection


def attach(connection: Database, file: Path, name: str) -> None:
    path = str(file).replace("'", "''")  # attach takes no parameter
    try:
        connection.execute(f"attach '{path}' as {name} (read_only)")
    except duckdb.Error as error:
        raise GridpeakError(f"{file} cannot be read: {error}") from None
