"""Cells as dates and as stamps. A date is in its region's order unless a rule says otherwise."""

import re
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.contract.file_rules import DateOrder
from gridpeak.ingest.readers import days
from gridpeak.ingest.readers.sheet import Cells, Sheet
from gridpeak.ingest.readers.values import or_as_missing, without_missing

Times = NDArray[np.datetime64]
Offsets = NDArray[np.timedelta64]
Use = Literal["date", "month", "time"]

_STAMP = (
    r"(?i)^(?P<day>.+?)(?:(?:[,:]?\s+|[T_:])(?P<hour>\d{1,2})(?:[:.](?P<minute>[0-5]\d)(?:[:.](?P<second>[0-5]\d(?:[.,]\d+)?))?"
    r"\s*(?:(?P<half>[AP])\.?M\.?)?|\s*(?P<bare_half>[AP])\.?M\.?)"
    r"\s*\(?(?P<zone>Z|UTC|[A-Z]{2,3}T)?\)?\s*(?:(?P<sign>[-+])(?P<zone_hour>[01]?\d):?(?P<zone_minute>[0-5]\d)?)?)?$"
)
_COMPACT = r"^(\d{8})[T :]?(\d\d)(\d\d)(\d\d)?(Z|[-+]\d{4})?$"
_COMPACT_HOUR = r"^((?:19[5-9]|20\d)\d(?:0\d|1[0-2])[0-3]\d)([01]\d|2[0-4])$"
_UNIX = r"^(\d{9,10})(000)?(\.0+)?$"
_SERIAL = r"^(\d{5}([.,]\d+)?|2958465)$"
ZONE_MINUTES = {"Z": 0, "UTC": 0, "GMT": 0, "AEST": 600, "AEDT": 660, "ACST": 570, "ACDT": 630, "AWST": 480}
_ORDERS: dict[DateOrder, str] = {
    "day_first": "its day before its month",
    "month_first": "its month before its day",
    "year_first": "its year first",
}
_EPOCHS = {1900: np.datetime64("1899-12-30", "us"), 1904: np.datetime64("1904-01-01", "us")}
_EXAMPLES = {"date": "2024-01-31 or 31/01/2024", "month": "2024-01", "time": "2024-01-31 17:30 or 31/01/2024 17:30"}
_EARLIEST, _LATEST = np.datetime64("1800-01-01"), np.datetime64("2200-01-01")
_NEVER = np.datetime64("9999-01-01")  # how registers write an open end
_FIRST_YEAR = 1940
_EITHER_CENTURY = range(40, 70)  # in a register or an outlook, which may look back or ahead
_NO_TIME, _NO_OFFSET = np.datetime64("NaT", "us"), np.timedelta64("NaT", "us")
_RECENT: dict[object, tuple[Times, Offsets]] = {}
_MAX_RECENT = 4


def is_plausible(clock: Times) -> NDArray[np.bool_]:
    """Whether each time is within the years that an input could be from."""
    return (clock >= _EARLIEST) & (clock < _LATEST)


def dates(cells: Cells, measured: bool = True) -> Times:
    """Parse the cells as days."""
    return _whole_days(cells, *_Parser(cells, "date", measured).parse())


def months(cells: Cells, measured: bool = True) -> Times:
    """The first day of each month."""
    clock = _whole_days(cells, *_Parser(cells, "month", measured).parse())
    return clock.astype("datetime64[M]").astype("datetime64[D]")


def stamps(cells: Cells, needs_time: bool = True) -> tuple[Times, NDArray[np.bool_]]:
    """Market time where a cell or its file states an offset, else what the clock showed; and which rows are those."""
    clock, offsets = _Parser(cells, "time", measured=True).parse()
    if needs_time and (clock == clock.astype("datetime64[D]")).all() and len(np.unique(clock)) > 2:
        raise cells.fault(0, "has no time of day, nor has any other row", "Write it as 2024-01-31 17:30.")
    return in_market_time(cells.sheet, clock, offsets)


def in_market_time(sheet: Sheet, clock: Times, offsets: Offsets | None = None) -> tuple[Times, NDArray[np.bool_]]:
    """The same for stamps that have been parsed."""
    offsets = np.full(len(clock), _NO_OFFSET) if offsets is None else offsets
    if sheet.offset_minutes is not None:
        offsets = np.where(np.isnat(offsets), np.timedelta64(sheet.offset_minutes, "m"), offsets)
    on_the_clock, market = np.isnat(offsets), np.timedelta64(sheet.conventions.market_minutes, "m")
    return np.where(on_the_clock, clock, clock - offsets + market).astype("datetime64[us]"), on_the_clock


