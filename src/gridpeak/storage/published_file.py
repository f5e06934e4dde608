"""Replaces a published DuckDB file, so that nothing that a client did to the old one reaches the new.

A client that may write keeps its changes in FILE.wal, and DuckDB replays that log into whichever file has the name.
Deleting the log is not enough while the client is still there to write another. Until it has gone, the published name
is therefore a link to a file elsewhere, beside which DuckDB looks for the log instead.
"""

import os
import shutil
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from gridpeak.errors import WorkspaceBusyError
from gridpeak.storage import atomic_write


def log_of(database: Path) -> Path:
    """Return the path of a DuckDB file's write-ahead log."""
    return database.with_name(f"{database.name}.wal")


def fingerprint(file: Path) -> list[int] | None:
    """Return what changes when a file is written to, or None if it is missing or has a log."""
    if not file.is_file() or log_of(file.resolve()).exists():
        return None
    return [file.stat().st_size, file.stat().st_mtime_ns]


def replace_database(source: Path, target: Path) -> None:
    """Move `source` into the place of `target`, in one step."""
    side = target.with_name(f".{target.name}.held")
    held, earlier = side / "held", target.resolve().parent
    with _without_writer(held) as was_free, _without_writer(target) as is_free:
        if not was_free or not (is_free or target.is_symlink()):
            with suppress(OSError):  # a file system without links gets the plain way
                _link_in(source, target, side, held if was_free else None)
                if earlier.parent == side.resolve():
                    shutil.rmtree(earlier, ignore_errors=True)
                return
        try:
            log_of(target).unlink(missing_ok=True)
        except PermissionError:
            raise WorkspaceBusyError(
                f"{target} is in use. Close any program that has it open, and run again."
            ) from None
        atomic_write.move_into_place(source, target)
    shutil.rmtree(side, ignore_errors=True)


def _link_in(source: Path, target: Path, side: Path, held: Path | None) -> None:
    """`held` becomes another name for the old file, by which a later call can tell whether its client has gone."""
    file, link = side / uuid.uuid4().hex / target.name, target.with_name(f".{target.name}.link")
    file.parent.mkdir(parents=True)
    if held:
        held.unlink(missing_ok=True)
        held.hardlink_to(target)
    link.unlink(missing_ok=True)
    link.symlink_to(file.relative_to(target.parent))
    atomic_write.move_into_place(source, file)
    link.replace(target)
    log_of(target).unlink(missing_ok=True)


@contextmanager
def _without_writer(file: Path) -> Iterator[bool]:
    """Take the lock that a reader takes, which keeps a writer out. Yield False if one is already in."""
    if sys.platform == "win32" or not file.is_file():  # Windows itself refuses to replace an open file
        yield True
        return
    import fcntl

    descriptor, is_free = os.open(file, os.O_RDONLY), True
    try:
        try:
            fcntl.lockf(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except OSError as error:
            is_free = not isinstance(error, BlockingIOError | PermissionError)
        yield is_free
    finally:
        os.close(descriptor)
