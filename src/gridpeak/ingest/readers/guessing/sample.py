"""A table's header and first rows, and the guess that is built up as its columns are explained."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from gridpeak.contract import units
from gridpeak.ingest.readers import days, headings
from gridpeak.ingest.readers import header as headers
from gridpeak.ingest.readers.header import Header
from gridpeak.ingest.readers.sheet import Sheet

ID_WORDS = {"asset", "site", "substation", "station", "feeder", "tag", "meter", "nmi", "zone", "area", "region"}
ID_WORDS |= {"location", "name", "id", "regionid", "generator", "duid"}
UNIT_WORDS = {"unit", "units", "uom", "measure"}
SERIAL_DAY = re.compile(r"[2-5]\d{4}(\.\d+)?")
_FLAG_WORDS = {"quality", "flag", "status"}
_NUMBER = re.compile(r"[-+(]?[\d.,\s]*\d[\d.,)%eE+-]*")
_NO_NUMBER = ("na", "n/a", "nan", "null", "-")


@dataclass
class Guess:
    keys: dict[str, Any] = field(default_factory=lambda: {"columns": {}})
    """Those of a rule."""
    is_sure: bool = True
    """Whether the headings leave no choice, so that the file can be read with no rule."""


@dataclass
class Sample:
    header: Header
    values: list[list[str]]
    """The first values of each column."""
    free: list[int]
    """The columns that have not been explained yet."""
    has_names: bool
    guess: Guess

    def label(self, index: int) -> str:
        return self.header.labels[index]

    def words(self, index: int) -> set[str]:
        return set(headings.words(self.label(index)))

    def is_numbers(self, index: int) -> bool:
        return all(map(_is_number, self.values[index]))

    def is_mostly_numbers(self, index: int) -> bool:
        return 2 * sum(map(_is_number, self.values[index])) >= len(self.values[index])

    def is_about_readings(self, index: int) -> bool:
        """Whether a column gives the unit or the quality of each row, which the reader finds for itself."""
        return bool(self.words(index) & (UNIT_WORDS | _FLAG_WORDS))

    def having(self, test: Callable[[str], object]) -> list[int]:
        """The free columns whose first values all pass a test."""
        return [index for index in self.free if self.values[index] and all(map(test, self.values[index][:5]))]

    def leave_out(self, indices: list[int]) -> None:
        self.free = [index for index in self.free if index not in indices]

    def take(self, name: str, indices: list[int], unit_in_title: str | None = None) -> None:
        """Map columns to one of the contract's, in the unit that they state."""
        self.guess.keys["columns"][name] = list(map(self.label, indices))
        self.leave_out(indices)
        unit = units.find(name, self.header.unit(indices[0]) or unit_in_title or "")
        if unit and unit.needs_converting:
            self.guess.keys.setdefault("units", {})[name] = unit.name


def sample_of(sheet: Sheet) -> Sample | None:
    """Find the first row of readings, and the header above it. Without one, the columns are numbered."""
    head = sheet.head
    first = next((index for index, row in enumerate(head) if _is_a_row_of_readings(row)), None)
    if first is None:
        return None
    header = Header(first - 1, [str(number + 1) for number in range(max(map(len, head[first:])))], head[:first])
    if above := [index for index in range(first) if sum(map(bool, head[index])) > 1][-2:]:
        upper, lower = (Header(index, head[index], head[:index]) for index in (above[0], above[-1]))
        with_units = headers.with_units_row(sheet, upper)
        if with_units.units_below and upper.labels[0] and not with_units.units_below[0]:
            header = headers.unstacked(sheet, upper) or with_units
        else:
            header = headers.unstacked(sheet, lower) or lower
    values = [[row[at] for row in head[first:] if at < len(row) and row[at]] for at in range(len(header.labels))]
    free = [index for index, own in enumerate(values) if own or header.labels[index]]
    return Sample(header, values, free, bool(above), Guess(is_sure=bool(above)))


def is_day(text: str) -> bool:
    """Whether the text is a date, in any order."""
    return bool((day := days.split(text, "day_first", False)) and min(day.month, day.day) in range(1, 13))


def is_stamp(text: str) -> bool:
    """Whether the text is a date with a time, or a Unix time."""
    found = re.match(r"(.{6,}?)[,:]?[ T]+\d\d?:\d\d", text)
    return bool(found and is_day(found[1])) or bool(re.fullmatch(r"(19|20)\d{10}(\d\d)?|1\d{9}(000)?", text))


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell)) or cell.lower() in _NO_NUMBER


def _is_a_row_of_readings(row: list[str]) -> bool:
    def is_dated(cell: str) -> bool:
        return is_day(cell) or is_stamp(cell) or bool(SERIAL_DAY.fullmatch(cell) or re.fullmatch(r"(19|20)\d\d", cell))

    return sum(map(bool, row)) > 1 and any(map(is_dated, row)) and any(map(_NUMBER.fullmatch, row))
