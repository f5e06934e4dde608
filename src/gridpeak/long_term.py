"""The steps of a long-term run, in their one order."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from gridpeak import pipeline, progress, summary
from gridpeak.inputs.kinds import LONG_TERM_KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.inputs.manifest import Options
from gridpeak.pipeline import Tracker, untracked
from gridpeak.releases.digests import input_digests
from gridpeak.releases.provenance import Provenance, provenance_of
from gridpeak.releases.store import Release, Releases
from gridpeak.report.long_term import accuracy_of, write_report
from gridpeak.request import Request
from gridpeak.results import open_results
from gridpeak.settings import Settings
from gridpeak.settings_file import read_settings
from gridpeak.summary import Summary
from gridpeak.warehouse import LONG_TERM, Warehouse, new_side_database, seal_side_database
from gridpeak.workspace import Workspace


@dataclass(frozen=True)
class Run:
    workers: int
    as_of: date | None = None
    methods: list[str] = field(default_factory=list)
    name: str | None = None
    force: bool = False
    """Build even if a release was made from the same inputs."""
    is_scheduled: bool = False
    """A restored release then stays current until the inputs change."""


def run(workspace: Workspace, asked: Run, track: Tracker = untracked) -> Summary:
    settings, releases = read_settings(workspace.settings_file), Releases(workspace)
    request = Request(workspace, settings, Options(asked.as_of, asked.methods), LONG_TERM_KINDS, asked.workers)
    with workspace.lock():
        release = None if asked.force else track(find_unchanged)(request, asked.is_scheduled)
        is_new = release is None
        if asked.name is not None:
            releases.check_name(asked.name, release)
        if release is None:
            with Warehouse(workspace, asked.workers, LONG_TERM) as warehouse:
                new_side_database(workspace)
                landing = track(pipeline.read_inputs)(request)
                track(pipeline.validate_inputs)(request, landing)
                track(pipeline.build_and_test)(warehouse)
            release = track(make_release)(request, landing, provenance_of(request, landing), [])
        if asked.name is not None:
            releases.rename(release, asked.name)
        deliver(workspace, settings, release, track)
        return summary.of_run(workspace, release, is_new)


def find_unchanged(request: Request, is_scheduled: bool) -> Release | None:
    """The release to leave, or put, in place, if building would only make one again."""
    releases, made_from = Releases(request.workspace), provenance_of(request)
    kept = releases.all()
    if is_scheduled and releases.is_restored() and kept and kept[-1].made_from == made_from:
        return releases.current()
    return next((release for release in reversed(kept) if release.made_from == made_from), None)


def make_release(request: Request, landing: Landing, made_from: Provenance, origins: list[int]) -> Release:
    workspace, releases = request.workspace, Releases(request.workspace)
    build = workspace.side_database.parent
    seal_side_database(workspace)
    with progress.step("Writing the report"):
        report(releases, workspace.side_database, releases.next_number(), build / "report")
    return releases.add(build, made_from, input_digests(landing), origins)


def report(releases: Releases, database: Path, number: int, folder: Path, include_confidential: bool = False) -> None:
    """Without a backtest of its own, it shows the latest earlier one."""
    with open_results(database, include_confidential) as results:
        accuracy = accuracy_of(results, number)
        scored = [one for one in releases.all() if one.backtest_origins and one.number < number]
        if accuracy is None and scored:
            with open_results(releases.database(scored[-1]), include_confidential=True) as earlier:
                accuracy = accuracy_of(earlier, scored[-1].number)
        write_report(results, folder, number, accuracy)


def deliver(
    workspace: Workspace, settings: Settings, release: Release, track: Tracker = untracked, is_restored: bool = False
) -> None:
    track(publish)(workspace, settings, release, is_restored)
    if settings.export.to:
        track(export_to_postgresql)(workspace, settings, release)


def publish(workspace: Workspace, settings: Settings, release: Release, is_restored: bool) -> None:
    releases = Releases(workspace)
    if is_restored or not releases.is_in_place(release):
        with progress.step("Publishing"):
            releases.make_current(release, is_restored)
    releases.prune(10)


def export_to_postgresql(workspace: Workspace, settings: Settings, release: Release) -> None:
    """Also after a refresh that changed nothing, in case the last export failed."""
    from gridpeak.export.postgresql import Target, write_postgresql

    assert settings.export.to
    target = Target(settings.export.to.get_secret_value(), settings.export.database_schema)
    stamp = f"release {release.number} of {release.published_at:%Y-%m-%d %H:%M:%S.%f} UTC"
    with (
        progress.step("Exporting to PostgreSQL"),
        open_results(Releases(workspace).database(release), settings.export.include_confidential) as results,
    ):
        write_postgresql(results, target, stamp)
