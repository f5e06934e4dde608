"""Hourly averages from the NSW air quality network, stamped at the hour's end in standard time."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gridpeak.ingest.readers import times, values
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names

_MEASURES = {"TEMP": "temperature_c", "HUMID": "humidity_pct", "WSP": "wind_speed_m_s", "SOLAR": "ghi_w_m2"}
_LABEL = re.compile(rf"(?P<site>.+?)[\s_]+(?P<measure>{'|'.join(_MEASURES)})[\s_]+1h[\s_]+average", re.IGNORECASE)


def read(sheet: Sheet) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in the air quality network's layout."""
    header = sheet.find_header(lambda names: {"date", "time"} <= set(names) and "1h_average" in "".join(names))
    if header is None or not any(map(_LABEL.match, sheet.head[header])):
        return None
    columns = {label: _MEASURES[one["measure"].upper()] for label in sheet.head[header] if (one := _LABEL.match(label))}
    sheet.describe(
        "NSW air quality", {"Date, Time": "observed_at"} | columns, "UTC+10", "hours' ends, moved to their middles"
    )
    if others := [
        label for label in sheet.head[header] if label.lower() not in ("", "date", "time") and label not in columns
    ]:
        sheet.note(
            "unknown_column", "ignored", f"These columns are not part of weather: {', '.join(others)}.", header + 1
        )
    return read_rows(sheet, header, _rows)


def _rows(body: Body) -> pa.Table:
    sites: dict[str, dict[str, pa.Array]] = defaultdict(dict)
    for index, label in enumerate(body.labels):
        if match := _LABEL.match(label):
            readings = pa.array(values.numbers(body.cells(index)), from_pandas=True)
            sites[match["site"].upper()][_MEASURES[match["measure"].upper()]] = readings
    days, hours = (body.cells(tidy_names(body.labels).index(name)) for name in ("date", "time"))
    hour_ends, _ = times.stamps(times.joined(days, hours))
    shared = {"observed_at": hour_ends - np.timedelta64(30, "m"), "source_row": body.rows}  # the hour's middle
    tables = [pa.table({"station_id": pa.repeat(site, len(body.rows)), **shared, **own}) for site, own in sites.items()]
    return pa.concat_tables(tables, promote_options="default")
