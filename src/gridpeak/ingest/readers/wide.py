"""Tables with a column for each series, or with a row for each day and a column for each time of day."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gridpeak.contract.file_rules import FileRule
from gridpeak.contract.kind import Kind
from gridpeak.ingest.readers import times
from gridpeak.ingest.readers.sheet import Body, Cells

_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)? ?([ap]m)?", re.IGNORECASE)


def id_column(kind: Kind, rule: FileRule) -> str | None:
    """What a column's name is taken as: the kind's first id, unless the rule gives that."""
    first = next((column.name for column in kind.columns if column.name.endswith("_id")), None)
    return None if first in {*rule.columns, *rule.fixed} else first


def to_long(
    body: Body, kind: Kind, cells: dict[str, Cells], others: list[int], parse: Callable[[Cells], NDArray[np.float64]]
) -> tuple[dict[str, Cells], pa.Array, NDArray[np.int32]]:
    """The shared cells once for each of the other columns, their readings, and the row of each."""
    sheet = body.sheet
    indices = [index for index in others if body.labels[index] or body.columns[index].null_count < len(body.rows)]
    labels = [body.labels[index] for index in indices]
    if not labels or not all(labels) or len(set(labels)) < len(labels):
        raise body.fault("a wide table needs a name of its own above each column of readings", "Correct the header.")
    is_time = [bool(_TIME_OF_DAY.fullmatch(times.time_of_day(label))) for label in labels]
    stamp = next((column.name for column in kind.columns if column.type == "time" and column.name in cells), None)
    name = id_column(kind, sheet.rule)
    if any(is_time) and not all(is_time):
        label = labels[is_time.index(False)]
        raise body.fault(
            f"'{label}' is not a time of day", f"Name it in columns, or {sheet.setting(f'skip: {label}')}."
        )
    each_row = np.repeat(np.arange(len(body.rows)), len(indices))
    rows = body.rows[each_row]
    long = {key: replace(one, text=one.text.take(each_row), rows=rows) for key, one in cells.items()}
    headings = Cells(sheet, "the heading", pa.array(labels).take(np.tile(range(len(labels)), len(body.rows))), rows)
    if all(is_time) and stamp:
        long[stamp] = times.joined(long[stamp], headings)
    elif name and name not in cells:
        long[name] = headings
    else:
        cause = "its columns are not times of day, and their names cannot be ids, as the ids are given already"
        raise body.fault(cause, "Take the id out of its rule in gridpeak.yml, or take out wide.")
    readings = np.column_stack([parse(body.cells(index)) for index in indices]).ravel()
    return long, pa.array(readings, from_pandas=True), rows
