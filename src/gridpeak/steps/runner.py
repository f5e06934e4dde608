"""Joins dbt's relations to the steps."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pandas as pd
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression

from gridpeak.settings import Settings
from gridpeak.steps.workers import worker_count


def read_settings(relation: Any) -> Settings:
    return Settings.model_validate_json(relation.to_arrow_table()["settings_json"][0].as_py())


def to_frame(relation: Any) -> pd.DataFrame:
    return relation.to_arrow_table().to_pandas(date_as_object=False)


def rows_where(relation: Any, columns: str = "*", **values: str | int) -> pd.DataFrame:
    for name, value in values.items():
        relation = relation.filter(ColumnExpression(name) == ConstantExpression(value))
    return to_frame(relation.project(columns))


def for_each(
    relation: Any,
    keys: list[str],
    order: list[str],
    step: Callable[[pd.DataFrame], pd.DataFrame],
    columns: pa.Schema,
    in_threads: bool = False,
) -> pa.Table:
    """Runs `step` on the rows of each value of `keys`, sorted by `order`. The result has the keys, then `columns`.

    Threads speed up a step that spends its time in large NumPy arrays, and slow down one of many small ones.
    """
    table = relation.to_arrow_table()
    schema = pa.schema([*(table.schema.field(key) for key in keys), *columns])
    groups = table.to_pandas(date_as_object=False).sort_values(keys + order).groupby(keys, sort=False)

    def run(group: tuple[Iterable[Any], pd.DataFrame]) -> pa.Table:
        values, rows = group
        result = step(rows)
        if result.empty:
            return schema.empty_table()
        repeated = [pa.repeat(value, len(result)) for value in values]
        return pa.table([*repeated, *(pa.array(result[name]) for name in columns.names)], schema.names).cast(schema)

    with ThreadPoolExecutor(worker_count() if in_threads else 1) as pool:
        return pa.concat_tables([schema.empty_table(), *pool.map(run, groups)]).combine_chunks()
