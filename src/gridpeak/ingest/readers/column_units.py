"""Settles the unit of each reading, from headings, a row of units, a column of them, tags, titles and the rule."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gridpeak.contract import units
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import cells as contract_cells
from gridpeak.ingest.readers import headings, labelling, row_labels, stated, wide
from gridpeak.ingest.readers.header import Header
from gridpeak.ingest.readers.sheet import Body, Cells, Sheet, tidy_names


def row_units(
    body: Body,
    kind: Kind,
    header: Header,
    places: dict[str, list[int]],
    by_unit: dict[int, dict[str, str | None]],
    cells: dict[str, list[Cells]],
) -> pa.Array | None:
    """Check each column's unit against the rule. Return each row's unit, if a column or the tags give one."""
    sheet, main = body.sheet, kind.averaged or ""
    for name, [index, *_] in places.items():
        is_own_name = tidy_names([body.labels[index]]) == [name]
        said = header.units_below[index] if is_own_name and header.units_below else None
        said = said if is_own_name else header.unit(index)
        if said is None and name == main and not is_own_name and not by_unit:
            in_heading = headings.split_measure(body.labels[index]).unit
            said = None if units.find("_mw", in_heading or "") else in_heading
        if said is None and name == main and not by_unit and not (is_own_name and name in sheet.rule.units):
            said = _unit_of_file(sheet, header, is_own_name)
        stated.require_unit(sheet, header, kind, name, body.labels[index], said)
        if name == "demand_mw" and said and sheet.rule.power_factor and units.find("apparent_mva", said):
            return pa.repeat(said, len(body.rows))
        for column, named in by_unit.items() if not kind.averaged else ():
            for said in sorted({unit for unit in named.values() if unit and units.find(name, unit)}):
                stated.require_unit(sheet, header, kind, name, body.labels[column], said)
    if main not in (*places, sheet.rule.wide):
        return None
    each = [row_labels.mapped(body.columns[index], named) for index, named in by_unit.items()]
    tag = next((name for name in sheet.rule.columns if name.endswith("_id")), None)
    if tag and (tags := row_labels.units_in_ids(body.distinct(places[tag][0]), main, sheet.rule.units.get(main, "MW"))):
        [ids] = cells[tag]
        each.append(row_labels.mapped(ids.text, {text: one.unit for text, one in tags.items()}))
        renamed = {text: sheet.rule.rename.get(text, one.name or text) for text, one in tags.items()}
        cells[tag] = [replace(ids, text=row_labels.mapped(ids.text, {**renamed}))]
    if not each:
        return None
    heading = header.unit(places[main][0]) if main in sheet.rule.columns else None
    return _completed(body, header, kind, pc.coalesce(*each), heading)


def _unit_of_file(sheet: Sheet, header: Header, is_own_name: bool) -> str | None:
    """What the title rows or the file's own name say, for a column whose heading says nothing."""
    in_name = None if is_own_name else headings.split_unit(labelling.filled_in(sheet, "{sheet}").replace("_", " ")).unit
    return headings.unit_in_preamble(header.preamble) or (in_name if units.is_electrical(in_name or "") else None)


def _completed(body: Body, header: Header, kind: Kind, unit: pa.Array, heading: str | None) -> pa.Array:
    """A row that names no unit takes the rule's. One that does must agree with the rule and the heading."""
    sheet, main = body.sheet, str(kind.averaged)
    given = sheet.rule.units.get(main) or heading
    own = [one for name in unit.unique().drop_null().to_pylist() if (one := units.find(main, name))]
    for one in own if given else ():
        if one != units.find(main, given or "") and not (header.is_by_position and main in sheet.rule.units):
            source = "its rule gives" if main in sheet.rule.units else "its heading says"
            cause = f"some of its readings are said to be in {one.name}, but {source} {given}"
            raise body.fault(cause, "Take units out of its rule in gridpeak.yml, or correct the file.")
    if unit.null_count and not given and any(one.needs_converting for one in own):
        raise body.fault(f"some of its readings are in {own[0].name}, and others have no unit", "Give each its unit.")
    usual = next(one.name for one in units.of(main) if not one.needs_converting)
    return unit.fill_null(given or usual)


def wide_readings(
    body: Body, kind: Kind, header: Header, cells: dict[str, list[Cells]], others: list[int], unit: pa.Array | None
) -> tuple[wide.Long, pa.Array | None]:
    """Return a wide table's readings and their units. A heading keeps its unit if every column is in the rule's."""
    sheet, measure = body.sheet, str(body.sheet.rule.wide)
    split = headings.split_measures([body.labels[index] for index in others], sheet.rule.units.get(measure, "MW"))
    said = {index: header.unit(index) or one.unit for index, one in zip(others, split, strict=True)}
    given = units.find(measure, sheet.rule.units.get(measure, ""))
    found = [units.find(measure, one) for one in said.values() if one]
    is_uniform = all(one and (one == given or not (given or one.needs_converting)) for one in found)
    is_split = bool(kind.averaged) and (header.is_stacked or not is_uniform)
    named = {index: body.labels[index] for index in others}
    if is_split:
        # A heading such as ZS1.P may be what the register calls the asset, so only a rule joins it to ZS1.Q.
        bare = {
            index: named[index] if re.search(r"(?i)[._][pqs]$", named[index]) else one.name
            for index, one in zip(others, split, strict=True)
        }
        named = {
            index: sheet.rule.rename.get(label, bare[index])
            for index, label in named.items()
            if tidy_names([bare[index]])[0] not in tidy_names(sheet.rule.skip)
        }
    else:
        for index in others:
            in_file = _unit_of_file(sheet, header, False) if kind.averaged and unit is None else None
            stated.require_unit(sheet, header, kind, measure, body.labels[index], said[index] or in_file)
    long = wide.to_long(body, kind, cells, named, partial(contract_cells.numbers, column=kind.column(measure)))
    if is_split:
        return long, _completed(body, header, kind, pa.array([said[index] for index in named], pa.string()), None).take(
            long.column
        )
    return long, None if unit is None else unit.take(np.searchsorted(body.rows, long.rows))
