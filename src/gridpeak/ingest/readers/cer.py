"""The Clean Energy Regulator's small-scale solar installations by postcode, as its CSV or older workbook."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import values
from gridpeak.ingest.readers.days import MONTHS
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names

_MONTHLY_KW = re.compile(r"([a-z]{3})[a-z]*_(\d{4})_.*output_in_kw")
_EARLIER_KW = re.compile(r"(historic|previous).*output_in_kw.*")
_TOTAL_KW = re.compile(r"total_.*output_in_kw|.*output_in_kw_total")
_OTHER_TECHNOLOGY = re.compile(r"(?<![a-z])(wind|hydro)(?![a-z])", re.IGNORECASE)


def read(sheet: Sheet) -> Iterator[pa.Table] | None:
    """Capacity installed so far. The total for earlier years falls in the month before the first monthly column."""
    header = sheet.find_header(lambda names: any(map(_MONTHLY_KW.fullmatch, names)) and "postcode" in "".join(names))
    if header is None:
        return None
    titles = [sheet.name.rsplit("/", 1)[-1], *(cell for row in sheet.head[:header] for cell in row)]
    if _OTHER_TECHNOLOGY.search(" ".join(titles)):
        return None
    columns = {"the postcode": "postcode", "each month's rated output in kW": "capacity_mw, added up to each month"}
    sheet.describe("Clean Energy Regulator solar by postcode", columns)
    return read_rows(sheet, header, _rows)


def _rows(body: Body) -> pa.Table:
    names = tidy_names(body.labels)
    matches = {index: match for index, name in enumerate(names) if (match := _MONTHLY_KW.fullmatch(name))}
    if any(match[1] not in MONTHS for match in matches.values()):
        raise body.fault("a capacity column names no month", "Download it again.")
    months = {index: np.datetime64(f"{match[2]}-{MONTHS[match[1]]:02}") for index, match in matches.items()}
    before = min(months.values()) - np.timedelta64(1, "M")
    months |= {index: before for index, name in enumerate(names) if _EARLIER_KW.fullmatch(name)}
    order = sorted(months, key=months.__getitem__)
    added_kw = np.nan_to_num(values.numbers(body.stacked(order, "the capacity"))).reshape(len(order), -1)
    installed_kw = added_kw.cumsum(axis=0)
    for index in (index for index, name in enumerate(names) if _TOTAL_KW.fullmatch(name)):
        installed_kw = _held_to_total(body, installed_kw, values.numbers(body.cells(index)))
    postcode = next(index for index, name in enumerate(names) if "postcode" in name)
    rows = np.tile(np.arange(len(body.rows)), len(order))
    return pa.table(
        {
            "postcode": values.names(body.cells(postcode), "postcode").take(rows),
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
