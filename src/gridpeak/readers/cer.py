"""The Clean Energy Regulator's small-scale solar installations by postcode, as its CSV or older workbook."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.errors import InputError
from gridpeak.inputs.findings import Finding
from gridpeak.readers import values
from gridpeak.readers.sheet import Body, Sheet, tidy_names

_MONTHLY_KW = re.compile(r"([a-z]{3})[a-z]*_(\d{4})_.*output_in_kw")
_EARLIER_KW = re.compile(r"(historic|previous).*output_in_kw.*")
_TOTAL_KW = re.compile(r"total_.*output_in_kw|.*output_in_kw_total")
_OTHER_TECHNOLOGY = re.compile(r"(?<![a-z])(wind|hydro)(?![a-z])", re.IGNORECASE)


def read(sheet: Sheet) -> pa.Table | None:
    """Capacity installed so far. The total for earlier years falls in the month before the first monthly column."""
    header = sheet.find_header(lambda names: any(map(_MONTHLY_KW.fullmatch, names)) and "postcode" in names[0])
    if header is None:
        return None
    titles = [sheet.name.rsplit("/", 1)[-1], *(cell for row in sheet.head[:header] for cell in row)]
    if _OTHER_TECHNOLOGY.search(" ".join(titles)):
        return None
    body = sheet.body(header)
    names = tidy_names(body.labels)
    months = {
        index: pd.to_datetime(f"{match[1]} {match[2]}", format="%b %Y", errors="coerce")
        for index, name in enumerate(names)
        if (match := _MONTHLY_KW.fullmatch(name))
    }
    if pd.isna(list(months.values())).any():
        raise InputError.at(sheet.name, header + 1, "a capacity column names no month", "Download it again.")
    before = min(months.values()) - pd.DateOffset(months=1)
    months |= {index: before for index, name in enumerate(names) if _EARLIER_KW.fullmatch(name)}
    order = sorted(months, key=months.__getitem__)
    added_kw = np.nan_to_num(values.numbers(body.stacked(order, "the capacity"))).reshape(len(order), -1)
    installed_kw = added_kw.cumsum(axis=0)
    for index in (index for index, name in enumerate(names) if _TOTAL_KW.fullmatch(name)):
        installed_kw = _held_to_total(body, installed_kw, values.numbers(body.cells(index)))
    rows = np.tile(np.arange(len(body.rows)), len(order))
    return pa.table(
        {
            "postcode": values.names(body.cells(0), "postcode").take(rows),
            "month": np.repeat(np.array([months[index] for index in order], "datetime64[D]"), len(body.rows)),
            "capacity_mw": installed_kw.ravel() / 1000,
            "source_row": body.rows[rows],
        }
    )


def _held_to_total(body: Body, installed_kw: np.ndarray, total_kw: np.ndarray) -> np.ndarray:
    """The Regulator's figure for earlier years is now and then wrong by megawatts, while its total is right."""
    excess = np.nan_to_num(installed_kw[-1] - total_kw)
    excess[np.abs(excess) < 1] = 0
    for row in np.flatnonzero(excess):
        detail = f"The row adds up to {installed_kw[-1, row]:.0f} kW, but its total of {total_kw[row]:.0f} kW is used."
        body.sheet.findings.append(
            Finding("inconsistent_total", "corrected", detail, body.sheet.name, int(body.rows[row]))
        )
    return np.maximum(installed_kw - excess, 0)
