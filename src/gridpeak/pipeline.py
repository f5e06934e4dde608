"""The steps of a run, in their one order, with or without Prefect's tracking."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from gridpeak import progress, publish
from gridpeak.errors import InputError
from gridpeak.inputs import manifest
from gridpeak.inputs.contract import Kind
from gridpeak.inputs.kinds import KINDS, LONG_TERM_KINDS, PREDISPATCH_KINDS
from gridpeak.inputs.landing import Landing, land
from gridpeak.inputs.manifest import Options
from gridpeak.records import to_table
from gridpeak.settings import Settings
from gridpeak.settings_file import read_settings
from gridpeak.warehouse import LONG_TERM, Warehouse, new_side_database
from gridpeak.workspace import Workspace

Tracker = Callable[[Callable[..., Any]], Callable[..., Any]]
"""Wraps each step: Prefect's flow passes one that makes it a task."""


@dataclass(frozen=True)
class Request:
    workspace: Workspace
    settings: Settings
    options: Options
    kinds: dict[str, Kind]
    workers: int


def untracked(step: Callable[..., Any]) -> Callable[..., Any]:
    return step


def load(workspace: Workspace, as_of: date | None, workers: int) -> Landing:
    """The five-minute inputs too, if there are any; and only those, if there is no demand."""
    settings = read_settings(workspace.settings_file)
    with workspace.lock():
        request = Request(workspace, settings, Options(as_of), KINDS, workers)
        landing = read_inputs(request)
        has = {name: any(file.rows for file in landing.of(name)) for name in KINDS}
        kinds = KINDS if has["demand"] else PREDISPATCH_KINDS
        validate_inputs(replace(request, kinds=kinds if has["dispatch"] else LONG_TERM_KINDS), landing)
        return landing


def run(workspace: Workspace, as_of: date | None, methods: list[str], workers: int, track: Tracker = untracked) -> None:
    request = Request(
        workspace, read_settings(workspace.settings_file), Options(as_of, methods), LONG_TERM_KINDS, workers
    )
    with workspace.lock(), Warehouse(workspace, workers, LONG_TERM) as warehouse:
        new_side_database(workspace)
        steps(request, warehouse, track)


def steps(request: Request, warehouse: Warehouse, track: Tracker) -> None:
    landing = track(read_inputs)(request)
    track(validate_inputs)(request, landing)
    track(build_and_test)(warehouse)
    track(publish_results)(request)


def read_inputs(request: Request) -> Landing:
    manifest.withdraw(request.workspace)
    with progress.step("Reading inputs") as update:
        return land(
            request.workspace,
            request.kinds,
            request.settings.time_zone,
            request.workers,
            lambda done, total: update(f"{done} of {total} files"),
        )


def validate_inputs(request: Request, landing: Landing) -> None:
    with progress.step("Validating inputs"):
        from gridpeak.validation.validate import Outcome, validate  # seconds to import

        validation = validate(landing, request.kinds, request.settings.region)
        if validation.faults:
            raise InputError.of(validation.faults)
        outcomes = to_table(validation.outcomes.values(), Outcome)
        findings = landing.findings + validation.findings
        manifest.write(request.workspace, request.settings, request.options, landing, outcomes, findings)


def build_and_test(warehouse: Warehouse) -> None:
    with progress.step("Building and testing the warehouse") as update:
        warehouse.build(update)


def publish_results(request: Request) -> None:
    with progress.step("Publishing"):
        publish.publish(request.workspace)
