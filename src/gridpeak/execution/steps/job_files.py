"""The files that a model passes to its jobs, and they to each other, in a folder that every worker can see."""

import os
import pickle
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression

from gridpeak.execution.cache import Cache, open_cache
from gridpeak.execution.local_pool import LOCAL_POOL
from gridpeak.execution.steps.streaming import split_into_files
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.temporary import temporary_folder


@contextmanager
def job_folder() -> Iterator[Path]:
    """Yield a temporary folder. Under `gridpeak run` it is inside the workspace, so Dask's workers can see it."""
    with temporary_folder() as folder:
        yield Path(folder)


@contextmanager
def open_job_cache(name: str) -> Iterator[Cache]:
    """Open the cache of one model's jobs, and free their workers' memory when they are done.

    Under plain dbt the cache is a temporary folder, so nothing is reused.
    """
    with (
        job_folder() as temporary,
        open_cache(Path(os.environ.get("GRIDPEAK_CACHE", temporary), name).resolve()) as cache,
    ):
        yield cache
    LOCAL_POOL.give_back_memory()


@dataclass(frozen=True)
class AssetRows:
    file: Path
    """Arrow batches, end to end. An asset without rows has no file."""
    schema: pa.Schema

    def read(self) -> pd.DataFrame:
        """In no set order."""
        messages = pa.ipc.MessageReader.open_stream(self.file.read_bytes()) if self.file.exists() else ()
        rows = pa.Table.from_batches([pa.ipc.read_record_batch(one, self.schema) for one in messages], self.schema)
        return rows.to_pandas(date_as_object=False, use_threads=False)


class AssetTables:
    """Some columns of some relations. An asset's rows are written to its own files only if a job needs them."""

    def __init__(self, tables: Mapping[str, tuple[Any, str]], folder: Path) -> None:
        """`tables` has each relation, with the SQL of the columns that are wanted."""
        self._relations = {name: one.project(f"asset_id, {columns}") for name, (one, columns) in tables.items()}
        self._folder, self._rows = folder, dict[str, dict[str, AssetRows]]()

    def digest(self, asset: str) -> list[int | None]:
        """Return what changes when any of the asset's rows do."""
        return [by_asset.get(asset) for by_asset in self._digests]

    def rows(self, assets: Collection[str]) -> dict[str, dict[str, AssetRows]]:
        """Return each asset's rows of each table. Those not yet written take one pass over each relation."""
        if new := sorted(set(assets) - self._rows.keys()):
            folder, hashes = self._folder / str(len(self._rows)), _hashes(new)  # a name is not safe in a path
            is_wanted = ColumnExpression("asset_id").isin(*map(ConstantExpression, new))
            for name, relation in self._relations.items():
                own = relation.filter(is_wanted).project("* exclude (asset_id), hash(asset_id) as asset")
                schema = split_into_files(own, "asset", folder / name)
                for asset, number in hashes:
                    self._rows.setdefault(asset, {})[name] = AssetRows(folder / name / str(number), schema)
        return {asset: self._rows[asset] for asset in assets}

    @cached_property
    def _digests(self) -> list[dict[str, int]]:
        """A row's hash is hashed again, or a sum would miss two rows that swap their values."""
        digest = "asset_id, sum(hash(hash(*columns(*))))"
        return [dict(relation.aggregate(digest, "asset_id").fetchall()) for relation in self._relations.values()]


def _hashes(assets: list[str]) -> list[tuple[str, int]]:
    with duckdb.connect() as connection:
        query = "select asset_id, hash(asset_id) from (select unnest(?::varchar[]) as asset_id)"
        return connection.execute(query, [assets]).fetchall()


def cached_by_asset(
    cache: Cache, keys: Mapping[str, Any], compute: Callable[[list[str]], Iterable[Any]], files: Collection[str] = ()
) -> dict[str, Any]:
    """Return each asset's result, and have `compute` work out only those that are not cached under their keys.

    `files` are the fields of a result that are paths of other entries, which must be there too.
    """
    found = {}
    for asset, key in keys.items():
        if (entry := cache.get(key)) is not None:
            [result] = entry
            paths = {name: cache.keep(getattr(result, name)) for name in files if result}
            if all(paths.values()):
                found[asset] = replace(result, **paths) if paths else result
    if missing := [asset for asset in keys if asset not in found]:
        for asset, result in zip(missing, compute(missing), strict=True):
            cache.put([result], keys[asset])
            found[asset] = result
    return {asset: found[asset] for asset in keys}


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
