"""The tasks that every flow shares."""

from gridpeak.errors import ValidationError
from gridpeak.execution.cache import open_cache
from gridpeak.execution.records import to_table
from gridpeak.ingest import manifest
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.landing import Landing, land
from gridpeak.runs import progress
from gridpeak.runs.request import Request
from gridpeak.warehouse.build import Warehouse
from gridpeak.warehouse.jobs import Job


def start_dbt(request: Request, job: Job, reuse_tables: bool = False) -> Warehouse:
    """Return a context in which dbt is parsing the project, or is ready to build."""
    return Warehouse(request.workspace, request.settings, request.workers, job, reuse_tables)


def read_inputs(request: Request) -> Landing:
    """Land each input file as Parquet."""
    request.workers.check(request.workspace.scratch)
    manifest.withdraw(request.workspace)
    with progress.step("Reading inputs") as update:
        return land(
            request.workspace,
            request.kinds,
            request.settings,
            request.workers,
            lambda done, total: update(f"{done} of {total} files"),
        )


def validate_inputs(request: Request, landing: Landing) -> list[Finding]:
    """Run the Great Expectations suites and, if they pass, land the manifest that dbt needs. Return every finding."""
    with progress.step("Validating inputs"):
        from gridpeak.ingest.validation.runner import Outcome  # seconds to import
        from gridpeak.ingest.validation.validate import validate

        with open_cache(request.workspace.cache / "validation") as cache:
            validation = validate(landing, request.kinds, request.settings.region, cache)
        outcomes = to_table(validation.outcomes.values(), Outcome)
        if validation.faults:
            error = ValidationError.of(validation.faults)
            error.checks = outcomes.sort_by([("rows_failed", "descending")]).to_pylist()
            raise error
        findings = landing.findings + validation.findings
        manifest.write(request.workspace, request.settings, request.options, landing, outcomes, findings)
    return findings


def build_and_test(warehouse: Warehouse, changed_sources: list[str] | None = None) -> None:
    """Build the models and run their data tests, in the side file."""
    with progress.step("Building and testing the warehouse") as update:
        warehouse.build(update, changed_sources)
