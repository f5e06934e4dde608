"""The tasks that only a five-minute refresh has. flows/predispatch.py puts them in order."""

from dataclasses import replace
from datetime import datetime

from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.errors import InputError
from gridpeak.execution.cache import open_cache
from gridpeak.ingest.discovery import discover
from gridpeak.ingest.landing import Landing
from gridpeak.ingest.manifest import Options
from gridpeak.publish.report.five_minute import write_report
from gridpeak.publish.report.site import site_version
from gridpeak.publish.results import open_results
from gridpeak.runs import progress
from gridpeak.runs.provenance import provenance_of
from gridpeak.runs.request import Request
from gridpeak.storage import atomic_write
from gridpeak.storage.five_minute_record import EarlierRequests, open_record
from gridpeak.storage.report_folder import install_site
from gridpeak.warehouse.build import new_side_database

_THE_BEGINNING = datetime(1800, 1, 1)


def require_market_region(request: Request) -> None:
    """Raise InputError if the workspace has no dispatch, and its region is one that AEMO's specification lacks."""
    region = request.settings.region
    files = discover(request.workspace.inputs)[0]["dispatch"]
    if region not in (None, *NEM_REGIONS) and all(file.name == "template.csv" for file in files):
        raise InputError(
            f"The five-minute forecast follows AEMO's specification, which covers only {', '.join(NEM_REGIONS)}. "
            f"This workspace's region is {region}, for which `gridpeak run` makes the long-term forecast."
        )


def is_unchanged(request: Request) -> bool:
    """Whether the published file is still the one that these inputs, settings and options made."""
    if not request.workspace.published_database.exists():
        return False
    with open_cache(request.workspace.published_stamp) as cache:
        return bool(cache.get(_published_from(request)))


def _published_from(request: Request, landing: Landing | None = None) -> tuple[object, ...]:
    published = request.workspace.published_database.stat()
    made_from = provenance_of(request, landing).model_dump_json()
    return made_from, request.options, site_version(), published.st_size, published.st_mtime_ns


def resume(request: Request) -> Options:
    """Copies the published file aside, and adds the runs that it holds to those asked for."""
    workspace, asked = request.workspace, request.options
    if workspace.published_database.exists():
        new_side_database(workspace, copy_of=workspace.published_database)
        earlier = open_record(workspace)
    else:
        new_side_database(workspace)
        earlier = EarlierRequests()
    return replace(
        asked,
        live_from=_THE_BEGINNING if asked.is_replay else earlier.live_from,
        named_runs=sorted({*earlier.named_runs, *filter(None, [asked.run_at])}),
    )


def publish(request: Request, landing: Landing) -> None:
    """Put the side file and its report page in place."""
    workspace = request.workspace
    pages = workspace.side_database.parent / "report"
    with progress.step("Publishing"):
        with open_results(workspace.side_database) as results:
            write_report(results, pages)
        workspace.published.mkdir(exist_ok=True)
        atomic_write.replace_database(workspace.side_database, workspace.published_database)
        install_site(pages, workspace.report)
        with open_cache(workspace.published_stamp) as cache:
            cache.put(True, _published_from(request, landing))
