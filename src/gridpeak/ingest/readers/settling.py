"""What a plain or mapped table needs each series whole for: its clock, its intervals, and through them its units."""

import numpy as np
import pyarrow as pa

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import clock, intervals, times
from gridpeak.ingest.readers.series import series_numbers
from gridpeak.ingest.readers.sheet import Sheet

ON_THE_CLOCK = "{}_is_on_the_clock"
"""Names the column beside each stamp that is true where it stated no offset."""


def settle(sheet: Sheet, table: pa.Table, kind: Kind, time_zone: str | None) -> pa.Table:
    """Leaves market-time interval ends and the contract's units."""
    columns = dict(zip(table.schema.names, table.columns, strict=True))
    stamps = {
        one.name: table[one.name].to_numpy() for one in kind.columns if one.type == "time" and one.name in columns
    }
    for name, shown in stamps.items():
        is_on_the_clock, series = columns.pop(ON_THE_CLOCK.format(name)).to_numpy(), series_numbers(table)
        if kind.averaged and sheet.rule.stamps != "start":
            shown = _with_closing_midnights(sheet, table, shown, series)
        if time_zone and is_on_the_clock.any():
            others = [other for other_name, other in stamps.items() if other_name != name]
            converted = clock.in_file_order(shown, time_zone, sheet.conventions.market_minutes, series, others)
            shown = np.where(is_on_the_clock, converted, shown)
        columns[clock.IS_CONVERTED.format(name)] = pa.array(~is_on_the_clock | bool(time_zone))
        columns[name] = pa.array(shown)
    given = {
        name: unit for name, text in sheet.rule.units.items() if name in columns and (unit := units.find(name, text))
    }
    starts = sheet.rule.stamps == "start"
    needs_lengths = starts or sheet.rule.interval_minutes or any(unit.is_energy for unit in given.values())
    lengths = np.full(len(table), np.nan)
    if needs_lengths and len(table) and "interval_end" in columns:
        lengths = intervals.minutes(sheet, pa.table(columns))
        if starts:
            ends = columns["interval_end"].to_numpy(zero_copy_only=False) + lengths.astype("timedelta64[m]")
            columns["interval_end"] = pa.array(ends)
    for name, unit in given.items():
        readings = table[name].to_numpy() * unit.factor * (60 / lengths if unit.is_energy else 1) + unit.offset
        columns[name] = pa.array(np.round(readings, 9), from_pandas=True)
    return pa.table(columns)


def _with_closing_midnights(sheet: Sheet, table: pa.Table, shown: times.Times, series: np.ndarray) -> times.Times:
    if len(rows := clock.closing_midnights(shown, series)):
        detail = "Each 00:00 follows the last reading of the same date, so it is taken as 24:00."
        row = table["source_row"][rows.min()].as_py()
        sheet.findings.append(Finding("closing_midnight", "corrected", detail, sheet.name, row))
        shown = shown.copy()
        shown[rows] += np.timedelta64(1, "D")
    return shown
