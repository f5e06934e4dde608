"""Converts a column's cells to the type that the contract gives it."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gridpeak.contract import units
from gridpeak.contract.kind import Column
from gridpeak.ingest.readers import times, values
from gridpeak.ingest.readers.sheet import Cells

_PACKED = {"_c": r"^([-+]\d{4}),([0-9A-Z])$", "_m_s": r"^\d{3},\w,\w,(\d{4}),(\w)$"}
"""NOAA's Integrated Surface Database writes a number of tenths, and then its quality."""
_PACKED_MISSING, _PACKED_BAD = 9999, ("2", "3", "6", "7")


def parse(cells: Cells, column: Column, measured: bool = True) -> pa.Array:
    """Return the column's values."""
    match column.type:
        case "number":
            return pa.array(numbers(cells, column), from_pandas=True)
        case "integer":
            cells = values.ending_years(cells)[0] if column.name in ("season_year", "year") else cells
            return values.integers(cells, numbers(cells, column))
        case "date":
            return pa.array(times.dates(cells, measured))
        case "month":
            return pa.array(times.months(cells, measured))
        case "time":
            return pa.array(times.stamps(cells)[0])
        case _:
            return values.names(cells, column.type, is_id=column.type != "text" or column.name.endswith("_id"))


def numbers(cells: Cells, column: Column) -> NDArray[np.float64]:
    """Return the values of a column of numbers, with NaN where one is missing."""
    if column.name.endswith("_pct") or column.name == "poe" or cells.sheet.rule.units.get(column.name) == "%":
        return values.percentages(cells, 1)
    for ending, pattern in _PACKED.items():
        if column.name.endswith(ending) and pc.all(pc.match_substring_regex(cells.text, pattern)).as_py():
            return _unpacked(cells, pattern)
    if column.is_count:
        return values.counts(cells)
    is_share = column.limits is not None and column.limits[1] <= 2 and not column.name.endswith(("_mw", "_kw"))
    if is_share and not units.of(column.name) and re.search(r"(?i)%|per ?cent", cells.label):
        return _headed_as_per_cents(cells)
    return values.percentages(cells, 0.01) if is_share else values.numbers(cells)


def _headed_as_per_cents(cells: Cells) -> NDArray[np.float64]:
    """A workbook stores 30% as 0.3, whatever the heading, so only a number above 1 shows that they are per cents."""
    shares = values.percentages(cells, 0.01)
    is_bare = shares == values.percentages(cells, 1)
    if (shares[is_bare] > 1).any():
        return np.where(is_bare, np.round(shares / 100, 12), shares)
    if (shares[is_bare] > 0).any():
        detail = f"No number under '{cells.label}' is above 1, so they are taken as shares. Write 1% for one per cent."
        cells.sheet.note("inferred_layout", "kept", detail, int(cells.rows[is_bare][0]))
    return shares


def _unpacked(cells: Cells, pattern: str) -> NDArray[np.float64]:
    tenths, quality = (pc.replace_substring_regex(cells.text, pattern, part) for part in (r"\1", r"\2"))
    readings = values.numbers(replace(cells, text=pc.utf8_ltrim(tenths, "+")))
    is_bad = pc.is_in(quality, pa.array(_PACKED_BAD)).to_numpy(zero_copy_only=False)
    if is_bad.any():
        detail = f"The quality codes in '{cells.label}' mark {is_bad.sum():,} readings as suspect or wrong."
        cells.sheet.note("flagged_readings", "set_aside", detail, int(cells.rows[is_bad][0]))
    return np.where(is_bad | (readings == _PACKED_MISSING), np.nan, readings / 10)
