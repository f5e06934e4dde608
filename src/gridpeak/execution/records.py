"""Dataclass records as Arrow tables, typed even when there are none."""

from collections.abc import Iterable
from dataclasses import is_dataclass
from datetime import date, datetime
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import pyarrow as pa

_SCALARS = {
    str: pa.string(),
    int: pa.int64(),
    float: pa.float64(),
    bool: pa.bool_(),
    date: pa.date32(),
    datetime: pa.timestamp("us"),
}


def arrow_type(annotation: Any) -> pa.DataType:
    """Return the Arrow type of a Python annotation."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if is_dataclass(annotation) and isinstance(annotation, type):
        return pa.struct(schema_of(annotation))
    if origin is list:
        return pa.list_(arrow_type(arguments[0]))
    if origin is Literal:
        return arrow_type(type(arguments[0]))
    if origin in (Union, UnionType):
        return arrow_type(next(argument for argument in arguments if argument is not NoneType))
    return arrow_type(arguments[0]) if arguments else _SCALARS[annotation]


def schema_of(record_type: type) -> pa.Schema:
    """Return the Arrow schema of a dataclass."""
    return pa.schema([(name, arrow_type(hint)) for name, hint in get_type_hints(record_type).items()])


def to_table(records: Iterable[Any], record_type: type) -> pa.Table:
    """Return the records as a table with their dataclass's schema."""
    return pa.Table.from_pylist([_plain(record) for record in records], schema_of(record_type))


def _plain(record: Any) -> dict[str, Any]:
    return {
        name: list(map(_plain, value)) if isinstance(value, list) and value and is_dataclass(value[0]) else value
        for name, value in vars(record).items()
    }
