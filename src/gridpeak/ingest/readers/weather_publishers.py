"""The files of weather services that are plain tables under other names."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract import units
from gridpeak.errors import InputError
from gridpeak.ingest.readers import headings
from gridpeak.ingest.readers.described import Layout, header_with, named_after_file, present
from gridpeak.ingest.readers.sheet import Body, Sheet

_IRRADIANCES = ("ghi_w_m2", "dni_w_m2", "dhi_w_m2")
_DAILY = ("max_temperature_c", "min_temperature_c", "solar_exposure_mj_m2")
_NUMBER = r"(-?\d+(?:\.\d+)?)"
_MOST_MINUTES_APART = 180


def _title(sheet: Sheet) -> str:
    return "\n".join(" ".join(row) for row in sheet.head)


def _place(latitude: str, longitude: str) -> str:
    """A grid point has no station, so its coordinates name it, which is the same in each of its files."""
    north, east = float(latitude), float(longitude)
    return f"{abs(north):.2f}{'NS'[north < 0]} {abs(east):.2f}{'EW'[east < 0]}"


def _station(sheet: Sheet, number: re.Match[str] | None, place: re.Match[str] | None = None) -> dict[str, str]:
    if number:
        return {"station_id": number[1].zfill(6)}
    return {"station_id": _place(*place.groups())} if place else named_after_file(sheet, "station_id", "{file}")


def _units(sheet: Sheet, columns: dict[str, list[str]], said: dict[str, str] | None = None) -> dict[str, str]:
    """Each column's unit, as its heading says or as `said` does for its heading."""
    found = {}
    for name, [label, *_] in columns.items():
        if units.of(name):
            found[name] = headings.split_unit((said or {}).get(label, label)).unit or ""
            if not units.find(name, found[name]):
                raise InputError.at(sheet.name, None, f"the unit of '{label}' is not known", "Give its rule columns.")
    return found


def _has_measures(columns: dict[str, list[str]]) -> bool:
    return bool(columns.keys() - {"station_id", "date", "observed_at"})


def silo(sheet: Sheet) -> Layout | None:
    """The CSV of a patched point, or of a grid point."""
    labels = header_with(sheet, "yyyy_mm_dd") or {}
    columns = present(
        labels,
        station_id="station",
        date="yyyy_mm_dd",
        max_temperature_c="max_temp",
        min_temperature_c="min_temp",
        solar_exposure_mj_m2="radiation",
    )
    if not _has_measures(columns):
        return None
    place = re.search(rf"(?m)^{_NUMBER} {_NUMBER} \d{{4}}-", _title(sheet))
    fixed = {} if "station_id" in columns else _station(sheet, None, place)
    return Layout("SILO", {"columns": columns, "fixed": fixed}, prepare=_with_bureau_numbers)


def _with_bureau_numbers(body: Body) -> Body:
    """SILO leaves the leading zeros off a station's number."""
    columns = [
        pc.utf8_lpad(pc.utf8_trim_whitespace(column), 6, "0") if label == "station" else column
        for label, column in zip(body.labels, body.columns, strict=True)
    ]
    return replace(body, columns=columns)


def silo_fixed_width(sheet: Sheet) -> Layout | None:
    """Its APSIM and standard layouts, which part their columns with spaces."""
    found = re.search(r"(?im)^ *(year +day .*\bmaxt\b|date +day +date2 .*t\.max\b).*$", sheet.text[:16384])
    if found is None:
        return None
    title = sheet.text[: found.start()]
    sheet.respace(title.count("\n"))
    labels = header_with(sheet, "day") or {}
    columns = present(
        labels, max_temperature_c="maxt t_max", min_temperature_c="mint t_min", solar_exposure_mj_m2="radn"
    )
    columns["date"] = [labels["year"], labels["day"]] if "year" in labels else [labels["date"]]
    number = re.search(r"(?i)station(?: number)? *[=:] *(\d+)", title)
    place = re.search(rf"(?is)latitude *= *{_NUMBER}.*?longitude *= *{_NUMBER}", title)
    return Layout("SILO", {"columns": columns, "fixed": _station(sheet, number, place)})


def acorn_sat(sheet: Sheet) -> Layout | None:
    """The Bureau's homogenised maxima or minima. Only the first row has the station."""
    labels = header_with(sheet, "date", "site_number", "site_name") or {}
    columns = present(
        labels, date="date", max_temperature_c="maximum_temperature_degc", min_temperature_c="minimum_temperature_degc"
    )
    if not _has_measures(columns):
        return None
    fixed = _station(sheet, re.search(r"(?m)^ +(\d{4,6}) ", _title(sheet)))
    return Layout("ACORN-SAT", {"columns": columns, "fixed": fixed, "skip": ["site number", "site name"]})


def daily_weather_observations(sheet: Sheet) -> Layout | None:
    """A month of the Bureau's public observations. Its title names the station of the temperatures first."""
    labels = header_with(sheet, "date", "minimum_temperature_c", "maximum_temperature_c")
    if labels is None or not (number := re.search(r"\{station (\d+)\}", _title(sheet))):
        return None
    columns = present(
        labels, date="date", max_temperature_c="maximum_temperature_c", min_temperature_c="minimum_temperature_c"
    )
    return Layout("Bureau daily weather observations", {"columns": columns, "fixed": _station(sheet, number)})


