"""Cells as dates, and as times in market time (UTC+10, no daylight saving). Dates are day-first."""

from functools import lru_cache

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.readers.sheet import Cells
from gridpeak.readers.values import without_missing

Times = NDArray[np.datetime64]

MARKET_OFFSET = pd.Timedelta(hours=10)

# Two-digit years come first, or '01/02/11' would be read as the year 11.
_DAY_FORMATS = (
    *("%d%b%Y", "%d/%m/%y", "%d/%m/%Y", "%Y-%m-%d", "%Y/%m/%d", "%d-%b-%y", "%d-%b-%Y", "%d-%m-%Y"),
    *("%d.%m.%Y", "%d %b %Y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y"),
)
_MONTH_FORMATS = ("%Y-%m", "%Y/%m", "%m/%Y", "%b-%y", "%b-%Y", "%b %Y", "%B %Y")
_STAMP = (
    r"(?i)^(?P<day>.+?)(?:[T ]\s*(?P<hour>\d{1,2}):(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:\.\d+)?))?"
    r"\s*(?P<half>[AP]M)?\s*(?P<zone>Z|UTC|(?P<sign>[-+])(?P<zone_hour>\d\d):?(?P<zone_minute>\d\d)?)?)?$"
)
_EARLIEST, _LATEST = np.datetime64("1800-01-01"), np.datetime64("2200-01-01")
_NEVER = np.datetime64("9999-01-01")  # how registers write an open end


def is_plausible(clock: Times) -> NDArray[np.bool_]:
    return (clock >= _EARLIEST) & (clock < _LATEST)


def dates(cells: Cells) -> Times:
    return _parse(cells, _DAY_FORMATS, "a date", "2024-01-31 or 31/01/2024")[0].astype("datetime64[D]")


def months(cells: Cells) -> Times:
    """The first day of each month."""
    clock, _ = _parse(cells, (*_MONTH_FORMATS, *_DAY_FORMATS), "a month", "2024-01")
    into_year = (clock - clock.astype("datetime64[Y]")).astype("timedelta64[D]").astype(np.int64)
    if into_year.max(initial=0) < 12 and len(np.unique(into_year[into_year >= 0])) > 2:  # 1/1, 2/1, 3/1 …
        raise cells.fault(int(into_year.argmax()), "seems to have its month before its day", "Write it as 2024-01.")
    return clock.astype("datetime64[M]").astype("datetime64[D]")


def market_times(cells: Cells, time_zone: str | None, series: pd.DataFrame) -> Times:
    """A stamp with no offset is on the clock of `time_zone`, or in market time when that is None.

    When daylight saving ends an hour repeats. Within each of `series`, a stamp's first row is the earlier one.
    """
    clock, offsets = _parse(cells, _DAY_FORMATS, "a time", "2024-01-31 17:30 or 31/01/2024 17:30")
    if (clock == clock.astype("datetime64[D]")).all() and len(np.unique(clock)) > 2:
        raise cells.fault(0, "has no time of day, nor has any other row", "Write it as 2024-01-31 17:30.")
    stated = clock - offsets + MARKET_OFFSET.to_timedelta64()
    if time_zone is not None:
        first_seen = ~series.assign(clock=clock).duplicated().to_numpy()
        clock = from_local_clock(clock, time_zone, first_seen)
    return np.where(np.isnat(offsets), clock, stated).astype("datetime64[us]")


def from_local_clock(clock: Times, time_zone: str, daylight: NDArray[np.bool_]) -> Times:
    """`daylight` settles the repeated hour. A stamp in the skipped hour is taken as standard time."""
    local = pd.DatetimeIndex(clock).tz_localize(time_zone, daylight, nonexistent=pd.Timedelta(hours=1))
    return (local.tz_convert(None) + MARKET_OFFSET).to_numpy().astype("datetime64[us]")


def _parse(cells: Cells, formats: tuple[str, ...], noun: str, example: str) -> tuple[Times, NDArray[np.timedelta64]]:
    """What the clock showed, and its offset from UTC where the cell states one."""
    try:
        clock = cells.text.cast(pa.timestamp("us")).to_numpy(zero_copy_only=False)
        offsets = np.full(len(clock), np.timedelta64("NaT", "us"))
        blank = np.isnat(clock)
    except pa.ArrowInvalid:
        text = without_missing(cells.text).fill_null("")
        encoded = text.dictionary_encode()
        distinct = _parse_text(tuple(encoded.dictionary.to_pylist()), formats)
        clock, offsets = (values[encoded.indices.to_numpy()] for values in distinct)
        blank = pc.equal(text, "").to_numpy(zero_copy_only=False)
    never = clock >= _NEVER
    unread = ~(blank | never | is_plausible(clock))
    if unread.any():
        raise cells.fault(int(unread.argmax()), f"is not {noun}", f"Write it as {example}.")
    return np.where(never, np.datetime64("NaT", "us"), clock), offsets


@lru_cache(maxsize=4)  # one asset's file has the same stamps as the next one's
def _parse_text(text: tuple[str, ...], formats: tuple[str, ...]) -> tuple[Times, NDArray[np.timedelta64]]:
    parts = pd.Series(text).str.extract(_STAMP)
    days = np.full(len(text), np.datetime64("NaT", "us"))
    for layout in formats:
        left = np.isnat(days)
        if left.any():
            days[left] = pd.to_datetime(parts["day"][left], format=layout, errors="coerce").to_numpy()
    if parts["hour"].isna().all():
        return days, np.full(len(text), np.timedelta64("NaT", "us"))
    hour, minute, second, zone_hour, zone_minute = (
        parts[name].astype(float).fillna(0).to_numpy()
        for name in ("hour", "minute", "second", "zone_hour", "zone_minute")
    )
    half = parts["half"].str.upper()
    hour = np.where(half.notna() & (hour <= 12), hour % 12 + 12 * (half == "PM"), hour)
    seconds = np.round(hour * 3600 + minute * 60 + second)  # spreadsheets store 00:30 as 00:29:59.999
    seconds[seconds > 24 * 3600] = np.nan
    zone_minutes = np.where(parts["sign"] == "-", -1, 1) * (zone_hour * 60 + zone_minute)
    zone_minutes[parts["zone"].isna()] = np.nan
    return days + pd.to_timedelta(seconds, "s").to_numpy(), pd.to_timedelta(zone_minutes, "min").to_numpy()
