"""AEMO's market data: its C/I/D files, and flat files that keep its column names. Stamps are always in market time."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.errors import InputError
from gridpeak.inputs.contract import Kind
from gridpeak.inputs.findings import Finding
from gridpeak.project import region_ids
from gridpeak.readers import plain, times
from gridpeak.readers.sheet import Body, Sheet, tidy_names

_MARKED_ROW = re.compile(r'^"?([CI])"?[,;\t]', re.MULTILINE)
_ESTIMATES = ("MEASUREMENT", "DAILY")
"""Of rooftop PV, in order of preference. Satellite estimates come in files of their own, and would mix with these."""


@dataclass(frozen=True)
class Table:
    name: str
    """Its report and table in an I row, or '' for one that is only a flat file."""
    needed: dict[str, str]
    """AEMO's name for each of our columns."""
    optional: tuple[tuple[str, str], ...] = ()


_STAMP = {"interval_end": "settlementdate"}
_TIME = {"interval_end": "interval_datetime"}
_SUPPLY, _TOTAL = {"initial_supply_mw": "initialsupply"}, {"total_demand_mw": "totaldemand"}
_RUN = (*_SUPPLY.items(), ("intervention", "intervention"))
TABLES = {
    "dispatch": (
        Table("dispatch_regionsum", {"region_id": "regionid", **_STAMP, **_TOTAL}, _RUN),
        Table("dispatch_regionsum", {"region_id": "regionid", **_STAMP, **_SUPPLY}, _RUN),
        Table("", {"region_id": "region", **_STAMP, **_TOTAL}),
    ),
    "demand": (
        Table("operational_demand_actual", {"asset_id": "regionid", **_TIME, "demand_mw": "operational_demand"}),
        Table("", {"asset_id": "region", **_STAMP, "demand_mw": "totaldemand"}),
    ),
    "embedded_generation": (
        Table("dispatch_unit_scada", {"generator_id": "duid", **_STAMP, "generation_mw": "scadavalue"}),
    ),
    "pv_generation": (Table("rooftop_actual", {"region_id": "regionid", **_TIME, "output_mw": "power"}),),
}


def read(sheet: Sheet, kind: Kind) -> pa.Table | None:
    if not _MARKED_ROW.match(sheet.text):
        for table in TABLES[kind.name]:
            header = sheet.find_header(set(table.needed.values()).issubset)
            if header is not None:
                return _rows(sheet.body(header), table, kind)
        return None
    found, names = [], []
    for first_row, section in _sections(sheet):
        labels = tidy_names(section.head[0])
        names.append("_".join(labels[1:3]))
        tables = [one for one in TABLES[kind.name] if one.name == names[-1] and {*one.needed.values()} <= {*labels}]
        if tables:
            found.append(_rows(_data_rows(section, first_row), tables[0], kind))
    if not found:
        wanted = TABLES[kind.name][0]
        cause = (
            f"it has no table {wanted.name} with {', '.join(wanted.needed.values())} (its tables: {', '.join(names)})"
        )
        raise InputError.at(sheet.name, None, cause, f"Move it out of {kind.name}.")
    return pa.concat_tables(found, promote_options="default")


def _sections(sheet: Sheet) -> Iterator[tuple[int, Sheet]]:
    """Each I row with the D rows below it, and its row number."""
    text = sheet.text if "\n" in sheet.text else sheet.text.replace("\r", "\n")
    if "END OF REPORT" not in text[-2000:].upper():
        text = text[: text.rfind("\n") + 1]
        detail = "It has no END OF REPORT row, so may be cut short. Any unfinished last row is left out."
        sheet.findings.append(Finding("unfinished_file", "kept", detail, sheet.name))
    marks, row = list(_MARKED_ROW.finditer(text)), 1
    for mark, end in zip(marks, [*(mark.start() for mark in marks[1:]), len(text)], strict=True):
        if mark[1] == "I":
            yield row, replace(sheet, text=text[mark.start() : end], rows_before=row - 1)
        row += text.count("\n", mark.start(), end)


def _data_rows(section: Sheet, first_row: int) -> Body:
    body = section.body(0)
    kind, table = (pc.utf8_trim_whitespace(body.columns[index].fill_null("")) for index in (0, 2))
    strays = pc.or_(pc.not_equal(kind, "D"), pc.not_equal(table, body.labels[2]))
    if (index := pc.index(strays, True).as_py()) >= 0:
        cause = f"it is not a D row of the table that row {first_row} starts"
        raise InputError.at(section.name, int(body.rows[index]), cause, "Download the file again.")
    return body


def _rows(body: Body, table: Table, kind: Kind) -> pa.Table:
    # The last of a name, as an I row starts with its report's, which may also be a column's.
    labels, columns = {name: index for index, name in enumerate(tidy_names(body.labels))}, {}
    names = table.needed | {ours: theirs for ours, theirs in table.optional if theirs in labels}
    for column in (column for column in kind.columns if column.name in names):
        cells = body.cells(labels[names[column.name]])
        is_time = column.type == "time"
        columns[column.name] = (
            times.market_times(cells, None, pd.DataFrame()) if is_time else plain.parse(cells, column)
        )
    rows = pa.table(columns | {"source_row": body.rows})
    if kind.name == "pv_generation":
        return _regional_estimates(body, rows, labels)
    if kind.name == "dispatch":
        _require_five_minutes(body.sheet, rows)
    return rows


def _regional_estimates(body: Body, rows: pa.Table, labels: dict[str, int]) -> pa.Table:
    """Queensland's and Tasmania's areas are listed beside their totals, and each half-hour once for each estimate."""
    wanted = pc.is_in(rows["region_id"].cast(pa.string()), pa.array(region_ids()))
    if "type" in labels:
        estimates = body.columns[labels["type"]]
        chosen = next((one for one in _ESTIMATES if one in estimates.unique().to_pylist()), _ESTIMATES[0])
        wanted = pc.and_(wanted, pc.equal(estimates, chosen))
    return rows.filter(wanted)


def _require_five_minutes(sheet: Sheet, rows: pa.Table) -> None:
    minutes = np.unique(rows["interval_end"].drop_null().to_numpy().astype("M8[m]").astype(np.int64))
    if len(minutes) > 2 and not (minutes % 30).any():
        cause = "its intervals are half-hours, as AEMO's price and demand files were before October 2021"
        raise InputError.at(sheet.name, None, cause, "Use DISPATCHREGIONSUM for those months, or move it to demand.")
