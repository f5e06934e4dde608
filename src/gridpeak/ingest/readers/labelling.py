"""Gives a sheet's rows the ids and other values that its rule fixes or renames."""

import re
from pathlib import PurePosixPath

import numpy as np
import pyarrow as pa

from gridpeak.contract.kind import Column, Kind
from gridpeak.errors import InputError
from gridpeak.ingest.readers import plain, values
from gridpeak.ingest.readers.sheet import Cells, Sheet

_ENDINGS = re.compile(r"(\.(csv|tsv|txt|dat|xls[xm]|parquet|gz|zip))+$", re.IGNORECASE)


def filled_in(sheet: Sheet, text: str) -> str:
    """With the names that {file}, {folder} and {sheet} stand for."""
    path = PurePosixPath(sheet.workbook or sheet.name)
    file = _ENDINGS.sub("", path.name)
    title = sheet.name[len(sheet.workbook) + 2 : -1] if sheet.workbook else file
    parts = {"file": file, "folder": _ENDINGS.sub("", path.parent.name), "sheet": title}
    return re.sub(r"\{(file|folder|sheet)\}", lambda part: parts[part[1]], text)


def label(sheet: Sheet, table: pa.Table, kind: Kind) -> pa.Table:
    """Apply the `fixed` and `rename` keys of the sheet's rule."""
    if not (sheet.rule.fixed or sheet.rule.rename):
        return table
    columns = dict(zip(table.schema.names, table.columns, strict=True))
    for column in kind.columns:
        if (text := sheet.rule.fixed.get(column.name)) is not None:
            if column.name in columns and len(found := columns[column.name].drop_null().unique()) > 1:
                cause = f"its {column.name} is fixed, but it has several, such as {found[0]} and {found[1]}"
                raise InputError.at(sheet.name, None, cause, "Use rename in its rule in gridpeak.yml instead.")
            cells = Cells(sheet, f"the fixed {column.name}", pa.array([filled_in(sheet, text)]), np.ones(1, np.int32))
            columns[column.name] = plain.parse(cells, column, kind.measured).take(np.zeros(len(table), np.int32))
        if sheet.rule.rename and column.name.endswith("_id") and column.name in columns:
            columns[column.name] = _renamed(sheet, pa.chunked_array(columns[column.name]).combine_chunks(), column)
    return pa.table(columns)


def _renamed(sheet: Sheet, ids: pa.Array, column: Column) -> pa.Array:
    ids = ids.dictionary_encode()
    new = {values.spelling(old, column.type, sheet.conventions): name for old, name in sheet.rule.rename.items()}
    names = [
        values.spelling(new.get(name, name), column.type, sheet.conventions) for name in ids.dictionary.to_pylist()
    ]
    return pa.array(names, pa.string()).take(ids.indices).dictionary_encode()
