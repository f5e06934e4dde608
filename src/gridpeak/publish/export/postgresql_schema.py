"""The PostgreSQL schema that holds the marts: its tables, who may read them, and which workspace they belong to."""

import io
import time
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import psycopg
import pyarrow as pa
import pyarrow.csv
from psycopg.sql import SQL, Composable, Identifier, Literal

from gridpeak.errors import InputError
from gridpeak.storage.identity import Identity

_TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
_LEDGER = "gridpeak_exports"
"""Lists the tables that are ours to empty, and what each holds."""
_OWNERS = "gridpeak_workspaces"
ALTER_WITHIN_S = 20
_OF_SCHEMA = "relnamespace = (select oid from pg_namespace where nspname = %s)"


class Schema:
    """`source` is long_term or predispatch. Each has its own tables, and may come from its own workspace."""

    def __init__(self, connection: psycopg.Connection[Any], name: str, source: str) -> None:
        """Wait until no other export is writing to the schema, and create it if it is not there."""
        self.connection, self._name, self._source = connection, name, source
        self._give_up_at = 0.0
        connection.execute("set lock_timeout = '10min'")
        connection.execute("select pg_advisory_lock(hashtext(%s))", [f"gridpeak {name}"])
        if not connection.execute("select 1 from pg_namespace where nspname = %s", [name]).fetchall():
            connection.execute(SQL("create schema {}").format(Identifier(name)))
        own = {
            _LEDGER: SQL("table_name text primary key, source text, holds text, exported_at timestamptz default now()"),
            _OWNERS: SQL("source text primary key, workspace_key text, folder text"),
        }
        for table in own.keys() - self.columns().keys():
            connection.execute(SQL("create table {} ({})").format(self.table(table), own[table]))

    def table(self, name: str) -> Identifier:
        return Identifier(self._name, name)

    def columns(self) -> dict[str, list[str]]:
        """Return the columns of every table in the schema."""
        query = f"""
            select relname::text, array_agg(attname::text) from pg_class join pg_attribute on attrelid = pg_class.oid
            where {_OF_SCHEMA} group by relname
        """
        return dict(self.connection.execute(query, [self._name]))

    def held(self) -> dict[str, str | None]:
        """Return what each of this source's tables holds."""
        query = SQL("select table_name, holds from {} where source = %s").format(self.table(_LEDGER))
        return dict(self.connection.execute(query, [self._source]))

    def owner(self) -> Identity | None:
        query = SQL("select workspace_key, folder from {} where source = %s").format(self.table(_OWNERS))
        return next((Identity(*row) for row in self.connection.execute(query, [self._source])), None)

    def require_owner(self, sender: Identity) -> None:
        if (owner := self.owner()) and not sender.succeeds(owner):
            raise InputError(
                f"The schema {self._name} in PostgreSQL holds the marts of another workspace, {owner.folder}. Set "
                "export.database_schema to another, or replace them with: gridpeak export --to ADDRESS --take-over"
                + " --predispatch"
                * (self._source == "predispatch")
            )

    def require_ours(self, marts: Collection[str]) -> None:
        """Raise InputError if replacing these marts could touch rows of the user's."""
        if others := sorted((self.columns().keys() & marts) - self.held().keys()):
            raise InputError(
                f"{self._name}.{others[0]} in PostgreSQL was not made by gridpeak. Export to another schema."
            )
        query = f"""
            select conrelid::regclass::text from pg_constraint join pg_class on confrelid = pg_class.oid
            where {_OF_SCHEMA} and relname = any(%s)
        """
        if referrer := self.connection.execute(query, [self._name, list(self.held())]).fetchone():
            raise InputError(
                f"{referrer[0]} has a foreign key to a mart, so replacing its rows could delete yours. Drop it."
            )

    def readers(self) -> list[Composable]:
        """Return the roles that may read every long-term mart, or every five-minute one."""
        query = SQL("""
            with marts as (
                select source, relacl, count(*) over (partition by source) as marts
                from {} join pg_class on relname = table_name where {}
            )
            select distinct role_name from (
                select source, marts, case when grantee != 0 then pg_get_userbyid(grantee) end as role_name,
                    count(*) over (partition by source, grantee) as readable
                from marts, lateral (
                    select distinct grantee from aclexplode(relacl) where privilege_type = 'SELECT'
                ) as grants
            ) as roles
            where readable = marts
        """).format(self.table(_LEDGER), SQL(_OF_SCHEMA))
        return [Identifier(role) if role else SQL("public") for (role,) in self.connection.execute(query, [self._name])]

    def create(self, mart: Mapping[str, Any], readers: Sequence[Composable]) -> None:
        table = self.table(mart["name"])
        self.connection.execute(SQL("create table {} ()").format(table))
        self.connection.execute(SQL("comment on table {} is {}").format(table, Literal(mart["description"])))
        for statement in self._changes(mart["name"], mart):
            self.connection.execute(statement)
        if readers:
            self.connection.execute(SQL("grant select on {} to {}").format(table, SQL(", ").join(readers)))

    def alter(self, name: str, mart: Mapping[str, Any] | None) -> bool:
        """Give a table the mart's new columns, and return False if its readers left no moment for that.

        Altering a table locks its readers out, and so does waiting to. So each try is brief, and commits at once.
        """
        if not (changes := self._changes(name, mart)):
            return True
        self._give_up_at = self._give_up_at or time.monotonic() + ALTER_WITHIN_S
        while True:
            try:
                with self.connection.transaction():
                    self.connection.execute("set local lock_timeout = '20ms'")
                    for statement in changes:
                        self.connection.execute(statement)
                return True
            except psycopg.errors.LockNotAvailable:
                if time.monotonic() > self._give_up_at:
                    return not self._missing(name, mart)
                time.sleep(0.3)

    def delete(self, name: str) -> None:
        self.connection.execute(SQL("delete from {}").format(self.table(name)))

    def copy(self, name: str, batches: pa.RecordBatchReader) -> None:
        """Add the rows, in the columns that the table has."""
        present = self.columns()[name]
        names = [column for column in batches.schema.names if column in present]
        statement = SQL("copy {} ({}) from stdin (format csv)")
        columns = SQL(", ").join(map(Identifier, names))
        with self.connection.cursor().copy(statement.format(self.table(name), columns)) as copy:
            for batch in batches:
                text = io.BytesIO()
                pyarrow.csv.write_csv(batch.select(names), text, pyarrow.csv.WriteOptions(include_header=False))
                copy.write(text.getvalue())

    def analyze(self, name: str) -> None:
        self.connection.execute(SQL("analyze {}").format(self.table(name)))

    def record(self, holds: Mapping[str, str | None], sender: Identity) -> None:
        """Note what each table now holds, and whose it is."""
        for table in (_LEDGER, _OWNERS):
            self.connection.execute(SQL("delete from {} where source = %s").format(self.table(table)), [self._source])
        insert = SQL("insert into {} values (%s, %s, %s)")
        rows = [(name, self._source, held) for name, held in holds.items()]
        self.connection.cursor().executemany(insert.format(self.table(_LEDGER)), rows)
        self.connection.execute(insert.format(self.table(_OWNERS)), [self._source, sender.key, sender.folder])

    def _missing(self, name: str, mart: Mapping[str, Any] | None) -> list[dict[str, Any]]:
        present = self.columns()[name]
        return [column for column in (mart["columns"] if mart else ()) if column["name"] not in present]

    def _changes(self, name: str, mart: Mapping[str, Any] | None) -> list[Any]:
        """Marts only ever gain columns. A replicated table refuses deletes unless it has a way to name a row."""
        table, changes = self.table(name), []
        for column in self._missing(name, mart):
            label, kind = Identifier(column["name"]), SQL(_TYPES.get(column["type"], column["type"]))
            changes.append(SQL("alter table {} add column {} {}").format(table, label, kind))
            changes.append(SQL("comment on column {}.{} is {}").format(table, label, Literal(column["description"])))
        without_identity = f"""
            select 1 from pg_class where {_OF_SCHEMA} and relname = %s and relreplident = 'd'
                and not exists (select from pg_index where indrelid = pg_class.oid and indisprimary)
        """
        if self.connection.execute(without_identity, [self._name, name]).fetchone():
            changes.append(SQL("alter table {} replica identity full").format(table))
        return changes
