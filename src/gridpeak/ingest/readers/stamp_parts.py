"""Dates and stamps that are in several cells, are numbered periods, or are ranges."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.ingest.readers import headings, times, values
from gridpeak.ingest.readers.sheet import Cells

RANGE = (
    r"^(.*\d:\d\d(?::\d\d)?(?: ?\(?[A-Za-z]{2,4}\)?)?)"
    "(?: +to +| *[-\N{EN DASH}] *)"
    r"((?:.* )?\d\d?:\d\d.*)$"
)
HOUR_WORDS = {"hour", "hr", "he", "hh", "hours"}
_PERIODS_IN_A_DAY = {24: 60, 48: 30, 96: 15, 144: 10, 288: 5}
_DAY_MINUTES = 1440


class Stamps(NamedTuple):
    clock: times.Times
    is_on_the_clock: NDArray[np.bool_]
    minutes: NDArray[np.float64] | None = None
    """The length of each interval, where the way of writing it says."""


def is_range(text: str) -> bool:
    """'10:00-10:30' is one, but '2024-01-31 10:00-06:00' is a stamp with an offset."""
    found = re.match(RANGE, text)
    return bool(found) and not re.fullmatch(r".{6,}[T ][\d:.]+-\d\d:?\d\d", text)


def one_date(parts: list[Cells], is_month: bool = False) -> Cells:
    """Return one column of dates from a year, a month and a day, or from a year and its day's number."""
    if len(parts) == 1:
        return parts[0]
    label = ", ".join(one.label for one in parts)
    text = [pc.replace_substring_regex(values.without_missing(one), r"\.0+$", "") for one in parts]
    if len(parts) == 3 or is_month:
        return replace(parts[0], label=label, text=pc.binary_join_element_wise(*text, "-"))
    first = times.dates(replace(parts[0], text=pc.binary_join_element_wise(text[0], "01-01", "-")))
    number = values.numbers(parts[1])
    dates = first + np.where((number >= 1) & (number <= 366) & (number % 1 == 0), number - 1, 999).astype("m8[D]")
    unfit = (dates.astype("M8[Y]") != first.astype("M8[Y]")) & ~np.isnat(first)
    if unfit.any():
        raise parts[1].fault(int(unfit.argmax()), "is not a day of the year", "Correct it.")
    return replace(parts[0], label=label, text=pa.array(dates).cast(pa.string()))


def read_stamps(parts: list[Cells], has_intervals: bool) -> Stamps:
    """Read a stamp from its columns, which run from the year or the date to the time."""
    if len(parts) == 1:
        return _of_text(parts[0], None, has_intervals)
    is_year = pc.all(pc.match_substring_regex(parts[0].text, r"^\s*\d{4}(\.0)?\s*$")).as_py()
    in_date = 1 if not is_year else 2 if len(parts) < 4 else 3
    if is_year and len(parts) == 4 and {"doy", "jday", "julian"} & set(headings.words(parts[1].label)):
        in_date = 2
    day, rest = one_date(parts[:in_date]), parts[in_date:]
    if not 1 <= len(rest) <= 2 or (in_date == 2 and {"month", "mo"} & set(headings.words(parts[1].label))):
        cause = f"the columns {', '.join(one.label for one in parts)} do not make a date and a time"
        raise InputError.at(day.sheet.name, None, cause, "List them from the year or date to the hour or minute.")
    if len(rest) == 2:
        hours, minutes = (pc.replace_substring_regex(values.without_missing(one), r"\.0+$", "") for one in rest)
        clock = pc.binary_join_element_wise(hours, pc.utf8_lpad(minutes, 2, "0"), ":")
        return _of_text(replace(rest[0], text=clock), day, has_intervals)
    written = pc.unique(values.without_missing(rest[0])).drop_null().to_pylist()
    if not written or not all(re.fullmatch(r"[0-9]{1,4}(\.0)?", one) for one in written):
        return _of_text(rest[0], day, has_intervals)
    numbers = [int(float(one)) for one in written]
    if max(numbers) > 300 or all(len(one) == 4 and one.isdigit() for one in written):  # as in 0930
        clock = pc.utf8_lpad(pc.replace_substring(values.without_missing(rest[0]), ".0", ""), 4, "0")
        return _of_text(replace(rest[0], text=pc.utf8_replace_slice(clock, 2, 2, ":")), day, has_intervals)
    if max(numbers) <= 1 and "time" in headings.words(rest[0].label):  # a spreadsheet's midnights
        return _of_text(rest[0], day, has_intervals)
    return _of_periods(day, rest[0], has_intervals)


