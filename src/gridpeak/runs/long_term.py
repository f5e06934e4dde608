"""What a long-term run is asked for, and the tasks that only it has. flows/long_term.py puts them in order."""

import shutil
from dataclasses import dataclass, field
from datetime import date

import pyarrow as pa

from gridpeak.errors import BuildError
from gridpeak.execution.workers import Workers
from gridpeak.ingest import manifest
from gridpeak.runs import last_build, pipeline
from gridpeak.runs.provenance import provenance_of
from gridpeak.runs.request import Request
from gridpeak.runs.summary import Summary
from gridpeak.runs.tracking import Tracker, untracked
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.build import Warehouse
from gridpeak.warehouse.table_hashes import take_hashes, write_hashes


@dataclass(frozen=True)
class Run:
    """The options of `gridpeak run`."""

    workers: Workers
    as_of: date | None = None
    methods: list[str] = field(default_factory=list)
    name: str | None = None
    force: bool = False
    """Build everything, whatever is unchanged."""
    is_scheduled: bool = False
    """A restored release then stays current until the inputs change."""


def run(workspace: Workspace, asked: Run, track: Tracker = untracked) -> Summary:
    """Run the long-term flow without Prefect. This is the public path of `gridpeak.flows.long_term.run`."""
    from gridpeak.flows.long_term import run as flow

    return flow(workspace, asked, track)


def find_unchanged(request: Request, is_scheduled: bool) -> Release | None:
    """Return the release to leave, or put, in place, if building would only make it again."""
    releases = Releases(request.workspace)
    if not (earlier := releases.all()):
        return None
    made_from = provenance_of(request)
    manifest.withdraw_unless_of(request.workspace, request.settings, made_from.input_sha256, request.kinds)
    if is_scheduled and earlier[-1].made_from == made_from and (restored := releases.restored()):
        return restored
    same = (release for release in reversed(earlier) if release.made_from == made_from)
    return next(filter(releases.hides_confidential_assets, same), None)


def clear_cache(workspace: Workspace) -> None:
    """Delete the cached checks, fits and tables, so that the run computes them all."""
    shutil.rmtree(workspace.cache, ignore_errors=True)


def build_and_test_changes(workspace: Workspace, warehouse: Warehouse) -> pa.Table:
    """Build the tables whose inputs have changed, run every test, and return the tables' hashes."""
    changed_sources = write_hashes(workspace, last_build.start_from_last_build(workspace))
    try:
        pipeline.build_and_test(warehouse, changed_sources)
    except BuildError:
        last_build.forget(workspace)  # in case the copy was the cause
        raise
    return take_hashes(workspace)
