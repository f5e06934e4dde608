"""Published results as the report and the exports may see them: without confidential assets (AEMO 2016 §1.3)."""

import re
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa

from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.scratch_database import Database, attach, connect

WITHHELD = "a confidential asset"
_VOCABULARY = frozenset(
    {"method", "scenario", "season", "extreme", "basis", "rating", "step", "kind", "action", "status", "role", "unit"}
)
"""Columns of gridpeak's own words, which an asset that happens to be called 'Central' must not disturb."""


def quoted(name: str) -> str:
    """Return the name as a quoted SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


@contextmanager
def open_results(
    file: Path, include_confidential: bool = False, marked_since: Collection[str] = ()
) -> Iterator["Results"]:
    """`marked_since` are assets that have become confidential since the file was made."""
    with connect() as connection:
        attach(connection, file, "whole")
        yield Results(connection, include_confidential, marked_since)


def open_release(
    releases: Releases, release: Release, include_confidential: bool = False
) -> AbstractContextManager["Results"]:
    """Open a release's results, without the assets that are confidential in it or in the newest release."""
    return open_results(releases.database(release), include_confidential, releases.confidential())


class Results:
    """Each mart is a view of the same name, which drops confidential assets' rows and their names in others' text.

    The method's steps are under `whole`, unfiltered: join them to `marts.dim_asset`.
    """

    def __init__(self, connection: Database, include_confidential: bool, marked_since: Collection[str]) -> None:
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
        self.confidential = {asset for asset, is_marked in assets.items() if is_marked or asset in marked_since}
        self.withheld = set() if include_confidential else self.confidential
        self.is_internal = include_confidential and bool(self.confidential)
        self._public = assets.keys() - self.withheld
        self._withheld_words = {"".join(_words(asset)) for asset in self.withheld}
        self._names = _any_of(assets) if self.withheld else None
        connection.execute("create schema marts; create table redactions (original varchar, redacted varchar)")
        connection.execute("create table withheld as select unnest(?::varchar[]) as asset_id", [list(self.withheld)])
        for name, mart in self.marts.items():
            self._create_view(name, mart["columns"])

    def table(self, query: str, *parameters: Any, **named: Any) -> pa.Table:
        return self._connection.sql(query, params=named or parameters).to_arrow_table()

    def step(self, name: str) -> Any:
        """Return the relation of one of the methods' steps, with every asset."""
        query = "select table_schema from information_schema.tables where table_catalog = 'whole' and table_name = ?"
        [(schema,)] = self._connection.execute(query, [name]).fetchall()
        return self._connection.sql(f"from whole.{schema}.{name}")

    @contextmanager
    def beside(self, file: Path) -> Iterator[None]:
        """Have another release's file as `earlier`, unfiltered, for as long as the context lasts."""
        attach(self._connection, file, "earlier")
        try:
            yield
        finally:
            self._connection.execute("detach earlier")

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
            is_withheld = match[0] not in self._public and "".join(_words(match[0])) in self._withheld_words
            return WITHHELD if is_withheld else match[0]

        if text in self._public or not self._names:
            return text
        return WITHHELD if text in self.withheld else self._names.sub(shown, text)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.lower())


def _any_of(names: Collection[str]) -> re.Pattern[str]:
    """In any case and punctuation. The longest first, so that 'Mulga 1' is not taken for 'Mulga'."""
    spelt = sorted((r"[\W_]*".join(words) for name in names if (words := _words(name))), key=len, reverse=True)
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(spelt)})(?![^\W_])", re.IGNORECASE)
