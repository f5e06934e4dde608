"""Cells as numbers and names. What cannot be read is an error, never a guess."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.contract.conventions import Conventions, as_label
from gridpeak.contract.kind import ColumnType
from gridpeak.ingest.readers.sheet import UNCALCULATED, Cells, Sheet

_DASHES = ("-", "--", "\N{EN DASH}", "\N{EM DASH}")
_MISSING_WORDS = ("", *_DASHES, "na", "n/a", "n.a.", "#n/a", "nan", "nat", "<na>", "\\n", "null", "none")
_INVISIBLE = str.maketrans("\xa0\u202f", "  ", "\u200b\ufeff")
_SPACE = " \t\r\n\xa0\u202f\u200b\ufeff"
_MISSING_NUMBERS = (-9999, -99999, -999999, -9999.9, -9999.99, -999.9)
_NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_GROUPED_BY_COMMAS = r"^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$"
_GROUPED_BY_POINTS = r"^[-+]?[1-9]\d{0,2}(\.\d{3})+$"
_DECIMAL_COMMA = r"^[-+]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?|,\d+)([eE][-+]?\d+)?$"
# The two ways of keeping a spreadsheet from changing a value, or from running it as a formula.
_AS_TEXT = r"""^(?:="(.*)"|'([-+]?\d[^']*|[-=+@].*))$"""
_SPREADSHEET_ERRORS = (UNCALCULATED, "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!")
_EVIDENCE_CHARACTERS = 1 << 18
_MOST_WORDS = 10


def without_missing(cells: Cells) -> pa.Array:
    """Return the cells' trimmed text, with null for each word that means missing."""
    trimmed = pc.utf8_trim(cells.text, _SPACE)
    if pc.any(pc.or_(pc.starts_with(trimmed, "="), pc.starts_with(trimmed, "'"))).as_py():
        trimmed = pc.replace_substring_regex(trimmed, _AS_TEXT, r"\1\2")
    words = pa.array([*_MISSING_WORDS, *map(str.lower, cells.sheet.rule.missing)])
    return pc.if_else(pc.is_in(pc.utf8_lower(trimmed), words), None, trimmed)


def counts(cells: Cells) -> NDArray[np.float64]:
    """For whole things, where a comma before three digits can only mark thousands."""
    if cells.sheet.rule.decimal_mark or "," in _decimal_marks(cells.sheet):
        return numbers(cells)
    text = without_missing(cells)
    pattern = _GROUPED_BY_POINTS if cells.sheet.delimiter == ";" else r"^$"
    is_grouped = pc.match_substring_regex(text, rf"^[-+]?[1-9]\d{{0,2}}(,\d{{3}})+$|{pattern}")
    return numbers(
        replace(cells, text=pc.if_else(is_grouped, pc.replace_substring_regex(text, "[,.]", ""), cells.text))
    )


def ending_years(cells: Cells) -> tuple[Cells, NDArray[np.bool_]]:
    """Write a span such as 2026-27 as the year in which it ends, and say which cells were spans."""
    written = without_missing(cells).dictionary_encode()
    ends = []
    for text in written.dictionary.to_pylist():
        span = re.fullmatch(r"(?:FY ?)?([0-9]{4}) ?[-\u2013/] ?([0-9]{2}|[0-9]{4})", text)
        ends.append(str(int(span[1]) + 1) if span and str(int(span[1]) + 1).endswith(span[2]) else None)
    years = pa.array(ends, pa.string()).take(written.indices)
    return replace(cells, text=pc.coalesce(years, cells.text)), pc.is_valid(years).to_numpy(zero_copy_only=False)


def numbers(cells: Cells) -> NDArray[np.float64]:
    """NaN where missing."""
    try:
        parsed = cells.text.cast(pa.float64())
        if cells.sheet.rule.decimal_mark == "comma" or _points_could_group(cells.sheet, cells.text):
            parsed = _untidy_numbers(cells)
    except pa.ArrowInvalid:
        parsed = _untidy_numbers(cells)
    values = parsed.to_numpy(zero_copy_only=False)
    if np.isinf(values).any():
        raise cells.fault(int(np.isinf(values).argmax()), "is not a finite number", "Leave it blank.")
    stated = [float(word) for word in cells.sheet.rule.missing if re.match(_NUMBER, word)]
    return np.where(np.isin(values, [*_MISSING_NUMBERS, *stated]), np.nan, values)


