"""Makes a finished build the current release, in one rename."""

import os

import duckdb

from gridpeak.errors import InputError, WorkspaceBusyError
from gridpeak.workspace import Workspace


def publish(workspace: Workspace) -> None:
    with duckdb.connect(workspace.side_database) as connection:
        _require_a_forecast(connection)
        connection.execute("drop schema staging cascade")  # views of the landed files, which are safe to delete
        connection.execute("checkpoint")
    with workspace.side_database.open("rb+") as file:
        os.fsync(file.fileno())
    workspace.published_database.parent.mkdir(exist_ok=True)
    try:
        workspace.side_database.replace(workspace.published_database)
    except PermissionError:
        raise WorkspaceBusyError(
            f"{workspace.published_database} cannot be replaced. Close any program that has it open, and run again."
        ) from None


def _require_a_forecast(connection: duckdb.DuckDBPyConnection) -> None:
    """An empty forecast must not replace a published one."""
    if not connection.execute("select 1 from marts.demand_forecast limit 1").fetchall():
        reasons = connection.execute("select asset_id, season, reason from marts.asset_status order by all").fetchall()
        lines = [f"  {asset}, {season}: {reason}" for asset, season, reason in reasons]
        raise InputError.of(
            [
                "No asset could be forecast, so nothing was published.",
                *(lines or ["  No demand is as early as --as-of."]),
            ]
        )
