"""Spreads jobs over the run's cores, or over a Dask cluster. The results are the same, in the same order."""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import starmap
from pathlib import Path
from typing import Any

from gridpeak.errors import ClusterError, InputError
from gridpeak.execution.code_version import code_hash
from gridpeak.execution.local_pool import LOCAL_POOL

ALL_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_ASSETS_WORTH_A_PROCESS = 8
_CONNECT_WITHIN_S = 20
_LOOK_EVERY_S = 1
WORKERS_RETURN_WITHIN_S = 30
_connecting = threading.Lock()


@dataclass(frozen=True)
class Workers:
    cores: int
    scheduler: str | None = None

    @classmethod
    def of_this_build(cls) -> "Workers":
        """Plain dbt has all the cores."""
        cores = int(os.environ.get("GRIDPEAK_WORKERS", ALL_CORES))
        return cls(cores, os.environ.get("GRIDPEAK_SCHEDULER") or None)

    def run(self, job: Callable[..., Any], arguments: Iterable[tuple[Any, ...]], assets: int) -> Iterator[Any]:
        """Arguments are drawn only as fast as workers take them. A few `assets` are not worth starting a process."""
        if not self.scheduler:
            is_worth_processes = min(self.cores, assets // _ASSETS_WORTH_A_PROCESS) > 1
            return _on_local_pool(self.cores, job, arguments) if is_worth_processes else starmap(job, arguments)
        with _connecting:
            pool, size = _cluster(self.scheduler)
        return _in_order(pool, 2 * size, job, arguments, self.scheduler)

    def run_in_threads(self, job: Callable[..., Any], arguments: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
        """For jobs that spend their time outside Python. A cluster takes these too."""
        if self.scheduler:
            yield from self.run(job, arguments, assets=0)
            return
        with ThreadPoolExecutor(self.cores) as pool:
            yield from _in_order(pool, 2 * self.cores, job, arguments)

    def check(self, shared: Path) -> None:
        """Before any work is done: each worker must run this code, and see `shared` at the same path."""
        if self.scheduler:
            if _client(self.scheduler).status != "running":  # it was lost, and this is a retry
                _client.cache_clear()
            answers = _client(self.scheduler).run(_fitness, shared, on_error="return")
            if not answers:
                raise ClusterError(f"The Dask scheduler at {self.scheduler} has no workers. Start some.")
            for worker, answer in answers.items():
                if answer != (code_hash(), True):
                    raise ClusterError(
                        f"The Dask worker {worker} needs the same gridpeak as this machine, with the same versions "
                        f"of Python and its libraries, and to see {shared}."
                    )


def _fitness(shared: Path) -> tuple[str, bool]:
    return code_hash(), shared.exists()


def _on_local_pool(cores: int, job: Callable[..., Any], arguments: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
    with LOCAL_POOL.borrowed(cores) as pool:
        yield from _in_order(pool, 2 * cores, job, arguments)


def _in_order(
    pool: Executor,
    most: int,
    job: Callable[..., Any],
    arguments: Iterable[tuple[Any, ...]],
    scheduler: str | None = None,
) -> Iterator[Any]:
    """A long job holds back the results after it, but not the work."""
    submitted: deque[Future[Any]] = deque()
    running: set[Future[Any]] = set()
    try:
        for one in arguments:
            submitted.append(pool.submit(job, *one))
            running.add(submitted[-1])
            if len(running) >= most:
                running = _wait_for_one(running, scheduler)
            while submitted and submitted[0].done():
                yield submitted.popleft().result()
        while submitted:
            _wait_for_one({submitted[0]}, scheduler)
            yield submitted.popleft().result()
    except CancelledError:
        raise ClusterError(f"The Dask scheduler at {scheduler} stopped, or dropped the work.") from None
    finally:
        for future in submitted:
            future.cancel()


def _wait_for_one(running: set[Future[Any]], scheduler: str | None) -> set[Future[Any]]:
    """Return those still running when one has ended. Dask itself would wait for ever for a worker to come back."""
    seen_at = time.monotonic()
    while not (ended := wait(running, _LOOK_EVERY_S if scheduler else None, FIRST_COMPLETED)).done:
        with suppress(Exception):  # a scheduler that has gone fails in several ways
            if _client(scheduler).nthreads():
                seen_at = time.monotonic()
        if time.monotonic() - seen_at > WORKERS_RETURN_WITHIN_S:
            raise ClusterError(f"The Dask cluster at {scheduler} has lost every worker. Start some, and run again.")
    return ended.not_done


def _cluster(address: str) -> tuple[Executor, int]:
    """Dask gives a dead worker's jobs to another."""
    client = _client(address)
    return client.get_executor(pure=False), max(sum(client.nthreads().values()), 1)


@cache
def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask. Install gridpeak with its extra: pip install '.[dask]'") from None
    try:
        return Client(address, timeout=_CONNECT_WITHIN_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ClusterError(f"The Dask scheduler at {address} is not answering ({error}).") from None
