"""Bytes to text, whichever way the file was saved."""

import codecs
import io
from collections.abc import Iterator
from typing import IO

from gridpeak.errors import InputError
from gridpeak.readers import limits

_PADDING = "\0\x1a"  # and the end mark that Windows' copy leaves
_MAX_LINES_IN_A_CELL = 100


def decode(data: bytes) -> str:
    return data.decode(*_encoding(data[:4])).rstrip(_PADDING)


def pieces(name: str, stream: IO[bytes]) -> Iterator[str]:
    """The text in whole rows, a bounded number at a time, with every line ending as a line feed."""
    encoding, errors = _encoding(stream.read(4))
    stream.seek(0)
    bytes_to_text = codecs.getincrementaldecoder(encoding)(errors)
    decoder, held = io.IncrementalNewlineDecoder(bytes_to_text, translate=True), ""
    while data := stream.read(limits.PIECE_CHARACTERS // 4):
        held += decoder.decode(data).replace("\ufeff", "")  # files joined end to end keep their marks
        if len(held) > limits.PIECE_CHARACTERS:
            if not (end := _last_row_end(held)):
                cause = f"a row is longer than {limits.PIECE_CHARACTERS:,} characters"
                raise InputError.at(name, None, cause, "Move the file away if it is not a table.")
            yield held[:end]
            held = held[end:]
    yield (held + decoder.decode(b"", final=True)).rstrip(_PADDING)


def _last_row_end(text: str) -> int:
    """After the last line feed that is outside quotation marks, unless a stray mark hides them all."""
    last = end = text.rfind("\n")
    quotes = text.count('"', 0, max(end, 0))
    for _ in range(_MAX_LINES_IN_A_CELL):
        if quotes % 2 == 0:
            return end + 1
        if (earlier := text.rfind("\n", 0, end)) < 0:
            break
        quotes, end = quotes - text.count('"', earlier, end), earlier
    return last + 1


def _encoding(start: bytes) -> tuple[str, str]:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32", "replace"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16", "replace"
    if start.count(0) == 2:  # UTF-16 with no mark: every other byte of a header is zero
        return "utf-16-le" if start[0] else "utf-16-be", "replace"
    return "utf-8-sig", "gridpeak_cp1252"


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """Only the bytes that are not UTF-8, so that one pasted character does not garble every name in the file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("gridpeak_cp1252", _as_cp1252)
