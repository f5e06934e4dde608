"""Runs dbt on a workspace, building into a side file that no reader has open."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable

import duckdb

from gridpeak.errors import BuildError
from gridpeak.project import dbt_project_dir
from gridpeak.workspace import Workspace

_DBT = (sys.executable, "-c", "from dbt.cli.main import cli; cli()")
_NODE_STARTS = "LogStartLine"


def build(workspace: Workspace, workers: int, on_progress: Callable[[str], None]) -> None:
    """Every model and data test. Unit tests check the code, not the data, and are left to `make test`."""
    _new_side_database(workspace)
    command = [
        *(*_DBT, "build", "--exclude-resource-type", "unit_test", "--fail-fast"),
        *("--log-format", "json", "--log-format-file", "text", "--no-use-colors", "--no-write-json"),
    ]
    errors: list[str] = []
    with subprocess.Popen(
        command,
        cwd=workspace.root,
        env=_environment(workspace, workers),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as dbt:
        try:
            for line in dbt.stdout or ():
                _follow(line, errors, on_progress)
        except BaseException:
            dbt.kill()
            raise
    if dbt.returncode:
        said = "\n".join(dict.fromkeys(errors)) or f"dbt stopped with status {dbt.returncode}."
        raise BuildError(f"{said}\nNothing was published. The full log is {workspace.logs / 'dbt.log'}.")


def _follow(line: str, errors: list[str], on_progress: Callable[[str], None]) -> None:
    try:
        event = json.loads(line)
        info, data = event["info"], event["data"]
    except (ValueError, KeyError, TypeError):
        errors.append(line.rstrip())  # not one of dbt's events: a crash, or a library's warning
        return
    if info["level"] == "error":
        errors.append(info["msg"])
    elif info["name"] == _NODE_STARTS:
        on_progress(f"{data['index']} of {data['total']}, {data['node_info']['node_name'][:60]}")


def _new_side_database(workspace: Workspace) -> None:
    """In the storage format that DuckDB 1.x clients, and so most BI drivers, can open."""
    shutil.rmtree(workspace.side_database.parent, ignore_errors=True)
    workspace.side_database.parent.mkdir(parents=True)
    duckdb.connect(workspace.side_database, config={"storage_compatibility_version": "v1.0.0"}).close()


def _environment(workspace: Workspace, workers: int) -> dict[str, str]:
    """The user's own DBT_ variables belong to other projects."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    return inherited | {
        "GRIDPEAK_WORKSPACE": ".",  # so that no character of the folder's name has to survive SQL or a glob
        "GRIDPEAK_DATABASE": workspace.side_database.relative_to(workspace.root).as_posix(),
        "GRIDPEAK_WORKERS": str(workers),
        "DBT_PROJECT_DIR": str(dbt_project_dir()),
        "DBT_PROFILES_DIR": str(dbt_project_dir()),
        "DBT_TARGET_PATH": str(workspace.scratch / "target"),
        "DBT_LOG_PATH": str(workspace.logs),
        "DO_NOT_TRACK": "1",
        "PYTHONUTF8": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }
