"""Delimited text as cells that remember their file and row."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, reduce
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.file_rules import FileRule, under_inputs
from gridpeak.errors import InputError
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.readers import limits
from gridpeak.ingest.readers.reading import Reading

UNCALCULATED = "#UNCALCULATED"
"""Stands for a workbook's formula that was saved without its result."""
_HEAD_ROWS = 80
_PUNCTUATION = re.compile(r"[^a-z0-9]+")


@dataclass(frozen=True)
class Cells:
    """One column's text, null where blank."""

    sheet: "Sheet"
    label: str
    text: pa.Array
    rows: NDArray[np.int32]

    def fault(self, index: int, cause: str, remedy: str) -> InputError:
        value = self.text[index].as_py()
        said = f"{self.label} is blank" if value is None else f"{self.label} '{value[:60]}' {cause}"
        if value and UNCALCULATED in value:
            said, remedy = f"{self.label} is a formula with no saved result", "Open the workbook in Excel and save it."
        return InputError.at(self.sheet.name, int(self.rows[index]), said, remedy)


@dataclass(frozen=True)
class Body:
    """Rows below a header: all of them, or in a large file one piece."""

    sheet: "Sheet"
    labels: list[str]
    header_row: int
    columns: list[pa.Array]
    rows: NDArray[np.int32]

    def cells(self, index: int) -> Cells:
        return Cells(self.sheet, self.labels[index], self.columns[index], self.rows)

    def stacked(self, indices: Sequence[int], label: str) -> Cells:
        """Several columns end to end, to be parsed in one pass."""
        text = pa.concat_arrays([self.columns[index] for index in indices])
        return Cells(self.sheet, label, text, np.tile(self.rows, len(indices)))

    def distinct(self, index: int) -> list[str]:
        """A column's different values."""
        return pc.unique(pc.utf8_trim_whitespace(self.columns[index])).drop_null().to_pylist()

    def holds(self, index: int, values: Iterable[str]) -> NDArray[np.bool_]:
        """Whether each of a column's cells is one of the values, in any case."""
        text = pc.utf8_lower(pc.utf8_trim_whitespace(self.columns[index].fill_null("")))
        return pc.is_in(text, pa.array([one.lower() for one in values], pa.string())).to_numpy(zero_copy_only=False)

    def where(self, kept: NDArray[np.bool_]) -> "Body":
        columns = [column.filter(kept) for column in self.columns]
        return Body(self.sheet, self.labels, self.header_row, columns, self.rows[kept])

    def without_total(self) -> "Body":
        """A last row of sums under measurements, where a series named Total would have a date and other rows."""
        last = self.columns[0][-1].as_py() if len(self.rows) else None
        if not last or not re.fullmatch(r"(grand )?totals?:?", last.strip(), re.IGNORECASE):
            return self
        are_sums = all(re.fullmatch(r"\s*-?[\d,. ]*", column[-1].as_py() or "") for column in self.columns[1:])
        if not are_sums or pc.index(self.columns[0], last).as_py() < len(self.rows) - 1:
            return self
        detail = "It is a total, not a reading."
        self.sheet.findings.append(Finding("unknown_row", "ignored", detail, self.sheet.name, int(self.rows[-1])))
        return self.where(self.rows != self.rows[-1])

    def fault(self, cause: str, remedy: str) -> InputError:
        return InputError.at(self.sheet.name, self.header_row, cause, remedy)


