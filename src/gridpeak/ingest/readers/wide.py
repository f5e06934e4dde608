"""Tables with a column for each series, or with a row for each day and a column for each time of day."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.contract import units
from gridpeak.contract.file_rules import FileRule
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import headings, stamp_parts, times
from gridpeak.ingest.readers.sheet import Body, Cells

_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)? ?([ap]m)?", re.IGNORECASE)
_PERIOD = re.compile(r"([^\d]*?)0*([0-9]{1,3})")
_PERIODS_IN_A_DAY = (24, 25, 48, 50, 96, 100, 144, 288)
_MEASURE_WORDS = "active real reactive apparent power load demand energy consumption output generation p q s in"
_READING_WORDS = "value values reading inst instantaneous avg average mean total net actual metered measured"
_PLAIN_WORDS = set(f"{_MEASURE_WORDS} {_READING_WORDS}".split())


@dataclass(frozen=True)
class Long:
    """A wide table with a row for each of its readings."""

    cells: dict[str, list[Cells]]
    readings: NDArray[np.float64]
    rows: NDArray[np.int32]
    column: NDArray[np.int64]
    """Which of the columns of readings each is from."""


def id_column(kind: Kind, rule: FileRule) -> str | None:
    """What a column's name is taken as: the kind's first id, unless the rule gives that."""
    first = next((column.name for column in kind.columns if column.name.endswith("_id")), None)
    return None if first in {*rule.columns, *rule.given} else first


def is_only_a_measure(name: str) -> bool:
    """Whether what is left of a heading without its unit, such as 'Active power', names no series."""
    return set(headings.words(name)) <= _PLAIN_WORDS


def is_time(label: str) -> bool:
    """Whether a heading is a time of day, or a range of them."""
    return bool(_TIME_OF_DAY.fullmatch(times.time_of_day(label))) or stamp_parts.is_range(label)


def periods(labels: list[str]) -> list[str] | None:
    """Return the numbers of headings such as hour01 to hour24, if they count through a day."""
    found = [match for label in labels if (match := _PERIOD.fullmatch(label))]
    numbers = sorted(int(match[2]) for match in found)
    if len(found) != len(labels) or len(labels) not in _PERIODS_IN_A_DAY or len({one[1] for one in found}) > 1:
        return None
    is_whole = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(labels)))
    return [match[2] for match in found] if is_whole else None


def to_long(
    body: Body,
    kind: Kind,
    cells: dict[str, list[Cells]],
    named: dict[int, str],
    parse: Callable[[Cells], NDArray[np.float64]],
) -> Long:
    """`named` has the columns of readings, each with its heading as an id."""
    sheet, labels = body.sheet, [body.labels[index] for index in named]
    if not labels or not all(named.values()) or len(set(labels)) < len(labels):
        raise body.fault("a wide table needs a name of its own above each column of readings", "Correct the header.")
    stamp = next((column.name for column in kind.columns if column.type == "time" and column.name in cells), None)
    name = id_column(kind, sheet.rule)
    has_id = name is None or name in cells
    numbered = periods(labels) if has_id and stamp else None
    is_timed = [bool(numbered) or is_time(label) for label in labels]
    if any(is_timed) and not all(is_timed):
        label = labels[is_timed.index(False)]
        raise body.fault(
            f"'{label}' is not a time of day", f"Name it in columns, or {sheet.setting(f'skip: {label!r}')}."
        )
    readings = np.column_stack([parse(body.cells(index)) for index in named]).ravel()
    each_row, column = np.divmod(np.arange(len(readings)), len(named))
    if numbered:  # the spare columns for a 25-hour day are blank on the others
        is_kept = ~np.isnan(readings)
        readings, each_row, column = readings[is_kept], each_row[is_kept], column[is_kept]
        if sheet.rule.interval_minutes is None:
            sheet.amend(interval_minutes=round(1440 / (len(labels) // 24 * 24)))
    rows = body.rows[each_row]
    long = {key: [replace(one, text=one.text.take(each_row), rows=rows) for one in own] for key, own in cells.items()}
    if all(is_timed) and stamp:
        if not numbered and stamp == "interval_end" and not sheet.rule.stamps and _starts_at_midnight(labels):
            sheet.amend(stamps="start")
        long[stamp].append(Cells(sheet, "the heading", pa.array(numbered or labels).take(column), rows))
    elif name and not has_id:
        long[name] = [Cells(sheet, "the heading", pa.array(list(named.values())).take(column), rows)]
        _note_total(body, list(named.values()), readings.reshape(-1, len(named)), sheet.rule.wide or "")
    else:
        cause = "its columns are not times of day, and their names cannot be ids, as the ids are given already"
        raise body.fault(cause, "Take the id out of its rule in gridpeak.yml, or take out wide.")
    return Long(long, readings, rows, column)


def _starts_at_midnight(labels: list[str]) -> bool:
    """A day that runs from 00:00 to 23:30 can only be the starts of its intervals."""
    first, last = (times.time_of_day(label).lower() for label in (labels[0], labels[-1]))
    return bool(re.fullmatch(r"0?0:00(:00)?|12:00(:00)? ?am", first) and re.match(r"23:|11:.*pm", last))


def _note_total(body: Body, names: list[str], readings: NDArray[np.float64], measure: str) -> None:
    whole = readings[~np.isnan(readings).any(axis=1)]
    if len(names) > 2 and len(whole) > 5 and units.find(measure, "MW"):
        is_total = (np.abs(2 * whole - whole.sum(axis=1, keepdims=True)) < 0.002 * np.abs(whole)).mean(axis=0) > 0.9
        if is_total.sum() == 1:
            detail = f"'{names[is_total.argmax()]}' is the sum of the other columns. Skip it, or make it their parent."
            body.sheet.note("total_column", "kept", detail, body.header_row)
