"""The Bureau of Meteorology's daily (IDCJAC) and half-hourly (HD01D, HM01X) files."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import times, values
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names
from gridpeak.ingest.readers.times import Times, is_plausible

_DAILY = {
    "maximum_temperature": "max_temperature_c",
    "minimum_temperature": "min_temperature_c",
    "daily_global_solar_exposure": "solar_exposure_mj_m2",
}
# The Bureau's label, our column, and the factor between their units.
_HALF_HOURLY = (
    (r"(average_)?air_temperature_.*degrees_c.*", "temperature_c", 1.0),
    (r"(average_)?relative_humidity_.*percentage.*", "humidity_pct", 1.0),
    (r"(average_)?wind_speed_.*in_km_h.*", "wind_speed_m_s", 1 / 3.6),
    (r"(average_)?wind_speed_.*in_knots.*", "wind_speed_m_s", 1852 / 3600),
    (r"(average_)?wind_speed_.*in_m_s.*", "wind_speed_m_s", 1.0),
)
_BAD_QUALITIES = ("W", "S", "I")
"""Wrong, suspect, and inconsistent with other readings."""
_HIGHEST = {"year": 2200, "month": 12, "day": 31, "hour": 24, "minute": 59}
_STATION = "bureau_of_meteorology_station_number"
_STANDARD_TIME, _UTC = "mi_format_in_local_standard_time", "mi_format_in_universal_coordinated_time"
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
    columns = {"Year, Month, Day": "date"} | {body.labels[index]: column for index, column in found}
    body.sheet.describe("Bureau daily", {body.labels[names.index(_STATION)]: "station_id"} | columns)
    stations = values.names(body.cells(names.index(_STATION)), "station")
    days = _assemble(body, [names.index(part) for part in ("year", "month", "day")])
    accumulated = _accumulated(body, stations, days)
    measures = {
        column: pa.array(np.where(accumulated, np.nan, _readings(body, index)), from_pandas=True)
        for index, column in found
    }
    return pa.table({"station_id": stations, "date": days.astype("datetime64[D]"), **measures, "source_row": body.rows})


def read_half_hourly(sheet: Sheet) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in the Bureau's half-hourly layout."""
    header = sheet.find_header(lambda names: "station_number" in names and _time_index(names) is not None)
    return None if header is None else read_rows(sheet, header, _half_hourly_rows)


def _time_index(names: list[str]) -> int | None:
    return next((at for clock in (_STANDARD_TIME, _UTC) for at, name in enumerate(names) if name.endswith(clock)), None)


def _half_hourly_rows(body: Body) -> pa.Table:
    names = tidy_names(body.labels)
    station_cells, last = body.cells(names.index("station_number")), _time_index(names) or 0
    if names[last] not in (_STANDARD_TIME, _UTC):
        shown = times.stamps(times.joined(body.cells(last - 1), body.cells(last)))[0]
    elif last >= 4:
        shown = _assemble(body, list(range(last - 4, last + 1)))
    else:
        raise body.fault("it lacks the columns of its date", "Download the file again.")
    number, is_utc = values.numbers(station_cells), names[last].endswith(_UTC)
    minutes_behind = np.select(
        [np.full(len(number), is_utc), number <= _LAST_WESTERN, number <= _LAST_CENTRAL], [600, 120, 30], 0
    )
    found = {
        column: (index, factor)
        for index, name in reversed(list(enumerate(names)))
        for pattern, column, factor in _HALF_HOURLY
        if re.fullmatch(pattern, name)
    }
    if "temperature_c" not in found:
        body.sheet.note("unknown_column", "ignored", "None of its columns is an air temperature.", body.header_row)
    columns = {"Station Number": "station_id", body.labels[last]: "observed_at"}
    columns |= {body.labels[index]: column for column, (index, _) in found.items()}
    body.sheet.describe(
        "Bureau half-hourly", columns, "UTC" if is_utc else "the standard time of the station's district"
    )
    measures = {name: pa.array(_readings(body, at) * factor, from_pandas=True) for name, (at, factor) in found.items()}
    stations, observed_at = values.names(station_cells, "station"), shown + minutes_behind.astype("timedelta64[m]")
    return pa.table({"station_id": stations, "observed_at": observed_at, **measures, "source_row": body.rows})


def _readings(body: Body, index: int) -> np.ndarray:
    """A value too wide for its column is written as hashes. The column after a value may have its quality."""
    cells = body.cells(index)
    is_overflow = pc.match_substring_regex(cells.text, r"^\s*#+\s*$")
    readings = values.numbers(replace(cells, text=pc.if_else(is_overflow, None, cells.text)))
    if "quality" not in "".join(body.labels[index + 1 : index + 2]).lower():
        return readings
    is_bad = body.holds(index + 1, _BAD_QUALITIES) & ~np.isnan(readings)
    if is_bad.any():
        detail = f"The Bureau marks {is_bad.sum():,} readings of '{cells.label}' as wrong, suspect or inconsistent."
        body.sheet.note("flagged_readings", "set_aside", detail, int(body.rows[is_bad][0]))
    return np.where(is_bad, np.nan, readings)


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
