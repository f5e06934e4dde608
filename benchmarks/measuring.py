"""The time and memory of a command."""

import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import psutil


def seconds_and_bytes(command: list[str]) -> tuple[float, int]:
    """Memory is the peak of the run's processes added together."""
    started, peak = time.perf_counter(), 0
    with (
        tempfile.TemporaryFile("w+") as said,
        subprocess.Popen(command, stdout=said, stderr=said) as run,
    ):
        process = psutil.Process(run.pid)
        while run.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children(recursive=True)]))
            time.sleep(0.2)
        seconds = time.perf_counter() - started
        said.seek(0)
        if run.returncode:
            sys.exit(said.read())
        print("\n".join(re.findall(r".*: done in .*", said.read())))
    return seconds, peak
