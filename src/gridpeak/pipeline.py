"""The steps of a run, in their one order, with or without Prefect's tracking."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from gridpeak import progress, publish
from gridpeak.errors import InputError
from gridpeak.inputs import manifest
from gridpeak.inputs.landing import Landing, land
from gridpeak.records import to_table
from gridpeak.settings import Settings
from gridpeak.settings_file import read_settings
from gridpeak.warehouse import Warehouse
from gridpeak.workspace import Workspace

Tracker = Callable[[Callable[..., Any]], Callable[..., Any]]
"""Wraps each step: Prefect's flow passes one that makes it a task."""


@dataclass(frozen=True)
class Request:
    workspace: Workspace
    settings: Settings
    as_of: date | None
    methods: list[str]
    """Empty for all that the inputs allow."""
    workers: int


def untracked(step: Callable[..., Any]) -> Callable[..., Any]:
    return step


def load(workspace: Workspace, as_of: date | None, workers: int) -> Landing:
    request = Request(workspace, read_settings(workspace.settings_file), as_of, [], workers)
    with workspace.lock():
        landing = read_inputs(request)
        validate_inputs(request, landing)
        return landing


def run(workspace: Workspace, as_of: date | None, methods: list[str], workers: int, track: Tracker = untracked) -> None:
    request = Request(workspace, read_settings(workspace.settings_file), as_of, methods, workers)
    with workspace.lock(), Warehouse(workspace, workers) as warehouse:
        landing = track(read_inputs)(request)
        track(validate_inputs)(request, landing)
        track(build_and_test)(warehouse)
        track(publish_results)(request)


def read_inputs(request: Request) -> Landing:
    manifest.withdraw(request.workspace)
    with progress.step("Reading inputs") as update:
        return land(
            request.workspace,
            request.settings.time_zone,
            request.workers,
            lambda done, total: update(f"{done} of {total} files"),
        )


def validate_inputs(request: Request, landing: Landing) -> None:
    with progress.step("Validating inputs"):
        from gridpeak.validation.validate import Outcome, validate  # seconds to import

        validation = validate(landing, request.settings.region)
        if validation.faults:
            raise InputError.of(validation.faults)
        outcomes = to_table(validation.outcomes.values(), Outcome)
        findings = landing.findings + validation.findings
        manifest.write(request.workspace, request.settings, request.as_of, request.methods, landing, outcomes, findings)


def build_and_test(warehouse: Warehouse) -> None:
    with progress.step("Building and testing the warehouse") as update:
        warehouse.build(update)


def publish_results(request: Request) -> None:
    with progress.step("Publishing"):
        publish.publish(request.workspace)
