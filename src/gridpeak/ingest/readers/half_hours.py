"""Averages one sheet's interval readings to half-hours. SQL settles any half-hour that several files give."""

from datetime import datetime

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import uneven
from gridpeak.ingest.readers.series import Ints, group_starts, series_numbers
from gridpeak.ingest.readers.sheet import Sheet

IS_HOURLY = "is_hourly"
"""Names the column that is true where the file or its rule says that a reading is for an hour."""
_MINUTE_US = 60_000_000
_MIN_HOURLY_READINGS, _MIN_HOURLY_RUN = 12, 4


def to_half_hours(sheet: Sheet, table: pa.Table, measure: str, keeps_range: bool) -> pa.Table:
    """Adds `minutes_read`, with a bit for each minute that had a reading, and `has_zero_reading`."""
    table = table.filter(pc.is_valid(table[measure])) if table[measure].null_count else table
    if not len(table) or table["interval_end"].null_count:
        return table  # validation names the row that has no stamp
    table = uneven.evened(sheet, table)
    series = series_numbers(table)
    minutes = (table["interval_end"].to_numpy().astype("M8[us]").astype(np.int64) + _MINUTE_US // 2) // _MINUTE_US
    rows = _latest_rows(sheet, table, measure, series, minutes)
    hourly = _seem_hourly(series[rows], minutes[rows])
    if IS_HOURLY in table.schema.names:
        hourly |= table[IS_HOURLY].to_numpy()[rows]
    rows, minutes = _split_hours(sheet, rows, series[rows], minutes[rows], hourly)
    half_hours = (minutes + 29) // 30
    starts = group_starts(series[rows], half_hours)
    columns = {}
    for name in table.schema.names:
        is_measure = pa.types.is_floating(table[name].type)
        columns[name] = _means(table[name].to_numpy()[rows], starts) if is_measure else table[name].take(rows[starts])
    readings = table[measure].to_numpy()[rows]
    if keeps_range:
        means = columns[measure].to_numpy()
        columns["above"] = (np.maximum.reduceat(readings, starts) - means).astype(np.float32)
        columns["below"] = (means - np.minimum.reduceat(readings, starts)).astype(np.float32)
    return pa.table(
        columns
        | {
            "interval_end": (half_hours[starts] * 30 * _MINUTE_US).astype("M8[us]"),
            "minutes_read": np.bitwise_or.reduceat(1 << ((minutes + 29) % 30), starts),
            "has_zero_reading": np.logical_or.reduceat(readings == 0, starts),
        }
    )


def _latest_rows(sheet: Sheet, table: pa.Table, measure: str, series: Ints, minutes: Ints) -> Ints:
    """Row numbers in order of series and time. Of the rows that share a stamp, the last wins."""
    order = np.lexsort((minutes, series))
    starts = group_starts(series[order], minutes[order])
    if len(starts) == len(order):
        return order
    kept, readings = order[np.r_[starts[1:], len(order)] - 1], table[measure].to_numpy()[order]
    gaps = np.maximum.reduceat(readings, starts) - np.minimum.reduceat(readings, starts)
    for number in np.unique(series[kept[gaps > 0]]):
        own = (series[kept] == number) & (gaps > 0)
        first, last = table.take(kept[own][[0, -1]]).to_pylist()
        if own.sum() >= max(_MIN_HOURLY_READINGS, (series[kept] == number).sum() / 2) and (
            unread := next((one for one in sheet.findings if one.kind == "unknown_column"), None)
        ):
            cause = "most of its stamps have several rows with different readings"
            remedy = f"{unread.detail} If it tells them apart, choose rows with select, or name it in columns."
            raise InputError.at(sheet.name, first["source_row"], cause, remedy)
        is_in_small_hours = (np.abs(minutes[kept[own]] % 1440 - 120) <= 60).all() and not sheet.time_zone
        hint = f" If the clock goes back then, {sheet.time_zone_setting()}." if is_in_small_hours else ""
        if any(one.detail.endswith(hint) for one in sheet.findings):  # once for a file is enough
            hint = ""
        sheet.findings.append(
            Finding(
                "conflicting_readings",
                "last_kept",
                f"{own.sum()} stamps have more than one row, with values up to {gaps[own].max():g} apart.{hint}",
                sheet.name,
                first["source_row"],
                asset_id=first.get("asset_id"),
                starts_at=first["interval_end"],
                ends_at=last["interval_end"],
            )
        )
    return kept


def _seem_hourly(series: Ints, minutes: Ints) -> NDArray[np.bool_]:
    """A day is hourly if its many stamps share a minute.

    One with only a few is hourly if they share the same minute as the series' last or next full day, and that day is
    hourly. So is a short series whose stamps are all an hour apart.
    """
    firsts = group_starts(series, series)
    counts, is_next_hour = np.diff(np.r_[firsts, len(series)]), np.r_[True, np.diff(minutes) == 60]
    is_next_hour[firsts] = True
    in_a_run = np.repeat(np.logical_and.reduceat(is_next_hour, firsts) & (counts >= _MIN_HOURLY_RUN), counts)
    starts = group_starts(series, (minutes - 1) // 1440)
    lengths, past_hour = np.diff(np.r_[starts, len(series)]), minutes % 60
    one_minute = np.minimum.reduceat(past_hour, starts) == np.maximum.reduceat(past_hour, starts)
    is_full = lengths >= _MIN_HOURLY_READINGS
    if not (one_minute & is_full).any():
        return in_a_run
    minute = np.where(one_minute, past_hour[starts], -1)
    of_full_days = pd.Series(minute).where(is_full).groupby(series[starts])
    is_hourly = one_minute & ((of_full_days.ffill() == minute) | (of_full_days.bfill() == minute))
    return in_a_run | np.repeat(np.asarray(is_hourly), lengths)


def _split_hours(sheet: Sheet, rows: Ints, series: Ints, minutes: Ints, hourly: NDArray[np.bool_]) -> tuple[Ints, Ints]:
    """An hourly reading stands for both its half-hours."""
    if not hourly.any():
        return rows, minutes
    _note_hours(sheet, *(np.datetime64(int(at), "m").item() for at in (minutes[hourly].min(), minutes[hourly].max())))
    rows, series, minutes = (
        np.r_[rows, rows[hourly]],
        np.r_[series, series[hourly]],
        np.r_[minutes, minutes[hourly] - 30],
    )
    order = np.lexsort((minutes, series))
    return rows[order], minutes[order]


def _note_hours(sheet: Sheet, first: datetime, last: datetime) -> None:
    """A file has one such finding, however many tables it is read in."""
    for earlier in [finding for finding in sheet.findings if finding.kind == "hourly_readings"]:
        sheet.findings.remove(earlier)
        first, last = min(first, earlier.starts_at or first), max(last, earlier.ends_at or last)
    detail = "The readings are hourly, so a peak is the highest hour's mean, a little below the highest half-hour's."
    sheet.findings.append(Finding("hourly_readings", "kept", detail, sheet.name, starts_at=first, ends_at=last))


def _means(readings: NDArray[np.float64], starts: Ints) -> pa.Array:
    counts = np.add.reduceat(~np.isnan(readings), starts, dtype=np.int64)
    totals = np.add.reduceat(np.where(np.isnan(readings), 0, readings), starts)
    return pa.array(np.round(totals / np.maximum(counts, 1), 6), mask=counts == 0)
