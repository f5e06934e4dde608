"""The side file, which a build writes to because no reader has it open."""

import shutil
from pathlib import Path

import duckdb

from gridpeak.errors import BuildError
from gridpeak.storage.workspace import Workspace


def new_side_database(workspace: Workspace, copy_of: Path | None = None) -> None:
    """Create the side file, as a copy or in the storage format that DuckDB 1.x clients and BI drivers can open."""
    shutil.rmtree(workspace.side_database.parent, ignore_errors=True)
    workspace.side_database.parent.mkdir(parents=True)
    if copy_of:
        shutil.copyfile(copy_of, workspace.side_database)
    else:
        duckdb.connect(workspace.side_database, config={"storage_compatibility_version": "v1.0.0"}).close()


def seal_side_database(workspace: Workspace) -> None:
    """Make the side file stand alone, without the staging views or the scratch tables, which read other files."""
    try:
        with duckdb.connect(workspace.side_database) as connection:
            scratch_tables = "select schema_name, view_name[:-8] from duckdb_views() where suffix(view_name, '__query')"
            for schema, name in connection.execute(scratch_tables).fetchall():
                connection.execute(f"drop view {schema}.{name}; alter view {schema}.{name}__query rename to {name}")
            connection.execute("drop schema if exists staging cascade; checkpoint")
    except duckdb.OperationalError as error:
        raise BuildError(f"{error}\nNothing was published.") from None
