"""Joins dbt's relations to the steps."""

from collections.abc import Callable
from functools import partial
from itertools import starmap
from typing import Any

import pandas as pd
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.job_files import open_job_cache
from gridpeak.execution.steps.streaming import spooled, whole_groups
from gridpeak.execution.workers import Workers
from gridpeak.settings import Settings

Step = Callable[[pd.DataFrame], pd.DataFrame]

_GROUPS_IN_A_JOB = 8


def read_settings(relation: Any) -> Settings:
    """Return the settings from the relation stg_settings."""
    return Settings.model_validate_json(relation.to_arrow_table()["settings_json"][0].as_py())


def to_frame(relation: Any) -> pd.DataFrame:
    """Return a relation's rows, with dates as datetime64."""
    return relation.to_arrow_table().to_pandas(date_as_object=False)


def rows_where(relation: Any, columns: str = "*", **values: str | int) -> pd.DataFrame:
    """Return the rows whose named columns have these values."""
    for name, value in values.items():
        relation = relation.filter(ColumnExpression(name) == ConstantExpression(value))
    return to_frame(relation.project(columns))


def for_each(relation: Any, keys: list[str], order: list[str], step: Step, columns: pa.Schema) -> pa.RecordBatchReader:
    """Runs `step` on the rows of each value of `keys`, sorted by `order`. The result has the keys, then `columns`.

    A step on assets goes to the workers, so it must pickle. The few stations or regions stay in this process.
    """
    schema = pa.schema([*relation.project(", ".join(keys)).limit(0).to_arrow_table().schema, *columns])
    jobs = ((rows, keys, step, schema) for rows in whole_groups(relation, keys, order, _GROUPS_IN_A_JOB))
    if "asset_id" not in keys:
        return spooled(starmap(_run_groups, jobs), schema)
    [(assets,)] = relation.aggregate("count(distinct asset_id)").fetchall()
    with open_job_cache(getattr(step, "func", step).__name__) as cache:
        return spooled(Workers.of_this_build().run(partial(_run_unless_cached, cache), jobs, assets), schema)


def _run_unless_cached(cache: Cache, *job: Any) -> pa.Table:
    return cache.get_or_compute(partial(_run_groups, *job), job)


def _run_groups(rows: pa.RecordBatch, keys: list[str], step: Step, schema: pa.Schema) -> pa.Table:
    tables = [schema.empty_table()]
    for values, own in rows.to_pandas(date_as_object=False).groupby(keys, sort=False):
        if len(result := step(own)):
            repeated = [pa.repeat(value, len(result)) for value in values]
            measures = [pa.array(result[name]) for name in schema.names[len(keys) :]]
            tables.append(pa.table([*repeated, *measures], schema.names).cast(schema))
    return pa.concat_tables(tables)