def joined(day_cells: Cells, time_cells: Cells) -> Cells:
    """One stamp from a column of days and a column of times of day."""
    distinct = without_missing(time_cells).dictionary_encode()
    clock = pa.array(map(time_of_day, distinct.dictionary.to_pylist()), pa.string()).take(distinct.indices)
    day_text = pa.array(dates(day_cells)).cast(pa.string())
    label = f"{day_cells.label} and {time_cells.label}"
    return replace(time_cells, label=label, text=pc.binary_join_element_wise(day_text, clock, " "))


def time_of_day(text: str) -> str:
    """A spreadsheet may hold one as a fraction of a day, or on its own first days."""
    if re.fullmatch(r"0[.,]\d+|[01]", text):
        minutes = float(text.replace(",", ".")) * 1440
        if abs(minutes - round(minutes)) < 0.1:
            return f"{round(minutes) // 60}:{round(minutes) % 60:02}"
    text = re.sub(r"^(1900-01-01|1904-01-02|0?1/0?1/1900|1 day,) 0?0:00(:00)?$", "24:00", text)
    return re.sub(r"^(1899-12-3[01]|1904-01-01) ", "", text)


def _whole_days(cells: Cells, clock: Times, offsets: Offsets) -> Times:
    whole = clock.astype("datetime64[D]")
    # A day that was saved in UTC starts at the local midnight, which east of Greenwich is on the day before.
    market = cells.sheet.conventions.market_minutes
    unsure = (offsets == np.timedelta64(0, "s")) & (clock - whole >= np.timedelta64(max(23 * 60 - market, 600), "m"))
    if market >= 0 and unsure.any():
        raise cells.fault(int(unsure.argmax()), "is one day in UTC and the next in its region", "Write only the day.")
    return whole


