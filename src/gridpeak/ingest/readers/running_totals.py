"""A meter's register, which only rises, as the energy of each interval."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.ingest.readers.series import series_numbers
from gridpeak.ingest.readers.sheet import Sheet

_MIN_READINGS = 12
_MIN_RISING, _MOST_FALLING = 0.5, 0.005
_MIN_INTERVALS_BEFORE, _FAR_INTERVALS_BEFORE = 100, 20_000
"""A total that already holds this many intervals' energy cannot be a load on its way up. Power needs the second."""
_MIN_DAYS = 14


def per_interval(
    sheet: Sheet, table: pa.Table, name: str, is_energy: bool, minutes: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Return a column's readings, with each running total turned into its rises. One after a gap or a reset is NaN."""
    readings: NDArray[np.float64] = table[name].to_numpy()
    if sheet.rule.cumulative is False or len(readings) < (2 if sheet.rule.cumulative else _MIN_READINGS):
        return readings
    seconds, series = table["interval_end"].to_numpy().astype("M8[s]").astype(np.int64), series_numbers(table)
    order = np.lexsort((seconds, series))
    order = order[~np.isnan(readings[order])]
    order = order[np.r_[True, (np.diff(seconds[order]) != 0) | (np.diff(series[order]) != 0)][: len(order)]]
    result = readings
    for rows in np.split(order, np.flatnonzero(np.diff(series[order])) + 1):
        rises, steps = np.diff(readings[rows]), np.diff(seconds[rows])
        if not len(rows) or not (sheet.rule.cumulative or _only_rises(readings[rows[0]], rises, steps, is_energy)):
            continue
        row = table["source_row"][int(rows[0])].as_py()
        if not is_energy:
            setting = sheet.setting(f"cumulative: true, units: {{{name}: kWh}}")
            remedy = f"If they are, {setting}, in their own unit; if not, give it cumulative: false."
            raise InputError.at(sheet.name, row, "the readings only rise, like a running total of energy", remedy)
        result = readings.copy() if result is readings else result
        result[series == series[rows[0]]] = np.nan
        result[rows[1:]] = np.where((rises >= 0) & (np.abs(steps / 60 - minutes[rows[1:]]) < 1), rises, np.nan)
        sheet.note("running_total", "corrected", "The readings are a running total, so each rise is taken.", row)
    return result


def _only_rises(first: float, rises: NDArray[np.float64], steps: NDArray[np.int64], is_energy: bool) -> bool:
    if len(rises) + 1 < _MIN_READINGS or (rises > 0).mean() < _MIN_RISING or (rises < 0).mean() > _MOST_FALLING:
        return False
    usual = np.median(rises[rises > 0])
    has_started = first >= _MIN_INTERVALS_BEFORE * usual
    is_long = steps.sum() >= _MIN_DAYS * 86_400 and len(rises) >= 24 * _MIN_DAYS
    rises_like_a_load = np.ptp(np.quantile(rises[rises > 0], [0.1, 0.9])) > 0.05 * usual
    is_far_along = first >= _FAR_INTERVALS_BEFORE * usual and len(rises) >= 2 * _MIN_READINGS
    return bool((has_started and (is_energy or is_long)) or (is_long and rises_like_a_load) or is_far_along)
