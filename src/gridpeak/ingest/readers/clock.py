"""From what a clock showed to market time, which has no daylight saving."""

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.contract.conventions import NEM_MINUTES, Conventions
from gridpeak.ingest.readers.series import Ints
from gridpeak.ingest.readers.times import Times

IS_CONVERTED = "{}_is_converted"
"""Names the column beside a stamp that is true where it was moved from a known clock to the workspace's market time."""

_HOUR, _DAY = np.timedelta64(1, "h"), np.timedelta64(1, "D")


def from_local_clock(clock: Times, time_zone: str, daylight: NDArray[np.bool_], market_minutes: int) -> Times:
    """`daylight` settles the repeated hour. A stamp in the skipped hour is taken as standard time."""
    local = pd.DatetimeIndex(clock).tz_localize(time_zone, daylight, nonexistent=pd.Timedelta(hours=1))
    return (local.tz_convert(None) + pd.Timedelta(minutes=market_minutes)).to_numpy().astype("datetime64[us]")


def in_file_order(clock: Times, time_zone: str, market_minutes: int, series: Ints, others: list[Times]) -> Times:
    """In the hour that repeats, a stamp's first row is the earlier one, unless its series runs newest first.

    `others` are the row's other stamps, such as when a forecast was issued. Hour-ending files write the moment at which
    the clock goes back as the time that it was about to show, so they repeat 02:00 where others repeat 01:00.
    """
    tick, always = np.timedelta64(1, "s"), np.ones(len(clock), bool)
    earlier, later = (from_local_clock(clock, time_zone, side, market_minutes) for side in (always, ~always))
    before_the_change = from_local_clock(clock - tick, time_zone, always, market_minutes) + tick
    is_hour_end = before_the_change < earlier
    twice = np.flatnonzero((earlier < later) | is_hour_end)
    if len(twice):
        ends = pd.Series(clock).groupby(series).agg(["first", "last"])
        newest_first = (ends["first"] > ends["last"]).loc[series[twice]].to_numpy()
        keys = pd.DataFrame(dict(enumerate(one[twice] for one in (series, clock, *others))))
        has_earlier, has_later = keys.duplicated().to_numpy(), keys.duplicated(keep="last").to_numpy()
        is_second = twice[np.where(newest_first, has_later, has_earlier)]
        is_first_end = twice[np.where(newest_first, has_earlier, has_later) & is_hour_end[twice]]
        # A file that also repeats the hour's start means the later moment by both of its rows.
        repeats_start = pd.MultiIndex.from_arrays([series[is_first_end], before_the_change[is_first_end]]).isin(
            list(zip(series[is_second], later[is_second], strict=True))
        )
        earlier[is_second] = later[is_second]
        earlier[is_first_end[~repeats_start]] = before_the_change[is_first_end[~repeats_start]]
    return earlier


def from_nem_time(table: pa.Table, conventions: Conventions) -> pa.Table:
    """Move the stamps that an Australian publisher's reader gives, in UTC+10, to the workspace's market time."""
    for field in table.schema:
        if pa.types.is_timestamp(field.type):
            if minutes := conventions.market_minutes - NEM_MINUTES:
                table = _moved(table, field.name, np.timedelta64(minutes, "m"))
            table = table.append_column(IS_CONVERTED.format(field.name), pa.repeat(True, len(table)))
    return table


def to_own_market_time(table: pa.Table, conventions: Conventions) -> pa.Table:
    """Move converted stamps on to the market time of each series' own region, where that is another."""
    names = table.schema.names
    flags = {name: flag for name in names if (flag := IS_CONVERTED.format(name)) in names}
    if flags and conventions.other_market_minutes:
        minutes = pd.Series(np.nan, range(len(table)))
        for column, by_id in conventions.other_market_minutes.items():
            if column in names:
                minutes = minutes.fillna(table[column].cast(pa.string()).to_pandas().map(by_id))
        ahead = (minutes - conventions.market_minutes).fillna(0).to_numpy(int)
        for name, flag in flags.items():
            table = _moved(table, name, (ahead * table[flag].to_numpy()).astype("timedelta64[m]"))
    return table.drop_columns(list(flags.values()))


def _moved(table: pa.Table, name: str, by: np.timedelta64 | NDArray[np.timedelta64]) -> pa.Table:
    return table.set_column(table.schema.get_field_index(name), name, pa.array(table[name].to_numpy() + by))


def closing_midnights(clock: Times, series: Ints) -> Ints:
    """The rows of each series that always writes the day's end as 00:00 of the same date, after its 23:30."""
    order = np.argsort(series, kind="stable")
    clock, series = clock[order], series[order]
    midnights = np.flatnonzero(clock == clock.astype("datetime64[D]"))
    before = np.maximum(midnights - 1, 0)
    step = clock[midnights] + _DAY - clock[before]
    closes = (series[before] == series[midnights]) & (step > np.timedelta64(0, "s")) & (step <= _HOUR)
    closes &= clock[np.maximum(midnights - 2, 0)] < clock[before]
    return order[midnights[~np.isin(series[midnights], series[midnights[~closes]])]]
