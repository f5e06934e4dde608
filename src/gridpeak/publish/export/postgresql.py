"""Replaces the rows of the marts in PostgreSQL, in one transaction.

Tables are never dropped or renamed, so grants, views and indexes on them go on working. Rows are deleted and not
truncated, so readers are not blocked: they see the old release until the new one is whole.
"""

import io
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

import psycopg
import pyarrow.csv
from psycopg.conninfo import conninfo_to_dict
from psycopg.sql import SQL, Identifier, Literal

from gridpeak.errors import ExportError, InputError
from gridpeak.publish.results import Results

_TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
_LEDGER = "gridpeak_exports"
"""Lists the tables that are ours to empty."""


@dataclass(frozen=True)
class Target:
    address: str = field(repr=False)
    schema: str


def write_postgresql(results: Results, target: Target, stamp: str | None = None) -> None:
    """Does nothing if the schema already holds what `stamp` names."""
    options = _options(target.address)
    stamp = stamp and stamp + (", with confidential assets" if results.is_internal else "")
    try:
        with psycopg.connect(**{"connect_timeout": "30", **options, "client_encoding": "utf8"}) as connection:
            _replace(connection.cursor(), results, target.schema, stamp)
    except psycopg.Error as error:
        said = " ".join(str(error).split())
        for secret in filter(None, {options.get("password"), unquote(options.get("password", ""))}):
            said = said.replace(secret, "***")
        raise ExportError(f"PostgreSQL refused the export, and is as it was: {said}") from None


def _options(address: str) -> dict[str, Any]:
    """libpq quotes an address that it cannot parse, and takes the end of a password with an @ in it for the host."""
    try:
        options = conninfo_to_dict(address) if address.startswith(("postgresql://", "postgres://")) else None
    except psycopg.Error:
        options = None
    if options is None or any("@" in str(options.get(part, "")) for part in ("host", "port", "dbname")):
        raise InputError(
            "The PostgreSQL address cannot be read. Write it as postgresql://user@host:5432/database, with the "
            "password in PGPASSWORD or .pgpass, or else percent-encoded."
        )
    return options


def _replace(cursor: psycopg.Cursor[Any], results: Results, schema: str, stamp: str | None) -> None:
    source = "long_term" if "run_info" in results.marts else "predispatch"
    ledger = Identifier(schema, _LEDGER)
    cursor.execute("set local lock_timeout = '10min'")
    cursor.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"gridpeak {schema}"])
    if not cursor.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchall():
        cursor.execute(SQL("create schema {}").format(Identifier(schema)))
    existing = dict(
        cursor.execute(
            """
            select relname::text, array_agg(attname::text) from pg_class join pg_attribute on attrelid = pg_class.oid
            where relnamespace = (select oid from pg_namespace where nspname = %s) group by relname
            """,
            [schema],
        ).fetchall()
    )
    if _LEDGER not in existing:
        columns = SQL("table_name text primary key, source text, holds text, exported_at timestamptz default now()")
        cursor.execute(SQL("create table {} ({})").format(ledger, columns))
    ours = dict(cursor.execute(SQL("select table_name, holds from {} where source = %s").format(ledger), [source]))
    if stamp and set(ours.values()) == {stamp} and results.marts.keys() <= existing.keys():
        return
    if others := sorted((results.marts.keys() & existing.keys()) - ours.keys()):
        raise InputError(f"{schema}.{others[0]} in PostgreSQL was not made by gridpeak. Export to another schema.")
    referrers = """
        select conrelid::regclass::text from pg_constraint join pg_class on confrelid = pg_class.oid
        where relnamespace = (select oid from pg_namespace where nspname = %s) and relname = any(%s)
    """
    if referrer := cursor.execute(referrers, [schema, list(ours)]).fetchone():
        raise InputError(
            f"{referrer[0]} has a foreign key to a mart, so replacing its rows could delete yours. Drop it."
        )
    for name in sorted(ours.keys() & existing.keys()):  # a mart that this release lacks is left empty
        cursor.execute(SQL("delete from {}").format(Identifier(schema, name)))
    for name, mart in results.marts.items():
        _define(cursor, schema, mart, existing.get(name))
        _copy(cursor, Identifier(schema, name), results, name)
    cursor.execute(SQL("delete from {} where source = %s").format(ledger), [source])
    cursor.executemany(
        SQL("insert into {} values (%s, %s, %s)").format(ledger),
        [(name, source, stamp) for name in ours.keys() | results.marts.keys()],
    )


def _define(cursor: psycopg.Cursor[Any], schema: str, mart: dict[str, Any], present: list[str] | None) -> None:
    """Marts only ever gain columns."""
    table = Identifier(schema, mart["name"])
    if present is None:
        cursor.execute(SQL("create table {} ()").format(table))
        cursor.execute(SQL("comment on table {} is {}").format(table, Literal(mart["description"])))
    for column in (one for one in mart["columns"] if one["name"] not in (present or ())):
        name, kind = Identifier(column["name"]), SQL(_TYPES.get(column["type"], column["type"]))
        cursor.execute(SQL("alter table {} add column {} {}").format(table, name, kind))
        cursor.execute(SQL("comment on column {}.{} is {}").format(table, name, Literal(column["description"])))


def _copy(cursor: psycopg.Cursor[Any], table: Identifier, results: Results, mart: str) -> None:
    batches = results.batches(mart)
    columns = SQL(", ").join(map(Identifier, batches.schema.names))
    with cursor.copy(SQL("copy {} ({}) from stdin (format csv)").format(table, columns)) as copy:
        for batch in batches:
            text = io.BytesIO()
            pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
    cursor.execute(SQL("analyze {}").format(table))
