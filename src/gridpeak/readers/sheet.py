"""Delimited text as cells that remember their file and row."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from gridpeak.errors import InputError
from gridpeak.inputs.findings import Finding

_HEAD_ROWS = 30
_HEAD_CHARACTERS = 1 << 16


@dataclass(frozen=True)
class Cells:
    """One column's text, null where blank."""

    file: str
    label: str
    text: pa.Array
    rows: NDArray[np.int32]
    delimiter: str = ","

    def fault(self, index: int, cause: str, remedy: str) -> InputError:
        value = self.text[index].as_py()
        said = f"{self.label} is blank" if value is None else f"{self.label} '{value[:60]}' {cause}"
        return InputError.at(self.file, int(self.rows[index]), said, remedy)


@dataclass(frozen=True)
class Body:
    """The rows below a header."""

    sheet: "Sheet"
    labels: list[str]
    columns: list[pa.Array]
    rows: NDArray[np.int32]

    def cells(self, index: int) -> Cells:
        return Cells(self.sheet.name, self.labels[index], self.columns[index], self.rows, self.sheet.delimiter)

    def stacked(self, indices: Sequence[int], label: str) -> Cells:
        """Several columns end to end, to be parsed in one pass."""
        text = pa.concat_arrays([self.columns[index] for index in indices])
        return Cells(self.sheet.name, label, text, np.tile(self.rows, len(indices)), self.sheet.delimiter)


@dataclass
class Sheet:
    """A text file, or one worksheet of a workbook."""

    name: str
    text: str
    workbook: str | None = None
    findings: list[Finding] = field(default_factory=list)
    rows_before: int = 0
    """For one table of a file that holds several."""

    @cached_property
    def delimiter(self) -> str:
        unquoted = re.sub(r'"[^"\n]*"|(?<=\d),(?=\d+[;\t|])', "", self.text[:4096])
        lines = [line for line in unquoted.splitlines() if line.strip()][:_HEAD_ROWS]
        return max(";\t|,", key=lambda mark: (sum(mark in line for line in lines), unquoted.count(mark)))

    @cached_property
    def head(self) -> list[list[str]]:
        rows = self._rows(self.text[:_HEAD_CHARACTERS], _HEAD_ROWS)
        return [[cell.strip() for cell in row] for row in rows]

    def find_header(self, matches: Callable[[list[str]], bool]) -> int | None:
        """Index of the first row whose tidied names match; title rows may come before it."""
        return next((index for index, row in enumerate(self.head) if matches(tidy_names(row))), None)

    def body(self, header: int) -> Body:
        labels = self.head[header]
        try:
            columns = self._regular_columns(header, len(labels))
        except pa.ArrowInvalid:
            columns = self._ragged_columns(header, len(labels))
        rows = np.arange(len(columns[0]), dtype=np.int32) + (self.rows_before + header + 2)
        if columns[0].null_count:
            used = np.any([column.is_valid().to_numpy(zero_copy_only=False) for column in columns], axis=0)
            columns, rows = [column.filter(used) for column in columns], rows[used]
        return Body(self, labels, columns, rows)

    def _regular_columns(self, header: int, width: int) -> list[pa.Array]:
        names = [str(index) for index in range(width)]
        table = pyarrow.csv.read_csv(
            pa.BufferReader(self.text.encode()),
            pyarrow.csv.ReadOptions(column_names=names, skip_rows_after_names=header + 1, use_threads=False),
            pyarrow.csv.ParseOptions(delimiter=self.delimiter, newlines_in_values=True, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), null_values=[""], strings_can_be_null=True
            ),
        )
        columns = [column.combine_chunks() for column in table.columns]
        if '"' in self.text and pc.any(pc.match_substring(columns[-1], "\n")).as_py():
            raise pa.ArrowInvalid("a quotation mark left open may have swallowed the rows after it")
        return columns

    def _ragged_columns(self, header: int, width: int) -> list[pa.Array]:
        rows = self._rows(self.text, None)[header + 1 :]
        for number, row in enumerate(rows, start=self.rows_before + header + 2):
            if any(cell.strip() for cell in row[width:]):
                cause = f"the row has {len(row)} cells but the header has {width}"
                raise InputError.at(self.name, number, cause, f"Quote any value that holds a '{self.delimiter}'.")
        return [
            pa.array([(row[index].strip() or None) if index < len(row) else None for row in rows], pa.string())
            for index in range(width)
        ]

    def _rows(self, text: str, limit: int | None) -> list[list[str]]:
        rows: list[list[str]] = []
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=self.delimiter, strict=limit is None)
        try:
            rows.extend(islice(reader, limit))
        except csv.Error as error:
            cause = f"the row cannot be split into cells ({error})"
            raise InputError.at(
                self.name, self.rows_before + len(rows) + 1, cause, "Check its quotation marks."
            ) from None
        return rows


def tidy_names(labels: Sequence[str]) -> list[str]:
    """'Demand (MW) ' and 'demand_mw' are one name."""
    return [re.sub(r"[^a-z0-9]+", "_", label.lower()).strip("_") for label in labels]