def percentages(cells: Cells, per_cent: float) -> NDArray[np.float64]:
    """For a column in which a spreadsheet may have written 5%, which then stands for 5 times `per_cent`."""
    marked = pc.match_substring(cells.text, "%").fill_null(False).to_numpy(zero_copy_only=False)
    if not marked.any():
        return numbers(cells)
    bare = replace(cells, text=pc.replace_substring_regex(cells.text, r"(\d)[\s\x{a0}]*%\s*$", r"\1"))
    return np.where(marked, np.round(numbers(bare) * per_cent, 12), numbers(bare))


def integers(cells: Cells, values: NDArray[np.float64]) -> pa.Array:
    """Return the values as integers, or raise at the first cell that is not a whole number."""
    unfit = (values % 1 > 0) | (np.abs(values) > 2**31)
    if unfit.any():
        raise cells.fault(int(unfit.argmax()), "is not a whole number of a usable size", "Correct it.")
    return pa.array(values, from_pandas=True).cast(pa.int64())


def names(cells: Cells, column_type: ColumnType = "text", is_id: bool = True) -> pa.Array:
    """Dictionary-encoded text, each id in its one spelling."""
    encoded = cells.text.dictionary_encode()
    written = encoded.dictionary.to_pylist()
    for name in written:
        if name.strip() in _SPREADSHEET_ERRORS or (is_id and re.fullmatch(r"\d[.,]\d+E\+\d\d", name.strip())):
            remedy = "Restore it, and format the column as text."
            raise cells.fault(pc.index(cells.text, name).as_py(), "is what a spreadsheet left of a value", remedy)
    spelt = [spelling(name, column_type, cells.sheet.conventions, is_id) for name in written]
    distinct = pa.array(spelt, pa.string()).dictionary_encode()
    return pa.DictionaryArray.from_arrays(distinct.indices.take(encoded.indices), distinct.dictionary)


def renamed(ids: pa.Array, new_name: Callable[[str], str | None]) -> pa.Array:
    """Return dictionary-encoded ids, each under its new name."""
    ids = ids.dictionary_encode()
    return pa.array(map(new_name, ids.dictionary.to_pylist()), pa.string()).take(ids.indices).dictionary_encode()


def spelling(name: str, column_type: ColumnType, conventions: Conventions, is_id: bool = True) -> str | None:
    """Return the one spelling of a name or id, or None if it means missing."""
    name = re.sub(_AS_TEXT, r"\1\2", unicodedata.normalize("NFC", name).translate(_INVISIBLE).strip())
    if name.lower() in _MISSING_WORDS:
        return None
    if is_id:
        name = re.sub(r"^(\d+)\.0$", r"\1", name)  # written from a column of floats
    if column_type == "label":
        name = as_label(name)
    elif column_type == "region":
        name = name.upper()
    elif column_type == "postcode" and name.isdigit():
        name = name.zfill(conventions.postcode_digits)
    elif column_type == "station" and name.isdigit() and len(name) >= 4:
        name = name.zfill(conventions.station_digits)
    return name


def _untidy_numbers(cells: Cells) -> pa.Array:
    text = without_missing(cells)
    if not pc.all(pc.match_substring_regex(text, r"^[-+]?[\d.,]+$"), min_count=0).as_py():
        for pattern, plain in (
            (r"^[\x{2212}\x{2013}]", "-"),
            (r"^\((.+)\)$", r"-\1"),
            (r"^([\d.,]+)-$", r"-\1"),
            (r"^(-?)\p{Sc} ?", r"\1"),
            (r"(\d)[ '\x{2019}\x{a0}\x{202f}](\d{3})\b", r"\1\2"),
            (r"(\d)[ '\x{2019}\x{a0}\x{202f}](\d{3})\b", r"\1\2"),  # matches do not overlap, so millions need two
        ):
            text = pc.replace_substring_regex(text, pattern, plain)
    if _comma_is_decimal(cells, text):
        is_stored = pc.and_(cells.sheet.is_typed, pc.match_substring_regex(text, _NUMBER))
        if pc.any(pc.match_substring(text, ",")).as_py():  # then 1.234 is text, as a stored one is written 1.2340
            is_stored = pc.and_not(is_stored, pc.match_substring_regex(text, _GROUPED_BY_POINTS))
        _require(cells, pc.if_else(is_stored, None, text), _DECIMAL_COMMA, "is not a number with a decimal comma")
        text = pc.if_else(is_stored, text, pc.replace_substring(pc.replace_substring(text, ".", ""), ",", "."))
    else:
        grouped = pc.match_substring_regex(text, _GROUPED_BY_COMMAS)
        text = pc.if_else(grouped, pc.replace_substring(text, ",", ""), text)
    _require(cells, text, _NUMBER, "is not a number")
    return text.cast(pa.float64())


