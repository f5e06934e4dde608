"""Replaces the rows of the marts in PostgreSQL, in one transaction.

Tables are never dropped or renamed, so grants, views and indexes on them go on working. Rows are deleted and not
truncated, so readers are not blocked: they see the old release until the new one is whole.
"""

import hashlib
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

import psycopg
from psycopg.conninfo import conninfo_to_dict

from gridpeak.errors import ExportError, InputError
from gridpeak.publish.export.postgresql_runs import GROWING_MARTS, send_changes
from gridpeak.publish.export.postgresql_schema import Schema
from gridpeak.publish.results import Results
from gridpeak.storage.identity import Identity


@dataclass(frozen=True)
class Target:
    address: str = field(repr=False)
    schema: str
    sender: Identity
    takes_over: bool = False
    """Whether to replace the marts of another workspace."""


def write_postgresql(results: Results, target: Target, stamp: str | None = None) -> None:
    """Does nothing if the schema already holds what `stamp` names."""
    options = {"connect_timeout": "30", **_options(target.address), "client_encoding": "utf8"}
    if stamp and results.confidential:
        hidden = hashlib.sha256(repr(sorted(results.withheld)).encode()).hexdigest()[:8]
        stamp += ", with confidential assets" if results.is_internal else f", without confidential assets ({hidden})"
    try:
        with psycopg.connect(**options, autocommit=True) as connection:
            source = "long_term" if "run_info" in results.marts else "predispatch"
            postponed = _replace(Schema(connection, target.schema, source), results, target, stamp)
    except psycopg.Error as error:
        said = " ".join(str(error).split())
        for secret in filter(None, {options.get("password"), unquote(options.get("password", ""))}):
            said = said.replace(secret, "***")
        raise ExportError(f"PostgreSQL refused the export, and is as it was: {said}") from None
    if postponed:
        raise ExportError(
            f"PostgreSQL has the new rows, but not the new columns of {', '.join(postponed)}, as a reader's open "
            "transaction was in the way. The next export adds them."
        )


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


def _replace(schema: Schema, results: Results, target: Target, stamp: str | None) -> list[str]:
    """Return the marts that still lack a column."""
    if not target.takes_over:
        schema.require_owner(target.sender)
    held, present = schema.held(), schema.columns()
    is_complete = results.marts.keys() <= present.keys()
    if stamp and is_complete and set(held.values()) == {stamp} and schema.owner() == target.sender:
        return []
    schema.require_ours(results.marts)
    postponed = [name for name in held if name in present and not schema.alter(name, results.marts.get(name))]
    with schema.connection.transaction():
        readers = schema.readers()
        for name in results.marts.keys() - present.keys():
            schema.create(results.marts[name], readers)
        holds = dict.fromkeys(held.keys() | results.marts.keys(), stamp)
        growing = [name for name in GROWING_MARTS if name in results.marts]
        if growing:
            is_as_left = all(_names(results.marts[name]) <= set(present.get(name, ())) for name in growing)
            holds |= send_changes(schema, results, held if is_as_left else {})
        for name in sorted((held.keys() & present.keys()) - set(growing)):  # one that this release lacks stays empty
            schema.delete(name)
        for name in sorted(results.marts.keys() - set(growing)):
            schema.copy(name, results.batches(name))
            schema.analyze(name)
        schema.record(dict.fromkeys(holds) if postponed else holds, target.sender)
    return postponed


def _names(mart: dict[str, Any]) -> set[str]:
    return {column["name"] for column in mart["columns"]}
