"""The one cache, which lets a run skip work that an earlier run did.

Every key follows one rule: it is the hash of the values that the result depends on, and of `code_hash()`. So an entry
is never stale, and nothing has to be invalidated. Each entry has a checksum, and a damaged one counts as missing.
"""

import pickle
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from gridpeak.execution.code_version import code_hash
from gridpeak.storage.hashing import file_sha256, value_sha256

Result = TypeVar("Result")

_PICKLE = ".pickle"
_CHECKSUM = ".sha256"
_USED = "used"
"""A folder with an empty file for each key that this run has used, so that workers on other machines can add to it."""


def cache_key(depends_on: Any) -> str:
    """Return the key of a result. `depends_on` must hold everything that the result comes from, except the code."""
    return value_sha256((code_hash(), depends_on))[:32]


@dataclass(frozen=True)
class Cache:
    """A folder of entries. It can be pickled and sent to a worker."""

    folder: Path

    def get_or_compute(self, compute: Callable[[], Result], depends_on: Any) -> Result:
        """Return the cached result, or compute and cache it."""
        return pickle.loads(self.get_or_compute_file(compute, depends_on).read_bytes())

    def get_or_compute_file(self, compute: Callable[[], Any], depends_on: Any) -> Path:
        """Do the same, but return the pickle that holds the result, for other jobs to read."""
        return self.get_or_write(lambda file: _dump(compute(), file), depends_on, _PICKLE)

    def get_or_write(self, write: Callable[[Path], object], depends_on: Any, suffix: str) -> Path:
        """Return the cached file, or have `write` make it. The file is named for its key."""
        entry = self._use(depends_on, suffix)
        if not _is_intact(entry):
            _store(entry, write)
        return entry

    def get(self, depends_on: Any) -> Any:
        """Return the cached result, or None."""
        entry = self._use(depends_on, _PICKLE)
        return pickle.loads(entry.read_bytes()) if _is_intact(entry) else None

    def put(self, result: Any, depends_on: Any) -> None:
        """Cache a result, replacing any that has the same key."""
        _store(self._use(depends_on, _PICKLE), lambda file: _dump(result, file))

    def keep(self, entry: Path) -> Path | None:
        """Use an entry by the name that it had, perhaps before the workspace moved. Return its path if it is intact."""
        (self.folder / _USED / entry.stem).touch()
        return self.folder / entry.name if _is_intact(self.folder / entry.name) else None

    def forget(self, entry: Path) -> None:
        """Have an entry deleted when the cache closes, as if this run had not used it."""
        (self.folder / _USED / entry.stem).unlink(missing_ok=True)

    def _use(self, depends_on: Any, suffix: str) -> Path:
        key = cache_key(depends_on)
        (self.folder / _USED / key).touch()
        return self.folder / f"{key}{suffix}"


@contextmanager
def open_cache(folder: Path) -> Iterator[Cache]:
    """Open the cache. On a clean exit, delete the entries that this run did not use."""
    used = folder / _USED
    shutil.rmtree(used, ignore_errors=True)
    used.mkdir(parents=True, exist_ok=True)
    yield Cache(folder)
    for file in folder.iterdir():
        if file.is_file() and not (used / file.stem).exists():
            with suppress(PermissionError):  # on Windows, a virus scanner may have it open
                file.unlink()
    shutil.rmtree(used, ignore_errors=True)


def _dump(result: Any, file: Path) -> None:
    file.write_bytes(pickle.dumps(result, pickle.HIGHEST_PROTOCOL))


def _store(entry: Path, write: Callable[[Path], object]) -> None:
    partial = entry.with_name(f"{uuid.uuid4().hex}.partial")  # two assets that are alike may be computed at once
    try:
        write(partial)
        checksum = file_sha256(partial)
        try:
            partial.replace(entry)
        except PermissionError:  # on Windows, the other of those two has it open
            if file_sha256(entry) != checksum:
                raise
    finally:
        partial.unlink(missing_ok=True)
    entry.with_suffix(_CHECKSUM).write_bytes(checksum.encode())


def _is_intact(entry: Path) -> bool:
    """Damage in the middle of a pickle or a Parquet file can read as other numbers."""
    try:
        return entry.with_suffix(_CHECKSUM).read_bytes() == file_sha256(entry).encode()
    except OSError:
        return False
