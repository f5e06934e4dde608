"""The adaptive forecast of one region's due runs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.holidays import public_holidays
from gridpeak.execution.steps.job_files import open_job_cache
from gridpeak.execution.steps.runner import rows_where, to_frame
from gridpeak.settings import Calendar
from gridpeak.stats.predispatch.adaptive import HISTORY_DAYS, forecast_days
from gridpeak.stats.predispatch.terms import LEADS, PER_DAY, Series

_STEP = np.timedelta64(5, "m")
_BANDS = ("low_mw", "demand_mw", "high_mw")
COLUMNS = pa.schema(
    {"region_id": pa.string(), "run_interval_end": pa.timestamp("us")} | dict.fromkeys(_BANDS, pa.list_(pa.float64()))
)


def adaptive_forecasts(runs: Any, intervals: Any, regions: Any, settings: Calendar) -> pa.Table:
    """A row for each run, with a list of its twelve intervals for each band."""
    states = to_frame(regions).set_index("region_id")["subdivision"]
    tables = [COLUMNS.empty_table()]
    with open_job_cache("adaptive") as cache:
        for region_id, own in to_frame(runs.filter("is_due")).sort_values("run_interval_end").groupby("region_id"):
            rows = rows_where(intervals, region_id=region_id)
            tables += _in_region(own, rows, states.get(region_id), settings, cache)
    return pa.concat_tables(tables)


def _in_region(
    runs: pd.DataFrame, intervals: pd.DataFrame, state: str | None, settings: Calendar, cache: Cache
) -> Iterator[pa.Table]:
    margin = pd.Timedelta(days=HISTORY_DAYS + 1)
    days = pd.date_range(runs["day"].min() - margin, runs["day"].max() + pd.Timedelta(days=1))

    def position(times: pd.Series) -> np.ndarray:
        return (times.to_numpy() - days[0].to_datetime64()) // _STEP - 1

    at = position(intervals["interval_end"])
    inside = (at >= 0) & (at < len(days) * PER_DAY)
    demand, metered = np.full((2, len(days) * PER_DAY), np.nan)
    demand[at[inside]], metered[at[inside]] = intervals.loc[inside, ["demand_mw", "actual_mw"]].to_numpy(float).T
    # A run that dispatch has not reached yet starts from the interval before.
    is_late = runs["first_mw"].isna().to_numpy()
    day_of, anchor = np.divmod(position(runs["run_interval_end"]) - is_late, PER_DAY)
    series = Series(demand, metered, _day_kinds(days, state, settings))
    for day, bands in forecast_days(series, np.unique(day_of).tolist(), cache.get_or_compute):
        own = slice(*np.searchsorted(day_of, [day, day + 1]))
        ahead = bands[:, anchor[own]]
        first = np.broadcast_to(runs["first_mw"].to_numpy(float)[own, None], (*ahead.shape[:2], 1))
        values = np.where(is_late[own, None], ahead, np.concatenate([first, ahead[..., :-1]], axis=2))
        lists = [pa.FixedSizeListArray.from_arrays(band.ravel(), LEADS) for band in values]
        table = pa.table([runs["region_id"][own], runs["run_interval_end"][own], *lists], COLUMNS.names)
        yield table.filter(np.isfinite(values).all(axis=(0, 2))).cast(COLUMNS)


def _day_kinds(days: pd.DatetimeIndex, state: str | None, settings: Calendar) -> np.ndarray:
    span = pd.DataFrame({"country": "AU", "subdivision": [state], "calendar_from": days[0], "last_day": days[-1]})
    is_holiday = days.isin(pd.to_datetime(public_holidays(span, settings)["local_date"]))
    return np.where(is_holiday, 2, np.maximum(days.day_of_week - 4, 0))
