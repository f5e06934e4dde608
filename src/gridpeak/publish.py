"""Makes a finished build the current release, in one rename."""

import os

import duckdb

from gridpeak.errors import WorkspaceBusyError
from gridpeak.workspace import Workspace


def publish(workspace: Workspace) -> None:
    with duckdb.connect(workspace.side_database) as connection:
        connection.execute(
            "drop schema if exists staging cascade"
        )  # views of the landed files, which are safe to delete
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
