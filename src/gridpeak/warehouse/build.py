"""Runs dbt on a workspace, building into a side file that no reader has open."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Self

import duckdb

from gridpeak.errors import BuildError, InputError, ResultTestError
from gridpeak.execution.code_version import code_hash
from gridpeak.execution.workers import Workers
from gridpeak.project import dbt_project_dir
from gridpeak.settings import Settings
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.jobs import Job
from gridpeak.warehouse.launching import take_process

_FAULTS_TEST = r"Failure in test \w+_no_faults"
_MODELS_AT_ONCE, _LARGE_SHARE_OF_MEMORY = 2, 0.25
# Unit tests check the code, not the data, and are left to `make test`.
_BUILD = "build --exclude-resource-type unit_test --fail-fast --use-fast-test-edges"


class Warehouse:
    """Starts dbt on entry, so that its seconds of importing and parsing overlap the reading of the inputs.

    With `reuse_tables`, the side file must have been given its hashes by `write_hashes` before `build` is called.
    """

    def __init__(
        self, workspace: Workspace, settings: Settings, workers: Workers, job: Job, reuse_tables: bool = False
    ) -> None:
        self._workspace, self._workers, self._job = workspace, workers, job
        self._place = _place(workspace, job, _environment(workspace, settings, workers, reuse_tables))
        self._database_gb = settings.resources.database_gb(workers.cores)

    def __enter__(self) -> Self:
        shutil.rmtree(_temporary(self._workspace), ignore_errors=True)  # what a killed run left
        _temporary(self._workspace).mkdir(parents=True, exist_ok=True)
        self._workspace.scratch_tables.mkdir(parents=True, exist_ok=True)
        _borrow_parse(self._workspace)
        self._dbt = take_process()
        _send(self._dbt, **self._place)
        if self._job.selection_after_changes is None:  # so dbt can plan the build while the inputs are read
            self._send_arguments(None)
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError), self._dbt:
            self._dbt.kill()

    def build(self, on_progress: Callable[[str], None], changed_sources: list[str] | None = None) -> None:
        """Build the job's models, or only those that follow `changed_sources`, and run its data tests."""
        if self._job.selection_after_changes is not None:
            self._send_arguments(changed_sources)
        _send(self._dbt, inputs="ready")
        errors: list[str] = []
        for line in self._dbt.stdout or ():
            _follow(line, errors, on_progress)
        if self._dbt.wait():
            if any(re.search(_FAULTS_TEST, error) for error in errors):
                raise InputError.of(_input_faults(self._workspace, self._job.faults_table))
            said = "\n".join(dict.fromkeys(errors)) or f"dbt stopped with status {self._dbt.returncode}."
            kind = ResultTestError if "Failure in test" in said else BuildError
            raise kind(f"{said}\nNothing was published. The full log is {self._workspace.logs / 'dbt.log'}.")

    def _send_arguments(self, changed_sources: list[str] | None) -> None:
        threads = ["--threads", str(self._models_at_once())]
        _send(self._dbt, arguments=[*_BUILD.split(), *threads, *self._job.arguments(changed_sources)])

    def _models_at_once(self) -> int:
        """Two large queries would share DuckDB's memory, and spill so much that they take longer than in turn."""
        demand_bytes = sum(file.stat().st_size for file in self._workspace.landed.glob("demand/*.parquet"))
        is_large = demand_bytes > _LARGE_SHARE_OF_MEMORY * self._database_gb * 1e9
        return 1 if is_large else min(self._workers.cores, _MODELS_AT_ONCE)


def parse_ahead(process: subprocess.Popen[str], workspace: Workspace, settings: Settings, job: Job) -> None:
    """Have a waiting process parse now. The build that takes it must be of the same workspace and job."""
    _send(process, **_place(workspace, job, _environment(workspace, settings, Workers(1), reuse_tables=False)))


def _place(workspace: Workspace, job: Job, environment: dict[str, str]) -> dict[str, object]:
    """Return the order that tells dbt's process where to work."""
    return {
        "folder": str(workspace.scratch),
        "environment": environment,
        "slowest_import": job.slowest_import,
        "code": code_hash(),
    }


def _send(process: subprocess.Popen[str], **order: object) -> None:
    with suppress(OSError):  # a dbt that has already died says why on its output
        print(json.dumps(order), file=process.stdin, flush=True)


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
