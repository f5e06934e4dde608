"""The whole series of each large customer and embedded generator at one asset."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.stats.regression import Floats
from gridpeak.stats.separate_meters import Meter, whole_series

COLUMNS = pa.schema(
    {
        "meter_kind": pa.string(),
        "meter_id": pa.string(),
        "interval_end": pa.timestamp("us"),
        "power_mw": pa.float64(),
        "is_estimated": pa.bool_(),
        "present_mw": pa.float64(),
    }
)
_HALF_HOUR = pd.Timedelta(minutes=30)


def extend_meters(rows: pd.DataFrame) -> pd.DataFrame:
    """`rows` has the asset's meters, and its own demand under the kind 'host'."""
    is_host = rows["meter_kind"] == "host"
    first_day = (rows["interval_end"].min() - _HALF_HOUR).normalize()
    last_day = max((rows["interval_end"].max() - _HALF_HOUR).normalize(), rows["data_ends_on"].iloc[0])
    ends = pd.date_range(first_day + _HALF_HOUR, last_day + pd.Timedelta(days=1), freq=_HALF_HOUR, unit="us")

    def grid(own: pd.DataFrame) -> Floats:
        return own.set_index("interval_end")["power_mw"].reindex(ends).to_numpy(float).reshape(-1, 48)

    host = grid(rows[is_host])
    meters = {
        key: Meter(grid(own), key[0] == "generator") for key, own in rows[~is_host].groupby(["meter_kind", "meter_id"])
    }
    tables = []
    for (kind, name), meter in meters.items():
        series = whole_series(meter, [other for other in meters.values() if other is not meter], host)
        present = np.full(host.shape, np.nan)
        if series.present_mw is not None:
            present[-len(series.present_mw) :] = series.present_mw
        columns = {"power_mw": series.power_mw.round(6), "is_estimated": series.is_estimated, "present_mw": present}
        table = pd.DataFrame({"interval_end": ends} | {column: one.ravel() for column, one in columns.items()})
        tables.append(table.assign(meter_kind=kind, meter_id=name)[series.is_connected.ravel()])
    return pd.concat(tables, ignore_index=True)
