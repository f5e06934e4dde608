"""Cells as numbers and names. What cannot be read is an error, never a guess."""

import re
import unicodedata

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.inputs.contract import ColumnType
from gridpeak.readers.sheet import Cells

_MISSING_WORDS = ("", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none")
_INVISIBLE = str.maketrans("\xa0\u202f", "  ", "\u200b\ufeff")
_MISSING_NUMBERS = (-9999, -99999, -9999.9, -999.9)
_NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_GROUPED_BY_COMMAS = r"^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$"
_DECIMAL_COMMA = r"^[-+]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?([eE][-+]?\d+)?$"


def without_missing(text: pa.Array) -> pa.Array:
    trimmed = pc.utf8_trim_whitespace(text)
    return pc.if_else(pc.is_in(pc.utf8_lower(trimmed), pa.array(_MISSING_WORDS)), None, trimmed)


def numbers(cells: Cells) -> NDArray[np.float64]:
    """NaN where missing."""
    try:
        parsed = cells.text.cast(pa.float64())
    except pa.ArrowInvalid:
        parsed = _untidy_numbers(cells)
    values = parsed.to_numpy(zero_copy_only=False)
    if np.isinf(values).any():
        raise cells.fault(int(np.isinf(values).argmax()), "is not a finite number", "Leave it blank.")
    return np.where(np.isin(values, _MISSING_NUMBERS), np.nan, values)


def integers(cells: Cells) -> pa.Array:
    values = numbers(cells)
    unfit = (values % 1 > 0) | (np.abs(values) > 2**31)
    if unfit.any():
        raise cells.fault(int(unfit.argmax()), "is not a whole number of a usable size", "Correct it.")
    return pa.array(values, from_pandas=True).cast(pa.int64())


def names(cells: Cells, column_type: ColumnType = "text") -> pa.Array:
    """Dictionary-encoded text, each id in its one spelling."""
    encoded = cells.text.dictionary_encode()
    spelt = [spelling(name, column_type) for name in encoded.dictionary.to_pylist()]
    distinct = pa.array(spelt, pa.string()).dictionary_encode()
    return pa.DictionaryArray.from_arrays(distinct.indices.take(encoded.indices), distinct.dictionary)


def spelling(name: str, column_type: ColumnType) -> str | None:
    name = unicodedata.normalize("NFC", name).translate(_INVISIBLE).strip()
    if name.lower() in _MISSING_WORDS:
        return None
    if column_type in ("postcode", "station"):
        name = re.sub(r"^(\d+)\.0$", r"\1", name)  # written from a column of floats
    if column_type == "label":
        name = re.sub(r"\s+", "_", name.lower())
    elif column_type == "region":
        name = name.upper()
    elif column_type == "postcode":
        name = name.zfill(4)
    elif column_type == "station" and name.isdigit() and len(name) >= 4:
        name = name.zfill(6)  # spreadsheets drop the leading zeros of the Bureau's numbers
    return name


def _untidy_numbers(cells: Cells) -> pa.Array:
    text = pc.replace_substring(without_missing(cells.text), "\N{MINUS SIGN}", "-")
    text = pc.replace_substring_regex(text, r"(\d)[ \x{a0}\x{202f}](\d{3})", r"\1\2")
    with_commas = text.filter(pc.match_substring(text, ","))
    if len(with_commas) and _comma_is_decimal(cells, text, with_commas):
        _require(cells, text, _DECIMAL_COMMA, "does not use the decimal comma of the rest of its column")
        text = pc.replace_substring(pc.replace_substring(text, ".", ""), ",", ".")
    else:
        grouped = pc.match_substring_regex(text, _GROUPED_BY_COMMAS)
        text = pc.if_else(grouped, pc.replace_substring(text, ",", ""), text)
    _require(cells, text, _NUMBER, "is not a number")
    return text.cast(pa.float64())


def _comma_is_decimal(cells: Cells, text: pa.Array, with_commas: pa.Array) -> bool:
    could_group = pc.match_substring_regex(with_commas, _GROUPED_BY_COMMAS)
    fits_decimal = pc.match_substring_regex(text, _DECIMAL_COMMA)
    if not pc.all(could_group).as_py():
        return bool(pc.mean(fits_decimal.cast(pa.int8())).as_py() > 0.5)
    if not pc.all(fits_decimal).as_py():
        return False
    if cells.delimiter == ";":  # the semicolon is there because the comma is taken
        return True
    if pc.any(pc.match_substring(text, ".")).as_py():
        return False
    index = pc.index(pc.match_substring(text, ","), True).as_py()
    raise cells.fault(index, "could have a decimal comma or a thousands separator", "Save it without commas.")


def _require(cells: Cells, text: pa.Array, pattern: str, cause: str) -> None:
    index = pc.index(pc.match_substring_regex(text, pattern), False).as_py()
    if index >= 0:
        raise cells.fault(index, cause, "Correct it, or leave it blank if it is missing.")
