"""Carries a backtest's marts into later releases, so that they outlive the release that made them."""

from pathlib import Path

import duckdb

from gridpeak.storage.releases import Releases
from gridpeak.storage.scratch_database import attach

BACKTEST_MARTS = ("backtest_exceedance", "backtest_forecast", "backtest_scores")
_COMMENTS = """
    select 'table marts.' || table_name, comment from duckdb_tables() where {of_mart}
    union all
    select 'column marts.' || table_name || '.' || column_name, comment from duckdb_columns() where {of_mart}
""".format(of_mart="(database_name, schema_name, table_name) = ('earlier', 'marts', $1) and comment is not null")


def carry_backtest(releases: Releases, database: Path) -> int | None:
    """Copy the newest backtest's marts into a database, and return the number of the release that made them.

    An asset that has left the network is left out, as nothing would say that it was confidential.
    """
    holders = [one for one in releases.all() if one.backtest_release]
    if not holders:
        return None
    newest = max(holders, key=lambda one: (one.backtest_release, one.number))
    with releases.database(newest) as earlier, duckdb.connect(database) as connection:
        attach(connection, earlier, "earlier")
        for mart in BACKTEST_MARTS:
            connection.execute(
                f"""
                create or replace table marts.{mart} as from earlier.marts.{mart}
                where asset_id is null or asset_id in (select asset_id from marts.dim_asset)
                """
            )
            for target, comment in connection.execute(_COMMENTS, [mart]).fetchall():
                text = comment.replace("'", "''")  # a comment takes no parameter
                connection.execute(f"comment on {target} is '{text}'")
    return newest.backtest_release