def _comma_is_decimal(cells: Cells, text: pa.Array) -> bool:
    """By the file's rule, then the column's own values, then the file's other numbers."""
    sheet = cells.sheet
    if sheet.rule.decimal_mark:
        return sheet.rule.decimal_mark == "comma"
    mark = "," if pc.any(pc.match_substring(text, ",")).as_py() else "."
    if mark == ",":
        fits_decimal = pc.match_substring_regex(text, _DECIMAL_COMMA)
        with_commas = text.filter(pc.match_substring(text, ","))
        if not pc.all(pc.match_substring_regex(with_commas, _GROUPED_BY_COMMAS)).as_py():
            return sheet.is_typed or bool(pc.mean(fits_decimal.cast(pa.int8())).as_py() > 0.5)
        if not pc.all(fits_decimal).as_py():
            return False
    elif not _points_could_group(sheet, text):
        return False
    elif pc.any(pc.match_substring_regex(text, r"\..*\.")).as_py():
        return True
    marks = _decimal_marks(sheet)
    # A semicolon is there because the comma is taken. Where that and the other numbers disagree, neither is trusted.
    usual = "," if sheet.delimiter == ";" else "."
    if marks == {usual} or (len(marks) == 1 and sheet.delimiter not in ",;"):
        return marks == {","}
    if mark == usual and (not marks or usual in marks):
        return mark == ","
    name, other = ("comma", "point") if mark == "," else ("point", "comma")
    remedy = f"If it is a decimal {name}, {sheet.setting(f'decimal_mark: {name}')}; if not, decimal_mark: {other}."
    index = pc.index(pc.match_substring(text, mark), True).as_py()
    raise cells.fault(index, f"could have a decimal {name} or a thousands separator", remedy)


def _points_could_group(sheet: Sheet, text: pa.Array) -> bool:
    """Whether every point is placed as in 1.234, in a file that may have decimal commas."""
    if sheet.is_typed or sheet.rule.decimal_mark or (sheet.delimiter == "," and '"' not in sheet.text):
        return False
    for part in (text[:64], text):  # the first few nearly always settle it
        fits = pc.all(pc.match_substring_regex(part.filter(pc.match_substring(part, ".")), _GROUPED_BY_POINTS)).as_py()
        if fits is False:
            return False
    return bool(fits)


def _decimal_marks(sheet: Sheet) -> set[str]:
    """The marks that some cell near the top can only be using as its decimal mark."""
    text, edge = sheet.text[:_EVIDENCE_CHARACTERS], re.escape(sheet.delimiter)
    found = set()
    for mark, other in ((".", ","), (",", ".")):
        number = rf"-?(0[{mark}]\d+|\d+[{mark}](\d\d?|\d{{4,}})|\d{{4,}}[{mark}]\d+)"
        grouped = rf"-?\d{{1,3}}([{other}]\d{{3}})+[{mark}]\d+"
        bare = [one for one in (number, grouped) if sheet.delimiter not in (mark + other if one is grouped else mark)]
        cell = "|".join([f'"({number}|{grouped})"', *bare])
        if re.search(rf"(?m)(^|{edge}) *({cell}) *({edge}|\n)", text):
            found.add(mark)
    return found


def _require(cells: Cells, text: pa.Array, pattern: str, cause: str) -> None:
    is_unread = pc.invert(pc.match_substring_regex(text, pattern)).fill_null(False)
    if (index := pc.index(is_unread, True).as_py()) >= 0:
        remedy = f"Correct it. If it means no reading, leave it blank{or_as_missing(cells, is_unread)}."
        raise cells.fault(index, cause, remedy)


def or_as_missing(cells: Cells, is_unread: pa.Array | NDArray[np.bool_]) -> str:
    """Return advice to list the unread words under `missing`, beside those that it has, if the first is a word."""
    unread = pc.utf8_trim_whitespace(cells.text.filter(is_unread)).unique()[:_MOST_WORDS].to_pylist()
    words = [word[:60] for word in unread if not re.search(r"[\d']", word)]
    if words[:1] != [unread[0][:60]]:
        return ""
    words = [*cells.sheet.rule.missing, *words]
    return ", or " + cells.sheet.setting(f"missing: {words if len(words) > 1 else words[0]!r}")
