"""AEMO's market data: its C/I/D files, and flat files that keep its column names. Stamps are always in market time."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract.kind import Kind
from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import cells, values
from gridpeak.ingest.readers.series import read_rows, whole_series
from gridpeak.ingest.readers.sheet import Body, Sheet, tidy_names

_MARKED_ROW = re.compile(r'^ *"?([CI])"? *[,;\t|]', re.MULTILINE)
_TAIL = 1 << 16
_ESTIMATES = ("DAILY", "MEASUREMENT")
"""Of rooftop PV, the better first. Satellite estimates come in files of their own, and would mix with these."""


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


def read(sheet: Sheet, kind: Kind) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in AEMO's market data layout."""
    columns = {theirs.upper(): ours for table in TABLES[kind.name] for ours, theirs in table.needed.items()}
    shown = {theirs: ours for theirs, ours in columns.items() if theirs in sheet.text[:_TAIL].upper()}
    description = ("AEMO market data", shown, "the market's own, UTC+10", "the ends of intervals")
    if any(row[:1] == ["I"] and len(row) > 4 for row in sheet.head) or _MARKED_ROW.match(sheet.text):
        sheet.describe(*description)
        return whole_series(sheet, _marked_tables(sheet, kind))
    for table in TABLES[kind.name]:
        if (header := sheet.find_header(set(table.needed.values()).issubset)) is not None:
            sheet.describe(*description)
            return read_rows(sheet, header, partial(_rows, table=table, kind=kind))
    return None


def _marked_tables(sheet: Sheet, kind: Kind) -> Iterator[pa.Table]:
    """The wanted rows of each piece of the file."""
    names: dict[str, None] = {}
    labels: list[str] = []
    header_row, has_table = 0, False
    for sections in _sections(sheet):
        found = []
        for first_row, mark, text in sections:
            if mark == "I":
                labels, header_row = sheet.first_cells(text), first_row
                names["_".join(tidy_names(labels[1:3]))] = None
            elif mark == "C":
                labels = []
            name, own = "_".join(tidy_names(labels[1:3])), set(tidy_names(labels))
            if tables := [one for one in TABLES[kind.name] if one.name == name and {*one.needed.values()} <= own]:
                body, _ = sheet.body(text, labels, header_row, first_row, skipped=int(mark == "I"))
                found.append(_rows(_data_rows(body), tables[0], kind))
        if found:
            has_table = True
            yield pa.concat_tables(found)
    if not has_table:
        wanted = TABLES[kind.name][0]
        cause = (
            f"it has no table {wanted.name} with {', '.join(wanted.needed.values())} (its tables: {', '.join(names)})"
        )
        raise InputError.at(sheet.name, None, cause, f"Move it out of {kind.name}.")


def _sections(sheet: Sheet) -> Iterator[list[tuple[int, str, str]]]:
    """For each piece: the row number, mark and text of each C or I row with the rows below it.

    Rows that carry on from the piece before have no mark.
    """
    row, tail = 1, ""
    for text, following in pairwise(chain(filter(None, sheet.pieces()), [""])):
        tail = (tail + text[-_TAIL:])[-_TAIL:]
        if not following and "END OF REPORT" not in tail.upper():
            text = text[: text.rfind("\n") + 1]
            detail = "It has no END OF REPORT row, so may be cut short. Any unfinished last row is left out."
            sheet.findings.append(Finding("unfinished_file", "kept", detail, sheet.name))
        starts = {0: ""} | {mark.start(): mark[1] for mark in _MARKED_ROW.finditer(text)}
        sections = []
        for start, end in pairwise([*starts, len(text)]):
            sections.append((row, starts[start], text[start:end]))
            row += text.count("\n", start, end)
        yield sections


def _data_rows(body: Body) -> Body:
    kind, table = (pc.utf8_trim_whitespace(body.columns[index].fill_null("")) for index in (0, 2))
    strays = pc.or_(pc.not_equal(kind, "D"), pc.not_equal(table, body.labels[2]))
    if (index := pc.index(strays, True).as_py()) >= 0:
        cause = f"it is not a D row of the table that row {body.header_row} starts"
        raise InputError.at(body.sheet.name, int(body.rows[index]), cause, "Download the file again.")
    return body


def _rows(body: Body, table: Table, kind: Kind) -> pa.Table:
    # The last of a name, as an I row starts with its report's, which may also be a column's.
    labels, columns = {name: index for index, name in enumerate(tidy_names(body.labels))}, {}
    names = table.needed | {ours: theirs for ours, theirs in table.optional if theirs in labels}
    in_any = {name for one in TABLES[kind.name] for name in (*one.needed, *dict(one.optional))}
    for column in (column for column in kind.columns if column.name in in_any):
        if column.name in names:
            columns[column.name] = cells.parse(body.cells(labels[names[column.name]]), column)
        else:
            columns[column.name] = pa.nulls(len(body.rows), column.arrow_type)
    rows = pa.table(columns | {"source_row": body.rows})
    if kind.name == "pv_generation":
        return _regional_estimates(body, rows, labels)
    if kind.name == "dispatch":
        _require_five_minutes(body.sheet, rows)
    return rows


def _regional_estimates(body: Body, rows: pa.Table, labels: dict[str, int]) -> pa.Table:
    """Queensland's and Tasmania's areas are listed beside their totals, and each half-hour once for each estimate.

    Of a half-hour's estimates, that with the highest quality index is used. An index of 0 marks one that failed.
    """
    rank = np.zeros(len(rows))
    if "type" in labels:
        rank = np.select([body.holds(labels["type"], [one]) for one in _ESTIMATES], range(len(_ESTIMATES)), np.nan)
        if np.isnan(rank).any():
            body.sheet.note("unknown_measure", "ignored", "Only the DAILY and MEASUREMENT estimates are read.")
    quality = np.nan_to_num(values.numbers(body.cells(labels["qi"])), nan=1) if "qi" in labels else np.ones(len(rows))
    regions = pc.index_in(rows["region_id"].cast(pa.string()), pa.array(NEM_REGIONS)).fill_null(-1).to_numpy()
    ends = rows["interval_end"].to_numpy().view(np.int64)
    order = np.lexsort((rank, -quality, ends, regions))
    order = order[((regions >= 0) & ~np.isnan(rank) & ~np.isnan(rows["output_mw"].to_numpy()))[order]]
    is_first = np.r_[True, (np.diff(regions[order]) != 0) | (np.diff(ends[order]) != 0)][: len(order)]
    best = order[is_first][np.cumsum(is_first) - 1]
    kept = np.sort(order[(rank[order] == rank[best]) & (quality[order] == quality[best])])
    if len(failed := kept[quality[kept] <= 0]):
        detail = "Estimates with a quality index of 0 are left out."
        body.sheet.note("flagged_readings", "set_aside", detail, rows["source_row"][failed[0]].as_py())
    return rows.take(kept[quality[kept] > 0])


def _require_five_minutes(sheet: Sheet, rows: pa.Table) -> None:
    minutes = np.unique(rows["interval_end"].drop_null().to_numpy().astype("M8[m]").astype(np.int64))
    if len(minutes) > 2 and not (minutes % 30).any():
        cause = "its intervals are half-hours, as AEMO's price and demand files were before October 2021"
        raise InputError.at(sheet.name, None, cause, "Use DISPATCHREGIONSUM for those months, or move it to demand.")