@dataclass
class Sheet:
    """A text file, a Parquet file, or one worksheet of a workbook."""

    name: str
    text: str
    """Its first piece, which in all but a large file is the whole."""
    rest: Iterator[str]
    is_typed: bool = False
    """Its numbers were stored as numbers, so a point in one is a decimal point."""
    workbook: str | None = None
    excel_epoch: int | None = None
    is_hidden: bool = False
    rule: FileRule = field(default_factory=lambda: FileRule(match="*"))
    conventions: Conventions = field(default_factory=Conventions)
    scratch: Path | None = None
    findings: list[Finding] = field(default_factory=list)
    offset_minutes: int | None = None
    """How far its stamps are ahead of UTC, where it says so itself."""
    _head_names: list[list[str]] = field(default_factory=list, init=False)

    @classmethod
    def of(cls, name: str, pieces: Iterator[str], **traits: Any) -> "Sheet":
        return cls(name, next(pieces, ""), pieces, **traits)

    @cached_property
    def reading(self) -> Reading:
        return Reading(self.name)

    @property
    def time_zone(self) -> str | None:
        """The clock of its stamps that state no offset. None is market time."""
        return self.rule.time_zone or self.conventions.time_zone

    def amend(self, **keys: Any) -> None:
        """Add what its layout or its content says to its rule."""
        self.rule = self.rule.model_copy(update=keys)

    def note(self, kind: str, action: str, detail: str, row: int | None = None) -> None:
        """Add a finding, once however many pieces it is read in."""
        if not any((one.kind, one.detail) == (kind, detail) for one in self.findings):
            self.findings.append(Finding(kind, action, detail, self.name, row))

    def describe(self, layout: str, columns: dict[str, str], clock: str = "", stamps: str = "") -> None:
        """Record how a publisher's layout is read."""
        own = self.reading
        own.before = own.before or [", ".join(row) for row in self.head[:4] if any(row)]
        own.layout, own.columns, own.clock, own.stamps = layout, columns, clock, stamps

    @cached_property
    def delimiter(self) -> str:
        if self.is_typed:
            return ","
        if stated := re.match(r'"?sep=(.)"?\n', self.text, re.IGNORECASE):
            return stated[1]
        unquoted = re.sub(r'"[^"\n]*"|(?<=\d),(?=\d+[;\t|])', "", self.text[:16384])
        lines = [line for line in unquoted.splitlines() if line.strip()][:_HEAD_ROWS]
        return max(";\t|,", key=lambda mark: (sum(mark in line for line in lines), unquoted.count(mark)))

    @cached_property
    def head(self) -> list[list[str]]:
        return [row for _, row in islice(self._split([self.text], 1, strict=False), _HEAD_ROWS)]

    def head_names(self) -> Iterator[list[str]]:
        """Tidied only as far as they are asked for: most headers are the first row."""
        for index, row in enumerate(self.head):
            if index == len(self._head_names):
                self._head_names.append(tidy_names(row))
            yield self._head_names[index]

    def find_header(self, matches: Callable[[list[str]], bool]) -> int | None:
        """Index of the first row whose tidied names match; title rows may come before it."""
        return next((index for index, names in enumerate(self.head_names()) if names and matches(names)), None)

    def setting(self, key: str) -> str:
        """What to write to give this file a key of the `files` setting."""
        match = under_inputs(self.workbook or self.name).replace("'", "''")
        return f"set files: [{{match: '{match}', {key}}}] in gridpeak.yml"

    def time_zone_setting(self) -> str:
        """What to write to say that this file's stamps have daylight saving."""
        return self.setting(f"time_zone: {self.conventions.daylight_saving_zone or 'Area/City'}")

    def respace(self, title_rows: int) -> None:
        """Read it from here on as columns that spaces part, with its title rows blank."""
        lines = self.text.split("\n", title_rows)
        texts = chain(["\n" * title_rows + lines[-1]], self.rest)
        self.rest = (re.sub(r"[ \t]+", ",", re.sub(r"(?m)^[ \t]+|[ \t]+$", "", text)) for text in texts)
        self.text = next(self.rest)
        self._head_names.clear()
        for name in ("delimiter", "head"):
            self.__dict__.pop(name, None)

    def pieces(self) -> Iterator[str]:
        """Can be gone through once."""
        return chain([self.text], self.rest)

    def records(self) -> Iterator[tuple[int, list[str]]]:
        """Each row with its number, for a layout whose rows differ in shape."""
        return self._split(self.pieces(), 1, strict=True)

    def first_cells(self, text: str) -> list[str]:
        return next(self._split([text], 1, strict=False))[1]

    def bodies(self, header: int, labels: list[str] | None = None) -> Iterator[Body]:
        """The rows below the header, whose index is -1 if there is none. `labels` stand in for its cells."""
        self.reading.before = [", ".join(row) for row in (labels or self.head[header], *self.head[header + 1 :][:3])]
        first_row, skipped = 1, header + 1
        for text in self.pieces():
            if text:
                body, rows = self.body(text, labels or self.head[header], max(header + 1, 1), first_row, skipped)
                yield body
                first_row, skipped = first_row + skipped + rows, 0

    def body(self, text: str, labels: list[str], header_row: int, first_row: int, skipped: int) -> tuple[Body, int]:
        """The rows of `text` after those skipped, less blank ones and copies of the header; and how many there were."""
        most_rows = limits.MAX_PIECE_CELLS // len(labels)
        if len(text) > most_rows and text.count("\n") > most_rows:
            cause = f"it has {len(labels):,} columns, and a great many rows that lack them"
            raise InputError.at(self.name, header_row, cause, "Delete the empty rows and columns.")
        try:
            columns = self._regular_columns(text, skipped, len(labels))
            count = len(columns[0])
            rows = np.arange(count, dtype=np.int32) + (first_row + skipped)
        except pa.ArrowInvalid:
            columns, rows, count = self._ragged_columns(text, first_row, skipped, len(labels))
        body = Body(self, labels, header_row, columns, rows)
        if columns[0].null_count:
            body = body.where(reduce(pc.or_, map(pc.is_valid, columns)).to_numpy(zero_copy_only=False))
        return _without_repeated_headers(body), count

    def _regular_columns(self, text: str, skipped: int, width: int) -> list[pa.Array]:
        names = [str(index) for index in range(width)]
        table = pyarrow.csv.read_csv(
            pa.BufferReader(text.encode()),
            pyarrow.csv.ReadOptions(column_names=names, skip_rows_after_names=skipped, use_threads=False),
            pyarrow.csv.ParseOptions(delimiter=self.delimiter, newlines_in_values=True, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), null_values=[""], strings_can_be_null=True
            ),
        )
        columns = [column.combine_chunks() for column in table.columns]
        if '"' in text and pc.any(pc.match_substring(columns[-1], "\n")).as_py():
            raise pa.ArrowInvalid("a quotation mark left open may have swallowed the rows after it")
        if pc.any(pc.utf8_is_space(columns[0])).as_py():
            raise pa.ArrowInvalid("a row may hold nothing but spaces")
        return columns

    def _ragged_columns(
        self, text: str, first_row: int, skipped: int, width: int
    ) -> tuple[list[pa.Array], NDArray[np.int32], int]:
        rows, numbers, count = [], [], 0
        for number, row in islice(self._split([text], first_row, strict=True), skipped, None):
            count += 1
            if any(row[width:]):
                cause = f"the row has {len(row)} cells but the header has {width}"
                raise InputError.at(self.name, number, cause, f"Quote any value that holds a '{self.delimiter}'.")
            if any(row):
                rows.append(row)
                numbers.append(number)
        columns = [
            pa.array([(row[index] or None) if index < len(row) else None for row in rows], pa.string())
            for index in range(width)
        ]
        return columns, np.array(numbers, np.int32), count

    def _split(self, pieces: Iterable[str], first_row: int, strict: bool) -> Iterator[tuple[int, list[str]]]:
        lines = (line[0] for text in pieces for line in re.finditer(r".*\n|.+", text))
        number = first_row
        try:
            for row in csv.reader(lines, delimiter=self.delimiter, strict=strict):
                yield number, list(map(str.strip, row))
                number += 1
        except csv.Error as error:
            cause = f"the row cannot be split into cells ({error})"
            raise InputError.at(self.name, number, cause, "Check its quotation marks.") from None


def _without_repeated_headers(body: Body) -> Body:
    """Files joined end to end, and paged reports, repeat theirs."""
    named = [(column, label) for column, label in zip(body.columns, body.labels, strict=True) if label]
    repeats = np.ones(len(body.rows), bool)
    for column, label in named:
        repeats &= pc.equal(pc.utf8_trim_whitespace(column), label).fill_null(False).to_numpy(zero_copy_only=False)
        if not repeats.any():
            return body
    return body.where(~repeats)


def tidy_names(labels: Sequence[str]) -> list[str]:
    """'Demand (MW) ' and 'demand_mw' are one name."""
    return list(map(_tidy_name, labels))


@lru_cache(maxsize=1024)
def _tidy_name(label: str) -> str:
    return _PUNCTUATION.sub("_", label.lower()).strip("_")
