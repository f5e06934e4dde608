"""The records of a NEM12 meter data file (AEMO's Meter Data File Format), as days of each meter's channels."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import days, times, values
from gridpeak.ingest.readers.sheet import Cells, Sheet

_QUALITY = re.compile(r"[AEFNSV](\d\d)?", re.IGNORECASE)
_FIELDS_AFTER_VALUES = 5
_AGAIN = "Ask for the file again."


@dataclass(frozen=True)
class Channel:
    """A 200 record."""

    nmi: str
    configuration: frozenset[str]
    """The suffixes of all the channels that the site has."""
    suffix: str
    unit: str
    minutes: int
    row: int


@dataclass
class ChannelDay:
    """A 300 record, with the qualities of its 400 records."""

    channel: Channel
    readings: NDArray[np.float64]
    quality: NDArray[np.bytes_]
    updated: str
    row: int


Site = dict[str, dict[date, ChannelDay]]
"""By suffix, then day."""


def is_nem12(sheet: Sheet) -> bool:
    """Some portals leave out the header record."""
    for row in (row for row in sheet.head if len(row) > 1):
        if row[0] == "100" and row[1].upper() == "NEM13":
            raise InputError.at(sheet.name, None, "NEM13 holds totals, not intervals", "Ask for NEM12.")
        if row[0] == "100" and row[1].upper() == "NEM12":
            return True
    starts = [row[0] for row in sheet.head if any(row)]
    return ("200", "300") in pairwise(starts) and any(
        len(row) > 8 and row[0] == "200" and re.fullmatch(r"[A-Za-z]\w", row[4]) for row in sheet.head
    )


def read_sites(sheet: Sheet) -> dict[str, Site]:
    """Parse a NEM12 file's records, site by site."""
    reader = _Reader(sheet)
    for number, row in sheet.records():
        if any(row):
            reader.take(number, row)
    reader.require_whole_qualities()
    if reader.cut_short or not reader.has_ended:
        detail = "It has no end record, so may be cut short. Any unfinished last row is left out."
        sheet.findings.append(Finding("unfinished_file", "kept", detail, sheet.name))
    return reader.sites