@dataclass(frozen=True)
class _Parser:
    cells: Cells
    use: Use
    measured: bool
    """Measurements are in the past, and mostly on consecutive days."""

    def parse(self) -> tuple[Times, Offsets]:
        """What the clock showed, and its offset from UTC where the cell states one."""
        try:
            if self.cells.sheet.rule.missing:
                raise pa.ArrowInvalid("some dates may stand for none")
            clock = self.cells.text.cast(pa.timestamp("us")).to_numpy(zero_copy_only=False)
            offsets, blank = np.full(len(clock), _NO_OFFSET), np.isnat(clock)
        except pa.ArrowInvalid:
            encoded = without_missing(self.cells).fill_null("").dictionary_encode()
            indices = encoded.indices.to_numpy()
            first = np.empty(len(encoded.dictionary), np.int64)
            first[indices[::-1]] = np.arange(len(indices))[::-1]
            distinct = replace(self.cells, text=encoded.dictionary, rows=self.cells.rows[first])
            clock, offsets = (values[indices] for values in replace(self, cells=distinct)._remembered())
            blank = pc.equal(encoded.dictionary, "").to_numpy(zero_copy_only=False)[indices]
        never = clock >= _NEVER
        unread = ~(blank | never | is_plausible(clock))
        if unread.any():
            index = int(unread.argmax())
            cause = f"is not a {self.use}" + ("" if np.isnat(clock[index]) else " in the years 1800 to 2199")
            or_missing = or_as_missing(self.cells, unread) if self.measured else ""
            raise self.cells.fault(index, cause, f"Write it as {_EXAMPLES[self.use]}{or_missing}.")
        return np.where(never, _NO_TIME, clock), offsets

    def _remembered(self) -> tuple[Times, Offsets]:
        """One asset's file has the same stamps as the next one's."""
        sheet = self.cells.sheet
        how = (sheet.rule.date_order, sheet.rule.two_digit_years_from, sheet.rule.excel_epoch, sheet.excel_epoch)
        customs = (sheet.conventions.date_order, tuple(sheet.conventions.zone_minutes.items()), sheet.time_zone)
        key = (self.use, self.measured, sheet.is_typed, how, customs, tuple(self.cells.text.to_pylist()))
        if (parsed := _RECENT.get(key)) is None:
            if len(_RECENT) >= _MAX_RECENT:
                _RECENT.clear()
            parsed = _RECENT[key] = self._parse_text()
        return parsed

    def _parse_text(self) -> tuple[Times, Offsets]:
        text = pc.replace_substring_regex(self.cells.text, r"[\x{a0}\x{202f}]", " ")
        text = pc.replace_substring_regex(text, _COMPACT, r"\1 \2:\3\5")
        if pc.all(pc.match_substring_regex(text, _COMPACT_HOUR + "|^$")).as_py():
            text = pc.replace_substring_regex(text, _COMPACT_HOUR, r"\1 \2:00")
        is_serial, is_unix = (
            pc.match_substring_regex(text, pattern).to_numpy(zero_copy_only=False) for pattern in (_SERIAL, _UNIX)
        )
        parts = pc.extract_regex(pc.if_else(is_serial | is_unix, "", text), _STAMP)
        clock = self._days(pc.struct_field(parts, "day").fill_null(""))
        offsets: NDArray[np.timedelta64] = np.full(len(clock), _NO_OFFSET)
        if pc.any(pc.not_equal(pc.struct_field(parts, "hour"), "")).as_py():
            clock, offsets = clock + _since_midnight(parts), _offsets(self.cells, parts)
        if is_serial.any():
            clock[is_serial] = self._serials(np.flatnonzero(is_serial))
        if is_unix.any():
            seconds = pc.replace_substring_regex(text.filter(is_unix), _UNIX, r"\1").cast(pa.int64()).to_numpy()
            clock[is_unix], offsets[is_unix] = seconds.astype("datetime64[s]"), np.timedelta64(0, "s")
        return clock, offsets

    def _serials(self, indices: NDArray[np.int64]) -> Times:
        """Days since a spreadsheet's epoch, to the nearest minute."""
        sheet, text = self.cells.sheet, pc.replace_substring(self.cells.text.take(indices), ",", ".")
        minutes = text.cast(pa.float64()).to_numpy() * 1440
        inexact = np.abs(minutes - 5 * np.round(minutes / 5)) > 0.001
        if self.use == "time" and inexact.any() and pc.max(pc.utf8_length(text)).as_py() < len("45000.0208"):
            remedy = "Format the column as a date and time, and save it again."
            raise self.cells.fault(int(indices[inexact.argmax()]), "has too few decimals to give the minute", remedy)
        epoch = _EPOCHS[sheet.rule.excel_epoch or sheet.excel_epoch or 1900]
        return epoch + np.round(minutes).astype("timedelta64[m]")

    def _days(self, text: pa.Array) -> Times:
        encoded, rule = text.dictionary_encode(), self.cells.sheet.rule
        written = encoded.dictionary.to_pylist()
        where = np.unique(encoded.indices.to_numpy(), return_index=True)[1].tolist()
        usual = self.cells.sheet.conventions.date_order
        parts = [days.split(one, rule.date_order or usual, self.use == "month") for one in written]
        found = self._dates(parts)
        self._refuse_half_swapped(written, where)
        if rule.date_order is None and any(part and part.depends_on_order for part in parts):
            self._require_order(usual, written, found, where)
        if rule.two_digit_years_from is None:
            self._require_a_century([part.year if part else 100 for part in parts], where)
        ordinals = np.array([day.toordinal() if day else 0 for day in found])
        clock = np.datetime64("0001-01-01", "us") + (ordinals - 1).astype("timedelta64[D]")
        return np.where(ordinals > 0, clock, _NO_TIME)[encoded.indices.to_numpy()]

    def _dates(self, parts: list[days.Day | None]) -> list[date | None]:
        return [part and part.to_date(self.cells.sheet.rule.two_digit_years_from or _FIRST_YEAR) for part in parts]

    def _refuse_half_swapped(self, written: list[str], where: list[int]) -> None:
        """A spreadsheet with the other date order swaps days 1 to 12 with their months, and leaves the rest as text."""
        parts = [
            (at, day) for at, one in zip(where, written, strict=True) if (day := days.split(one, "day_first", False))
        ]
        stored = [(at, day) for at, day in parts if not day.depends_on_order]
        as_text = [(at, day) for at, day in parts if day.depends_on_order]
        if not stored or any(day.day > 12 for _, day in stored) or any(max(day[1:3]) <= 12 for _, day in as_text):
            return
        if len(as_text) < (1 if self.measured else 3) or not (self.measured or self.cells.sheet.is_typed):
            return
        sure = [(at, day.year % 100 * 372 + min(day[1:3]) * 31 + max(day[1:3])) for at, day in as_text]
        travelled = [
            np.abs(np.diff([number for _, number in sorted([*sure, *others])])).sum()
            for others in (
                [(at, day.year % 100 * 372 + day[month] * 31 + day[3 - month]) for at, day in stored]
                for month in (1, 2)
            )
        ]
        if travelled[1] < travelled[0]:
            at = next(at for at, day in stored if day.day != day.month)
            cause = "seems to have had its day and month swapped by a spreadsheet, which left later days as text"
            raise self.cells.fault(at, cause, "Use the original file, or import it again with its own date order.")

    def _require_order(self, usual: DateOrder, written: list[str], found: list[date | None], where: list[int]) -> None:
        """Another order is never taken unasked, as one mistyped date would then change all the rest."""
        for order, trait in _ORDERS.items():
            if order == usual:
                continue
            other = self._dates([days.split(one, order, self.use == "month") for one in written])
            only_other = [index for index, day in enumerate(found) if not day and other[index]]
            differing = [index for index, day in enumerate(found) if day != other[index]]
            fits_all = all(theirs for ours, theirs in zip(found, other, strict=True) if ours)
            setting = self.cells.sheet.setting(f"date_order: {order}")
            if only_other and (fits_all or order != "year_first"):
                cause = f"is not a {self.use} with the {usual.replace('_', ' ')}"
                raise self.cells.fault(where[only_other[0]], cause, f"If the file has {trait}, {setting}.")
            if differing and fits_all and self._is_likelier(set(filter(None, other)), set(filter(None, found))):
                remedy = f"If so, {setting}; if not, give it date_order: {usual}."
                raise self.cells.fault(where[differing[-1]], f"seems to have {trait}", remedy)

    def _is_likelier(self, other: set[date], ours: set[date]) -> bool:
        """1/1, 1/2, 1/3 are a run of days one way, and of months the other."""
        if self.use == "month":
            return len({(day.year, day.month) for day in ours}) < len({(day.year, day.month) for day in other}) and (
                len({day.day for day in other}) == 1
            )
        if not self.measured or len(ours) < 2:
            return False
        return (max(other) - min(other)).days < 2 * len(other) < (max(ours) - min(ours)).days / 4

    def _require_a_century(self, years: list[int], where: list[int]) -> None:
        turn = _FIRST_YEAR % 100
        doubted = ((turn - 1,) if turn in years else ()) if self.measured else _EITHER_CENTURY
        for index, year in enumerate(years):
            if year in doubted:
                setting = self.cells.sheet.setting("two_digit_years_from: 1930")
                remedy = f"Write the year in full, or {setting} with the earliest year that the file may hold."
                raise self.cells.fault(where[index], f"could be in 19{year} or 20{year}", remedy)


