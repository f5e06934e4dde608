"""A historian stores a reading only when it changes, so each one holds until the next."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.ingest.readers.series import Ints, series_numbers
from gridpeak.ingest.readers.sheet import Sheet

_HALF_HOUR, _LONGEST_HOLD = 1800, 4 * 3600
"""In seconds. After a longer silence the historian was more likely down than the load steady."""
_MIN_READINGS = 4


def evened(sheet: Sheet, table: pa.Table) -> pa.Table:
    """Replace each series that has uneven stamps by its means over time, one for each half-hour."""
    seconds = table["interval_end"].to_numpy().astype("M8[s]").astype(np.int64)
    is_off_grid = (seconds + 15) % 300 > 30
    if not is_off_grid.any():
        return table
    series = series_numbers(table)
    order = np.lexsort((seconds, series))
    each = np.split(order, np.flatnonzero(np.diff(series[order])) + 1)
    uneven = [rows for rows in each if is_off_grid[rows].mean() > 0.5 and _is_uneven(seconds[rows])]
    if not uneven:
        return table
    detail = "The stamps are uneven, so each reading is taken to hold until the next, for up to four hours."
    sheet.note("uneven_stamps", "corrected", detail, table["source_row"][int(uneven[0][0])].as_py())
    others = table.filter(~np.isin(series, [series[rows[0]] for rows in uneven]))
    return pa.concat_tables([others, *(_means(table.take(rows), seconds[rows]) for rows in uneven)]).combine_chunks()


def _is_uneven(seconds: Ints) -> bool:
    steps = np.diff(np.unique(seconds))
    return len(steps) + 1 >= _MIN_READINGS and (np.abs(steps / np.median(steps) - 1) < 0.2).mean() <= 0.5


def _means(table: pa.Table, seconds: Ints) -> pa.Table:
    steps = np.diff(seconds)
    held = np.r_[np.where(steps <= _LONGEST_HOLD, steps, np.median(steps).clip(1, _HALF_HOUR)), 1].astype(np.int64)
    reach = np.arange(_LONGEST_HOLD // _HALF_HOUR + 1)
    firsts, lasts = (np.unique(one // _HALF_HOUR, return_index=True) for one in (seconds, seconds + held - 1))
    starts = np.unique(np.r_[lasts[0], (firsts[0][:, None] + reach).ravel()]) * _HALF_HOUR
    knots = np.c_[seconds, seconds + held].ravel()

    def integral(values: NDArray[np.float64]) -> NDArray[np.float64]:
        totals = np.r_[0, np.cumsum(values * held).repeat(2)[:-1]]
        return np.interp(starts + _HALF_HOUR, knots, totals) - np.interp(starts, knots, totals)

    is_covered = integral(np.ones(len(seconds))) > 0.5
    columns = {}
    for name, column in zip(table.schema.names, table.columns, strict=True):
        if pa.types.is_floating(column.type):
            values = column.to_numpy()
            time = integral(1.0 * ~np.isnan(values))
            means = integral(np.nan_to_num(values)) / np.where(time > 0.5, time, np.nan)
            columns[name] = pa.array(means[is_covered], from_pandas=True)
        else:
            columns[name] = column.take((np.searchsorted(seconds, starts[is_covered] + _HALF_HOUR) - 1).clip(0))
    return pa.table(columns | {"interval_end": (starts[is_covered] + _HALF_HOUR).astype("M8[s]").astype("M8[us]")})
