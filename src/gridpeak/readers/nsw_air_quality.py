"""Hourly averages from the NSW air quality network, stamped at the hour's end in standard time."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.readers import times, values
from gridpeak.readers.sheet import Sheet, tidy_names

_MEASURES = {"TEMP": "temperature_c", "HUMID": "humidity_pct", "WSP": "wind_speed_m_s", "SOLAR": "ghi_w_m2"}
_LABEL = re.compile(rf"(?P<site>.+?) (?P<measure>{'|'.join(_MEASURES)}) 1h average", re.IGNORECASE)


def read(sheet: Sheet) -> pa.Table | None:
    header = sheet.find_header(lambda names: {"date", "time"} <= set(names) and "1h_average" in "".join(names))
    if header is None:
        return None
    body = sheet.body(header)
    sites: dict[str, dict[str, pa.Array]] = defaultdict(dict)
    for index, label in enumerate(body.labels):
        if match := _LABEL.match(label):
            readings = pa.array(values.numbers(body.cells(index)), from_pandas=True)
            sites[match["site"].upper()][_MEASURES[match["measure"].upper()]] = readings
    if not sites:
        return None
    days, hours = (body.cells(tidy_names(body.labels).index(name)) for name in ("date", "time"))
    clock = pc.replace_substring(hours.text, "1 day, 0:", "24:")  # a workbook's 24:00
    stamps = pc.binary_join_element_wise(pa.array(times.dates(days)).cast(pa.string()), clock, " ")
    hour_ends = times.market_times(replace(hours, text=stamps), None, pd.DataFrame())
    shared = {"observed_at": hour_ends - np.timedelta64(30, "m"), "source_row": body.rows}  # the hour's middle
    tables = [pa.table({"station_id": [site] * len(body.rows), **shared, **own}) for site, own in sites.items()]
    return pa.concat_tables(tables, promote_options="default")
