"""Files whose header names the columns of the input contract."""

import pandas as pd
import pyarrow as pa

from gridpeak.errors import InputError, did_you_mean
from gridpeak.inputs.contract import Column, Kind
from gridpeak.inputs.findings import Finding
from gridpeak.readers import times, values
from gridpeak.readers.sheet import Body, Cells, Sheet, tidy_names


def read(sheet: Sheet, kind: Kind, time_zone: str | None) -> pa.Table | None:
    header = sheet.find_header(lambda names: any(set(layout) <= set(names) for layout in kind.layouts))
    if header is None:
        return None
    body = sheet.body(header)
    cells = _known_cells(body, kind, header + 1)
    parsed = {c.name: parse(cells[c.name], c) for c in kind.columns if c.name in cells and c.type != "time"}
    ids = [name for name in parsed if name.endswith("_id")]
    series = pd.DataFrame({name: parsed[name].to_pandas() for name in ids}, index=range(len(body.rows)))
    for column in kind.columns:
        if column.name in cells and column.type == "time":
            parsed[column.name] = pa.array(times.market_times(cells[column.name], time_zone, series))
    return pa.table({**parsed, "source_row": body.rows})


def unrecognised(sheet: Sheet, kind: Kind) -> InputError:
    """Explains a file that no reader knows, by the plain layout that it comes closest to."""
    rows = [(number, tidy_names(row)) for number, row in enumerate(sheet.head, start=1) if any(row)]
    if not rows:
        return InputError.at(sheet.name, 1, f"the first {len(sheet.head)} rows are blank", "Delete them.")
    (number, names), layout = max(
        ((row, layout) for row in rows for layout in kind.layouts),
        key=lambda pair: len(set(pair[0][1]) & set(pair[1])),
    )
    missing = [name for name in layout if name not in names]
    found = ", ".join(sheet.head[number - 1])[:120]
    cause = f"the header has no column {', '.join(missing)} (it reads: {found if found.isprintable() else '?'})"
    remedy = f"A plain {kind.name} file needs {', '.join(layout)}, in those units; see docs/inputs.md."
    return InputError.at(sheet.name, number, cause, remedy)


def _known_cells(body: Body, kind: Kind, header_row: int) -> dict[str, Cells]:
    known = [column.name for column in kind.columns]
    cells: dict[str, Cells] = {}
    for index, name in enumerate(tidy_names(body.labels)):
        if name in cells:
            raise InputError.at(body.sheet.name, header_row, f"two columns are named {name}", "Keep one.")
        if name in known:
            cells[name] = body.cells(index)
        elif body.columns[index].null_count < len(body.rows):
            detail = f"Column '{body.labels[index]}' is not part of {kind.name}. {did_you_mean(name, known)}"
            body.sheet.findings.append(
                Finding("unknown_column", "ignored", detail.strip(), body.sheet.name, header_row)
            )
    return cells


def parse(cells: Cells, column: Column) -> pa.Array:
    match column.type:
        case "number":
            return pa.array(values.numbers(cells), from_pandas=True)
        case "integer":
            return values.integers(cells)
        case "date":
            return pa.array(times.dates(cells))
        case "month":
            return pa.array(times.months(cells))
        case _:
            return values.names(cells, column.type)
