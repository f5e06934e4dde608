"""Tables whose header names the columns of the input contract, or whose rule says which columns those are."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np
import pyarrow as pa

from gridpeak.contract import units
from gridpeak.contract.kind import Column, Kind
from gridpeak.errors import InputError, did_you_mean
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import times, values, wide
from gridpeak.ingest.readers.series import read_rows
from gridpeak.ingest.readers.settling import ON_THE_CLOCK, settle
from gridpeak.ingest.readers.sheet import Body, Cells, Sheet, tidy_names

_OTHER_UNIT = re.compile(r"-?|w/m[2²]|deg(rees)? ?c?|units?|(yy|mm|dd|hh|ss|[-/: ])+", re.IGNORECASE)


def read(sheet: Sheet, kind: Kind, time_zone: str | None) -> Iterator[pa.Table] | None:
    """Return the sheet's rows, or None if it is not in the contract's own layout or a mapped one."""
    needs = [set(tidy_names(labels)) for labels in _needed_labels(sheet, kind)]
    header = sheet.find_header(lambda names: any(needed <= set(names) for needed in needs))
    if header is None:
        return None
    tables = read_rows(sheet, header, partial(_parse, kind=kind), kind.measured)
    return (settle(sheet, table, kind, sheet.rule.time_zone or time_zone) for table in tables)


def unrecognised(sheet: Sheet, kind: Kind) -> InputError:
    """Explains a file that no reader knows, by the plain layout that it comes closest to."""
    rows = [(number, names) for number, names in enumerate(sheet.head_names(), start=1) if any(sheet.head[number - 1])]
    if not rows:
        return InputError.at(sheet.name, 1, f"the first {len(sheet.head)} rows are blank", "Delete them.")
    (number, names), needed = max(
        ((row, needed) for row in rows for needed in _needed_labels(sheet, kind)),
        key=lambda pair: (len(set(pair[0][1]) & set(tidy_names(pair[1]))), -len(pair[1])),
    )
    missing = [label for label, name in zip(needed, tidy_names(needed), strict=True) if name not in names]
    found = ", ".join(sheet.head[number - 1])[:120]
    cause = f"the header has no column {', '.join(missing)} (it reads: {found if found.isprintable() else '?'})"
    if sheet.rule.is_mapping:
        suggestion = did_you_mean(missing[0], sheet.head[number - 1])
        remedy = f"{suggestion}Correct the columns or the match of its rule under files in gridpeak.yml."
    else:
        setting = sheet.setting(f"columns: {{{missing[0]}: ITS_NAME}}")
        remedy = f"A plain {kind.name} file needs {', '.join(needed)}, in those units. For other names, {setting}; "
        remedy += "see docs/files.md."
    return InputError.at(sheet.name, number, cause, remedy)


def parse(cells: Cells, column: Column, measured: bool = True) -> pa.Array:
    """Convert a column's cells to the type that the contract gives it."""
    match column.type:
        case "number":
            return pa.array(_numbers(cells, column), from_pandas=True)
        case "integer":
            return values.integers(cells, _numbers(cells, column))
        case "date":
            return pa.array(times.dates(cells, measured))
        case "month":
            return pa.array(times.months(cells, measured))
        case "time":
            return pa.array(times.stamps(cells)[0])
        case _:
            return values.names(cells, column.type, is_id=column.type != "text" or column.name.endswith("_id"))


def _numbers(cells: Cells, column: Column) -> np.ndarray:
    if column.name.endswith("_pct") or column.name == "poe" or cells.sheet.rule.units.get(column.name) == "%":
        return values.percentages(cells, 1)
    is_share = column.limits is not None and column.limits[1] <= 2 and not column.name.endswith(("_mw", "_kw"))
    return values.percentages(cells, 0.01) if is_share else values.numbers(cells)


def _needed_labels(sheet: Sheet, kind: Kind) -> list[list[str]]:
    """For each of the kind's layouts, what the header must hold."""
    rule = sheet.rule
    given = {*rule.fixed, *rule.columns}
    mapped = [label for labels in rule.columns.values() for label in labels]
    if rule.wide:
        given |= {rule.wide, wide.id_column(kind, rule) or ""}
    layouts = [layout for layout in kind.layouts if rule.wide in layout] or kind.layouts
    return [[*mapped, *(name for name in layout if name not in given)] for layout in layouts]


