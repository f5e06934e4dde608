"""A layout that a rule can describe, once it has been recognised from a sheet's content."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import pyarrow as pa

from gridpeak.contract.kind import Kind
from gridpeak.errors import InputError
from gridpeak.ingest.readers import labelling, plain
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names


@dataclass(frozen=True)
class Layout:
    name: str
    keys: dict[str, Any]
    """Those of a rule, with each of its columns as a list."""
    offset_minutes: int | None = None
    is_market_time: bool = False
    """Whether its stamps are in market time, whatever the workspace's `time_zone` setting says."""
    is_open: bool = False
    """Whether its publisher leaves its units and clock unsaid, so that a rule may give them."""
    prepare: Callable[[Body], Body] = field(default=lambda body: body)
    finish: Callable[[pa.Table], pa.Table] = field(default=lambda table: table)


def read(sheet: Sheet, kind: Kind, layout: Layout) -> Iterator[pa.Table] | None:
    """Read a publisher's sheet. The user's rule adds to the layout's."""
    for key in ("units", "stamps", "time_zone", "interval_minutes"):
        given, is_own = getattr(sheet.rule, key), key in layout.keys
        is_own |= key == "time_zone" and layout.offset_minutes is not None
        if given and is_own and not layout.is_open and given != layout.keys.get(key):
            raise has_its_own(sheet, key)
    adopt(sheet, layout.name, layout.keys)
    sheet.offset_minutes = layout.offset_minutes
    if layout.is_market_time or layout.offset_minutes is not None:
        sheet.conventions = replace(sheet.conventions, time_zone=None)
    tables = plain.read(sheet, kind, plain.Custom(layout.prepare, is_published=True))
    return tables and map(layout.finish, tables)


def adopt(sheet: Sheet, name: str, keys: dict[str, Any]) -> None:
    """Put the keys under those of the sheet's own rule."""
    rule, merged = sheet.rule, dict(keys)
    for key, given in rule.model_dump(exclude_defaults=True).items():
        own = keys.get(key)
        merged[key] = own | given if isinstance(own, dict) else own + given if isinstance(own, list) else given
    in_name = rule.given - set(rule.fixed)
    merged["fixed"] = {column: text for column, text in merged.get("fixed", {}).items() if column not in in_name}
    sheet.amend(**merged)
    sheet.reading.layout = name


def has_its_own(sheet: Sheet, key: str) -> InputError:
    """Return the error for a rule that would change what a publisher has settled."""
    cause = f"a rule gives it {key}, but it is in a publisher's layout, which has its own"
    return InputError.at(sheet.name, None, cause, "Narrow the rule's match in gridpeak.yml, or give it columns.")


def header_with(sheet: Sheet, *names: str) -> dict[str, str] | None:
    """Return the labels of the first row that has all the names, by their tidied names."""
    index = sheet.find_header(set(names).issubset)
    return None if index is None else dict(zip(tidy_names(sheet.head[index]), sheet.head[index], strict=True))


def present(labels: dict[str, str], **names: str) -> dict[str, list[str]]:
    """Return a rule's columns, for those that the header has. Each has its tidied names, the preferred one first."""
    found = {column: [labels[name] for name in own.split() if name in labels][:1] for column, own in names.items()}
    return {column: own for column, own in found.items() if own}


def named_after_file(sheet: Sheet, column: str, name: str) -> dict[str, str]:
    """Return a rule's `fixed` for a sheet that does not say whose readings it has."""
    if column not in sheet.rule.given:
        detail = f"It is taken to be for '{labelling.filled_in(sheet, name)}'."
        sheet.note("named_after_file", "kept", f"{detail} To name it, {sheet.setting(f'fixed: {{{column}: NAME}}')}.")
    return {column: name}
