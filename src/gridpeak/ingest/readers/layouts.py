"""Recognises each sheet's layout from its content, and returns its rows in the kind's schema."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import reduce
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
from gridpeak.ingest.readers import clock, labelling, plain, sunshine
from gridpeak.ingest.readers.files import open_sheets
from gridpeak.ingest.readers.half_hours import to_half_hours
from gridpeak.ingest.readers.reading import Reading
from gridpeak.ingest.readers.recognising import recognise
from gridpeak.ingest.readers.sheet import Sheet
from gridpeak.ingest.readers.suggesting import SUGGESTS, with_suggestion

_MOST_SUGGESTIONS = 5
"""An archive's members are mostly alike, and each suggestion takes several readings."""
_SHOWN_ROWS = 3


def read_file(
    name: str,
    data: bytes | IO[bytes],
    kind: Kind,
    conventions: Conventions,
    findings: list[Finding],
    rules: FileRules | None = None,
    scratch: Path | None = None,
    readings: list[Reading] | None = None,
) -> Iterator[pa.Table]:
    """The rows of each sheet of the file, adding its warts to `findings` and how it was read to `readings`.

    Every sheet is tried, and their faults are raised together. A large file spills into `scratch`.
    """
    stream, rules = io.BytesIO(data) if isinstance(data, bytes) else data, rules or FileRules()
    file = _File(name, kind, conventions, findings, [] if readings is None else readings)

    def sheets(skipped: list[Finding]) -> Iterator[Sheet]:
        for sheet in open_sheets(name, stream, scratch, skipped):
            sheet.rule, sheet.scratch, sheet.conventions = rules.for_sheet(sheet.name), scratch, conventions
            if sheet.is_hidden and not rules.names_exactly(sheet.name):
                detail = "The worksheet is hidden. To read it, unhide it, or name it in a rule's match."
                skipped.append(Finding("hidden_worksheet", "ignored", detail, sheet.name))
            else:
                yield sheet

    try:
        for sheet in sheets(findings):
            yield from file.read(sheet, may_guess=sheet.workbook is None)
        # A summary beside a workbook's readings could pass for more of them, so a guess is its last resort.
        if strange := {one.workbook for one in file.unknown.values()} - file.known_workbooks:
            for sheet in (sheet for sheet in sheets([]) if sheet.workbook in strange):
                yield from file.read(sheet, may_guess=True)
    except InputError as error:
        file.faults.append(str(error))
    file.finish()


@dataclass
class _File:
    name: str
    kind: Kind
    conventions: Conventions
    findings: list[Finding]
    readings: list[Reading]
    faults: list[str] = field(default_factory=list)
    unknown: dict[str, Sheet] = field(default_factory=dict)
    """The worksheets that hold none of the kind."""
    known_workbooks: set[str | None] = field(default_factory=set)

    def read(self, sheet: Sheet, may_guess: bool) -> Iterator[pa.Table]:
        unread = replace(sheet, findings=[])
        try:
            if not any(map(any, sheet.head)) and not any(text.strip(',; \t\n"') for text in sheet.pieces()):
                if sheet.workbook is None:
                    self.findings.append(Finding("empty_file", "ignored", "The file is empty.", sheet.name))
            elif (tables := recognise(sheet, self.kind, may_guess)) is not None:
                self.known_workbooks.add(sheet.workbook)
                self.unknown.pop(sheet.name, None)
                yield from _landed(sheet, tables, self.kind, self.conventions)
                self.findings.extend(dict.fromkeys(sheet.findings))
                self._record(sheet.reading)
            elif sheet.workbook is None:
                raise plain.unrecognised(sheet, self.kind)
            else:
                self.unknown[sheet.name] = replace(unread, text=unread.text[: 1 << 18].rpartition("\n")[0] + "\n")
        except InputError as error:
            self.known_workbooks.add(sheet.workbook)
            self._refuse(error, unread)

    def finish(self) -> None:
        for sheet in self.unknown.values():
            self.findings.append(Finding("unknown_worksheet", "ignored", f"It holds no {self.kind.name}.", sheet.name))
        for sheet in sorted(self.unknown.values(), key=lambda one: -len(one.text)):
            if sheet.workbook not in self.known_workbooks:
                self.known_workbooks.add(sheet.workbook)
                self._refuse(plain.unrecognised(sheet, self.kind), sheet)
        if self.faults:
            raise InputError.of(self.faults)

    def _refuse(self, error: InputError, unread: Sheet) -> None:
        if len(self.faults) < _MOST_SUGGESTIONS and SUGGESTS not in "".join(self.faults):
            error = with_suggestion(error, self.name, unread, self.kind, self._try_reading)
        self.faults.append(str(error))

    def _try_reading(self, sheet: Sheet) -> None:
        if (tables := recognise(sheet, self.kind, may_guess=True)) is None:
            raise plain.unrecognised(sheet, self.kind)
        list(_landed(sheet, tables, self.kind, self.conventions))

    def _record(self, reading: Reading) -> None:
        if like := next((one for one in self.readings if one.is_like(reading)), None):
            like.sheets += 1
        else:
            self.readings.append(reading)


def _landed(sheet: Sheet, tables: Iterator[pa.Table], kind: Kind, conventions: Conventions) -> Iterator[pa.Table]:
    rows = 0
    for table in tables:
        table = clock.to_own_market_time(labelling.label(sheet, table, kind, conventions.same_assets), conventions)
        sunshine.require_daylight(sheet, table)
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
        table = pa.table(columns, schema=kind.schema)
        sheet.reading.after = sheet.reading.after or _first_rows(table, kind)
        yield table
    if not rows and sum(map(any, sheet.head)) > 1:
        sheet.findings.append(Finding("empty_file", "ignored", "The file has no readings.", sheet.name))


def _first_rows(table: pa.Table, kind: Kind) -> list[str]:
    first = table.slice(0, _SHOWN_ROWS).to_pydict()
    shown = [column.name for column in kind.columns if any(value is not None for value in first[column.name])]
    rows = [shown, *zip(*(first[name] for name in shown), strict=True)]
    return [", ".join("" if value is None else str(value) for value in row) for row in rows if shown]


def _with_a_measurement(table: pa.Table) -> pa.Table:
    """A row with every measurement missing says no more than an absent row."""
    measures = [column for column in table.columns if pa.types.is_floating(column.type)]
    if any(column.null_count == 0 for column in measures):
        return table
    return table.filter(reduce(pc.or_, map(pc.is_valid, measures), pa.repeat(False, len(table))))
