"""Sends PostgreSQL only the five-minute runs that it lacks, however many refreshes it has missed.

The ledger has a checksum of each day's runs, and of its scores. Where the first differs, that day's runs are
compared one by one.
"""

import json
from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from typing import Any

from psycopg.sql import SQL, Identifier

from gridpeak.publish.export.postgresql_schema import Schema
from gridpeak.publish.results import Results

GROWING_MARTS = ("predispatch_runs", "predispatch_forecast", "predispatch_daily_accuracy")
_RUNS, _FORECAST, _SCORES = GROWING_MARTS
_MADE_AS = ("inputs_hash", "refresh_number", "product_version")
"""A run whose forecast was made again differs in one of these."""
_MOST_DAYS_COMPARED = 60
_NAMED = "(region_id, run_interval_end) in (select * from unnest(%s::text[], %s::timestamp[]))"

Runs = dict[tuple[str, datetime], dict[str, Any]]


def send_changes(schema: Schema, results: Results, held: Mapping[str, str | None]) -> dict[str, str]:
    """Bring the growing marts into line with the results, and return their entries for the ledger."""
    holds = {}
    holds[_RUNS], days = _changed_days(results, _RUNS, "run_interval_end", held)
    for day in days or ():
        _send_day(schema, results, datetime.combine(day, time()))
    for name in (_RUNS, _FORECAST) if days is None else ():
        _send_all(schema, results, name, "run_interval_end")
    if _SCORES in results.marts:  # a file of an earlier gridpeak has none
        holds[_SCORES], days = _changed_days(results, _SCORES, "day", held)
        if days is None:
            _send_all(schema, results, _SCORES, "day")
        elif days:
            schema.connection.execute(SQL("delete from {} where day = any(%s)").format(schema.table(_SCORES)), [days])
            schema.copy(_SCORES, results.table(f"from marts.{_SCORES} where day in ?", days).to_reader())
    return holds


def _changed_days(
    results: Results, mart: str, column: str, held: Mapping[str, str | None]
) -> tuple[str, list[date] | None]:
    """Return a mart's entry for the ledger, and the days that differ from its last, or None to send them all."""
    query = f"""
        select {column}::date::varchar as day, (sum(hash(hash(each_row))) % 1000000007)::bigint as checksum
        from marts.{mart} as each_row group by all
    """
    now = {row["day"]: row["checksum"] for row in results.rows(query)}
    then = json.loads(held.get(mart) or "{}")
    days = sorted(date.fromisoformat(day) for day in now.keys() | then.keys() if now.get(day) != then.get(day))
    return json.dumps(now, sort_keys=True), days if then and len(days) <= _MOST_DAYS_COMPARED else None


def _send_all(schema: Schema, results: Results, mart: str, column: str) -> None:
    schema.delete(mart)
    schema.copy(mart, results.batches(mart))
    names = Identifier(f"{mart}_by_{column}"), schema.table(mart), Identifier(column)
    schema.connection.execute(SQL("create index if not exists {} on {} ({})").format(*names))
    schema.analyze(mart)


def _send_day(schema: Schema, results: Results, start: datetime) -> None:
    span, within = [start, start + timedelta(days=1)], "run_interval_end >= {0} and run_interval_end < {0}"
    rows = results.table(f"from marts.{_RUNS} where {within.format('?')}", *span)
    names = rows.schema.names
    query = SQL("select {} from {} where " + within.format("%s"))
    held = schema.connection.execute(query.format(SQL(", ").join(map(Identifier, names)), schema.table(_RUNS)), span)
    ours, theirs = _by_run(rows.to_pylist()), _by_run([dict(zip(names, row, strict=True)) for row in held])
    for mart, compared in ((_RUNS, names), (_FORECAST, _MADE_AS)):
        differing = [
            run
            for run in ours.keys() | theirs.keys()
            if run not in ours or run not in theirs or any(ours[run][name] != theirs[run][name] for name in compared)
        ]
        if differing:
            regions, ends = map(list, zip(*differing, strict=True))
            delete = SQL(f"delete from {{}} where run_interval_end between %s and %s and {_NAMED}")
            schema.connection.execute(delete.format(schema.table(mart)), [min(ends), max(ends), regions, ends])
            wanted = f"""
                from marts.{mart} semi join (select unnest($1) as region_id, unnest($2) as run_interval_end)
                    using (region_id, run_interval_end)
                where run_interval_end between $3 and $4 order by run_interval_end
            """
            schema.copy(mart, results.table(wanted, regions, ends, min(ends), max(ends)).to_reader())


def _by_run(rows: list[dict[str, Any]]) -> Runs:
    return {(row["region_id"], row["run_interval_end"]): row for row in rows}
