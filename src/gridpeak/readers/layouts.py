"""Recognises each sheet's layout from its content, and returns its rows in the kind's schema."""

from collections.abc import Callable, Iterator
from functools import partial, reduce

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.errors import InputError
from gridpeak.inputs.contract import Kind
from gridpeak.inputs.findings import Finding
from gridpeak.readers import aemo, ausgrid, bureau, cer, nsw_air_quality, plain
from gridpeak.readers.files import open_sheets
from gridpeak.readers.half_hours import to_half_hours
from gridpeak.readers.sheet import Sheet

Reader = Callable[[Sheet], pa.Table | None]
"""Returns None for a sheet that is not in its layout."""

_PUBLISHERS: dict[str, tuple[Reader, ...]] = {
    "demand": (ausgrid.read,),
    "weather": (bureau.read_daily, bureau.read_half_hourly, nsw_air_quality.read),
    "pv_capacity": (cer.read,),
}


def read_file(name: str, data: bytes, kind: Kind, time_zone: str | None, findings: list[Finding]) -> Iterator[pa.Table]:
    """One table for each sheet of the file, adding its warts to `findings`."""
    unknown_worksheets: dict[str, InputError] = {}
    known_workbooks = set()
    for sheet in open_sheets(name, data):
        if not any(map(any, sheet.head)) and not sheet.text.strip(",; \t\r\n"):
            if sheet.workbook is None:
                findings.append(Finding("empty_file", "ignored", "The file is empty.", sheet.name))
        elif (table := _read_sheet(sheet, kind, time_zone)) is not None:
            known_workbooks.add(sheet.workbook)
            findings.extend(sheet.findings)
            yield table
        elif sheet.workbook is None:
            raise plain.unrecognised(sheet, kind)
        else:
            unknown_worksheets.setdefault(sheet.workbook, plain.unrecognised(sheet, kind))
            findings.append(Finding("unknown_worksheet", "ignored", f"It holds no {kind.name}.", sheet.name))
    for workbook, error in unknown_worksheets.items():
        if workbook not in known_workbooks:
            raise error


def _read_sheet(sheet: Sheet, kind: Kind, time_zone: str | None) -> pa.Table | None:
    readers: tuple[Reader, ...] = (*_PUBLISHERS.get(kind.name, ()), partial(plain.read, kind=kind, time_zone=time_zone))
    if kind.name in aemo.TABLES:
        readers += (partial(aemo.read, kind=kind),)
    table = next((table for read in readers if (table := read(sheet)) is not None), None)
    if table is None:
        return None
    if kind.averaged:
        table = to_half_hours(sheet, table, kind.averaged, kind.keeps_range)
    if kind.measured:
        table = _with_a_measurement(table)
        if not len(table) and len(sheet.head) > 1:
            sheet.findings.append(Finding("empty_file", "ignored", "The file has no readings.", sheet.name))
    file = pa.DictionaryArray.from_arrays(np.zeros(len(table), np.int32), [sheet.name])
    table = table.append_column("source_file", file)
    columns = [
        table[field.name].cast(field.type) if field.name in table.schema.names else pa.nulls(len(table), field.type)
        for field in kind.schema
    ]
    return pa.table(columns, schema=kind.schema)


def _with_a_measurement(table: pa.Table) -> pa.Table:
    """A row with every measurement missing says no more than an absent row."""
    measures = [column for column in table.columns if pa.types.is_floating(column.type)]
    if any(column.null_count == 0 for column in measures):
        return table
    return table.filter(reduce(pc.or_, map(pc.is_valid, measures), pa.repeat(False, len(table))))
