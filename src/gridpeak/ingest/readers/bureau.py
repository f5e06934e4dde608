"""The Bureau of Meteorology's daily (IDCJAC) and half-hourly (HD01D, HM01X) files."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import values
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names
from gridpeak.ingest.readers.times import Times, is_plausible

_DAILY = {
    "maximum_temperature": "max_temperature_c",
    "minimum_temperature": "min_temperature_c",
    "daily_global_solar_exposure": "solar_exposure_mj_m2",
}
# The start of the Bureau's label, our column, and the factor between their units.
_HALF_HOURLY = (
    ("air_temperature_in_degrees_c", "temperature_c", 1.0),
    ("relative_humidity_in_percentage", "humidity_pct", 1.0),
    ("wind_speed_in_km_h", "wind_speed_m_s", 1 / 3.6),
    ("wind_speed_in_m_s", "wind_speed_m_s", 1.0),
)
_HIGHEST = {"year": 2200, "month": 12, "day": 31, "hour": 24, "minute": 59}
_STATION = "bureau_of_meteorology_station_number"
_STANDARD_TIME = "mi_format_in_local_standard_time"
# A station number starts with its district: up to 13 keep Western time, up to 26 Central, the rest Eastern.
_LAST_WESTERN, _LAST_CENTRAL = 13_999, 26_999


def read_daily(sheet: Sheet) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in the Bureau's daily layout."""
    header = sheet.find_header(lambda names: {_STATION, "year", "month", "day"} <= set(names))
    return None if header is None else read_rows(sheet, header, _daily_rows)


def _daily_rows(body: Body) -> pa.Table:
    names = tidy_names(body.labels)
    found = [(i, column) for i, name in enumerate(names) for start, column in _DAILY.items() if name.startswith(start)]
    if not found:
        cause = "this Bureau product has no temperature or solar exposure"
        raise body.fault(cause, "Keep only IDCJAC0010, 0011 and 0016 files here.")
    stations = values.names(body.cells(names.index(_STATION)), "station")
    days = _assemble(body, [names.index(part) for part in ("year", "month", "day")])
    accumulated = _accumulated(body, stations, days)
    measures = {
        column: pa.array(np.where(accumulated, np.nan, values.numbers(body.cells(index))), from_pandas=True)
        for index, column in found
    }
    return pa.table({"station_id": stations, "date": days.astype("datetime64[D]"), **measures, "source_row": body.rows})


def read_half_hourly(sheet: Sheet) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in the Bureau's half-hourly layout."""
    header = sheet.find_header(lambda names: {"station_number", _STANDARD_TIME} <= set(names))
    return None if header is None else read_rows(sheet, header, _half_hourly_rows)


def _half_hourly_rows(body: Body) -> pa.Table:
    names = tidy_names(body.labels)
    station_cells = body.cells(names.index("station_number"))
    number = values.numbers(station_cells)
    minutes_behind = np.select([number <= _LAST_WESTERN, number <= _LAST_CENTRAL], [120, 30], 0)
    last = names.index(_STANDARD_TIME)
    observed_at = _assemble(body, list(range(last - 4, last + 1))) + minutes_behind.astype("timedelta64[m]")
    measures = {
        column: pa.array(values.numbers(body.cells(index)) * factor, from_pandas=True)
        for index, name in enumerate(names)
        for start, column, factor in _HALF_HOURLY
        if name.startswith(start)
    }
    stations = values.names(station_cells, "station")
    return pa.table({"station_id": stations, "observed_at": observed_at, **measures, "source_row": body.rows})


def _assemble(body: Body, indices: list[int]) -> Times:
    parts = pd.DataFrame({unit: values.numbers(body.cells(i)) for unit, i in zip(_HIGHEST, indices, strict=False)})
    in_range = parts.where((parts >= 0) & (parts % 1 == 0) & (parts <= pd.Series(_HIGHEST)[parts.columns]))
    moments = (
        pd.to_datetime(in_range.where(parts["year"] > 1700, axis=0), errors="coerce")
        .to_numpy()
        .astype("datetime64[us]")
    )
    if not is_plausible(moments).all():
        index = int(is_plausible(moments).argmin())
        cause = f"'{' '.join(f'{part:g}' for part in parts.iloc[index].dropna())}' is not a date"
        raise InputError.at(body.sheet.name, int(body.rows[index]), cause, "Download the file again.")
    return moments


def _accumulated(body: Body, stations: pa.Array, days: Times) -> np.ndarray:
    """Rows where the thermometer went unread for days, so that the extreme belongs to an unknown one of them."""
    accumulated = np.zeros(len(days), bool)
    for index, name in enumerate(tidy_names(body.labels)):
        if name.startswith("days_of_accumulation"):
            accumulated |= values.numbers(body.cells(index)) > 1
    for index in map(int, np.flatnonzero(accumulated)):
        body.sheet.findings.append(
            Finding(
                "accumulated_reading",
                "set_aside",
                "The temperature is the extreme of several days.",
                body.sheet.name,
                int(body.rows[index]),
                station_id=stations[index].as_py(),
                starts_at=days[index].item(),
                ends_at=days[index].item(),
            )
        )
    return accumulated
