"""The load files of networks and market operators that are plain tables under other names."""

import re
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.ingest.readers import headings, labelling
from gridpeak.ingest.readers.described import Layout, header_with, named_after_file, present
from gridpeak.ingest.readers.sheet import Sheet

_QUEENSLAND_FILE = re.compile(r"(.+?)[_ ](EGX|EECL)[_ ]\d+", re.IGNORECASE)
_MOST_SUBSTATION_MW = 500
_ERCOT_ZONES = {"FAR_WEST": "FWEST", "NORTH_C": "NCENT", "SOUTHERN": "SOUTH", "SOUTH_C": "SCENT", "TOTAL": "ERCOT"}
"""Its older files and its daily reports name the weather zones differently."""


def energy_queensland(sheet: Sheet) -> Layout | None:
    """A year's file runs from 00:00 on 1 July to 23:30 on 30 June, so its stamps are taken as interval starts."""
    labels, stem = header_with(sheet, "date", "time", "mw", "mva"), labelling.filled_in(sheet, "{file}")
    published = _QUEENSLAND_FILE.match(stem)
    if labels is None or (not published and labels.keys() - {"", "date", "time", "mw", "mva"}):
        return None  # another column may tell several substations apart
    if not published and len(sheet.head[sheet.find_header(lambda names: "mva" in names) or 0]) > 5:
        return None  # or they may be side by side
    keys = {
        "columns": {"interval_end": ["Date", "Time"], "demand_mw": ["MW"], "apparent_mva": ["MVA"]},
        "fixed": {"asset_id": published[1]} if published else named_after_file(sheet, "asset_id", "{file}"),
        "stamps": "start",
        "interval_minutes": 30,
    }
    finish = partial(_in_megawatts, sheet) if published and not sheet.rule.units else lambda table: table
    return Layout("Energex or Ergon zone substation", keys, is_market_time=True, is_open=True, finish=finish)


def _in_megawatts(sheet: Sheet, table: pa.Table) -> pa.Table:
    """Some of Ergon's files have kilowatts under the heading MW."""
    readings = np.abs(table["demand_mw"].to_numpy())
    if not (readings > 0).any() or np.median(readings[readings > 0]) <= _MOST_SUBSTATION_MW:
        return table
    detail = (
        f"{np.nanmax(readings):,.0f} MW is implausible for one substation, so its readings are taken as kW and kVA."
    )
    sheet.note("implausible_unit", "corrected", detail)
    for name in ("demand_mw", "apparent_mva"):
        table = table.set_column(table.schema.get_field_index(name), name, pc.divide(table[name], 1000))
    return table


def victorian_profiles(sheet: Sheet) -> Layout | None:
    """AEMO's half-hourly energy of each Victorian distributor's manually read interval meters."""
    if header_with(sheet, "profilearea", "settd", "val01", "val48") is None:
        return None
    keys = {
        "columns": {"asset_id": ["PROFILEAREA"], "interval_end": ["SETTD"]},
        "wide": "demand_mw",
        "skip": ["DCTC", "DAILYT"],
        "units": {"demand_mw": "kWh"},
        "date_order": "day_first",
    }
    return Layout("AEMO Victorian MRIM", keys, offset_minutes=600)


def pjm(sheet: Sheet) -> Layout | None:
    """Data Miner's hourly loads. Its stamps in UTC come first, as they have no repeated hour."""
    labels = header_with(sheet, "datetime_beginning_utc") or header_with(sheet, "datetime_beginning_ept") or {}
    columns = present(
        labels,
        asset_id="load_area area zone",
        interval_end="datetime_beginning_utc datetime_beginning_ept",
        demand_mw="mw estimated_load_hourly prelim_load_avg_hourly",
    )
    if len(columns) < 3:
        return None
    zone = "UTC" if "datetime_beginning_utc" in labels else "America/New_York"
    keys = {"columns": columns, "stamps": "start", "interval_minutes": 60, "time_zone": zone}
    return Layout("PJM hourly load", keys | {"date_order": "month_first"})


def ercot(sheet: Sheet) -> Layout | None:
    """The native load of its weather zones. The second of a repeated hour is marked DST, or has a flag."""
    labels = header_with(sheet, "coast", "east", "north", "west") or {}
    found = present(labels, day="operday", hour="hour_ending hourending hour_end")
    if "hour" not in found:
        return None
    keys = {
        "columns": {"interval_end": [*found.get("day", []), *found["hour"]]},
        "wide": "demand_mw",
        "skip": ["DSTFlag"],
        "rename": _ERCOT_ZONES,
        "stamps": "end",
        "interval_minutes": 60,
        "time_zone": "America/Chicago",
        "date_order": "month_first",
    }
    return Layout("ERCOT hourly load", keys)


def entsoe(sheet: Sheet) -> Layout | None:
    """The Transparency Platform's total load. Its heading names the clock, and the area unless a column does."""
    index = sheet.find_header(lambda names: any(name.startswith("actual_total_load_mw") for name in names))
    if index is None:
        return None
    labels = sheet.head[index]
    loads = [label for label in labels if label.lower().startswith("actual total load")]
    stamp = re.fullmatch(r"(?i)(?:time|mtu) \((.+)\)", labels[0])
    zone = str(headings.clock_named(stamp[1])) if stamp and loads else ""
    area = loads[0].partition(" - ")[2] if len(loads) == 1 else ""
    if not ("/" in zone or zone == "UTC") or len(loads) != 1 or not (area or "Area" in labels):
        return None
    columns = {"interval_end": labels[:1], "demand_mw": loads} | ({} if area else {"asset_id": ["Area"]})
    keys = {"columns": columns, "time_zone": zone, "date_order": "day_first", "missing": ["n/e"]}
    return Layout("ENTSO-E total load", keys | ({"fixed": {"asset_id": area}} if area else {}))


RECOGNISERS = (energy_queensland, victorian_profiles, pjm, ercot, entsoe)
