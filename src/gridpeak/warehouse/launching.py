"""Starts dbt's process. It takes seconds to import, so a command starts it first, before it knows what to ask of it."""

import atexit
import os
import subprocess
import sys
from collections.abc import Callable

REUSE_MEMORY = {"MALLOC_MMAP_MAX_": "0", "MALLOC_TRIM_THRESHOLD_": str(2**29)}
"""Without these, glibc hands each large array's pages back to the system, which must then clear them for the next."""
_waiting: list[subprocess.Popen[str]] = []


def launch_ahead(launch: Callable[[], subprocess.Popen[str]] | None = None) -> subprocess.Popen[str]:
    """Start a process for the next build to take. The tests have a quicker way to `launch` one."""
    if not _waiting:
        _waiting.append((launch or _launch)())
        atexit.register(_end_unused)
    return _waiting[0]


def take_process() -> subprocess.Popen[str]:
    """Return a process that is waiting for its orders, which gridpeak.warehouse.dbt_process describes."""
    try:
        process = _waiting.pop()
    except IndexError:
        return _launch()
    return process if process.poll() is None else _launch()


def _launch() -> subprocess.Popen[str]:
    """The user's own DBT_ variables belong to other projects."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")} | {
        "DO_NOT_TRACK": "1",
        "PYTHONUTF8": "1",
        "OPENBLAS_NUM_THREADS": "1",
        **REUSE_MEMORY,
    }
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "gridpeak.warehouse.dbt_process"],
        env=environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def _end_unused() -> None:
    while _waiting:
        with _waiting.pop() as process:
            process.kill()
