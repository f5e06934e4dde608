"""Guesses which columns make a table's stamp."""

import re

from gridpeak.ingest.readers import headings, stamp_parts, wide
from gridpeak.ingest.readers.guessing.sample import SERIAL_DAY, Sample, is_day, is_stamp

_ABOUT_TIME = re.compile("time|date|end|start|unix|epoch", re.IGNORECASE)
_MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?$")
_CLOCK_WORDS = {"period", "interval", "time", *stamp_parts.HOUR_WORDS}
_DATE_PARTS = ({"year", "yr", "yyyy"}, {"month", "mo", "mon", "mm"}, {"day", "dy", "dd", "doy"})


def find_stamp(sample: Sample) -> tuple[list[int], bool]:
    """Return the columns of the stamp, and whether they have a time of day."""
    serials = [at for at in sample.having(SERIAL_DAY.fullmatch) if _ABOUT_TIME.search(sample.label(at))]
    stamps = [
        at
        for at in sample.having(is_stamp)
        if at == 0 or not sample.is_numbers(at) or _ABOUT_TIME.search(sample.label(at))
    ]
    stamps += [at for at in serials if any("." in cell for cell in sample.values[at])]
    clocks = [at for at in sample.free if at not in (*serials, *stamps) and _is_a_clock(sample, at)]
    # Stamps that are all at midnight are days, unless there is only one to go by.
    midnights = [at for at in stamps if all(map(_MIDNIGHT.search, sample.values[at]))]
    if timed := [at for at in stamps if at not in midnights or (len(sample.values[at]) == 1 and not clocks)]:
        return [_best_stamp(sample, timed)], True
    day = _day(sample, midnights + serials)
    clocks = [at for at in clocks if at not in day]
    if not day or not clocks or wide.periods(list(map(sample.label, clocks))):
        return day, False
    ends = [at for at in clocks if headings.end_named(sample.label(at)) == "end"]
    sample.guess.is_sure &= len(clocks) == 1 or len(ends) == 1
    sample.leave_out(clocks)
    return [*day, (ends or clocks)[0], *_named(sample, {"minute", "minutes", "mi"})], True


def _is_a_clock(sample: Sample, index: int) -> bool:
    first = sample.values[index][:5]
    is_written_as_one = bool(first) and all(":" in cell and wide.is_time(cell) for cell in first)
    return is_written_as_one or (bool(sample.words(index) & _CLOCK_WORDS) and sample.is_numbers(index))


def _best_stamp(sample: Sample, stamps: list[int]) -> int:
    """A start beside its end, or UTC beside local time, leaves no doubt. UTC comes first, as it repeats no hour."""
    ends = {at: headings.end_named(sample.label(at)) for at in stamps}
    sample.guess.is_sure &= len(stamps) == 1 or all(ends[at] or sample.words(at) & {"utc", "local"} for at in stamps)
    sample.leave_out(stamps)
    return min(stamps, key=lambda at: ("utc" not in sample.words(at), ends[at] != "end"))


def _day(sample: Sample, found: list[int]) -> list[int]:
    whole = [
        at for at in sample.having(is_day) if not sample.is_numbers(at) or sample.words(at) & {"date", "day"}
    ] + found
    sample.guess.is_sure &= len(whole) <= 1
    parts = [at for words in _DATE_PARTS for at in _named(sample, words)]
    is_in_parts = len(parts) == 3 or (len(parts) == 2 and "doy" in sample.words(parts[1]))
    return whole[:1] or (parts if is_in_parts else [])


def _named(sample: Sample, words: set[str]) -> list[int]:
    return [at for at in sample.free if sample.words(at) and sample.words(at) <= words][:1]