def _numbers(parts: pa.StructArray, name: str) -> NDArray[np.float64]:
    text = pc.replace_substring(pc.struct_field(parts, name).fill_null(""), ",", ".")
    return pc.binary_join_element_wise("0", text, "").cast(pa.float64()).to_numpy()


def _words(parts: pa.StructArray, name: str) -> NDArray[np.object_]:
    return pc.utf8_upper(pc.struct_field(parts, name).fill_null("")).to_numpy(zero_copy_only=False)


def _since_midnight(parts: pa.StructArray) -> Offsets:
    hour, half = _numbers(parts, "hour"), _words(parts, "half") + _words(parts, "bare_half")
    is_absurd = (half == "A") & (hour > 12)
    hour = np.where((half != "") & (hour <= 12), hour % 12 + 12 * (half == "P"), hour)
    # Spreadsheets store 00:30 as 00:29:59.999.
    seconds = np.round(hour * 3600 + _numbers(parts, "minute") * 60 + _numbers(parts, "second"))
    return np.where(is_absurd | (seconds > 24 * 3600), _NO_OFFSET, seconds.astype("timedelta64[s]"))


def _offsets(cells: Cells, parts: pa.StructArray) -> Offsets:
    """An abbreviation such as CST means different times in different countries, so only the regions' own are read."""
    zones, signs = _words(parts, "zone"), _words(parts, "sign")
    offsets, known = np.full(len(zones), _NO_OFFSET), {**ZONE_MINUTES, **cells.sheet.conventions.zone_minutes}
    for zone in sorted(set(zones) - {""}):
        if zone == "DST":  # marks an hour that the clock repeats, which the order of the rows settles
            if not cells.sheet.time_zone:
                remedy = f"To name the clock, {cells.sheet.time_zone_setting()}."
                raise cells.fault(int((zones == zone).argmax()), "is on a clock that has daylight saving", remedy)
            continue
        if zone not in known:
            cause = f"is in {zone}, which is not the time zone of any of the workspace's regions"
            raise cells.fault(int((zones == zone).argmax()), cause, "Write its offset instead, as in 17:30-06:00.")
        offsets[zones == zone] = np.timedelta64(known[zone], "m")
    minutes = np.where(signs == "-", -1, 1) * (_numbers(parts, "zone_hour") * 60 + _numbers(parts, "zone_minute"))
    return np.where(signs == "", offsets, minutes.astype("timedelta64[m]"))
