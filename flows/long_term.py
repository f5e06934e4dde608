"""The steps of a long-term run, in their one order."""

from dataclasses import dataclass, field
from datetime import date

from gridpeak.inputs.kinds import LONG_TERM_KINDS
from gridpeak.inputs.manifest import Options
from gridpeak.releases.provenance import provenance_of
from gridpeak.releases.store import Release, Releases
from gridpeak.request import Request
from gridpeak.runs import delivery, last_build, pipeline, summary
from gridpeak.runs.pipeline import Tracker, untracked
from gridpeak.runs.summary import Summary
from gridpeak.settings_file import read_settings
from gridpeak.warehouse.build import LONG_TERM, Warehouse
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace


@dataclass(frozen=True)
class Run:
    workers: Workers
    as_of: date | None = None
    methods: list[str] = field(default_factory=list)
    name: str | None = None
    force: bool = False
    """Build everything, whatever is unchanged."""
    is_scheduled: bool = False
    """A restored release then stays current until the inputs change."""


def run(workspace: Workspace, asked: Run, track: Tracker = untracked) -> Summary:
    settings, releases = read_settings(workspace.settings_file), Releases(workspace)
    request = Request(workspace, settings, Options(asked.as_of, asked.methods), LONG_TERM_KINDS, asked.workers)
    with workspace.lock():
        release = None if asked.force else track(find_unchanged)(request, asked.is_scheduled)
        is_new, was_current = release is None, release == releases.current()
        if asked.name is not None:
            releases.check_name(asked.name, release)
        if release is None:
            with (
                Warehouse(request, LONG_TERM) as warehouse,
                last_build.resumed(workspace, asked.force),
            ):
                landing = track(pipeline.read_inputs)(request)
                track(pipeline.validate_inputs)(request, landing)
                track(pipeline.build_and_test)(warehouse)
            release = track(delivery.make_release)(request, landing, provenance_of(request, landing), [])
            last_build.remember(workspace, release)
        if asked.name is not None:
            releases.rename(release, asked.name)
        delivery.deliver(workspace, settings, release, track, asked.is_scheduled and release == releases.restored())
        return summary.of_run(workspace, release) if is_new else summary.of_no_change(workspace, release, was_current)


def find_unchanged(request: Request, is_scheduled: bool) -> Release | None:
    """The release to leave, or put, in place, if building would only make one again."""
    releases = Releases(request.workspace)
    if not (kept := releases.all()):
        return None
    made_from = provenance_of(request)
    if is_scheduled and kept[-1].made_from == made_from and (restored := releases.restored()):
        return restored
    return next(
        (release for release in reversed(kept) if release.made_from == made_from and releases.is_discreet(release)),
        None,
    )
