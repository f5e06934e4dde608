"""One source's files of one input kind, in fetched/KIND/SOURCE/, with a record of when each was fetched."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError
from gridpeak.ingest.fetch.web import Absent, BadFile, Service
from gridpeak.ingest.readers.layouts import read_file
from gridpeak.storage import atomic_write
from gridpeak.storage.stamped import read_stamped, write_stamped
from gridpeak.storage.workspace import Workspace

_SAFE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_#.-]{0,120}\.(zip|csv)", re.IGNORECASE)
_MOST_BAD_FILES = 5
"""In a row. By then the fault is the service's."""
_SETTLED_EVERY, _ABSENT_EVERY = timedelta(days=90), timedelta(days=7)


@dataclass(frozen=True)
class Wanted:
    name: str
    url: str
    parameters: Mapping[str, str] | None = None
    version: str = ""
    """What is known of its content beforehand. It is fetched again when this changes."""
    starts_with: bytes = b""
    """A pattern that the start of a true reply matches."""


class Store:
    def __init__(self, workspace: Workspace, kind: str, source: str, now: datetime) -> None:
        self.folder, self.now = workspace.fetched / kind / source, now
        self.fetched, self.faults, self.notes = 0, list[str](), list[str]()
        self._kind, self._bad_in_a_row = KINDS[kind], 0
        self._record = self.folder / ".record.json"
        self.folder.mkdir(parents=True, exist_ok=True)
        for leftover in self.folder.glob(".*.partial"):
            leftover.unlink()
        try:
            self._files: dict[str, dict[str, Any]] = read_stamped(self._record)["files"]
        except (OSError, ValueError, KeyError):
            self._files = {}

    def names(self) -> list[str]:
        """Return the names of the files that are held."""
        return sorted(file.name for file in self.folder.iterdir() if not file.name.startswith("."))

    def has(self, wanted: Wanted) -> bool:
        """Whether the file is held, whole, and of this version."""
        file, known = self.folder / wanted.name, self._files.get(wanted.name)
        if known is None or not file.is_file():
            return False
        return (known["version"], known["bytes"]) == (wanted.version, file.stat().st_size)

    def is_due(self, wanted: Wanted, ends_on: date, revised_for: timedelta) -> bool:
        """Whether to fetch a period's file: each time until `revised_for` after its end, and then rarely."""
        known = self._files.get(wanted.name)
        if known is None or (known["bytes"] is not None and not self.has(wanted)):
            return True
        at, every = datetime.fromisoformat(known["at"]), _ABSENT_EVERY if known["bytes"] is None else _SETTLED_EVERY
        return at.date() <= ends_on + revised_for or not at <= self.now < at + every

    def fetch(self, service: Service, wanted: Wanted, tidy: Callable[[bytes], bytes] = bytes) -> bool:
        """Download a file, read it, and only then put it in place. Return whether the service has it."""
        if not _SAFE_NAME.fullmatch(wanted.name):
            raise ValueError(f"{wanted.name!r} is not a plain file name")
        file = self.folder / wanted.name
        try:
            data = self._checked(service, wanted, tidy)
        except Absent:
            if not file.exists():
                self._remember(wanted, None)
            return False
        except BadFile as fault:
            self._bad_in_a_row += 1
            if self._bad_in_a_row == _MOST_BAD_FILES:
                raise
            self.faults.append(str(fault))
            return True
        self._bad_in_a_row = 0
        if not file.is_file() or file.read_bytes() != data:
            atomic_write.write_bytes(file, data)
            self.fetched += 1
        self._remember(wanted, len(data))
        return True

    def is_complete(self, period: str) -> bool:
        """Whether every file of a period that comes in several has been fetched."""
        return period in self._files

    def mark_complete(self, period: str) -> None:
        self._remember(Wanted(period, ""), None)

    def remove(self, name: str) -> None:
        """Delete a file whose rows another one now holds."""
        (self.folder / name).unlink(missing_ok=True)
        self._files.pop(name, None)
        write_stamped(self._record, files=self._files)

    def _checked(self, service: Service, wanted: Wanted, tidy: Callable[[bytes], bytes]) -> bytes:
        data = service.get(wanted.url, wanted.parameters)
        if not re.match(wanted.starts_with, data):
            said = service.quoted(re.sub("<[^>]*>", " ", data[:4096].decode(errors="replace")))
            raise BadFile(f"{wanted.url} sent something other than {wanted.name}: {said or 'nothing'}")
        data = tidy(data)
        try:
            rows = sum(map(len, read_file(wanted.name, data, self._kind, Conventions(None), [])))
        except InputError as error:
            raise BadFile(f"{wanted.url} sent a file that cannot be read: {service.quoted(str(error))}") from None
        if not rows and (self.folder / wanted.name).exists():
            raise BadFile(f"{wanted.url} sent no readings for {wanted.name}, so the earlier file is kept.")
        if not rows:
            raise Absent(wanted.name)
        return data

    def _remember(self, wanted: Wanted, size: int | None) -> None:
        self._files[wanted.name] = {"at": self.now.isoformat(), "version": wanted.version, "bytes": size}
        write_stamped(self._record, files=self._files)


def months(first: date, last: date) -> list[tuple[date, date]]:
    """Return the first and last day of each month from that of `first` to that of `last`."""
    numbers = range(12 * first.year + first.month - 1, 12 * last.year + last.month)
    return [(_month_start(number), _month_start(number + 1) - timedelta(days=1)) for number in numbers]


def _month_start(number: int) -> date:
    return date(number // 12, number % 12 + 1, 1)
