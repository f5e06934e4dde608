"""Makes a finished build a release, and takes a release to where people read it."""

import tempfile
from pathlib import Path

from gridpeak import progress
from gridpeak.inputs.landing import Landing
from gridpeak.kept import keeping
from gridpeak.releases.digests import input_digests
from gridpeak.releases.provenance import Provenance
from gridpeak.releases.store import Release, Releases
from gridpeak.report.long_term import accuracy_of, write_report
from gridpeak.request import Request
from gridpeak.results import Results, open_results
from gridpeak.runs.pipeline import Tracker, untracked
from gridpeak.settings import Settings
from gridpeak.warehouse.build import seal_side_database
from gridpeak.workspace import Workspace


def make_release(request: Request, landing: Landing, made_from: Provenance, origins: list[int]) -> Release:
    workspace, releases = request.workspace, Releases(request.workspace)
    build = workspace.side_database.parent
    seal_side_database(workspace)
    with progress.step("Writing the report"), open_results(workspace.side_database) as results:
        report(releases, results, releases.next_number(), build / "report")
    with progress.step("Keeping the release"), keeping(workspace.kept / "digests") as kept:
        return releases.add(
            build,
            made_from=made_from,
            input_digests=input_digests(landing, kept),
            backtest_origins=origins,
            confidential=sorted(results.confidential),
        )


def report(releases: Releases, results: Results, number: int, folder: Path) -> None:
    """Without a backtest of its own, it shows the latest earlier one."""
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
    if not releases.is_in_place(release) or is_restored != (release == releases.restored()):
        with progress.step("Publishing"), tempfile.TemporaryDirectory(prefix="gridpeak") as folder:
            pages = None if releases.is_discreet(release) else Path(folder)
            if pages:
                with releases.open(release) as results:
                    report(releases, results, release.number, pages)
            releases.make_current(release, is_restored, pages)
    releases.prune(settings.releases.keep)


def export_to_postgresql(workspace: Workspace, settings: Settings, release: Release) -> None:
    """Also after a refresh that changed nothing, in case the last export failed."""
    from gridpeak.export.postgresql import Target, write_postgresql

    assert settings.export.to
    target = Target(settings.export.to.get_secret_value(), settings.export.database_schema)
    stamp = f"release {release.number} of {release.published_at:%Y-%m-%d %H:%M:%S.%f} UTC"
    with (
        progress.step("Exporting to PostgreSQL"),
        Releases(workspace).open(release, settings.export.include_confidential) as results,
    ):
        write_postgresql(results, target, stamp)
