"""Loading the inputs for plain dbt: `gridpeak load`."""

from dataclasses import replace
from datetime import date

from gridpeak.contract.kind import Kind
from gridpeak.contract.kinds import KINDS, LONG_TERM_KINDS, PREDISPATCH_KINDS
from gridpeak.execution.workers import Workers
from gridpeak.ingest import manifest
from gridpeak.ingest.landing import Landing
from gridpeak.runs import pipeline, summary
from gridpeak.runs.request import Request
from gridpeak.settings.file import read_settings
from gridpeak.storage.workspace import Workspace


def run(workspace: Workspace, as_of: date | None, workers: Workers) -> str:
    """Read and validate every input, and build nothing."""
    settings = read_settings(workspace.settings_file)
    request = Request(workspace, settings, manifest.Options(as_of), KINDS, workers)
    with workspace.lock():
        landing = pipeline.read_inputs(request)
        findings = pipeline.validate_inputs(replace(request, kinds=_wanted_kinds(landing)), landing)
        manifest.write_settings(workspace.landed_settings, settings, request.options)
    return summary.of_load(workspace, replace(landing, findings=findings))


def _wanted_kinds(landing: Landing) -> dict[str, Kind]:
    """A forecast's required inputs are asked for only if there is some sign that the forecast is wanted."""
    given = {file.kind for file in landing.files if file.rows}
    five_minute = PREDISPATCH_KINDS if given & PREDISPATCH_KINDS.keys() else {}
    long_term = LONG_TERM_KINDS if "demand" in given or not five_minute else {}
    return long_term | five_minute
