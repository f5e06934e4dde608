"""The worker processes that all the models of a build share, so that two at once do not take twice the cores."""

import multiprocessing
import os
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

_MOST_ON_WINDOWS = 61
"""It can wait on no more processes than this."""


class LocalPool:
    """A pool of processes that is started when it is first borrowed."""

    def __init__(self, worth_restarting_s: float = 60) -> None:
        self._worth_restarting_s, self._lock = worth_restarting_s, threading.Lock()
        self._executor: Executor | None = None
        self._borrowers, self._worked_s = 0, 0.0

    @contextmanager
    def borrowed(self, cores: int) -> Iterator[Executor]:
        """Yield the pool, which has `cores` processes if it has to be started."""
        with self._lock:
            self._executor = executor = self._executor or _start(cores)
            self._borrowers += 1
        started = time.monotonic()
        try:
            yield executor
        finally:
            with self._lock:
                self._borrowers -= 1
                self._worked_s += time.monotonic() - started

    def give_back_memory(self) -> None:
        """End the processes if they are idle, and have worked so long that the seconds to start others do not matter.

        The queries that follow a large network's simulations need the memory that the workers would go on holding.
        """
        with self._lock:
            if self._executor and not self._borrowers and self._worked_s >= self._worth_restarting_s:
                self._executor.shutdown()
                self._executor, self._worked_s = None, 0


LOCAL_POOL = LocalPool()


def _start(cores: int) -> Executor:
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    processes = min(cores, _MOST_ON_WINDOWS) if sys.platform == "win32" else cores
    return ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _exit_with_parent)


def _exit_with_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
