"""Bytes to text, whichever way the file was saved."""

import codecs


def decode(data: bytes) -> str:
    return _characters(data).rstrip("\0\x1a")  # padding, and the end mark that Windows' copy leaves


def _characters(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", errors="replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if data[:4].count(0) == 2:  # UTF-16 with no mark: every other byte of a header is zero
        return data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace")
    return data.decode("utf-8-sig", errors="gridpeak_cp1252")


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """Only the bytes that are not UTF-8, so that one pasted character does not garble every name in the file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("gridpeak_cp1252", _as_cp1252)
