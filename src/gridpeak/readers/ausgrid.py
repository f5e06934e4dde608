"""Ausgrid's zone substation files: a row for each day, a column for each interval end on Sydney's clock."""

import re
from functools import lru_cache

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.inputs.findings import Finding
from gridpeak.readers import times, values
from gridpeak.readers.sheet import Body, Sheet, tidy_names

_TIME_ZONE = "Australia/Sydney"
_MW_PER_UNIT = {"mw": 1.0, "kw": 0.001}
_CLOCK_LABEL = re.compile(r"(?:(1) day, )?(\d{1,2}):(\d\d)(?::00)?")  # a workbook's 24:00 is '1 day, 0:00:00'
_DAY_MINUTES = 24 * 60
_SKIPPED_FROM = 2 * 60


def read(sheet: Sheet) -> pa.Table | None:
    header = sheet.find_header(lambda names: {"zone_substation", "date", "unit"} <= set(names))
    if header is None:
        return None
    body = sheet.body(header)
    names = tidy_names(body.labels)
    minutes, indices = _interval_columns(body, header + 1)
    day_cells = body.cells(names.index("date"))
    days = times.dates(day_cells)
    if np.isnat(days).any():
        raise day_cells.fault(int(np.isnat(days).argmax()), "", "Give the row its date.")
    readings = values.numbers(body.stacked(indices, "the reading")).reshape(len(indices), -1).T
    readings = readings * _mw_per_unit(body, names.index("unit"))[:, None]
    ends = _interval_ends(days.tobytes(), minutes)
    for row in np.flatnonzero((np.diff(ends) < np.timedelta64(0)).any(axis=1)):
        _open_skipped_hour(sheet, readings[row], minutes, int(body.rows[row]), ends[row])
    rows, columns = np.nonzero(~np.isnan(readings))
    return pa.table(
        {
            "asset_id": values.names(body.cells(names.index("zone_substation"))).take(rows),
            "interval_end": ends[rows, columns],
            "demand_mw": readings[rows, columns],
            "source_row": body.rows[rows],
        }
    )


def _interval_columns(body: Body, header_row: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Minutes after midnight and column index, in order of time whatever the order in the file."""
    labels = [(_CLOCK_LABEL.fullmatch(label), index) for index, label in enumerate(body.labels)]
    found = sorted(((int(m[2]) * 60 + int(m[3])) or _DAY_MINUTES, index) for m, index in labels if m)
    step = _DAY_MINUTES // max(len(found), 1)
    if step > 30 or [minute for minute, _ in found] != list(range(step, _DAY_MINUTES + 1, step)):
        cause = f"the {len(found)} time columns do not divide a day evenly"
        raise InputError.at(body.sheet.name, header_row, cause, "Restore every column from 0:15 to 24:00.")
    minutes, indices = zip(*found, strict=True)
    return minutes, indices


def _mw_per_unit(body: Body, index: int) -> NDArray[np.float64]:
    cells = body.cells(index)
    factors = np.array([_MW_PER_UNIT.get((unit or "").strip().lower(), 0) for unit in cells.text.to_pylist()])
    if not factors.all():
        raise cells.fault(int(factors.argmin()), "is not a unit of active power", "Use MW or kW.")
    return factors


@lru_cache(maxsize=8)  # a year's files all hold the same days
def _interval_ends(days: bytes, minutes: tuple[int, ...]) -> times.Times:
    """When daylight saving ends, the files keep the second pass through the repeated hour."""
    clock = np.frombuffer(days, "datetime64[D]")[:, None] + np.array(minutes, "timedelta64[m]")
    standard = np.zeros(clock.size, bool)
    return times.from_local_clock(clock.ravel().astype("datetime64[us]"), _TIME_ZONE, standard).reshape(clock.shape)


def _open_skipped_hour(
    sheet: Sheet, readings: NDArray[np.float64], minutes: tuple[int, ...], row: int, ends: times.Times
) -> None:
    """Moves the empty hour of the 23-hour day to where the clock skips it.

    Loggers leave it at 2:00, later in the night or at the day's end, and run on unbroken until then.
    """
    start, per_hour = minutes.index(_SKIPPED_FROM), len(minutes) // 24
    empty = np.isnan(readings) | (readings == 0)
    gaps = [index for index in range(start, len(minutes) - per_hour + 1) if empty[index : index + per_hour].all()]
    if gaps:
        readings[start + per_hour : gaps[0] + per_hour] = readings[start : gaps[0]].copy()
    else:
        skipped, at = readings[start : start + per_hour], ends[start].item()
        detail = f"Readings {skipped.tolist()} are stamped in the hour that daylight saving skips."
        sheet.findings.append(Finding("skipped_hour", "set_aside", detail, sheet.name, row, starts_at=at, ends_at=at))
    readings[start : start + per_hour] = np.nan
