"""Starts a build from the release that the last one made, so that only what has changed is computed again."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from pydantic import BaseModel, ValidationError

from gridpeak import whole_files
from gridpeak.errors import BuildError
from gridpeak.project import code_hash
from gridpeak.releases.store import Release, Releases
from gridpeak.warehouse.build import new_side_database
from gridpeak.workspace import Workspace


class _LastBuild(BaseModel):
    release: Release
    hashes: dict[str, list[str]]


@contextmanager
def resumed(workspace: Workspace, afresh: bool) -> Iterator[None]:
    """If dbt fails on the copy, the next build is afresh, in case the copy was the cause."""
    last = None if afresh else _read(workspace)
    if afresh:
        shutil.rmtree(workspace.kept, ignore_errors=True)
    new_side_database(workspace, copy_of=Releases(workspace).database(last.release) if last else None)
    workspace.side_hashes.write_text(json.dumps(last.hashes if last else {}), encoding="utf-8")
    try:
        yield
    except BuildError:
        workspace.last_build.unlink(missing_ok=True)
        raise


def remember(workspace: Workspace, release: Release) -> None:
    last = _LastBuild(release=release, hashes=json.loads(workspace.side_hashes.read_text("utf-8")))
    whole_files.write_text(workspace.last_build, last.model_dump_json())


def _read(workspace: Workspace) -> _LastBuild | None:
    with suppress(OSError, ValidationError):
        last = _LastBuild.model_validate_json(workspace.last_build.read_bytes())
        if last.release.made_from.code_hash == code_hash() and last.release in Releases(workspace).all():
            return last
    return None
