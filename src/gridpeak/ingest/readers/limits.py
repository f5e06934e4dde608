"""How much an input file may unpack to. Each limit is far above real use, and is checked before the memory is spent."""

from gridpeak.errors import InputError

MAX_NESTING = 5
MAX_MEMBERS = 200_000
MAX_RATIO = 200
"""Bytes unpacked for each byte of the file. Zipped meter data reaches about 30."""
FREE_BYTES = 256 << 20
"""Allowed whatever the ratio."""
MAX_WORKBOOK_BYTES = 1 << 30
MAX_PIECE_CELLS = 64 << 20
PIECE_CHARACTERS = 16 << 20
"""Text is parsed this much at a time, so this is also the longest row."""


class Allowance:
    """What is left for one input file, through all its levels."""

    def __init__(self, file_bytes: int) -> None:
        self._limit = FREE_BYTES + MAX_RATIO * file_bytes
        self._bytes = self._members = 0

    def spend(self, name: str, unpacked_bytes: int, members: int = 0) -> None:
        self._bytes += unpacked_bytes
        self._members += members
        if self._bytes > self._limit:
            raise too_large(name, f"it unpacks to more than {self._limit >> 20:,} MB, the limit for a file of its size")
        if self._members > MAX_MEMBERS:
            raise too_large(name, f"it holds more than {MAX_MEMBERS:,} files")


def too_large(name: str, cause: str) -> InputError:
    """Return the error for a file that passes one of these limits."""
    return InputError.at(name, None, cause, "If it is sound, unpack it or save it as CSV.")
