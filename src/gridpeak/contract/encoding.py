"""The text encodings that an input or a settings file may be saved in."""

import codecs

PADDING = "\0\x1a"  # and the end mark that Windows' copy leaves


def decode(data: bytes) -> str:
    """Return a file's text, whichever way it was saved."""
    return data.decode(*detect_encoding(data[:4])).rstrip(PADDING)


def detect_encoding(start: bytes) -> tuple[str, str]:
    """Return the codec and the error handler for a file that starts with these four bytes."""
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
