"""Runs the command in a fork of a process that has already imported the validation, which takes seconds each time."""

import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

_CONTEXT = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
multiprocessing.set_forkserver_preload(["gridpeak.ingest.validation.validate"])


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

    try:
        main()
    finally:  # a forked process waits for its children before it shuts their pool down
        for child in multiprocessing.active_children():
            child.terminate()
