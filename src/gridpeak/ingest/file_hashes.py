"""Remembers the hash of each input file, so that years of files are not read again at every refresh."""

import os
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from gridpeak.execution.cache import open_cache
from gridpeak.storage.hashing import file_sha256

_SETTLED_NS = 3 * 10**9
"""A file that is written twice within a tick of its file system's clock could look the same. The coarsest is 2 s."""
_KEY = "hashes"


def file_hashes(files: Iterable[Path], cache_folder: Path) -> dict[Path, str]:
    """Return the SHA-256 of each file that can be read."""
    hashes, settled = {}, {}
    with open_cache(cache_folder) as cache:
        known = cache.get(_KEY) or {}
        for file in files:
            with suppress(OSError):
                state, now = (str(file), *last_written(file)), time.time_ns()
                hashes[file] = known.get(state) or file_sha256(file)
                # Windows has no time of change, so there only fetched files are trusted not to hide one.
                is_trusted = os.name == "posix" or "fetched" in file.parts[-4:-3]
                if is_trusted and max(state[-2:]) < now - _SETTLED_NS:
                    settled[state] = hashes[file]
        if settled != known:
            cache.put(settled, _KEY)
    return hashes


def last_written(file: Path) -> tuple[int, int, int, int]:
    """Return what any write to a file changes, even one that puts its modified time back."""
    status = file.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
