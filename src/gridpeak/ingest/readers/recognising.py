"""Which reader a sheet goes to: its rule's, a publisher's, the plain one, or one that is inferred from its headings."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import pyarrow as pa

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import (
    aemo,
    ausgrid,
    bureau,
    cer,
    clock,
    described,
    load_publishers,
    nem12,
    nsw_air_quality,
    plain,
    weather_publishers,
)
from gridpeak.ingest.readers.guessing.rule import guess_rule
from gridpeak.ingest.readers.sheet import Sheet

Reader = Callable[[Sheet], Iterator[pa.Table] | None]
"""Returns None for a sheet that is not in its layout, and otherwise tables that each hold whole series."""

_OWN_READERS: dict[str, tuple[Reader, ...]] = {
    "demand": (ausgrid.read,),
    "weather": (bureau.read_daily, bureau.read_half_hourly, nsw_air_quality.read),
    "pv_capacity": (cer.read,),
}
_DESCRIBED: dict[str, tuple[Callable[[Sheet], described.Layout | None], ...]] = {
    "demand": load_publishers.RECOGNISERS,
    "weather": weather_publishers.RECOGNISERS,
}


def recognise(sheet: Sheet, kind: Kind, may_guess: bool) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if its layout is not known."""
    if sheet.rule.is_mapping:
        return plain.read(sheet, kind)
    tables = _australian(sheet, _OWN_READERS.get(kind.name, ())) or plain.read(sheet, kind)
    if tables is None and (layout := next(filter(None, (one(sheet) for one in _DESCRIBED.get(kind.name, ()))), None)):
        return described.read(sheet, kind, layout)
    if tables is None and kind.name in aemo.TABLES:
        tables = _australian(sheet, (partial(aemo.read, kind=kind),))
    if tables is None and kind.name in nem12.KINDS:
        tables = _published(sheet, (partial(nem12.read, kind=kind),))  # each market's meters keep its own time
    return tables or (_inferred(sheet, kind) if may_guess else None)


def _australian(sheet: Sheet, readers: tuple[Reader, ...]) -> Iterator[pa.Table] | None:
    """These publishers write their dates and ids, and their readers give times, in one way in any workspace."""
    conventions, sheet.conventions = sheet.conventions, Conventions()
    if (tables := _published(sheet, readers)) is None:
        sheet.conventions = conventions
        return None
    return (clock.from_nem_time(table, conventions) for table in tables)


def _published(sheet: Sheet, readers: tuple[Reader, ...]) -> Iterator[pa.Table] | None:
    tables = next((tables for read in readers if (tables := read(sheet)) is not None), None)
    if tables and (keys := [key for key in ("units", "stamps", "interval_minutes") if getattr(sheet.rule, key)]):
        raise described.has_its_own(sheet, keys[0])
    return tables


def _inferred(sheet: Sheet, kind: Kind) -> Iterator[pa.Table] | None:
    if (guess := guess_rule(sheet, kind)) is None or not guess.is_sure:
        return None
    rule = sheet.rule
    described.adopt(sheet, "inferred from its headings", guess.keys)
    if (tables := plain.read(sheet, kind)) is None:
        sheet.rule = rule
        return None
    for column, name in guess.keys.get("fixed", {}).items():
        described.named_after_file(replace(sheet, rule=rule), column, name)
    columns = "; ".join(f"{name} is {' and '.join(labels)}" for name, labels in guess.keys["columns"].items())
    sheet.note("inferred_layout", "kept", f"No rule describes it, so its headings were followed: {columns}.")
    return tables
