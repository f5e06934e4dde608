"""Opens an input file, through any zips and gzips, as the sheets that it holds."""

import gzip
import io
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, cast

from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import limits, parquet, text, workbook
from gridpeak.ingest.readers.limits import Allowance
from gridpeak.ingest.readers.sheet import Sheet

_DOCUMENTS = (".md", ".pdf", ".doc", ".docx", ".pptx", ".rtf", ".htm", ".html", ".msg", ".eml", ".png", ".jpg", ".jpeg")
_SYSTEM_FILES = (".ini", ".db", ".lnk", ".url", ".lock", ":zone.identifier", "icon\r")
_BACKUPS = (".bak", ".old", ".orig", ".tmp", ".xlk", ".crdownload", ".part", "~")
# The Bureau packs its notes and station details beside the data.
_NOTES = re.compile(
    r"readme|(?<![a-z])read[ _-]me(?![a-z])|_note\.|_notes_|_stndet_|(^|[ _-])(notes?|licen[cs]e)(\.txt|$)"
)
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError)
_ZIP, _GZIP, _PARQUET, _OLD_OFFICE = (b"PK\x03\x04", b"PK\x05\x06"), b"\x1f\x8b", b"PAR1", b"\xd0\xcf\x11\xe0"
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"\xfd7zX", b"\x28\xb5\x2f\xfd")
_BLOCK_BYTES = 1 << 20


def is_hidden(path: str) -> bool:
    """What a system or a program leaves, and its user does not see."""
    parts = PurePosixPath(path.lower()).parts
    return any(part.startswith((".", "~$", "__macosx")) or part in ("thumbs.db", "desktop.ini") for part in parts)


def is_clutter(path: str) -> bool:
    """Lock files, hidden files, backups, documents and notes that sit beside data."""
    name = PurePosixPath(path.lower()).name
    return is_hidden(path) or name.endswith(_DOCUMENTS + _SYSTEM_FILES + _BACKUPS) or bool(_NOTES.search(name))


def passed_over(name: str) -> Finding:
    """Return the finding for a file that is clutter, but that its user can see."""
    detail = "Its name is that of a note, a document or a backup. If it holds data, rename it."
    return Finding("skipped_file", "ignored", detail, name)


def open_sheets(name: str, stream: IO[bytes], scratch: Path | None, skipped: list[Finding]) -> Iterator[Sheet]:
    """Each sheet can be read only until the next is asked for. Members that are not read are added to `skipped`."""
    allowance = Allowance(stream.seek(0, io.SEEK_END))
    stream.seek(0)
    return _open(name, stream, _Opening(allowance, scratch, skipped), depth=0)


@dataclass(frozen=True)
class _Opening:
    allowance: Allowance
    scratch: Path | None
    skipped: list[Finding]


def _open(name: str, stream: IO[bytes], opening: _Opening, depth: int) -> Iterator[Sheet]:
    if depth > limits.MAX_NESTING:
        raise InputError.at(name, None, f"archives are nested more than {limits.MAX_NESTING} deep", "Unpack it.")
    with _explaining_damage(name):
        start = stream.read(4)
        stream.seek(0)
        if start.startswith(_GZIP):
            with gzip.GzipFile(fileobj=stream, mode="rb") as unpacked:
                while block := unpacked.read(_BLOCK_BYTES):  # a gzip does not state its size
                    opening.allowance.spend(name, len(block))
                unpacked.seek(0)
                yield from _open(name, cast(IO[bytes], unpacked), opening, depth + 1)
        elif start in _ZIP or name.lower().endswith(".zip"):
            with _seekable(stream, depth, opening.scratch) as whole:
                yield from _unzip(name, whole, opening, depth)
        elif start == _PARQUET:
            with _seekable(stream, depth, opening.scratch) as whole:
                yield Sheet.of(name, parquet.pieces(name, whole, opening.allowance), is_typed=True)
        elif start == _OLD_OFFICE:
            raise InputError.at(name, None, "this is an old or protected Excel file", "Save it as .xlsx or CSV.")
        elif start in _OTHER_ARCHIVES:
            raise InputError.at(name, None, "this archive is neither a zip nor a gzip", "Unpack it.")
        else:
            yield Sheet.of(name, _text(name, stream))


def _unzip(name: str, stream: IO[bytes], opening: _Opening, depth: int) -> Iterator[Sheet]:
    with zipfile.ZipFile(stream) as archive:
        names = archive.namelist()
        if any(member.header_offset < 0 for member in archive.infolist()):
            raise zipfile.BadZipFile("bytes are missing")
        if "xl/workbook.bin" in names or {"mimetype", "content.xml"} <= set(names):
            raise InputError.at(name, None, "this is an .xlsb or OpenDocument file", "Save it as .xlsx or CSV.")
        # zipfile never reads past the size that a member states.
        opening.allowance.spend(name, sum(member.file_size for member in archive.infolist()), len(names))
        if "xl/workbook.xml" in names:
            yield from workbook.worksheets(name, stream, archive, opening.allowance)
            return
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            path = member.filename.replace("\\", "/")
            if path.endswith("/") or is_hidden(path.removeprefix("./")):
                continue
            if is_clutter(path.removeprefix("./")):
                opening.skipped.append(passed_over(f"{name}/{path}"))
                continue
            if member.flag_bits & 1:
                raise InputError.at(name, None, "the archive has a password", "Unpack it.")
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack unbounded
                raise InputError.at(name, None, "the archive's compression is not the usual Deflate", "Unpack it.")
            with archive.open(member) as unpacked:
                yield from _open(f"{name}/{path}", unpacked, opening, depth + 1)


def _text(name: str, stream: IO[bytes]) -> Iterator[str]:
    with _explaining_damage(name):
        yield from text.pieces(name, stream)


@contextmanager
def _seekable(stream: IO[bytes], depth: int, scratch: Path | None) -> Iterator[IO[bytes]]:
    """Seeking inside an archive would unpack it again each time."""
    if depth == 0:
        yield stream
        return
    with SpooledTemporaryFile(limits.PIECE_CHARACTERS, dir=str(scratch) if scratch else None) as copy:
        shutil.copyfileobj(stream, copy, _BLOCK_BYTES)
        copy.seek(0)
        yield copy


@contextmanager
def _explaining_damage(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        cause = f"the archive cannot be opened ({error})"
        raise InputError.at(name, None, cause, "Download or save it again.") from None
