"""The tasks that only a five-minute refresh has. flows/predispatch.py puts them in order."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime

import duckdb

from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.errors import BuildError, InputError
from gridpeak.execution.cache import open_cache
from gridpeak.ingest.discovery import discover
from gridpeak.ingest.landing import Landing
from gridpeak.ingest.manifest import Options
from gridpeak.ingest.market_days import MarketDays, market_days
from gridpeak.publish.report.five_minute import write_report
from gridpeak.publish.report.site import site_version
from gridpeak.publish.results import open_results
from gridpeak.runs import progress, summary
from gridpeak.runs.five_minute_spare import Left, Spare
from gridpeak.runs.provenance import provenance_of
from gridpeak.runs.request import Request
from gridpeak.runs.summary import Summary
from gridpeak.storage.five_minute_record import EarlierRequests, open_record
from gridpeak.storage.five_minute_window import cut_window, merge_window
from gridpeak.storage.identity import identity_of
from gridpeak.storage.published_file import fingerprint
from gridpeak.storage.report_folder import install_site
from gridpeak.warehouse.side_database import new_side_database, seal_side_database

_THE_BEGINNING = datetime(1800, 1, 1)


@dataclass(frozen=True)
class _LastRefresh:
    days: MarketDays
    newest: datetime
    left: Left


def require_market_region(request: Request) -> None:
    """Raise InputError if the workspace has no dispatch, and its region is one that AEMO's specification lacks."""
    region = request.settings.region
    files = discover(request.workspace)[0]["dispatch"]
    if region not in (None, *NEM_REGIONS) and all(file.name == "template.csv" for file in files):
        raise InputError(
            f"The five-minute forecast follows AEMO's specification, which covers only {', '.join(NEM_REGIONS)}. "
            f"This workspace's region is {region}, for which `gridpeak run` makes the long-term forecast."
        )


def is_unchanged(request: Request) -> bool:
    """Whether the published file is still the one that these inputs, settings and options made."""
    if fingerprint(request.workspace.published_database) is None:
        return False
    with open_cache(request.workspace.published_stamp) as cache:
        return bool(cache.get(_published_from(request)))


def _published_from(request: Request, landing: Landing | None = None) -> tuple[object, ...]:
    made_from = provenance_of(request, landing).model_dump_json()
    return made_from, request.options, site_version(), fingerprint(request.workspace.published_database)


def _bearing_on_every_run(request: Request, landing: Landing) -> tuple[object, ...]:
    return request.settings.model_dump_json(), [file.sha256 for file in landing.of("dispatch_caps")]


def resume(request: Request, landing: Landing) -> tuple[Options, MarketDays]:
    """Put in the side file all of the record that a change can bear on, and add its runs to those asked for."""
    workspace, asked, days = request.workspace, request.options, market_days(landing)
    with open_cache(workspace.last_build) as cache:
        last: _LastRefresh | None = cache.get(_bearing_on_every_run(request, landing))
    revised_after, found = None, fingerprint(workspace.published_database)
    if last and found and found == last.left.published and not asked.is_replay:
        revised_after = days.unchanged_until(last.days, [last.newest, *filter(None, [asked.run_at])])
    has_record = workspace.published_database.exists()
    new_side_database(workspace, workspace.published_database if has_record and not revised_after else None)
    if last and revised_after:
        Spare(workspace).catch_up(last.left)
        with _as_build_error():
            cut_window(Spare(workspace).file, workspace.side_database, revised_after)
    earlier = open_record(workspace) if has_record else EarlierRequests()
    options = replace(
        asked,
        live_from=_THE_BEGINNING if asked.is_replay else earlier.live_from,
        named_runs=sorted({*earlier.named_runs, *filter(None, [asked.run_at])}),
        revised_after=revised_after,
    )
    return options, days


def publish(request: Request, landing: Landing, revised_after: datetime | None, days: MarketDays) -> Summary:
    """Put the refreshed record and its report page in place."""
    workspace, spare = request.workspace, Spare(request.workspace)
    pages = workspace.side_database.parent / "report"
    with progress.step("Publishing"):
        seal_side_database(workspace)
        if revised_after:
            with _as_build_error():
                merge_window(workspace.side_database, spare.file, revised_after)
        with open_results(spare.file if revised_after else workspace.side_database) as results:
            write_report(results, pages)
            outcome = summary.of_predispatch(workspace, results)
            [info] = results.rows("select data_ends_at from marts.predispatch_info")
        left = spare.publish_window(revised_after) if revised_after else spare.publish_whole()
        install_site(pages, workspace.report)
        with open_cache(workspace.last_build) as cache:
            cache.put(
                _LastRefresh(days, info["data_ends_at"] or _THE_BEGINNING, left),
                _bearing_on_every_run(request, landing),
            )
        with open_cache(workspace.published_stamp) as cache:
            cache.put(True, _published_from(request, landing))
    return outcome


def export_to_postgresql(request: Request) -> None:
    """Send the runs that PostgreSQL lacks. A refresh that changed nothing does so too, in case the last one failed."""
    from gridpeak.publish.export.postgresql import Target, write_postgresql

    workspace, export = request.workspace, request.settings.export
    assert export.to
    with progress.step("Exporting to PostgreSQL"), open_results(workspace.published_database) as results:
        write_postgresql(results, Target(export.to.get_secret_value(), export.database_schema, identity_of(workspace)))


@contextmanager
def _as_build_error() -> Iterator[None]:
    try:
        yield
    except duckdb.Error as error:
        raise BuildError(f"{error}\nNothing was published.") from None
