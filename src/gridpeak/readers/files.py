"""Opens an input file, through any zips and gzips, as the sheets that it holds."""

import csv
import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath

import openpyxl
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from gridpeak.errors import InputError
from gridpeak.readers.sheet import Sheet
from gridpeak.readers.text import decode

_MAX_NESTING = 5
_DOCUMENTS = (".md", ".pdf", ".doc", ".docx", ".rtf", ".html", ".png", ".jpg", ".ini", ".db")
_BACKUPS = (".bak", ".old", ".orig", ".tmp", "~")
# The Bureau packs its notes and station details beside the data.
_NOTE_MARKS = ("readme", "_note.", "_notes_", "notes.txt", "_stndet_")
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError, RuntimeError)


def is_clutter(path: str) -> bool:
    """Lock files, hidden files, backups, documents and notes that sit beside data."""
    parts = PurePosixPath(path.lower()).parts
    hidden = any(part.startswith((".", "~$", "__macosx")) for part in parts)
    return hidden or parts[-1].endswith(_DOCUMENTS + _BACKUPS) or any(mark in parts[-1] for mark in _NOTE_MARKS)


def open_sheets(name: str, data: bytes, depth: int = 0) -> Iterator[Sheet]:
    if depth > _MAX_NESTING:
        raise InputError.at(name, None, f"archives are nested more than {_MAX_NESTING} deep", "Unpack it.")
    try:
        if data.startswith(b"\x1f\x8b"):
            yield from open_sheets(name, gzip.decompress(data), depth + 1)
        elif data.startswith((b"PK\x03\x04", b"PK\x05\x06")) or name.lower().endswith(".zip"):
            yield from _unzip(name, data, depth)
        elif data.startswith(b"PAR1"):
            yield Sheet(name, _parquet_as_text(name, data))
        elif data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError.at(name, None, "this is an old or protected Excel file", "Save it as .xlsx or CSV.")
        else:
            yield Sheet(name, decode(data))
    except _DAMAGE as error:
        cause = f"the archive cannot be opened ({error})"
        raise InputError.at(name, None, cause, "Download or save it again, without a password.") from None


def _unzip(name: str, data: bytes, depth: int) -> Iterator[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            yield from _worksheets(name, data)
            return
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            if not member.is_dir() and not is_clutter(member.filename):
                yield from open_sheets(f"{name}/{member.filename}", archive.read(member), depth + 1)


def _worksheets(name: str, data: bytes) -> Iterator[Sheet]:
    try:
        for worksheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
            worksheet.reset_dimensions()  # some writers state a size smaller than the sheet
            text = io.StringIO()
            csv.writer(text).writerows(worksheet.iter_rows(values_only=True))
            yield Sheet(f"{name} [{worksheet.title}]", text.getvalue(), workbook=name)
    except (KeyError, ValueError, SyntaxError, OSError) as error:
        raise InputError.at(name, None, f"the workbook is damaged ({error})", "Save it again.") from None


def _parquet_as_text(name: str, data: bytes) -> str:
    """One path through parsing for every format, so that each gives the same values and messages."""
    text = io.BytesIO()
    try:
        pyarrow.csv.write_csv(pyarrow.parquet.read_table(pa.BufferReader(data)), text)
    except (pa.ArrowException, OSError) as error:
        raise InputError.at(name, None, f"the Parquet cannot be read ({error})", "Save it again.") from None
    return text.getvalue().decode()
