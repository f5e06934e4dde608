"""Cuts the newest days out of the five-minute record for a refresh to work on, and puts them back."""

from datetime import datetime, timedelta
from pathlib import Path

import duckdb

from gridpeak.storage.scratch_database import Database, attach

_REACH = timedelta(days=47)
"""How far before a run its inputs go, with a margin. The macro is_within_reach has the same."""
_WINDOWS = {
    "marts.predispatch_forecast": "run_interval_end > {runs}",
    "marts.predispatch_runs": "run_interval_end > {runs}",
    "marts.predispatch_findings": "kind != 'conflicting_readings' or starts_at > {runs}",
    "five_minute.pd_run_record": "run_interval_end > {runs}",
    "five_minute.pd_outcome_record": "interval_end > {runs}",
    "five_minute.pd_input_record": "interval_end > {inputs}",
}
"""The rows of each growing table that a refresh can change. It replaces every other table whole."""
_CARRIED = ("marts.predispatch_daily_accuracy", "marts.predispatch_info")


def cut_window(record: Path, window: Path, revised_after: datetime) -> None:
    """Fill the empty database `window` with what a refresh needs of the record."""
    with duckdb.connect(window) as connection:
        attach(connection, record, "source")
        connection.execute("begin; create schema marts; create schema five_minute")
        for table in (*_WINDOWS, *_CARRIED):
            connection.execute(f"create table {table} as from source.{table} where {_within(table, revised_after)}")
        connection.execute("commit")


def merge_window(window: Path, record: Path, revised_after: datetime) -> None:
    """Put a refreshed window into the record that it was cut from, or into a copy of that."""
    with duckdb.connect(record) as connection:
        attach(connection, window, "source")
        connection.execute("begin")
        for table in ("marts.predispatch_runs", "five_minute.pd_run_record"):
            connection.execute(
                f"update {table} set is_fresh = false where is_fresh and run_interval_end <= ?", [revised_after]
            )
        for table in _tables(connection):
            within = _within(table, revised_after)
            connection.execute(f"delete from {table} where {within}")
            connection.execute(f"insert into {table} by name from source.{table} where {within}")
        connection.execute("commit; checkpoint")


def _tables(connection: Database) -> list[str]:
    query = "select schema_name || '.' || table_name from duckdb_tables() where database_name = 'source'"
    return [table for (table,) in connection.execute(query).fetchall()]


def _within(table: str, after: datetime) -> str:
    return _WINDOWS.get(table, "true").format(runs=f"timestamp '{after}'", inputs=f"timestamp '{after - _REACH}'")
