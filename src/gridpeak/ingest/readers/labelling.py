"""Gives a sheet's rows the ids and other values that its rule fixes or renames."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath

import numpy as np
import pyarrow as pa

from gridpeak.contract.kind import Column, Kind
from gridpeak.errors import InputError
from gridpeak.ingest.readers import cells as contract_cells
from gridpeak.ingest.readers import values
from gridpeak.ingest.readers.sheet import Cells, Sheet

ASSET_COLUMNS = ("asset_id", "parent_id", "from_asset_id")
_ENDINGS = re.compile(r"(\.(csv|tsv|txt|dat|met|xls[xm]|parquet|gz|zip))+$", re.IGNORECASE)


def filled_in(sheet: Sheet, text: str) -> str:
    """With the names that {file}, {folder} and {sheet} stand for."""
    path = PurePosixPath(sheet.workbook or sheet.name)
    file = _ENDINGS.sub("", path.name)
    title = sheet.name[len(sheet.workbook) + 2 : -1] if sheet.workbook else file
    parts = {"file": file, "folder": _ENDINGS.sub("", path.parent.name), "sheet": title}
    return re.sub(r"\{(file|folder|sheet)\}", lambda part: parts[part[1]], text)


def label(sheet: Sheet, table: pa.Table, kind: Kind, same: Mapping[str, str]) -> pa.Table:
    """Apply the `fixed`, `file_name` and `rename` keys of the sheet's rule, and give each asset its one name."""
    rule = sheet.rule
    if not (rule.given or rule.rename or same):
        return table
    if (in_name := rule.from_file_name(filled_in(sheet, "{file}"))) is None:
        cause = f"its name is not of the form '{rule.file_name}'"
        raise InputError.at(sheet.name, None, cause, "Correct the file_name or the match of its rule in gridpeak.yml.")
    columns = dict(zip(table.schema.names, table.columns, strict=True))
    for column in kind.columns:
        if (text := (in_name | rule.fixed).get(column.name)) is not None:
            sheet.reading.columns[f"(every row: {text})" if column.name in rule.fixed else "(its name)"] = column.name
            if column.name in columns and len(found := columns[column.name].drop_null().unique()) > 1:
                cause = f"its {column.name} is fixed, but it has several, such as {found[0]} and {found[1]}"
                raise InputError.at(sheet.name, None, cause, "Use rename in its rule in gridpeak.yml instead.")
            cells = Cells(sheet, f"the fixed {column.name}", pa.array([filled_in(sheet, text)]), np.ones(1, np.int32))
            columns[column.name] = contract_cells.parse(cells, column, kind.measured).take(
                np.zeros(len(table), np.int32)
            )
        if column.name.endswith("_id") and column.name in columns:
            ids = pa.chunked_array(columns[column.name]).combine_chunks()
            columns[column.name] = _renamed(sheet, ids, column, same if column.name in ASSET_COLUMNS else {})
    return pa.table(columns)


def _renamed(sheet: Sheet, ids: pa.Array, column: Column, same: Mapping[str, str]) -> pa.Array:
    new = {values.spelling(old, column.type, sheet.conventions): name for old, name in sheet.rule.rename.items()}

    def new_name(old: str) -> str | None:
        name = values.spelling(new.get(old, old), column.type, sheet.conventions)
        return same.get(name or "", name)

    return values.renamed(ids, new_name)