def _parse(body: Body, kind: Kind) -> pa.Table:
    rule = body.sheet.rule
    body, stated = _without_units_row(body)
    cells, others = _known_cells(body, kind, stated)
    rows, parsed = body.rows, {}
    if rule.wide:
        [measure] = [column for column in kind.columns if column.name == rule.wide]
        for index in others:
            _require_stated_unit(body, measure.name, body.labels[index], stated[index])
        cells, parsed[measure.name], rows = wide.to_long(body, kind, cells, others, partial(_numbers, column=measure))
    elif not rule.is_mapping:
        _note_unknown_columns(body, kind, others)
    for column in (column for column in kind.columns if column.name in cells):
        if column.type == "time":
            parsed[column.name], parsed[ON_THE_CLOCK.format(column.name)] = times.stamps(cells[column.name])
        else:
            parsed[column.name] = parse(cells[column.name], column, kind.measured)
    return pa.table({**parsed, "source_row": rows})


def _without_units_row(body: Body) -> tuple[Body, list[str]]:
    """Some exports give each column's unit or format in a second header row."""
    if len(body.rows) and body.rows[0] == body.header_row + 1:
        stated = [(column[0].as_py() or "").strip(" []()°") for column in body.columns]
        is_unit = [text.lower() in units.NAMES or bool(_OTHER_UNIT.fullmatch(text)) for text in stated]
        ids = [text for text, name in zip(stated, tidy_names(body.labels), strict=True) if name.endswith("_id")]
        if all(is_unit) and all(text.lower() in ("", "-", "unit", "units") for text in ids):  # an asset may be named MW
            return body.where(body.rows != body.rows[0]), stated
    return body, [""] * len(body.columns)


def _known_cells(body: Body, kind: Kind, stated_units: list[str]) -> tuple[dict[str, Cells], list[int]]:
    """The cells of each of the kind's columns, and the indices of the file's other columns."""
    rule, names = body.sheet.rule, tidy_names(body.labels)
    skipped = set(tidy_names(rule.skip))
    taken = skipped | {name for labels in rule.columns.values() for name in tidy_names(labels)}
    own = {column.name: [column.name] for column in kind.columns if column.name in set(names) - taken}
    cells, used = {}, set()
    for name, labels in (own | rule.columns).items():
        indices = [_index_of(body, names, label) for label in labels]
        used.update(indices)
        cells[name] = times.joined(*map(body.cells, indices)) if len(indices) == 2 else body.cells(indices[0])
        _require_stated_unit(body, name, cells[name].label if name in rule.columns else "", stated_units[indices[0]])
    return cells, [index for index, name in enumerate(names) if index not in used and not (name and name in skipped)]


def _index_of(body: Body, names: list[str], label: str) -> int:
    """'P+' and 'P-' tidy to one name, so a label that is written exactly comes first."""
    [tidy] = tidy_names([label])
    found = [index for index, name in enumerate(names) if name == tidy]
    if len(found) > 1 and body.sheet.rule.is_mapping and body.labels.count(label) == 1:
        return body.labels.index(label)
    if len(found) > 1:
        raise body.fault(f"two columns are named {label}", "Keep one.")
    return found[0]


def _require_stated_unit(body: Body, name: str, label: str, below: str) -> None:
    """Kilowatts read as megawatts can be within every limit."""
    words = [*re.findall(r"[a-z]{2,}(?:/[a-z0-9]+)?|(?<=[°(\[])[fw]\b", label.lower()), below]
    for unit in filter(None, (units.find(name, word) for word in words)):
        if name not in body.sheet.rule.units and (unit.factor != 1 or unit.offset or unit.is_energy):
            setting = body.sheet.setting(f"units: {{{name}: {unit.name}}}")
            raise body.fault(f"'{label or name}' seems to be in {unit.name}", f"To say so, {setting}.")


def _note_unknown_columns(body: Body, kind: Kind, indices: list[int]) -> None:
    for index in (index for index in indices if body.columns[index].null_count < len(body.rows)):
        label = body.labels[index]
        suggestion = did_you_mean(tidy_names([label])[0], [column.name for column in kind.columns])
        detail = f"Column '{label}' is not part of {kind.name}. {suggestion}".strip()
        body.sheet.findings.append(Finding("unknown_column", "ignored", detail, body.sheet.name, body.header_row))
