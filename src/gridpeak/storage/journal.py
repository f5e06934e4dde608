"""What each job last did, and when the schedule next expects it. `gridpeak status` reads this."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from pydantic import BaseModel

from gridpeak.errors import WorkspaceBusyError
from gridpeak.storage.stamped import read_stamped, write_stamped
from gridpeak.storage.workspace import Workspace


class Job(StrEnum):
    LONG_TERM = "long-term"
    PREDISPATCH = "predispatch"
    LONG_TERM_FETCH = "long-term-fetch"
    PREDISPATCH_FETCH = "predispatch-fetch"
    SCHEDULE = "schedule"


class Entry(BaseModel):
    started_at: datetime | None = None
    """Set only until the job ends, so a killed one leaves it behind."""
    succeeded_at: datetime | None = None
    failed_at: datetime | None = None
    failure: str | None = None
    is_failing: bool = False
    announced_at: datetime | None = None
    """When the webhook last took word of this run of failures."""
    due_at: dict[Job, datetime | None] = {}
    """Of the schedule: when each job that it serves is next due."""


class Journal:
    """A full disk can keep an entry from being written, and must not hide the fault that it was to record."""

    def __init__(self, workspace: Workspace) -> None:
        self._folder = Workspace(workspace.root).scratch / "status"

    def read(self, job: Job) -> Entry:
        try:
            return Entry.model_validate(read_stamped(self._file(job)))
        except (OSError, ValueError):
            return Entry()

    def update(self, job: Job, **values: Any) -> None:
        with suppress(OSError, WorkspaceBusyError):
            write_stamped(self._file(job), **self.read(job).model_copy(update=values).model_dump(mode="json"))

    @contextmanager
    def running(self, job: Job, wait_s: float = 0.5) -> Iterator[bool]:
        """Hold the job's lock, which the system drops if the process dies. Yield False if another process has it."""
        self._folder.mkdir(parents=True, exist_ok=True)
        try:
            held = FileLock(self._file(job).with_suffix(".lock")).acquire(timeout=wait_s)
        except Timeout:
            held = None
        with held or nullcontext():
            yield held is not None

    def is_running(self, job: Job) -> bool:
        if self.read(job).started_at is None:
            return False
        with self.running(job, wait_s=0) as is_free:
            return not is_free

    def _file(self, job: Job) -> Path:
        return self._folder / f"{job}.json"
