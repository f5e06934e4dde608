"""One scheduled flow run, in a process of its own that ends with the schedule.

It imports all that it will need, and then waits for the run's id on standard input. So the schedule can start it early.
"""

import gc
import os
import runpy
import sys
from importlib import import_module

from gridpeak.execution.subprocesses import exit_with_parent
from gridpeak.warehouse.launching import launch_ahead

_IMPORTS = ("prefect.flow_engine", "gridpeak.flows.predispatch", "gridpeak.ingest.validation.validate")

if __name__ == "__main__":
    gc.set_threshold(200_000)  # the large imports make millions of objects and little garbage
    launch_ahead()
    for name in _IMPORTS:
        import_module(name)
    gc.freeze()
    if run_id := sys.stdin.readline().strip():
        os.environ["PREFECT__FLOW_RUN_ID"] = run_id
        exit_with_parent()
        engine = import_module("prefect.engine").__file__
        runpy.run_path(str(engine), run_name="__main__")  # as Prefect's own workers do
