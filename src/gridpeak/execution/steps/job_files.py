"""The files that a model passes to its jobs, and they to each other, in a folder that every worker can see."""

import os
import pickle
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from gridpeak.execution.cache import Cache, open_cache
from gridpeak.storage.hashing import file_sha256


@contextmanager
def job_folder() -> Iterator[Path]:
    """Yield a temporary folder. Under `gridpeak run` it is inside the workspace, so Dask's workers can see it."""
    with tempfile.TemporaryDirectory(prefix="gridpeak") as folder:
        yield Path(folder)


@contextmanager
def open_job_cache(name: str) -> Iterator[Cache]:
    """Open the cache of one model's jobs. Under plain dbt it is a temporary folder, so nothing is reused."""
    with (
        job_folder() as temporary,
        open_cache(Path(os.environ.get("GRIDPEAK_CACHE", temporary), name).resolve()) as cache,
    ):
        yield cache


@dataclass(frozen=True)
class AssetRows:
    folder: Path
    schema: pa.Schema

    def read(self) -> pd.DataFrame:
        """In no set order."""
        parts = [pq.ParquetFile(file).read(use_threads=False) for file in self.folder.glob("*.parquet")]
        rows = pa.concat_tables(parts) if parts else self.schema.empty_table()
        return rows.to_pandas(date_as_object=False, use_threads=False)


def split_by_asset(relation: Any, columns: str, assets: Iterable[str], folder: Path) -> dict[str, AssetRows]:
    """One pass over the relation, where a query for each asset would make one each. A name is not safe in a path."""
    relation.project(f"{columns}, hash(asset_id) as asset").write_parquet(str(folder), partition_by=["asset"])
    schema = relation.project(columns).limit(0).to_arrow_table().schema
    with duckdb.connect() as connection:
        query = "select asset_id, hash(asset_id) from (select unnest(?::varchar[]) as asset_id)"
        hashes = connection.execute(query, [list(assets)]).fetchall()
    return {asset: AssetRows(folder / f"asset={number}", schema) for asset, number in hashes}


def write_pickle(file: Path, value: Any) -> Path:
    """Write a value to the file, and return the file."""
    file.write_bytes(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))
    return file


def read_pickle(file: Path) -> Any:
    """Read a value that `write_pickle` or the cache wrote."""
    return pickle.loads(file.read_bytes())


@lru_cache(maxsize=16)
def read_shared(file: Path) -> Any:
    """Read, once in each process, a value that many jobs use and none changes."""
    return read_pickle(file)


shared_sha256 = lru_cache(maxsize=1024)(file_sha256)
