"""Writes that a crash cannot leave half done: beside the target, flushed to disk, then renamed."""

import os
import time
from pathlib import Path

from gridpeak.errors import WorkspaceBusyError

_WAITS_S = (0.1, 0.4, 1.5)


def aside(target: Path) -> Path:
    """Return the temporary path beside `target`."""
    return target.with_name(f".{target.name}.partial")


def write_text(target: Path, text: str) -> None:
    """Replace a text file in one step."""
    write_bytes(target, text.encode())


def write_bytes(target: Path, data: bytes) -> None:
    """Replace a file in one step."""
    try:
        aside(target).write_bytes(data)
        move_into_place(aside(target), target)
    finally:
        aside(target).unlink(missing_ok=True)


def flush(file: Path) -> None:
    """Force a file's contents to disk."""
    with file.open("rb+") as opened:
        os.fsync(opened.fileno())


def move_into_place(source: Path, target: Path) -> None:
    """Rename `source` over `target`, waiting a moment if a program such as a virus scanner holds it on Windows."""
    if source.is_file():
        flush(source)
    for wait in (*_WAITS_S, None):
        try:
            source.replace(target)
            return
        except PermissionError:
            if wait is not None:
                time.sleep(wait)
    held = source if source.is_dir() else target
    raise WorkspaceBusyError(f"{held} is in use. Close any program that has it open, and run again.")
