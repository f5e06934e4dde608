"""Starts a build from the release that the last one made, so that only what has changed is computed again."""

import shutil

import pyarrow as pa

from gridpeak.execution.cache import open_cache
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.build import new_side_database

_KEY = "last build"


def start_from_last_build(workspace: Workspace) -> pa.Table | None:
    """Make the side file a copy of the last build and return its tables' hashes, or make it empty and return None."""
    releases = Releases(workspace)
    with open_cache(workspace.last_build) as cache:
        last: tuple[Release, pa.Table] | None = cache.get(_KEY)
    if last is None or last[0] not in releases.all():
        new_side_database(workspace)
        return None
    release, hashes = last
    new_side_database(workspace, copy_of=releases.database(release))
    return hashes


def remember(workspace: Workspace, release: Release, hashes: pa.Table) -> None:
    """Record the build that the next run starts from."""
    with open_cache(workspace.last_build) as cache:
        cache.put((release, hashes), _KEY)


def forget(workspace: Workspace) -> None:
    """Have the next build start from an empty database."""
    shutil.rmtree(workspace.last_build, ignore_errors=True)
