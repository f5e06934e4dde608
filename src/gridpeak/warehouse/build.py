"""Runs dbt on a workspace, building into a side file that no reader has open."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import duckdb

from gridpeak.errors import BuildError, InputError, ResultTestError
from gridpeak.execution.code_version import code_hash
from gridpeak.execution.workers import Workers
from gridpeak.project import dbt_project_dir
from gridpeak.settings import Settings
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.launching import take_process

_FAULTS_TEST = r"Failure in test \w+_no_faults"
_MODELS_AT_ONCE, _LARGE_SHARE_OF_MEMORY = 2, 0.25
# Unit tests check the code, not the data, and are left to `make test`.
_BUILD = "build --exclude-resource-type unit_test --fail-fast --use-fast-test-edges"


@dataclass(frozen=True)
class Job:
    """A part of the dbt project that a command builds."""

    selection: str
    """dbt's arguments, which name a selector of selectors.yml."""
    faults_table: str
    """The table that explains faults in the inputs that only SQL can find."""
    slowest_import: str
    """The slowest module that its Python models import, which is loaded while dbt waits for the inputs."""


LONG_TERM = Job("--selector long_term", "controls.input_faults", "gridpeak.execution.steps.rooftop_pv")
BACKTEST_ORIGIN = replace(LONG_TERM, selection="--selector backtest_origin")
BACKTEST = replace(LONG_TERM, selection="--selector backtest", slowest_import="gridpeak.execution.steps.exceedance")
PREDISPATCH = Job("--selector predispatch", "five_minute.pd_faults", "gridpeak.execution.steps.predispatch")


class Warehouse:
    """Starts dbt on entry, so that its seconds of importing and parsing overlap the reading of the inputs.

    With `reuse_tables`, the side file must have been given its hashes by `write_hashes` before `build` is called.
    """

    def __init__(
        self, workspace: Workspace, settings: Settings, workers: Workers, job: Job, reuse_tables: bool = False
    ) -> None:
        self._workspace, self._workers, self._job = workspace, workers, job
        self._environment = _environment(workspace, settings, workers, reuse_tables)
        self._database_gb = settings.resources.database_gb(workers.cores)

    def __enter__(self) -> Self:
        shutil.rmtree(_temporary(self._workspace), ignore_errors=True)  # what a killed run left
        _temporary(self._workspace).mkdir(parents=True, exist_ok=True)
        self._workspace.scratch_tables.mkdir(parents=True, exist_ok=True)
        _borrow_parse(self._workspace)
        self._dbt = take_process()
        self._send_place()
        return self

    def parse_ahead(self, process: subprocess.Popen[str]) -> None:
        """Have a waiting process parse now. The next build must be of the same workspace and job."""
        self._dbt = process
        self._send_place()

    def _send_place(self) -> None:
        self._send(
            folder=str(self._workspace.scratch),
            environment=self._environment,
            slowest_import=self._job.slowest_import,
            code=code_hash(),
        )

    def __exit__(self, *_: object) -> None:
        with suppress(OSError), self._dbt:
            self._dbt.kill()

    def build(self, on_progress: Callable[[str], None], changed_sources: list[str] | None = None) -> None:
        """Build the job's models, or the long-term ones that follow `changed_sources`, and run its data tests."""
        threads, selection = self._models_at_once(), self._job.selection.split()
        if changed_sources is not None:
            changed = json.dumps({"changed": [f"source:*.{name}+" for name in changed_sources]})
            selection = ["--selector", "long_term_changes", "--vars", changed]
        self._send(arguments=[*_BUILD.split(), "--threads", str(threads), *selection])
        errors: list[str] = []
        for line in self._dbt.stdout or ():
            _follow(line, errors, on_progress)
        if self._dbt.wait():
            if any(re.search(_FAULTS_TEST, error) for error in errors):
                raise InputError.of(_input_faults(self._workspace, self._job.faults_table))
            said = "\n".join(dict.fromkeys(errors)) or f"dbt stopped with status {self._dbt.returncode}."
            kind = ResultTestError if "Failure in test" in said else BuildError
            raise kind(f"{said}\nNothing was published. The full log is {self._workspace.logs / 'dbt.log'}.")

    def _models_at_once(self) -> int:
        """Two large queries would share DuckDB's memory, and spill so much that they take longer than in turn."""
        demand_bytes = sum(file.stat().st_size for file in self._workspace.landed.glob("demand/*.parquet"))
        is_large = demand_bytes > _LARGE_SHARE_OF_MEMORY * self._database_gb * 1e9
        return 1 if is_large else min(self._workers.cores, _MODELS_AT_ONCE)

    def _send(self, **order: object) -> None:
        with suppress(OSError):  # a dbt that has already died says why on its output
            print(json.dumps(order), file=self._dbt.stdin, flush=True)


