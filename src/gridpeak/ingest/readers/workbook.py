"""An Excel workbook's worksheets as delimited text."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import IO, Any
from zipfile import ZipFile

import openpyxl

from gridpeak.errors import InputError
from gridpeak.ingest.readers import limits
from gridpeak.ingest.readers.limits import Allowance
from gridpeak.ingest.readers.sheet import UNCALCULATED, Sheet

_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_RECALCULATES = re.compile(rb'fullCalcOnLoad="(1|true)"')

# It warns of the styles and extensions that it would drop if it saved the workbook.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def worksheets(name: str, stream: IO[bytes], archive: ZipFile, allowance: Allowance) -> Iterator[Sheet]:
    """Yield each worksheet of an Excel workbook."""
    sizes = {member.filename: member.file_size for member in archive.infolist()}
    held_whole = sum(size for path, size in sizes.items() if not path.startswith(("xl/worksheets/", "xl/media/")))
    if sum(sizes.values()) > limits.MAX_WORKBOOK_BYTES or held_whole > limits.FREE_BYTES:
        raise limits.too_large(name, f"the workbook unpacks to {sum(sizes.values()) >> 20:,} MB")
    with _explaining_damage(name):
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        formulas = openpyxl.load_workbook(stream, read_only=True, keep_links=False) if _has_formulas(archive) else None
        # A program that cannot calculate stores nothing or 0 for a formula, and asks Excel to do it on opening.
        distrusts_zero = bool(_RECALCULATES.search(archive.read("xl/workbook.xml")))
        for worksheet in book.worksheets:
            rows = _values(worksheet, formulas and formulas[worksheet.title], distrusts_zero)
            title = f"{name} [{worksheet.title}]"
            pieces = _pieces(title, rows, allowance)
            epoch, is_hidden = max(book.epoch.year, 1900), worksheet.sheet_state != "visible"
            yield Sheet.of(title, pieces, is_typed=True, workbook=name, excel_epoch=epoch, is_hidden=is_hidden)


def _has_formulas(archive: ZipFile) -> bool:
    for path in archive.namelist():
        if path.startswith("xl/worksheets/"):
            with archive.open(path) as xml:
                tail = b""
                while block := xml.read(1 << 20):
                    if _FORMULA.search(tail + block):
                        return True
                    tail = block[-32:]
    return False


def _values(worksheet: Any, formulas: Any, distrusts_zero: bool) -> Iterator[list[Any]]:
    worksheet.reset_dimensions()  # some writers state a size smaller than the sheet
    if formulas is None:
        yield from map(list, worksheet.iter_rows(values_only=True))
        return
    formulas.reset_dimensions()
    for stored, written in zip(worksheet.iter_rows(), formulas.iter_rows(), strict=True):
        yield [
            UNCALCULATED if source.data_type == "f" and _has_no_result(cell, distrusts_zero) else cell.value
            for cell, source in zip(stored, written, strict=True)
        ]


def _has_no_result(cell: Any, distrusts_zero: bool) -> bool:
    if cell.value is None:
        return bool(cell.data_type != "str")  # which is a formula whose result is ""
    return distrusts_zero and cell.value == 0


def _pieces(name: str, rows: Iterator[list[Any]], allowance: Allowance) -> Iterator[str]:
    text, blank_rows = io.StringIO(), 0
    with _explaining_damage(name):
        for row in rows:
            allowance.spend(name, 8 * len(row) + 8)
            if row.count(None) == len(row):  # formatting can run on for a million rows
                blank_rows += 1
                continue
            text.write("\n" * blank_rows)
            blank_rows = 0
            cells = map(_unambiguous, row)
            allowance.spend(name, csv.writer(text, lineterminator="\n").writerow(cells))
            if text.tell() > limits.PIECE_CHARACTERS:
                yield text.getvalue()
                text = io.StringIO()
    yield text.getvalue()


def _unambiguous(value: Any) -> Any:
    """A stored 1.234 must not look like a thousand typed as text, and 24:00 is stored as a duration."""
    if isinstance(value, float) and 1 <= abs(value) < 1000 and repr(value)[-4:-3] == ".":
        return f"{value}0"
    if not isinstance(value, timedelta):
        return value
    seconds = round(value.total_seconds())
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


@contextmanager
def _explaining_damage(name: str) -> Iterator[None]:
    try:
        yield
    except (LookupError, ValueError, TypeError, SyntaxError, OSError) as error:
        raise InputError.at(name, None, f"the workbook is damaged ({error})", "Save it again.") from None
