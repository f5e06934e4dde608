"""The steps that every flow shares, with or without Prefect's tracking."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any

from gridpeak import progress
from gridpeak.errors import ValidationError
from gridpeak.inputs import manifest
from gridpeak.inputs.kinds import KINDS, LONG_TERM_KINDS, PREDISPATCH_KINDS
from gridpeak.inputs.landing import Landing, land
from gridpeak.inputs.manifest import Options
from gridpeak.kept import keeping
from gridpeak.records import to_table
from gridpeak.request import Request
from gridpeak.settings_file import read_settings
from gridpeak.warehouse.build import Warehouse
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace

Tracker = Callable[[Callable[..., Any]], Callable[..., Any]]
"""Wraps each step: Prefect's flow passes one that makes it a task."""


def untracked(step: Callable[..., Any]) -> Callable[..., Any]:
    return step


def load(workspace: Workspace, as_of: date | None, workers: Workers) -> Landing:
    """Each forecast's required inputs are asked for only if there is some sign that it is wanted."""
    settings = read_settings(workspace.settings_file)
    with workspace.lock():
        request = Request(workspace, settings, Options(as_of), KINDS, workers)
        landing = read_inputs(request)
        given = {file.kind for file in landing.files if file.rows}
        five_minute = PREDISPATCH_KINDS if given & PREDISPATCH_KINDS.keys() else {}
        long_term = LONG_TERM_KINDS if "demand" in given or not five_minute else {}
        validate_inputs(replace(request, kinds=long_term | five_minute), landing)
        return landing


def read_inputs(request: Request) -> Landing:
    request.workers.check(request.workspace.scratch)
    manifest.withdraw(request.workspace)
    with progress.step("Reading inputs") as update:
        return land(
            request.workspace,
            request.kinds,
            request.settings.time_zone,
            request.workers,
            lambda done, total: update(f"{done} of {total} files"),
            request.settings.files,
        )


def validate_inputs(request: Request, landing: Landing) -> None:
    with progress.step("Validating inputs"):
        from gridpeak.validation.runner import Outcome  # seconds to import
        from gridpeak.validation.validate import validate

        with keeping(request.workspace.kept / "validation") as kept:
            validation = validate(landing, request.kinds, request.settings.region, kept)
        outcomes = to_table(validation.outcomes.values(), Outcome)
        if validation.faults:
            error = ValidationError.of(validation.faults)
            error.checks = outcomes.sort_by([("rows_failed", "descending")]).to_pylist()
            raise error
        findings = landing.findings + validation.findings
        manifest.write(request.workspace, request.settings, request.options, landing, outcomes, findings)


def build_and_test(warehouse: Warehouse) -> None:
    with progress.step("Building and testing the warehouse") as update:
        warehouse.build(update)
