"""From what a clock showed to market time (UTC+10, no daylight saving)."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from gridpeak.ingest.readers.series import Ints
from gridpeak.ingest.readers.times import MARKET_OFFSET, Times

_HOUR, _DAY = np.timedelta64(1, "h"), np.timedelta64(1, "D")


def from_local_clock(clock: Times, time_zone: str, daylight: NDArray[np.bool_]) -> Times:
    """`daylight` settles the repeated hour. A stamp in the skipped hour is taken as standard time."""
    local = pd.DatetimeIndex(clock).tz_localize(time_zone, daylight, nonexistent=pd.Timedelta(hours=1))
    return (local.tz_convert(None) + MARKET_OFFSET).to_numpy().astype("datetime64[us]")


def in_file_order(clock: Times, time_zone: str, series: Ints, others: list[Times]) -> Times:
    """In the hour that repeats, a stamp's first row is the earlier one, unless its series runs newest first.

    `others` are the row's other stamps, such as when a forecast was issued.
    """
    earlier = from_local_clock(clock, time_zone, np.ones(len(clock), bool))
    later = from_local_clock(clock, time_zone, np.zeros(len(clock), bool))
    twice = np.flatnonzero(earlier < later)
    if len(twice):
        ends = pd.Series(clock).groupby(series).agg(["first", "last"])
        newest_first = (ends["first"] > ends["last"]).loc[series[twice]].to_numpy()
        keys = pd.DataFrame(dict(enumerate(one[twice] for one in (series, clock, *others))))
        is_second = twice[np.where(newest_first, keys.duplicated(keep="last"), keys.duplicated())]
        earlier[is_second] = later[is_second]
    return earlier


def closing_midnights(clock: Times, series: Ints) -> Ints:
    """The rows of each series that always writes the day's end as 00:00 of the same date, after its 23:30."""
    order = np.argsort(series, kind="stable")
    clock, series = clock[order], series[order]
    midnights = np.flatnonzero(clock == clock.astype("datetime64[D]"))
    before = np.maximum(midnights - 1, 0)
    step = clock[midnights] + _DAY - clock[before]
    closes = (series[before] == series[midnights]) & (step > np.timedelta64(0)) & (step <= _HOUR)
    closes &= clock[np.maximum(midnights - 2, 0)] < clock[before]
    return order[midnights[~np.isin(series[midnights], series[midnights[~closes]])]]
