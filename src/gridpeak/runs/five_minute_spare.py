"""The spare copy of the five-minute file, by which a refresh costs little more however long the record is.

A published file is never written to, and copying it grows dearer each day. So two files take turns. A refresh puts its
few days into the spare and publishes that, and the file that it replaces gets the same days as the next spare.
Whenever that cannot be trusted, as when a client still has it open, the spare is copied afresh.
"""

import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import duckdb

from gridpeak.errors import GridpeakError
from gridpeak.storage import atomic_write
from gridpeak.storage.five_minute_window import merge_window
from gridpeak.storage.published_file import fingerprint, log_of, replace_database
from gridpeak.storage.workspace import Workspace


@dataclass(frozen=True)
class Left:
    """The fingerprints of the files as a refresh left them."""

    published: list[int] | None
    spare: list[int] | None
    window: list[int] | None
    revised_after: datetime | None
    """Where the window starts that the spare lacks, or None if it lacks none."""


class Spare:
    def __init__(self, workspace: Workspace) -> None:
        self._published, self._side = workspace.published_database, workspace.side_database
        self.file = workspace.scratch / "spare" / self._published.name
        self._window = self.file.with_name("window.duckdb")

    def catch_up(self, left: Left) -> None:
        """Make the spare hold what the published file does."""
        found = fingerprint(self.file)
        if found and (found, fingerprint(self._window)) == (left.spare, left.window) and self.file.stat().st_nlink == 1:
            with suppress(duckdb.Error, GridpeakError):
                if left.revised_after:
                    merge_window(self._window, self.file, left.revised_after)
                return
        self._copy(self._published)

    def publish_window(self, revised_after: datetime) -> Left:
        """Publish the spare, into which the side file has been merged."""
        outgoing = atomic_write.aside(self.file)
        outgoing.unlink(missing_ok=True)
        with suppress(OSError):  # a file system without links has its spare copied each time
            outgoing.hardlink_to(self._published.resolve())
        replace_database(self.file, self._published)
        with suppress(OSError):
            outgoing.replace(self.file)
            self._side.replace(self._window)
            if self.file.stat().st_nlink == 1:
                with suppress(duckdb.Error, GridpeakError):  # a client has it, and may have gone by the next refresh
                    merge_window(self._window, self.file, revised_after)
                    return self._left(None)
        return self._left(revised_after)

    def publish_whole(self) -> Left:
        """Publish the side file, which is the whole record."""
        self._copy(self._side)
        self._published.parent.mkdir(exist_ok=True)
        replace_database(self._side, self._published)
        return self._left(None)

    def _copy(self, source: Path) -> None:
        self.file.parent.mkdir(exist_ok=True)
        for file in (self.file, log_of(self.file), self._window):
            file.unlink(missing_ok=True)
        shutil.copyfile(source, self.file)
        atomic_write.flush(self.file)

    def _left(self, revised_after: datetime | None) -> Left:
        return Left(fingerprint(self._published), fingerprint(self.file), fingerprint(self._window), revised_after)
