"""Which assets moved between two releases, by how much, and which step and input moved them."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.publish.results import open_release
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.scratch_database import attach, connect

_QUERIES = Path(__file__).parent


@dataclass(frozen=True)
class Case:
    method: str | None
    """None for each asset's headline method."""
    scenario: str
    extreme: str
    poe: int


@dataclass(frozen=True)
class Difference:
    causes: list[str]
    """The files, settings and options that differ."""
    decisions: list[tuple[str, str]]
    """Constraint years and overrides that differ, each as a topic and a line."""
    forecasts: pa.Table
    """A row for each asset, season and year of the case in either release."""


def compare(releases: Releases, old: Release, new: Release, case: Case) -> Difference:
    """Return what differs between two releases, for one case of the forecast."""
    changed = pa.Table.from_pylist(
        list(changed_inputs(old.input_digests, new.input_digests)),
        pa.schema({"input_kind": pa.string(), "owner_id": pa.string()}),
    )
    with releases.database(old) as earlier, releases.database(new) as later, connect() as connection:
        attach(connection, earlier, "earlier")
        attach(connection, later, "later")
        connection.register("changed_inputs", changed)
        decisions, forecasts = ((_QUERIES / f"{name}.sql").read_text("utf-8") for name in ("decisions", "diff"))
        return Difference(
            list(_causes(old, new)),
            connection.sql(decisions).fetchall(),
            connection.sql(forecasts, params=vars(case)).to_arrow_table(),
        )


def without_confidential(
    forecasts: pa.Table, releases: Releases, compared: list[Release], marked: set[str]
) -> pa.Table:
    """Return a difference's rows without confidential assets, and without the steps of their suppliers."""
    for release in compared:
        with open_release(releases, release, marked_since=marked) as results:
            forecasts = forecasts.filter([one not in results.withheld for one in forecasts["asset_id"].to_pylist()])
            is_total_only = pc.is_in(forecasts["asset_id"], pa.array(results.suppliers, pa.string()))
        steps = pc.if_else(is_total_only, None, forecasts["steps"])
        forecasts = forecasts.set_column(forecasts.schema.get_field_index("steps"), "steps", steps)
    return forecasts


def changed_inputs(old: dict[str, dict[str, str]], new: dict[str, dict[str, str]]) -> Iterator[dict[str, str]]:
    """Yield each input kind and owner whose rows differ, given two releases' input digests."""
    for kind in old.keys() | new.keys():
        for owner in _differing(old.get(kind, {}), new.get(kind, {})):
            yield {"input_kind": kind, "owner_id": owner}


def _causes(old: Release, new: Release) -> Iterator[str]:
    before, after = old.made_from, new.made_from
    for name in _differing(before.input_sha256, after.input_sha256):
        how = "added" if name not in before.input_sha256 else "changed" if name in after.input_sha256 else "removed"
        yield f"{name} was {how}"
    was, now = (
        {**_dotted(one.settings), "--as-of": one.as_of, "--method": one.methods or "all"} for one in (before, after)
    )
    for name in _differing(was, now):
        if name == "files" and name in was and name in now:
            yield from changed_rules(was[name], now[name])
        elif name in was and name in now:  # one that only a later version has is part of the upgrade
            yield f"{name} went from {was[name]} to {now[name]}"
    if before.code_hash != after.code_hash:
        versions = (f"{one.product_version} ({one.code_hash[:7]})" for one in (before, after))
        yield f"gridpeak went from {' to '.join(versions)}"


def changed_rules(was: list[dict[str, Any]], now: list[dict[str, Any]]) -> Iterator[str]:
    """Yield a line for each key that differs between two versions of the `files` setting."""
    before, after = (
        {(rule["match"], key): value for rule in rules for key, value in rule.items() if value not in (None, [], {})}
        for rules in (was, now)
    )
    changed = [(match, key) for match, key in _differing(before, after) if key != "match"]
    for match, key in changed:
        old, new = (
            json.dumps(one[match, key], ensure_ascii=False) if (match, key) in one else "unset"
            for one in (before, after)
        )
        yield f"{key} in the rule for {match} went from {old} to {new}"
    if not changed:
        yield "the rules under files were rearranged"


def _differing(one: dict[Any, Any], other: dict[Any, Any]) -> list[Any]:
    return sorted(key for key in one.keys() | other.keys() if one.get(key) != other.get(key))


def _dotted(settings: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in settings.items():
        flat |= _dotted(value, f"{prefix}{name}.") if isinstance(value, dict) else {prefix + name: value}
    return flat