def open_meteo(sheet: Sheet) -> Layout | None:
    """Its first rows give the place and one offset for every stamp. An irradiance is the mean of the hour before."""
    places, index = header_with(sheet, "latitude", "utc_offset_seconds"), sheet.find_header(lambda own: "time" in own)
    offset = headings.clock_in_preamble(sheet.head[: index or 0])
    if places is None or index is None or not isinstance(offset, int):
        return None
    labels = {label.partition(" ")[0]: label for label in sheet.head[index]}
    daily = present(
        labels,
        max_temperature_c="temperature_2m_max",
        min_temperature_c="temperature_2m_min",
        solar_exposure_mj_m2="shortwave_radiation_sum",
    )
    hourly = present(
        labels,
        temperature_c="temperature_2m",
        humidity_pct="relative_humidity_2m relativehumidity_2m",
        wind_speed_m_s="wind_speed_10m windspeed_10m",
        ghi_w_m2="shortwave_radiation",
        dni_w_m2="direct_normal_irradiance",
        dhi_w_m2="diffuse_radiation",
    )
    rows = re.findall(rf"(?m)^(?:(\d+) )?{_NUMBER} {_NUMBER} \S+ -?\d+ ", _title(sheet))
    if not rows or not (daily or hourly):
        return None
    columns = (daily | {"date": ["time"]}) if daily else (hourly | {"observed_at": ["time"]})
    keys: dict[str, Any] = {"columns": columns, "units": _units(sheet, columns)}
    if "location_id" in labels:
        keys["rename"] = {number: _place(*place) for number, *place in rows}
        columns["station_id"] = ["location_id"]
    else:
        keys["fixed"] = {"station_id": _place(*rows[0][1:])}
    if daily:
        _note_other_days(sheet, offset)
    return Layout("Open-Meteo", keys, offset_minutes=offset, finish=partial(_with_sun_moved, minutes=-30))


def _note_other_days(sheet: Sheet, offset: int) -> None:
    if abs(offset - sheet.conventions.market_minutes) > _MOST_MINUTES_APART:
        detail = "Its days start far from the region's midnight. Ask for it in the region's own time zone."
        sheet.note("other_day_boundary", "kept", detail)


def _with_sun_moved(table: pa.Table, minutes: int) -> pa.Table:
    """An hour's mean irradiance stands at the middle of its hour, in a row of its own."""
    sunny = [name for name in _IRRADIANCES if name in table.schema.names]
    if not sunny:
        return table
    others = [field.name for field in table.schema if pa.types.is_floating(field.type) and field.name not in sunny]
    middles = pa.array(table["observed_at"].to_numpy() + np.timedelta64(minutes, "m"))
    sun = table.drop_columns([*others, "observed_at"]).append_column("observed_at", middles)
    return pa.concat_tables([table.drop_columns(sunny), sun], promote_options="default")


def nasa_power(sheet: Sheet) -> Layout | None:
    """Its hours are in UTC or in local solar time, and each stands for the hour that it starts."""
    title, labels = _title(sheet), header_with(sheet, "year") or {}
    place = re.search(rf"(?i)latitude +{_NUMBER} +longitude +{_NUMBER}", title)
    if "-BEGIN HEADER-" not in title or not labels or place is None:
        return None
    day = [labels[name] for name in ("year", "mo", "dy", "doy", "hr") if name in labels]
    if "hr" in labels:
        columns = {"observed_at": day} | present(
            labels,
            temperature_c="t2m",
            humidity_pct="rh2m",
            wind_speed_m_s="ws10m",
            ghi_w_m2="allsky_sfc_sw_dwn",
            dni_w_m2="allsky_sfc_sw_dni",
            dhi_w_m2="allsky_sfc_sw_diff",
        )
    else:
        columns = {"date": day} | present(
            labels, max_temperature_c="t2m_max", min_temperature_c="t2m_min", solar_exposure_mj_m2="allsky_sfc_sw_dwn"
        )
    if not _has_measures(columns) or len(day) < 2:
        return None
    said = {line.partition(" ")[0]: line for line in title.splitlines()}
    keys = {"columns": columns, "units": _units(sheet, columns, said), "fixed": _station(sheet, None, place)}
    offset = 0 if " in UTC" in title else 60 * round(float(place[2]) / 15)
    if "date" in columns:
        _note_other_days(sheet, offset)
    return Layout("NASA POWER", keys | {"missing": ["-999"]}, offset, finish=partial(_with_sun_moved, minutes=30))


def noaa_isd(sheet: Sheet) -> Layout | None:
    """The Integrated Surface Database, whose readings are packed with their quality."""
    if (labels := header_with(sheet, "station", "date", "tmp")) is None:
        return None
    columns = present(labels, station_id="station", observed_at="date", temperature_c="tmp", wind_speed_m_s="wnd")
    return Layout("NOAA Integrated Surface Database", {"columns": columns}, offset_minutes=0)


