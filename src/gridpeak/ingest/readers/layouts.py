"""Recognises each sheet's layout from its content, and returns its rows in the kind's schema."""

import io
from collections.abc import Callable, Iterator
from functools import partial, reduce
from pathlib import Path
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.file_rules import FileRules
from gridpeak.contract.kind import Kind
from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import aemo, ausgrid, bureau, cer, clock, energex, labelling, nem12, nsw_air_quality, plain
from gridpeak.ingest.readers.files import open_sheets
from gridpeak.ingest.readers.half_hours import to_half_hours
from gridpeak.ingest.readers.sheet import Sheet

Reader = Callable[[Sheet], Iterator[pa.Table] | None]
"""Returns None for a sheet that is not in its layout, and otherwise tables that each hold whole series."""

_PUBLISHERS: dict[str, tuple[Reader, ...]] = {
    "demand": (ausgrid.read,),
    "weather": (bureau.read_daily, bureau.read_half_hourly, nsw_air_quality.read),
    "pv_capacity": (cer.read,),
}


def read_file(
    name: str,
    data: bytes | IO[bytes],
    kind: Kind,
    conventions: Conventions,
    findings: list[Finding],
    rules: FileRules | None = None,
    scratch: Path | None = None,
) -> Iterator[pa.Table]:
    """The rows of each sheet of the file, adding its warts to `findings`. A large file spills into `scratch`."""
    unknown_worksheets: dict[str, InputError] = {}
    known_workbooks = set()
    for sheet in open_sheets(name, io.BytesIO(data) if isinstance(data, bytes) else data, scratch):
        sheet.rule, sheet.scratch = (rules or FileRules()).for_sheet(sheet.name), scratch
        sheet.conventions = conventions
        if not any(map(any, sheet.head)) and not any(text.strip(',; \t\n"') for text in sheet.pieces()):
            if sheet.workbook is None:
                findings.append(Finding("empty_file", "ignored", "The file is empty.", sheet.name))
        elif (tables := _recognise(sheet, kind)) is not None:
            known_workbooks.add(sheet.workbook)
            yield from _landed(sheet, tables, kind, conventions)
            findings.extend(dict.fromkeys(sheet.findings))
        elif sheet.workbook is None:
            raise plain.unrecognised(sheet, kind)
        else:
            unknown_worksheets.setdefault(sheet.workbook, plain.unrecognised(sheet, kind))
            findings.append(Finding("unknown_worksheet", "ignored", f"It holds no {kind.name}.", sheet.name))
    for workbook, error in unknown_worksheets.items():
        if workbook not in known_workbooks:
            raise error


def _recognise(sheet: Sheet, kind: Kind) -> Iterator[pa.Table] | None:
    time_zone = sheet.conventions.time_zone
    if sheet.rule.is_mapping:
        return plain.read(sheet, kind, time_zone)
    tables = _australian(sheet, _PUBLISHERS.get(kind.name, ())) or plain.read(sheet, kind, time_zone)
    if tables is None and kind.name == "demand":
        tables = energex.read(sheet, kind)
    if tables is None and kind.name in aemo.TABLES:
        tables = _australian(sheet, (partial(aemo.read, kind=kind),))
    if tables is None and kind.name in nem12.KINDS:
        tables = _published(sheet, (partial(nem12.read, kind=kind),))  # each market's meters keep its own time
    return tables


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
        cause = f"a rule gives it {keys[0]}, but it is in a publisher's layout, which has its own"
        raise InputError.at(sheet.name, None, cause, "Narrow the rule's match in gridpeak.yml, or give it columns.")
    return tables


def _landed(sheet: Sheet, tables: Iterator[pa.Table], kind: Kind, conventions: Conventions) -> Iterator[pa.Table]:
    rows = 0
    for table in tables:
        table = clock.to_own_market_time(labelling.label(sheet, table, kind), conventions)
        if kind.averaged:
            table = to_half_hours(sheet, table, kind.averaged, kind.keeps_range)
        if kind.measured:
            table = _with_a_measurement(table)
        file = pa.DictionaryArray.from_arrays(np.zeros(len(table), np.int32), [sheet.name])
        table = table.append_column("source_file", file)
        rows += len(table)
        columns = [
            table[field.name].cast(field.type) if field.name in table.schema.names else pa.nulls(len(table), field.type)
            for field in kind.schema
        ]
        yield pa.table(columns, schema=kind.schema)
    if not rows and sum(map(any, sheet.head)) > 1:
        sheet.findings.append(Finding("empty_file", "ignored", "The file has no readings.", sheet.name))


def _with_a_measurement(table: pa.Table) -> pa.Table:
    """A row with every measurement missing says no more than an absent row."""
    measures = [column for column in table.columns if pa.types.is_floating(column.type)]
    if any(column.null_count == 0 for column in measures):
        return table
    return table.filter(reduce(pc.or_, map(pc.is_valid, measures), pa.repeat(False, len(table))))
