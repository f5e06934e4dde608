"""The steps of a five-minute refresh, which builds on a copy of what it last published."""

import json
from dataclasses import replace
from datetime import datetime

from gridpeak import progress, whole_files
from gridpeak.inputs.kinds import PREDISPATCH_KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.inputs.manifest import Options
from gridpeak.releases.five_minute_record import EarlierRequests, open_record
from gridpeak.releases.provenance import provenance_of
from gridpeak.report.five_minute import write_report
from gridpeak.report.site import install_site
from gridpeak.request import Request
from gridpeak.results import open_results
from gridpeak.runs import pipeline, summary
from gridpeak.runs.pipeline import Tracker, untracked
from gridpeak.runs.summary import Summary
from gridpeak.settings_file import read_settings
from gridpeak.warehouse.build import PREDISPATCH, Warehouse, new_side_database, seal_side_database
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace

_THE_BEGINNING = datetime(1800, 1, 1)


def run(
    workspace: Workspace, at: datetime | None, replay: bool, workers: Workers, track: Tracker = untracked
) -> Summary:
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, Options(run_at=at, is_replay=replay), PREDISPATCH_KINDS, workers)
    with workspace.lock():
        if track(is_unchanged)(request):
            return Summary("The five-minute inputs and settings are unchanged, so nothing was run.", [])
        with Warehouse(request, PREDISPATCH) as warehouse:
            resumed = replace(request, options=track(resume)(request))
            landing = track(pipeline.read_inputs)(resumed)
            track(pipeline.validate_inputs)(resumed, landing)
            track(pipeline.build_and_test)(warehouse)
        seal_side_database(workspace)
        said = summary.of_predispatch(workspace)
        track(publish)(request, landing)
        return said


def is_unchanged(request: Request) -> bool:
    try:
        return request.workspace.published_stamp.read_bytes() == _stamp(request).encode()
    except OSError:
        return False


def _stamp(request: Request, landing: Landing | None = None) -> str:
    """What the published file was made from, and what shows that it is still that file."""
    published = request.workspace.published_database.stat()
    made_from = provenance_of(request, landing).model_dump_json()
    return json.dumps([made_from, str(request.options), published.st_size, published.st_mtime_ns])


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
    workspace = request.workspace
    pages = workspace.side_database.parent / "report"
    with progress.step("Publishing"):
        with open_results(workspace.side_database) as results:
            write_report(results, pages)
        workspace.published.mkdir(exist_ok=True)
        whole_files.replace_database(workspace.side_database, workspace.published_database)
        install_site(pages, workspace.report)
        whole_files.write_text(workspace.published_stamp, _stamp(request, landing))
