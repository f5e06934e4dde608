"""One scheduled flow run, in a process of its own that ends with the schedule."""

import runpy

from gridpeak.execution.subprocesses import exit_with_parent

if __name__ == "__main__":
    exit_with_parent()
    runpy.run_module("prefect.engine", run_name="__main__")  # as Prefect's own workers do
