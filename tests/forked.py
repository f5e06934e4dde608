"""Runs the command in a fork of a process that has already made the imports that take seconds each time."""

import multiprocessing
import os
import signal
import sys
import tempfile
import traceback
from pathlib import Path

# A forked dbt leaves its locks for multiprocessing to tidy, which it would warn of.
os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
_CONTEXT = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
_SLOW = ["gridpeak.ingest.validation.validate", "gridpeak.flows.long_term", "dbt.cli.main", "dbt.adapters.duckdb"]
_STEPS = ["rooftop_pv", "detection", "weather_fits", "trends", "calibrated.network", "half_hourly.network"]
multiprocessing.set_forkserver_preload([*_SLOW, *(f"gridpeak.execution.steps.{name}" for name in _STEPS)])


def run_forked(arguments):
    """Return the command's exit status and all that it printed."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "output")
        process = _CONTEXT.Process(target=_main, args=(list(map(str, arguments)), dict(os.environ), output))
        process.start()
        process.join()
        return process.exitcode, output.read_text("utf-8")


def _main(arguments, environment, output):
    os.environ.update(environment)
    with output.open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    sys.argv = ["gridpeak", *arguments]
    from gridpeak.cli import main
    from gridpeak.warehouse.launching import launch_ahead

    if sys.platform == "linux" and arguments[0] in ("run", "predispatch") and arguments[-2:] == ["--workers", "1"]:
        launch_ahead(_ForkedDbt)
    try:
        main()
    finally:  # a forked process waits for its children before it shuts their pool down
        for child in multiprocessing.active_children():
            child.terminate()


class _ForkedDbt:
    """dbt's process, with as much of Popen as a build uses. The demo, backtests and fault tests start the real one."""

    def __init__(self):
        from gridpeak.warehouse import dbt_process

        (its_input, orders), (replies, its_output) = os.pipe(), os.pipe()
        self.pid, self.returncode = os.fork(), None
        if not self.pid:
            for source, target in ((its_input, 0), (its_output, 1), (its_output, 2)):
                os.dup2(source, target)
            os.close(orders)
            sys.stdin = os.fdopen(0, encoding="utf-8")
            try:
                os._exit(dbt_process.main())
            finally:
                traceback.print_exc()
                os._exit(1)
        os.close(its_input)
        os.close(its_output)
        self.stdin, self.stdout = os.fdopen(orders, "w", encoding="utf-8"), os.fdopen(replies, encoding="utf-8")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.wait()

    def poll(self):
        return self.returncode

    def wait(self):
        if self.returncode is None:
            self.returncode = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return self.returncode

    def kill(self):
        if self.returncode is None:
            os.kill(self.pid, signal.SIGKILL)
