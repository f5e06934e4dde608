"""One scheduled flow run, in a process of its own that ends with the schedule.

It imports all that it will need, and then waits for the run's id on standard input. So the schedule can start it early.
Its arguments are the job and the workspace.
"""

import gc
import os
import runpy
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from gridpeak.errors import GridpeakError
from gridpeak.execution.subprocesses import exit_with_parent
from gridpeak.settings.file import read_settings
from gridpeak.storage.journal import Job
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.build import parse_ahead
from gridpeak.warehouse.jobs import PREDISPATCH
from gridpeak.warehouse.launching import launch_ahead

_IMPORTS = ("prefect.flow_engine", "gridpeak.flows.predispatch", "gridpeak.ingest.validation.validate")


def _start_dbt(job: str, folder: Path) -> None:
    """A five-minute workspace that has been refreshed before is parsed now too. The run itself reports any fault."""
    process, workspace = launch_ahead(), Workspace(folder).for_predispatch()
    if job == Job.PREDISPATCH and workspace.logs.is_dir():
        with suppress(GridpeakError, OSError):
            parse_ahead(process, workspace, read_settings(workspace.settings_file), PREDISPATCH)


if __name__ == "__main__":
    gc.set_threshold(200_000)  # the large imports make millions of objects and little garbage
    _start_dbt(sys.argv[1], Path(sys.argv[2]))
    del sys.argv[1:]  # or Prefect would take the first for the run's id
    for name in _IMPORTS:
        import_module(name)
    gc.freeze()
    if run_id := sys.stdin.readline().strip():
        os.environ["PREFECT__FLOW_RUN_ID"] = run_id
        exit_with_parent()
        engine = import_module("prefect.engine").__file__
        runpy.run_path(str(engine), run_name="__main__")  # as Prefect's own workers do
