"""Ausgrid's zone substation files: a row for each day, a column for each interval end on Sydney's clock."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.contract.conventions import NEM_MINUTES
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import clock, times, values
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names

_TIME_ZONE = "Australia/Sydney"
_MW_PER_UNIT = {"mw": 1.0, "kw": 0.001}
_CLOCK_LABEL = re.compile(r"(\d{1,2}):(\d\d)(?::00)? ?(?:([AP])M)?", re.IGNORECASE)
_DAY_MINUTES = 24 * 60
_SKIPPED_FROM = 2 * 60


def read(sheet: Sheet) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in Ausgrid's zone substation layout."""
    header = sheet.find_header(lambda names: {"zone_substation", "date", "unit"} <= set(names))
    if header is None:
        return None
    columns = {
        "Zone Substation": "asset_id",
        "Date, and each time's heading": "interval_end",
        "Unit": "each row's unit",
    }
    sheet.describe(
        "Ausgrid zone substation", columns | {"the readings": "demand_mw"}, _TIME_ZONE, "the ends of intervals"
    )
    return read_rows(sheet, header, _rows)


def _rows(body: Body) -> pa.Table:
    sheet, names = body.sheet, tidy_names(body.labels)
    minutes, indices = _interval_columns(body)
    day_cells = body.cells(names.index("date"))
    days = times.dates(day_cells)
    if np.isnat(days).any():
        raise day_cells.fault(int(np.isnat(days).argmax()), "", "Give the row its date.")
    readings = values.numbers(body.stacked(indices, "the reading")).reshape(len(indices), -1).T
    readings = readings * _mw_per_unit(body, names.index("unit"))[:, None]
    ends = _interval_ends(days.tobytes(), minutes)
    for row in np.flatnonzero((np.diff(ends) < np.timedelta64(0, "s")).any(axis=1)):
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


def _interval_columns(body: Body) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Minutes after midnight and column index, in order of time whatever the order in the file."""
    found = sorted((minute, index) for index, label in enumerate(body.labels) if (minute := _minute_of_day(label)))
    step = _DAY_MINUTES // max(len(found), 1)
    if step > 30 or [minute for minute, _ in found] != list(range(step, _DAY_MINUTES + 1, step)):
        cause = f"the {len(found)} time columns do not divide a day evenly"
        raise body.fault(cause, "Restore every column from 0:15 to 24:00.")
    minutes, indices = zip(*found, strict=True)
    return minutes, indices


@lru_cache(maxsize=1024)
def _minute_of_day(label: str) -> int | None:
    if not (parts := _CLOCK_LABEL.fullmatch(times.time_of_day(label))):
        return None
    hour = int(parts[1]) % 12 + 12 * (parts[3].upper() == "P") if parts[3] else int(parts[1])
    return hour * 60 + int(parts[2]) or _DAY_MINUTES


def _mw_per_unit(body: Body, index: int) -> NDArray[np.float64]:
    cells = body.cells(index)
    units = cells.text.fill_null("").dictionary_encode()
    distinct = [_MW_PER_UNIT.get(unit.strip().lower(), 0) for unit in units.dictionary.to_pylist()]
    factors = np.array(distinct, float)[units.indices.to_numpy()]
    if not factors.all():
        raise cells.fault(int(factors.argmin()), "is not a unit of active power", "Use MW or kW.")
    return factors


@lru_cache(maxsize=8)  # a year's files all hold the same days
def _interval_ends(days: bytes, minutes: tuple[int, ...]) -> times.Times:
    """When daylight saving ends, the files keep the second pass through the repeated hour."""
    shown = np.frombuffer(days, "datetime64[D]")[:, None] + np.array(minutes, "timedelta64[m]")
    standard = np.zeros(shown.size, bool)
    ends = clock.from_local_clock(shown.ravel().astype("datetime64[us]"), _TIME_ZONE, standard, NEM_MINUTES)
    return ends.reshape(shown.shape)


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
