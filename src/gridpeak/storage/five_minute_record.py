"""Opens a copy of the published five-minute file, so that a refresh can add to its record."""

import json
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import duckdb

from gridpeak.errors import GridpeakError
from gridpeak.storage.workspace import FORMAT_VERSION, Workspace

_START_RECORD = Path(__file__).with_suffix(".sql")
_RECORD_TABLES = ("pd_run_record", "pd_input_record", "pd_outcome_record")


@dataclass(frozen=True)
class EarlierRequests:
    """The runs that earlier refreshes asked for. Any that late data has since made possible is still wanted."""

    live_from: datetime | None = None
    named_runs: list[datetime] = field(default_factory=list)


def open_record(workspace: Workspace) -> EarlierRequests:
    """Reads the side file, and migrates it if it is from before runs were recorded with their inputs."""
    try:
        with duckdb.connect(workspace.side_database) as connection:
            [info] = connection.sql("from marts.predispatch_info").to_arrow_table().to_pylist()
            if info["format_version"] > FORMAT_VERSION:
                raise GridpeakError(f"{workspace.published_database} is from a later gridpeak. Upgrade this one.")
            if "refresh_number" not in info:
                connection.execute(_START_RECORD.read_text("utf-8"))
            for table in _RECORD_TABLES:  # dbt would take a missing one for a first refresh, and drop the past runs
                connection.execute(f"from five_minute.{table} limit 0")
    except duckdb.Error as error:
        raise GridpeakError(
            f"{workspace.published_database} cannot be read ({error}). "
            "Copy it back from a backup, or move it away to start a new record."
        ) from None
    return EarlierRequests(info["live_from"], list(map(datetime.fromisoformat, json.loads(info["named_runs_json"]))))
