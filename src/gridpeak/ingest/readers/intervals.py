"""How long each reading's interval is, which turns its start into its end and its energy into power."""

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.ingest.readers.series import group_starts, series_numbers
from gridpeak.ingest.readers.sheet import Sheet

_USUAL_MINUTES = (1, 2, 3, 5, 6, 10, 15, 30, 60)
_MIN_RUN = 6


def minutes(sheet: Sheet, table: pa.Table) -> NDArray[np.float64]:
    """As the file's rule states, or from the spacing of each series' stamps, which may change along it."""
    stamps = table["interval_end"].to_numpy().astype("M8[s]")
    series, moments = series_numbers(table), (stamps.astype(np.int64) + 30) // 60
    series[np.isnat(stamps)] = -1  # validation names the row that has no stamp
    if sheet.rule.stamps == "start":
        moments = -moments  # so that a reading's own interval is always the step before it
    order = np.lexsort((moments, series))
    starts = group_starts(series[order], moments[order])
    rows = order[starts]
    steps = np.r_[np.nan, np.where(np.diff(series[rows]) == 0, np.diff(moments[rows]), np.nan)]
    steps[series[rows] < 0] = np.nan
    source_rows = table["source_row"].to_numpy()[rows]
    if stated := sheet.rule.interval_minutes:
        _require_spacing(sheet, steps, stated, source_rows)
        return np.full(len(table), float(stated))
    lengths = np.where(series[rows] < 0, 30, _from_spacing(steps, series[rows]))
    if np.isnan(lengths).any():
        cause = "the stamps are too few or too uneven to show how long this reading's interval is"
        remedy = f"To state it, {sheet.setting('interval_minutes: 30')}."
        raise InputError.at(sheet.name, int(source_rows[np.isnan(lengths)].min()), cause, remedy)
    result = np.empty(len(table))
    result[order] = np.repeat(lengths, np.diff(np.r_[starts, len(order)]))
    return result


def _from_spacing(steps: NDArray[np.float64], series: NDArray[np.int64]) -> NDArray[np.float64]:
    """A run of equal steps sets the length. A reading beside a gap takes that of the neighbouring run that fits."""
    frame = pd.DataFrame({"series": series, "step": steps, "run": np.cumsum(steps != np.r_[np.nan, steps[:-1]])})
    run_length = np.bincount(frame["run"])[frame["run"]]
    is_only_run = run_length == frame.groupby("series")["step"].transform("count")
    steady = frame["step"].where(frame["step"].isin(_USUAL_MINUTES) & ((run_length >= _MIN_RUN) | is_only_run))
    before, after = (fill().to_numpy() for fill in (steady.groupby(series).ffill, steady.groupby(series).bfill))
    fits_before = (steps == before) | ((steps != after) & (np.r_[steps[1:], np.nan] == before)) | np.isnan(after)
    lengths = np.where(fits_before, before, after)
    return np.where(steps < lengths, np.nan, lengths)


def _require_spacing(sheet: Sheet, steps: NDArray[np.float64], stated: int, rows: NDArray[np.int32]) -> None:
    known = np.flatnonzero(~np.isnan(steps))
    if len(known) and (steps[known].min() < stated or (steps[known].min() > stated and len(known) >= _MIN_RUN)):
        index = known[steps[known].argmin()]
        cause = f"stamps are {steps[index]:g} minutes apart, but the intervals are said to be {stated} minutes long"
        remedy = f"Correct the stamp, or {sheet.setting(f'interval_minutes: {steps[index]:g}')}."
        raise InputError.at(sheet.name, int(rows[index]), cause, remedy)
