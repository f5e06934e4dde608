"""Makes a finished build a release, and takes a release to where people read it."""

from contextlib import suppress
from pathlib import Path

from gridpeak.errors import GridpeakError
from gridpeak.execution.cache import open_cache
from gridpeak.execution.code_version import code_hash
from gridpeak.ingest.digests import input_digests
from gridpeak.ingest.landing import Landing
from gridpeak.publish.changes import read_changes
from gridpeak.publish.report.long_term import write_report
from gridpeak.publish.report.site import has_current_pages
from gridpeak.publish.results import open_release, open_results
from gridpeak.runs import progress
from gridpeak.runs.confidentiality import confidential_now
from gridpeak.runs.request import Request
from gridpeak.settings import Settings
from gridpeak.storage.backtest_marts import carry_backtest
from gridpeak.storage.identity import identity_of
from gridpeak.storage.releases import Provenance, Release, Releases
from gridpeak.storage.temporary import temporary_folder
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.side_database import seal_side_database


def make_release(request: Request, landing: Landing, made_from: Provenance, origins: list[int]) -> Release:
    """Write the side file's report, and store both as a new release."""
    workspace, releases = request.workspace, Releases(request.workspace)
    build, number = workspace.side_database.parent, releases.next_number()
    backtest_from = None if origins else carry_backtest(releases, workspace.side_database)
    seal_side_database(workspace)
    with open_cache(workspace.cache / "digests") as cache:
        digests = input_digests(landing, cache)
    with progress.step("Writing the report"), open_results(workspace.side_database) as results:
        changes = read_changes(results, releases, number, made_from, digests)
        write_report(results, build / "report", number, backtest_from or number, changes)
        [run] = results.rows("select data_ends_on from marts.run_info")
    with progress.step("Keeping the release"):
        return releases.add(
            build,
            made_from=made_from,
            input_digests=digests,
            backtest_origins=origins,
            backtest_from=backtest_from,
            data_ends_on=run["data_ends_on"],
            confidential=sorted(results.confidential),
        )


def publish(workspace: Workspace, settings: Settings, release: Release, is_restored: bool = False) -> None:
    """Make the release the current one, unless it already is, and prune the old ones.

    Its report is written again if an asset has become confidential since, or if only the pages' design has changed.
    """
    releases, marked = Releases(workspace), confidential_now(workspace, settings)
    is_of_this_code = release.made_from.code_hash == code_hash()

    def is_outdated(report: Path) -> bool:
        return is_of_this_code and not has_current_pages(report)

    is_published = releases.is_in_place(release) and is_restored == (release == releases.restored())
    if not is_published or is_outdated(workspace.report) or not releases.published_report_hides(marked):
        with progress.step("Publishing"), temporary_folder() as folder:
            pages = None
            releases.files(release).unpack()
            if is_outdated(releases.folder(release) / "report") or not marked <= set(release.confidential):
                pages = Path(folder)
                with open_release(releases, release, marked_since=marked) as results:
                    changes = read_changes(results, releases, release.number, release.made_from, release.input_digests)
                    write_report(results, pages, release.number, release.backtest_release, changes)
            releases.make_current(release, is_restored, pages, marked)
    releases.prune(settings.releases.keep)


def hide_newly_confidential(workspace: Workspace, settings: Settings) -> None:
    """Take a newly marked asset out of the report and PostgreSQL first, as the run may be long, or may fail."""
    releases = Releases(workspace)
    with suppress(GridpeakError):  # the run meets the same fault, and says so
        if (current := releases.current()) and not releases.published_report_hides(
            confidential_now(workspace, settings)
        ):
            publish(workspace, settings, current, current == releases.restored())
            if settings.export.to:
                export_to_postgresql(workspace, settings, current)


def export_to_postgresql(workspace: Workspace, settings: Settings, release: Release) -> None:
    """Copy the marts to PostgreSQL. A refresh that changed nothing does so too, in case the last export failed."""
    from gridpeak.publish.export.postgresql import Target, write_postgresql

    assert settings.export.to
    target = Target(settings.export.to.get_secret_value(), settings.export.database_schema, identity_of(workspace))
    stamp = f"release {release.number} of {release.published_at:%Y-%m-%d %H:%M:%S.%f} UTC"
    marked = confidential_now(workspace, settings)
    with (
        progress.step("Exporting to PostgreSQL"),
        open_release(Releases(workspace), release, settings.export.include_confidential, marked) as results,
    ):
        write_postgresql(results, target, stamp)
