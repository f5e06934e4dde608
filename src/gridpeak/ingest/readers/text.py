"""Bytes to text, whichever way the file was saved."""

import codecs
import io
from collections.abc import Iterator
from typing import IO

from gridpeak.contract.encoding import PADDING, detect_encoding
from gridpeak.errors import InputError
from gridpeak.ingest.readers import limits

_MAX_LINES_IN_A_CELL = 100


def pieces(name: str, stream: IO[bytes]) -> Iterator[str]:
    """The text in whole rows, a bounded number at a time, with every line ending as a line feed."""
    encoding, errors = detect_encoding(stream.read(4))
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
    yield (held + decoder.decode(b"", final=True)).rstrip(PADDING)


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
