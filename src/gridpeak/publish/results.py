"""Published results as the report and the exports may see them: without confidential assets (AEMO 2016 §1.3)."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa

from gridpeak.publish.withholding import TOTALS, confidential_among, letters_of, words_of
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.scratch_database import Database, attach, connect

WITHHELD = "a confidential asset"
_VOCABULARY = frozenset(
    {"method", "scenario", "season", "extreme", "basis", "rating", "step", "kind", "action", "status", "role", "unit"}
)
"""Columns of gridpeak's own words, which an asset that happens to be called 'Central' must not disturb."""
_STEPS_AS_ONE = """(
    select * from {0} anti join suppliers using (asset_id)
    union all by name
    select * exclude (step_order, step, change_mw, running_mw), 1 as step_order, 'total' as step,
        arg_max(running_mw, step_order) as change_mw, arg_max(running_mw, step_order) as running_mw
    from {0} semi join suppliers using (asset_id) group by all
)"""
_WITHOUT_HIDDEN_SHARES = """(
    from {} where region_id not in (
        select region_id from whole.marts.dim_asset semi join withheld using (asset_id) where parent_id is null
    )
)"""
"""A share of the system counts every asset at the top of its region, so gives away one that no total holds."""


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


@contextmanager
def open_release(
    releases: Releases, release: Release, include_confidential: bool = False, marked_since: Collection[str] = ()
) -> Iterator["Results"]:
    """Open a release's results, whether it is whole or packed."""
    with releases.database(release) as file, open_results(file, include_confidential, marked_since) as results:
        yield results


class Results:
    """Each mart is a view of the same name, which drops confidential assets' rows and their names in others' text.

    Their suppliers keep only their totals. The method's steps are under `whole`, unfiltered: join them to
    `marts.dim_asset`.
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
        assets = self.rows("from whole.marts.dim_asset") if "dim_asset" in self.marts else []
        found = confidential_among(assets, marked_since)
        self.confidential = found.assets
        self.withheld, self.suppliers = (set(), set()) if include_confidential else (found.assets, found.suppliers)
        self.is_internal = include_confidential and bool(self.confidential)
        self._public = {row["asset_id"] for row in assets} - self.withheld
        self._withheld_words = set(map(letters_of, self.withheld))
        self._names = _any_of(self._public | self.withheld) if self.withheld else None
        connection.execute("create schema marts; create table redactions (original varchar, redacted varchar)")
        for table, names in (("withheld", self.withheld), ("suppliers", self.suppliers)):
            connection.execute(f"create table {table} as select unnest(?::varchar[]) as asset_id", [list(names)])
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
            if self.suppliers and name == "forecast_steps":
                source = _STEPS_AS_ONE.format(source)
            elif self.suppliers and name not in TOTALS:
                source = f"(from {source} anti join suppliers using (asset_id))"
        elif self.withheld and name == "system_coverage":
            source = _WITHOUT_HIDDEN_SHARES.format(source)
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
            is_withheld = match[0] not in self._public and letters_of(match[0]) in self._withheld_words
            return WITHHELD if is_withheld else match[0]

        if text in self._public or not self._names:
            return text
        return WITHHELD if text in self.withheld else self._names.sub(shown, text)


def _any_of(names: Collection[str]) -> re.Pattern[str]:
    """In any case and punctuation. The longest first, so that 'Mulga 1' is not taken for 'Mulga'."""
    spelt = sorted((r"[\W_]*".join(words) for name in names if (words := words_of(name))), key=len, reverse=True)
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(spelt)})(?![^\W_])", re.IGNORECASE)
