"""How an input kind is declared. Readers, validation, templates and the reference page all follow from it."""

from dataclasses import dataclass
from typing import Literal

import pyarrow as pa

ColumnType = Literal["text", "label", "region", "station", "postcode", "number", "integer", "date", "month", "time"]

_REPEATED_TEXT = pa.dictionary(pa.int32(), pa.string())
_ARROW_TYPES = {
    "number": pa.float64(),
    "integer": pa.int64(),
    "date": pa.date32(),
    "month": pa.date32(),
    "time": pa.timestamp("us"),
}


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType
    """`label` is text in lower case; `region`, `station` and `postcode` are ids with one spelling each."""
    description: str
    filled: bool = False
    """No row may leave it blank."""
    limits: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()
    names_an_asset: bool = False

    @property
    def arrow_type(self) -> pa.DataType:
        return _ARROW_TYPES.get(self.type, _REPEATED_TEXT)

    @property
    def is_count(self) -> bool:
        """Whether it runs to millions of whole things, so that 12,450 cannot be a little over twelve."""
        return self.limits is not None and self.limits[1] >= 1e7


@dataclass(frozen=True)
class Kind:
    name: str
    description: str
    columns: tuple[Column, ...]
    layouts: tuple[tuple[str, ...], ...]
    """The sets of columns that make a plain file; a header needs all of one set."""
    key: tuple[str, ...] = ()
    """No two rows may share these."""
    measured: bool = False
    """Measurements have warts, which make findings. The same fault in a table that a person wrote stops the run."""
    averaged: str | None = None
    """The main measure of a kind whose readings land as half-hours."""
    keeps_range: bool = False
    """Each half-hour also lands with how far its readings went `above` and `below` their mean."""
    required: bool = False

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def schema(self) -> pa.Schema:
        own = [(column.name, column.arrow_type) for column in self.columns]
        if self.averaged:
            own += [("minutes_read", pa.int32()), ("has_zero_reading", pa.bool_())]
        if self.keeps_range:
            own += [("above", pa.float32()), ("below", pa.float32())]
        return pa.schema([*own, ("source_file", _REPEATED_TEXT), ("source_row", pa.int32())])
