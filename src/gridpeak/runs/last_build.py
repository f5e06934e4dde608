"""Starts a build from the release that the last one made, so that only what has changed is computed again."""

import shutil

import pyarrow as pa

from gridpeak.execution.cache import open_cache
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.side_database import new_side_database

_KEY = "last build"


def start_from_last_build(workspace: Workspace) -> pa.Table | None:
    """Make the side file a copy of the last build and return its tables' hashes, or make it empty and return None."""
    releases = Releases(workspace)
    with open_cache(workspace.last_build) as cache:
        last: tuple[Release, pa.Table, dict[str, str]] | None = cache.get(_KEY)
    if last is None or last[0] not in releases.all():
        new_side_database(workspace)
        return None
    release, hashes, scratch_tables = last
    with releases.database(release) as file:
        new_side_database(workspace, copy_of=file)
    spoilt = {name for name, _ in scratch_tables.items() - _scratch_tables(workspace).items()}
    return hashes.filter([node not in spoilt for node in hashes["node"].to_pylist()])


def remember(workspace: Workspace, release: Release, hashes: pa.Table) -> None:
    """Record the build that the next run starts from."""
    with open_cache(workspace.last_build) as cache:
        cache.put((release, hashes, _scratch_tables(workspace)), _KEY)


def _scratch_tables(workspace: Workspace) -> dict[str, str]:
    """A build that failed, or a backtest, may have written over one since."""
    return {file.stem: file_sha256(file) for file in workspace.scratch_tables.glob("*.parquet")}


def forget(workspace: Workspace) -> None:
    """Have the next build start from an empty database."""
    shutil.rmtree(workspace.last_build, ignore_errors=True)