def _follow(line: str, errors: list[str], on_progress: Callable[[str], None]) -> None:
    try:
        [(kind, text)] = json.loads(line).items()
    except (ValueError, AttributeError):
        kind, text = "error", line.rstrip()  # not one of dbt's events: a crash, or a library's warning
    (on_progress if kind == "progress" else errors.append)(text)


def _input_faults(workspace: Workspace, table: str) -> list[str]:
    with duckdb.connect(workspace.side_database) as connection:
        return [
            row[0] for row in connection.execute(f"select message from {table} order by position, message").fetchall()
        ]


def new_side_database(workspace: Workspace, copy_of: Path | None = None) -> None:
    """Create the side file, as a copy or in the storage format that DuckDB 1.x clients and BI drivers can open."""
    shutil.rmtree(workspace.side_database.parent, ignore_errors=True)
    workspace.side_database.parent.mkdir(parents=True)
    if copy_of:
        shutil.copyfile(copy_of, workspace.side_database)
    else:
        duckdb.connect(workspace.side_database, config={"storage_compatibility_version": "v1.0.0"}).close()


def seal_side_database(workspace: Workspace) -> None:
    """Make the side file stand alone, without the staging views or the scratch tables, which read other files."""
    try:
        with duckdb.connect(workspace.side_database) as connection:
            scratch_tables = "select schema_name, view_name[:-8] from duckdb_views() where suffix(view_name, '__query')"
            for schema, name in connection.execute(scratch_tables).fetchall():
                connection.execute(f"drop view {schema}.{name}; alter view {schema}.{name}__query rename to {name}")
            connection.execute("drop schema if exists staging cascade; checkpoint")
    except duckdb.OperationalError as error:
        raise BuildError(f"{error}\nNothing was published.") from None


def _borrow_parse(workspace: Workspace) -> None:
    """Every job's dbt sees the same relative paths, so one's parse of the project saves another most of its own."""
    own, long_term = (
        one.scratch / "target" / "partial_parse.msgpack" for one in (workspace, Workspace(workspace.root))
    )
    if long_term.exists() and not own.exists():
        own.parent.mkdir(exist_ok=True)
        shutil.copyfile(long_term, own)


def _temporary(workspace: Workspace) -> Path:
    return workspace.scratch / "temporary"


def _environment(workspace: Workspace, settings: Settings, workers: Workers, reuse_tables: bool) -> dict[str, str]:
    paths = {  # relative, so that no character of the folder's name has to survive SQL or a glob
        "GRIDPEAK_DATABASE": workspace.side_database,
        "GRIDPEAK_CACHE": workspace.cache,
        "GRIDPEAK_LANDED": workspace.landed,
        "GRIDPEAK_SETTINGS": workspace.run_settings,
    }
    return {
        "GRIDPEAK_WORKSPACE": ".",
        **{name: Path(os.path.relpath(path, workspace.scratch)).as_posix() for name, path in paths.items()},
        "GRIDPEAK_REUSE": "1" if reuse_tables else "",
        "GRIDPEAK_WORKERS": str(workers.cores),
        "GRIDPEAK_SCHEDULER": workers.scheduler or "",
        "GRIDPEAK_MEMORY": f"{settings.resources.database_gb(workers.cores):.2f}GB",
        "DBT_PROJECT_DIR": str(dbt_project_dir()),
        "DBT_PROFILES_DIR": str(dbt_project_dir()),
        "DBT_TARGET_PATH": str(workspace.scratch / "target"),
        "DBT_LOG_PATH": str(workspace.logs),
        "TMPDIR": str(_temporary(workspace)),
    }
