"""Readings whose unit differs from row to row: each is converted, and MVAr and MVA join the MW of their stamp."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import stated
from gridpeak.ingest.readers.series import series_numbers
from gridpeak.ingest.readers.sheet import Sheet

UNIT = "unit"
"""Names the column that has each row's unit. Every reading is then in the column of the kind's main measure."""
MEASURE = "measure_id"
"""Names the column that has the contract's column for each row. As an id, it keeps the measures' series apart."""


def column_of(kind: Kind, unit: str) -> str | None:
    """Return the kind's column that a unit measures."""
    return next((column.name for column in kind.columns if units.find(column.name, unit)), None)


def with_measures(sheet: Sheet, table: pa.Table, kind: Kind) -> pa.Table:
    """Add MEASURE, and leave out the rows that measure nothing of the kind's."""
    named = table[UNIT].combine_chunks().dictionary_encode()
    columns = [column_of(kind, unit) for unit in named.dictionary.to_pylist()]
    measures = pa.array(columns, pa.string()).take(named.indices)
    if measures.null_count:
        row = pc.min(table["source_row"].filter(pc.is_null(measures))).as_py()
        sheet.note("unknown_measure", "ignored", f"Readings such as amps and volts are not part of {kind.name}.", row)
    return table.append_column(MEASURE, measures.dictionary_encode()).filter(pc.is_valid(measures))


def factors(table: pa.Table, kind: Kind) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """Return each row's factor to the contract's unit, and whether it is an energy."""
    named = table[UNIT].combine_chunks().dictionary_encode()
    found = [units.find(column_of(kind, unit) or "", unit) for unit in named.dictionary.to_pylist()]
    rows = named.indices.to_numpy()
    factor = np.array([unit.factor if unit else np.nan for unit in found], float)
    return factor[rows], np.array([bool(unit and unit.is_energy) for unit in found], bool)[rows]


def side_by_side(sheet: Sheet, table: pa.Table, kind: Kind) -> pa.Table:
    """Return a row for each reading of the main measure, with the others of its series and stamp beside it."""
    main, measure = str(kind.averaged), table[MEASURE].cast(pa.string()).to_numpy()
    unit, table = table[UNIT], table.drop_columns([UNIT, MEASURE])
    series, readings = series_numbers(table), table[main].to_numpy()
    is_main = measure == main
    lacks_main = ~np.isin(series, series[is_main])
    if sheet.rule.power_factor:
        is_main |= lacks_main & (measure == "apparent_mva")
        lacks_main = ~np.isin(series, series[is_main])
    if lacks_main.any():
        at = int(lacks_main.argmax())
        [row] = table.slice(at, 1).to_pylist()
        label = next((str(value) for name, value in row.items() if name.endswith("_id")), "the reading")
        raise stated.wrong_quantity(sheet, row["source_row"], label, main, unit[at].as_py())
    keys = pd.MultiIndex.from_arrays([series, table["interval_end"].to_numpy()])
    columns = dict(zip(table.schema.names, table.filter(is_main).columns, strict=True))
    for name in sorted(set(measure) - {main}):
        own = pd.Series(readings[measure == name], keys[measure == name])
        columns[name] = pa.array(own[~own.index.duplicated(keep="last")].reindex(keys[is_main]), from_pandas=True)
    columns[main] = pa.array(np.where(measure == main, readings, np.nan)[is_main], from_pandas=True)
    return pa.table(columns)
