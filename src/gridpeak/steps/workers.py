"""Spreads work over the run's cores."""

import multiprocessing
import os
import pickle
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import starmap
from pathlib import Path
from typing import Any

Map = Callable[[Callable[..., Any], Iterable[tuple[Any, ...]]], Iterator[Any]]

_JOBS_WORTH_A_PROCESS = 8


def worker_count() -> int:
    return int(os.environ.get("GRIDPEAK_WORKERS", os.cpu_count() or 1))


@contextmanager
def process_map(jobs: int) -> Iterator[Map]:
    """A starmap that keeps its order, and draws arguments only as fast as workers take them."""
    workers = min(worker_count(), jobs // _JOBS_WORTH_A_PROCESS)
    if workers <= 1:
        yield starmap
        return
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for the workers, which would otherwise each take every core
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _exit_with_parent) as pool:

        def run(function: Callable[..., Any], arguments: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
            running: deque[Future[Any]] = deque()
            for one in arguments:
                running.append(pool.submit(function, *one))
                if len(running) > 3 * workers:
                    yield running.popleft().result()
            yield from (future.result() for future in running)

        yield run


def write_pickle(file: Path, value: Any) -> Path:
    """Leaves a value for another job of this run, in a temporary folder of the run's own."""
    file.write_bytes(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))
    return file


def read_pickle(file: Path) -> Any:
    return pickle.loads(file.read_bytes())


def _exit_with_parent() -> None:
    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
