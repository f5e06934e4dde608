"""Tells the user what a run is doing: a live line on a terminal, plain lines in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime

from rich.console import Console
from rich.text import Text

_SECONDS_BETWEEN_LOG_LINES = 10

console = Console(stderr=True, highlight=False, markup=False, emoji=False, soft_wrap=True)


def log(text: str) -> None:
    """Write an outcome to the schedule's output, with its time. That may be a file on a full disk."""
    with suppress(OSError):
        print(f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z} {text}", flush=True)


@contextmanager
def step(title: str) -> Iterator[Callable[[str], None]]:
    """Yields a function that says how far the step has come."""
    started = last_line = time.monotonic()

    def update(state: str) -> None:
        nonlocal last_line
        status.update(Text(f"{title}: {state}"))
        if not console.is_terminal and time.monotonic() - last_line > _SECONDS_BETWEEN_LOG_LINES:
            console.print(f"  {state}")
            last_line = time.monotonic()

    if not console.is_terminal:
        console.print(f"{title} ...")
    with console.status(Text(title)) as status:
        yield update
    console.print(f"{title}: done in {time.monotonic() - started:.0f} s")
