"""Runs the report's queries, and packs their rows for the charts."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc


@cache
def query(name: str) -> str:
    """Return the SQL of queries/NAME.sql."""
    return (Path(__file__).parent / "queries" / f"{name}.sql").read_text("utf-8")


def by_asset(table: pa.Table, assets: list[str]) -> dict[str, pa.Table]:
    """Each asset's rows, in the order that they came."""
    codes = pc.index_in(table["asset_id"], pa.array(assets, pa.string())).to_numpy()
    order = np.argsort(codes, kind="stable")
    starts = np.searchsorted(codes[order], np.arange(len(assets) + 1))
    in_order = table.take(order)
    return {asset: in_order[starts[n] : starts[n + 1]] for n, asset in enumerate(assets)}


def packed(table: pa.Table) -> dict[str, Any]:
    """By column, with each text written once and times as minutes. `rows` in static/charts.js unpacks it."""
    return {name: _packed(table[name].combine_chunks()) for name in table.schema.names}


def _packed(column: pa.Array) -> dict[str, Any]:
    if pa.types.is_string(column.type):
        encoded = column.dictionary_encode()
        return {"texts": encoded.dictionary.to_pylist(), "values": _plain(encoded.indices)}
    if pa.types.is_temporal(column.type):
        minutes = column.cast(pa.timestamp("s")).cast(pa.int64()).to_numpy() // 60
        return {"is_time": True, "values": np.diff(minutes, prepend=0).tolist()}
    if pa.types.is_floating(column.type):
        return {"scale": 1000, "values": _plain(pc.round(pc.multiply(column, 1000)).cast(pa.int64(), safe=False))}
    return {"values": _plain(column)}


def _plain(column: pa.Array) -> list[Any]:
    values = column.fill_null(pa.scalar(0).cast(column.type)).to_numpy(zero_copy_only=False).astype(object)
    values[column.is_null().to_numpy(zero_copy_only=False)] = None
    return values.tolist()