def noaa_lcd(sheet: Sheet) -> Layout | None:
    """Local Climatological Data, in the station's standard time. Only its second version, with long ids, is metric."""
    labels = header_with(sheet, "station", "date") or {}
    columns = present(
        labels,
        temperature_c="hourlydrybulbtempf hourlydrybulbtemperature",
        humidity_pct="hourlyrelativehumidity",
        wind_speed_m_s="hourlywindspeed",
        max_temperature_c="dailymaximumdrybulbtemp dailymaximumdrybulbtemperature",
        min_temperature_c="dailyminimumdrybulbtemp dailyminimumdrybulbtemperature",
    )
    if not columns:
        return None
    customary = {name: "mph" if name == "wind_speed_m_s" else "F" for name in columns if units.of(name)}
    keys = {
        "columns": columns | present(labels, station_id="station", observed_at="date", date="date"),
        "units": {} if re.search(r"(?m)^[A-Z]{2}[A-Z0-9]{4}\d{5} ", _title(sheet)) else customary,
        "missing": ["M", "*"],
    }
    return Layout("NOAA Local Climatological Data", keys, None, True, True, _without_suspects, _each_row_daily_or_not)


def _without_suspects(body: Body) -> Body:
    """A reading that ends in s is suspect."""
    columns = list(body.columns)
    read = {label for labels in body.sheet.rule.columns.values() for label in labels}
    for index in (index for index, label in enumerate(body.labels) if label in read):
        is_suspect = pc.match_substring_regex(columns[index], r"^-?[\d.]+s$").fill_null(False)
        if count := pc.sum(is_suspect).as_py():
            detail = f"{count:,} readings of '{body.labels[index]}' are marked as suspect."
            body.sheet.note("flagged_readings", "set_aside", detail)
            columns[index] = pc.if_else(is_suspect, None, columns[index])
    return replace(body, columns=columns)


def _each_row_daily_or_not(table: pa.Table) -> pa.Table:
    measures = [field.name for field in table.schema if pa.types.is_floating(field.type)]
    for stamp, is_daily in (("date", True), ("observed_at", False)):
        own = [pc.is_valid(table[name]).to_numpy() for name in measures if (name in _DAILY) == is_daily]
        has_any = np.logical_or.reduce([np.zeros(len(table), bool), *own])
        table = table.set_column(table.schema.get_field_index(stamp), stamp, pc.if_else(has_any, table[stamp], None))
    return table


def noaa_summary_of_day(sheet: Sheet) -> Layout | None:
    """The Global Summary of the Day, in Fahrenheit."""
    if (labels := header_with(sheet, "station", "date", "max", "min", "frshtt")) is None:
        return None
    columns = present(labels, station_id="station", date="date", max_temperature_c="max", min_temperature_c="min")
    keys = {"columns": columns, "units": dict.fromkeys(_DAILY[:2], "F"), "missing": ["9999.9"]}
    return Layout("NOAA Global Summary of the Day", keys)


def noaa_daily(sheet: Sheet) -> Layout | None:
    """Daily summaries come in Fahrenheit, Celsius or tenths of it, and only those in Celsius have decimals."""
    index = sheet.find_header({"station", "date", "tmax", "tmin"}.issubset)
    if index is None:
        return None
    labels = header_with(sheet, "tmax") or {}
    columns = present(labels, station_id="station", date="date", max_temperature_c="tmax", min_temperature_c="tmin")
    at = sheet.head[index].index(labels["tmax"])
    if not sheet.rule.units and not any("." in cell for row in sheet.head[index + 1 :] for cell in row[at : at + 1]):
        setting = sheet.setting("units: {max_temperature_c: F, min_temperature_c: F}")
        cause = "NOAA's whole numbers could be Fahrenheit, or tenths of a degree Celsius"
        raise InputError.at(sheet.name, index + 1, cause, f"For Fahrenheit, {setting}; for tenths, write C/10.")
    return Layout("NOAA daily summaries", {"columns": columns}, is_open=True)


def solcast(sheet: Sheet) -> Layout | None:
    """Its stamps carry their own offsets."""
    labels = header_with(sheet, "periodend", "period") or header_with(sheet, "period_end", "period") or {}
    columns = present(
        labels,
        observed_at="periodend period_end",
        temperature_c="airtemp air_temp",
        humidity_pct="relativehumidity relative_humidity",
        wind_speed_m_s="windspeed10m wind_speed_10m",
        ghi_w_m2="ghi",
        dni_w_m2="dni",
        dhi_w_m2="dhi",
    )
    return Layout("Solcast", {"columns": columns, "fixed": _station(sheet, None)}) if _has_measures(columns) else None


RECOGNISERS = (
    silo,
    silo_fixed_width,
    acorn_sat,
    daily_weather_observations,
    open_meteo,
    nasa_power,
    noaa_isd,
    noaa_lcd,
    noaa_summary_of_day,
    noaa_daily,
    solcast,
)