def _of_text(cells: Cells, day: Cells | None, has_intervals: bool) -> Stamps:
    def with_day(own: Cells) -> Cells:
        return times.joined(day, own) if day else own

    if not any(is_range(one.strip()) for one in cells.text[:50].drop_null().to_pylist()):
        return Stamps(*times.stamps(with_day(cells)))
    text = pc.replace_substring_regex(
        values.without_missing(cells), r" ?\(?[A-Z]{2,3}T\)?", "" if cells.sheet.time_zone else r"\0"
    )
    first, last = (pc.replace_substring_regex(text, RANGE, part) for part in (r"\1", r"\2"))
    starts, is_on_the_clock = times.stamps(with_day(replace(cells, text=first)), needs_time=False)
    ends_at, starts_at = (_minute_of_day(replace(cells, text=one)) for one in (last, first))
    minutes = (ends_at - starts_at) % _DAY_MINUTES
    # The clock's own change adds an hour to one range in a year, and takes one from another.
    minutes = np.where(minutes > _DAY_MINUTES - 60, minutes + 60 - _DAY_MINUTES, minutes)
    is_sound = (minutes > 0) & (minutes <= 60)
    if is_sound.any():
        usual = np.median(minutes[is_sound])
        minutes = np.where(np.isin(minutes, [usual + 60, usual - 60]), usual, minutes)
    if (unfit := ~np.isin(minutes, [1, 2, 3, 5, 6, 10, 15, 30, 60]) & ~np.isnat(starts)).any():
        raise cells.fault(int(unfit.argmax()), "is not an interval of 5, 10, 15, 30 or 60 minutes", "Correct it.")
    minutes = np.nan_to_num(minutes, nan=30)
    if not has_intervals:
        return Stamps(starts + (30 * minutes).astype("m8[s]"), is_on_the_clock)
    cells.sheet.amend(stamps="start")
    return Stamps(starts, is_on_the_clock, minutes)


def _minute_of_day(cells: Cells) -> NDArray[np.float64]:
    clock = pc.replace_substring_regex(
        cells.text, r"^(?:.*[ T])?(\d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?).*$", r"2000-01-01 \1"
    )
    return (times.stamps(replace(cells, text=clock), False)[0] - np.datetime64("2000-01-01")) / np.timedelta64(1, "m")


def _of_periods(day: Cells, periods: Cells, has_intervals: bool) -> Stamps:
    """Period 1 ends one interval after midnight. Numbers that start from 0 are the intervals' starts."""
    sheet, dates, number = day.sheet, times.dates(day), values.numbers(periods)
    minutes = sheet.rule.interval_minutes or _length(periods, dates, number)
    per_day = _DAY_MINUTES // minutes
    if has_intervals and np.nanmin(number) == 0 and sheet.rule.stamps is None:
        sheet.amend(stamps="start")
    if has_intervals and sheet.rule.stamps == "start" and np.nanmin(number) > 0 and np.nanmax(number) == per_day:
        cause = f"is the last of a day's {per_day}, so the numbers are not of the intervals' starts"
        raise periods.fault(int(np.nanargmax(number)), cause, "Take stamps out of its rule in gridpeak.yml.")
    sheet.amend(interval_minutes=minutes)
    since_midnight = (np.nan_to_num(number) * minutes).astype("m8[m]")
    clock = np.where(np.isnan(number), np.datetime64("NaT", "s"), dates + since_midnight).astype("M8[us]")
    clock, is_on_the_clock = times.in_market_time(sheet, clock)
    count = pd.Series(number + (sheet.rule.stamps == "start")).groupby(dates, dropna=False).transform("max").to_numpy()
    is_elapsed = np.zeros(len(clock), bool)
    if sheet.time_zone and is_on_the_clock.all():
        # On a day of 23 or 25 hours, periods that run to that day's own count go by the time since midnight.
        midnight, following = (
            pd.DatetimeIndex(dates + np.timedelta64(days, "D")).tz_localize(sheet.time_zone, True, "shift_forward")
            for days in (0, 1)
        )
        is_elapsed = (count != per_day) & (count == (following - midnight) / pd.Timedelta(minutes=minutes))
        in_market = midnight.tz_convert(None).to_numpy() + np.timedelta64(sheet.conventions.market_minutes, "m")
        clock = np.where(is_elapsed & ~np.isnat(clock), in_market + since_midnight, clock).astype("M8[us]")
    if (beyond := (number > per_day) & ~is_elapsed).any():
        remedy = f"If that day has an extra hour of daylight saving, {sheet.time_zone_setting()}."
        raise periods.fault(int(beyond.argmax()), f"is beyond the {per_day} of a day", remedy)
    return Stamps(clock, is_on_the_clock & ~is_elapsed, np.full(len(clock), float(minutes)) if has_intervals else None)


def _length(periods: Cells, dates: times.Times, number: NDArray[np.float64]) -> int:
    """One day that stops at 24 could be half a day of half-hours, unless its heading says that they are hours."""
    count = int(np.nanmax(number)) + int(np.nanmin(number) == 0)
    if HOUR_WORDS & set(headings.words(periods.label)) and count <= 25 and "half" not in periods.label.lower():
        return 60
    for per_day, minutes in _PERIODS_IN_A_DAY.items():
        if abs(count - per_day) in (0, 60 // minutes) and (count >= 46 or len(np.unique(dates[number >= 23])) > 1):
            return minutes
    remedy = f"To state it, {periods.sheet.setting('interval_minutes: 30')}."
    raise periods.fault(int(np.nanargmax(number)), "is the highest, which does not show how long a period is", remedy)
