"""Published results as the report and the exports may see them: without confidential assets (AEMO 2016 §1.3)."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from gridpeak.errors import GridpeakError

WITHHELD = "a confidential asset"
_VOCABULARY = frozenset(
    {"method", "scenario", "season", "extreme", "basis", "rating", "step", "kind", "action", "status", "role", "unit"}
)
"""Columns of gridpeak's own words, which an asset that happens to be called 'Central' must not disturb."""


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def attach(connection: duckdb.DuckDBPyConnection, file: Path, name: str) -> None:
    path = str(file).replace("'", "''")  # attach takes no parameter
    try:
        connection.execute(f"attach '{path}' as {name} (read_only)")
    except duckdb.Error as error:
        raise GridpeakError(f"{file} cannot be read: {error}") from None


def connect() -> duckdb.DuckDBPyConnection:
    return duckdb.connect(config={"autoinstall_known_extensions": False})


@contextmanager
def open_results(file: Path, include_confidential: bool = False) -> Iterator["Results"]:
    with connect() as connection:
        attach(connection, file, "whole")
        yield Results(connection, include_confidential)


class Results:
    """Each mart is a view of the same name, which drops confidential assets' rows and their names in others' text.

    The method's steps are under `whole`, unfiltered: join them to `marts.dim_asset`.
    """

    def __init__(self, connection: duckdb.DuckDBPyConnection, include_confidential: bool) -> None:
        self._connection = connection
        self.marts = {
            table["name"]: table
            for table in self.rows(
                """
                select
                    tables.table_name as name, tables.comment as description,
                    list({name: column_name, type: data_type, description: columns.comment} order by column_index)
                        as columns
                from duckdb_tables() as tables join duckdb_columns() as columns using (database_name, table_oid)
                where tables.schema_name = 'marts' group by all order by name
                """
            )
        }
        query = "select asset_id, is_confidential from whole.marts.dim_asset"
        assets = dict(connection.execute(query).fetchall()) if "dim_asset" in self.marts else {}
        self.withheld = set() if include_confidential else {asset for asset, is_one in assets.items() if is_one}
        self.is_internal = include_confidential and any(assets.values())
        # The longest first, so that public 'Mulga 1' is not taken for confidential 'Mulga'.
        names = "|".join(map(re.escape, sorted(assets, key=len, reverse=True)))
        self._names = re.compile(rf"(?<!\w)(?:{names})(?!\w)", re.IGNORECASE) if self.withheld else None
        self._public = assets.keys() - self.withheld
        self._folded = {asset.casefold() for asset in self.withheld}
        connection.execute("create schema marts; create table redactions (original varchar, redacted varchar)")
        connection.execute("create table withheld as select unnest(?::varchar[]) as asset_id", [list(self.withheld)])
        for name, mart in self.marts.items():
            self._create_view(name, mart["columns"])

    def table(self, query: str, *parameters: Any) -> pa.Table:
        return self._connection.sql(query, params=parameters).to_arrow_table()

    def rows(self, query: str, *parameters: Any) -> list[dict[str, Any]]:
        return self.table(query, *parameters).to_pylist()

    def batches(self, mart: str) -> pa.RecordBatchReader:
        """Read it to its end before the next query."""
        return self._connection.sql(f"from marts.{quoted(mart)} order by all").to_arrow_reader(100_000)

    def _create_view(self, name: str, columns: list[dict[str, str]]) -> None:
        source = f"whole.marts.{quoted(name)}"
        if any(column["name"] == "asset_id" for column in columns):
            source = f"(from {source} anti join withheld using (asset_id))"
        shown = ", ".join(f"{self._shown(source, column)} as {quoted(column['name'])}" for column in columns)
        self._connection.execute(f"create view marts.{quoted(name)} as select {shown} from {source}")

    def _shown(self, source: str, column: dict[str, str]) -> str:
        name = quoted(column["name"])
        if not self.withheld or column["type"] != "VARCHAR" or column["name"] in {*_VOCABULARY, "asset_id"}:
            return name
        if column["name"] == "source_file":  # a file may be named for the customer in any way
            return "null::varchar"
        texts = self._connection.execute(f"select distinct {name} from {source} where {name} is not null").fetchall()
        changed = [(text, redacted) for (text,) in texts if (redacted := self._redacted(text)) != text]
        if not changed:
            return name
        self._connection.executemany("insert into redactions values (?, ?)", changed)
        return f"coalesce((select min(redacted) from redactions where original = {name}), {name})"

    def _redacted(self, text: str) -> str:
        def shown(match: re.Match[str]) -> str:
            return WITHHELD if match[0] not in self._public and match[0].casefold() in self._folded else match[0]

        return self._names.sub(shown, text) if self._names else text
