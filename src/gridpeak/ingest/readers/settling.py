"""What a plain or mapped table needs each series whole for: its clock, its intervals, and through them its units."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.contract.time_zones import format_offset
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import clock, intervals, measures, running_totals, times
from gridpeak.ingest.readers.half_hours import IS_HOURLY
from gridpeak.ingest.readers.series import series_numbers
from gridpeak.ingest.readers.sheet import Sheet

ON_THE_CLOCK = "{}_is_on_the_clock"
"""Names the column beside each stamp that is true where it stated no offset."""
MINUTES = "interval_minutes"
"""Names the column that has each interval's length, where the file gives it."""


def settle(sheet: Sheet, table: pa.Table, kind: Kind) -> pa.Table:
    """Leaves market-time interval ends and the contract's units."""
    is_by_row = measures.UNIT in table.schema.names
    table = _in_market_time(sheet, measures.with_measures(sheet, table, kind) if is_by_row else table, kind)
    columns = dict(zip(table.schema.names, table.columns, strict=True))
    found = {name: units.find(name, text) for name, text in sheet.rule.units.items() if name in columns}
    given: dict[str, tuple[Any, Any, float]] = {
        name: (unit.factor, unit.is_energy, unit.offset) for name, unit in found.items() if unit
    }
    if is_by_row:
        given[str(kind.averaged)] = (*measures.factors(table, kind), 0)
    minutes = np.full(len(table), np.nan)
    if len(table) and "interval_end" in columns:
        starts = sheet.rule.stamps == "start"
        if MINUTES in columns:
            minutes = columns.pop(MINUTES).to_numpy()
        elif starts or sheet.rule.interval_minutes or any(np.any(one[1]) for one in given.values()):
            minutes = intervals.minutes(sheet, table)
        if starts:
            columns["interval_end"] = pa.array(table["interval_end"].to_numpy() + minutes.astype("timedelta64[m]"))
        if kind.averaged:
            columns[IS_HOURLY] = pa.array(minutes == 60)
            given = {name: (1, False, 0) for name in columns if name == kind.averaged} | given
    for name, (factor, is_energy, offset) in given.items():
        readings = table[name].to_numpy()
        if kind.averaged and (name == kind.averaged or np.any(is_energy)):
            readings = running_totals.per_interval(sheet, table, name, bool(np.any(is_energy)), minutes)
        if np.any(factor != 1) or np.any(is_energy) or offset:
            readings = np.round(readings * factor * np.where(is_energy, 60 / minutes, 1) + offset, 9)
        columns[name] = pa.array(readings, from_pandas=True)
    table = measures.side_by_side(sheet, pa.table(columns), kind) if is_by_row else pa.table(columns)
    return _with_active_power(sheet, table) if sheet.rule.power_factor and kind.name == "demand" else table


def _in_market_time(sheet: Sheet, table: pa.Table, kind: Kind) -> pa.Table:
    columns = dict(zip(table.schema.names, table.columns, strict=True))
    stamps = {
        one.name: table[one.name].to_numpy() for one in kind.columns if one.type == "time" and one.name in columns
    }
    for name, shown in stamps.items():
        is_on_the_clock, series = columns.pop(ON_THE_CLOCK.format(name)).to_numpy(), series_numbers(table)
        if (kind.averaged or name == "observed_at") and sheet.rule.stamps != "start":
            shown = _with_closing_midnights(sheet, table, shown, series)
        if sheet.time_zone and is_on_the_clock.any():
            others = [other for other_name, other in stamps.items() if other_name != name]
            converted = clock.in_file_order(shown, sheet.time_zone, sheet.conventions.market_minutes, series, others)
            shown = np.where(is_on_the_clock, converted, shown)
        columns[clock.IS_CONVERTED.format(name)] = pa.array(~is_on_the_clock | bool(sheet.time_zone))
        columns[name] = pa.array(shown)
        sheet.reading.clock = sheet.reading.clock or _clock(sheet, bool(is_on_the_clock.any()))
    return pa.table(columns)


def _clock(sheet: Sheet, is_on_the_clock: bool) -> str:
    if sheet.offset_minutes is not None:
        return f"{format_offset(sheet.offset_minutes)}, as the file says"
    if not is_on_the_clock:
        return "each stamp's own offset"
    return (
        sheet.time_zone or f"market time ({format_offset(sheet.conventions.market_minutes)}), as nothing says otherwise"
    )


def _with_active_power(sheet: Sheet, table: pa.Table) -> pa.Table:
    """Where a meter gives only MVA, the rule's power factor gives its MW."""
    if "apparent_mva" not in table.schema.names:
        return table
    sheet.note("assumed_power_factor", "kept", f"MW is taken as MVA times {sheet.rule.power_factor:g}.")
    columns = dict(zip(table.schema.names, table.columns, strict=True))
    assumed = pc.multiply(table["apparent_mva"], sheet.rule.power_factor)
    return pa.table(columns | {"demand_mw": pc.coalesce(columns.get("demand_mw", assumed), assumed)})


def _with_closing_midnights(sheet: Sheet, table: pa.Table, shown: times.Times, series: np.ndarray) -> times.Times:
    if len(rows := clock.closing_midnights(shown, series)):
        detail = "Each 00:00 follows the last reading of the same date, so it is taken as 24:00."
        row = table["source_row"][rows.min()].as_py()
        sheet.findings.append(Finding("closing_midnight", "corrected", detail, sheet.name, row))
        shown = shown.copy()
        shown[rows] += np.timedelta64(1, "D")
    return shown
