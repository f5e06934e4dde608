"""DuckDB in memory, for queries on landed files and published results."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from gridpeak.errors import GridpeakError
from gridpeak.storage.temporary import temporary_folder

Database = duckdb.DuckDBPyConnection

_MEMORY = "1500MB"


@contextmanager
def connect() -> Iterator[Database]:
    """Open a database with bounded memory, which spills to a temporary folder and not the current one."""
    with temporary_folder() as folder:
        config = {"autoinstall_known_extensions": "false", "memory_limit": _MEMORY, "temp_directory": folder}
        with duckdb.connect(config={**config}) as connection:
            yield connection


def attach(connection: Database, file: Path, name: str) -> None:
    """Attach a database file, read-only, as `name`."""
    path = str(file).replace("'", "''")  # attach takes no parameter
    try:
        connection.execute(f"attach '{path}' as {name} (read_only)")
    except duckdb.Error as error:
        raise GridpeakError(f"{file} cannot be read: {error}") from None


def literal_path(file: Path) -> str:
    """Return a path for DuckDB to read, which takes every path for a pattern."""
    return "".join(f"[{letter}]" if letter in "[*?" else letter for letter in file.as_posix())