@dataclass
class _Reader:
    sheet: Sheet
    sites: dict[str, Site] = field(default_factory=lambda: defaultdict(lambda: defaultdict(dict)))
    channel: Channel | None = None
    latest: ChannelDay | None = None
    qualified: NDArray[np.bool_] | None = None
    """The intervals of the latest day that its 400 records cover, if it has any."""
    has_begun: bool = False
    has_ended: bool = False
    cut_short: InputError | None = None
    """A fault, unless its row turns out to be the last."""

    def take(self, number: int, row: list[str]) -> None:
        if self.cut_short:
            raise self.cut_short
        if row[0] not in ("100", "200", "300", "400", "500", "900"):
            if self.has_begun and not self.has_ended:
                raise self._fault(number, f"'{row[0][:60]}' is not a kind of NEM12 record")
            if self.has_ended:
                self._note("unknown_row", "ignored", "It follows the end record, and is not a record.", number)
            return
        if self.has_ended and row[0] == "300":
            self._note("after_end_record", "kept", "Readings follow the end record, for the channel before it.", number)
        if row[0] != "400":
            self.require_whole_qualities()
        self.has_begun, self.has_ended = True, row[0] == "900"
        if row[0] == "100":
            self.channel = self.latest = None
        elif row[0] == "200":
            self.channel, self.latest = self._channel(number, row), None
        elif row[0] == "300":
            self.latest = self._day(number, row)
        elif row[0] == "400" and self.latest:
            self._qualities(number, row, self.latest.quality)

    def _channel(self, number: int, row: list[str]) -> Channel:
        _, nmi, configuration, _, suffix, _, _, unit, minutes, *_ = row + [""] * 9
        if not (nmi and suffix and minutes.isdecimal() and 0 < int(minutes) <= 60 and 60 % int(minutes) == 0):
            raise self._fault(number, "the 200 record needs an NMI, a suffix and an interval that divides an hour")
        name = values.names(self._cells("the NMI", [nmi], number))[0].as_py()
        suffixes = frozenset(re.findall(r"[A-Z]\w", configuration.upper()))
        return Channel(name, suffixes, suffix.upper(), unit, int(minutes), number)

    def _day(self, number: int, row: list[str]) -> ChannelDay | None:
        if self.channel is None:
            raise self._fault(number, "readings come before any 200 record says whose they are")
        channel, cells = self.channel, row[2:]
        if not any(row[1:2]):
            if any(cells):
                self._note(
                    "undated_readings", "set_aside", f"A row of {channel.nmi} {channel.suffix} has no date.", number
                )
            return None
        expected = 1440 // channel.minutes
        count, is_flagged = _count_values(cells, expected)
        if count != expected:
            cause = (
                f"it has {count} values, but row {channel.row} states {channel.minutes} minutes, so {expected} a day"
            )
            self.cut_short = self._fault(number, cause)
            if is_flagged or count > expected:
                raise self.cut_short
            return None
        flag, _, _, updated, *_ = cells[expected:] + [""] * _FIELDS_AFTER_VALUES
        quality = np.full(expected, (flag or "A")[0].upper(), "S1")
        found = ChannelDay(channel, self._numbers(number, cells[:expected]), quality, updated, number)
        self._keep(self._date(number, row[1]), found)
        return found

    def _keep(self, day: date, found: ChannelDay) -> None:
        """Of two versions of a day, the one updated later, or else the last."""
        nmi, suffix = found.channel.nmi, found.channel.suffix
        earlier = self.sites[nmi][suffix].get(day)
        is_older = (
            earlier and found.updated.isdecimal() and earlier.updated.isdecimal() and found.updated < earlier.updated
        )
        if not is_older:
            self.sites[nmi][suffix][day] = found
        if earlier and not np.array_equal(earlier.readings, found.readings, equal_nan=True):
            detail = f"Rows {earlier.row} and {found.row} differ for {nmi} {suffix} on {day}. The later update is used."
            self._note("conflicting_readings", "last_kept", detail, found.row)

    def _qualities(self, number: int, row: list[str], quality: NDArray[np.bytes_]) -> None:
        _, first, last, flag, *_ = row + [""] * 3
        if not (first.isdecimal() and last.isdecimal() and 1 <= int(first) <= int(last) <= len(quality)):
            raise self._fault(number, f"intervals '{first}' to '{last}' are not among the day's {len(quality)}")
        if not _QUALITY.fullmatch(flag):
            raise self._fault(number, f"'{flag}' is not a quality flag")
        quality[int(first) - 1 : int(last)] = flag[0].upper()
        self.qualified = np.zeros(len(quality), bool) if self.qualified is None else self.qualified
        self.qualified[int(first) - 1 : int(last)] = True

    def require_whole_qualities(self) -> None:
        """The format has a day's 400 records cover all of it. If they do not, they may be for other intervals."""
        covered, self.qualified = self.qualified, None
        if self.latest and covered is not None and not covered.all():
            raise self._fault(self.latest.row, f"its 400 records cover {covered.sum()} of its {len(covered)} intervals")

    def _date(self, number: int, text: str) -> date:
        parts = days.split(text, "day_first", False) if text.isdecimal() else None
        if parts and 1900 < parts.year < 2200 and (day := parts.to_date(1900)):
            return day
        cells = self._cells("the date", [text], number)
        if (day := times.dates(cells)[0].item()) is None:
            raise cells.fault(0, "is not a date", _AGAIN)
        return day

    def _numbers(self, number: int, cells: list[str]) -> NDArray[np.float64]:
        rule = self.sheet.rule
        try:
            readings = pa.array(cells).cast(pa.float64()).to_numpy()
            if np.isfinite(readings).all() and readings.min() >= 0 and not (rule.decimal_mark or rule.missing):
                return readings
        except pa.ArrowInvalid:
            pass
        return values.numbers(self._cells("the reading", cells, number))

    def _cells(self, label: str, text: list[str], number: int) -> Cells:
        return Cells(self.sheet, label, pa.array(text), np.full(len(text), number, np.int32))

    def _fault(self, number: int, cause: str) -> InputError:
        return InputError.at(self.sheet.name, number, cause, _AGAIN)

    def _note(self, kind: str, action: str, detail: str, number: int) -> None:
        self.sheet.findings.append(Finding(kind, action, detail, self.sheet.name, number))


def _count_values(cells: list[str], expected: int) -> tuple[int, bool]:
    """How many there are before the quality flag, and whether there is one: some portals leave it out."""
    filled = len(cells)
    while filled and not cells[filled - 1]:  # a spreadsheet pads every row to the longest
        filled -= 1
    for index in range(max(filled - _FIELDS_AFTER_VALUES - 2, 0), filled):
        if _QUALITY.fullmatch(cells[index]):
            return index, True
    if expected < filled <= expected + _FIELDS_AFTER_VALUES and not cells[expected] and cells[expected - 1]:
        return expected, False
    return filled, False
