"""SHA-256 hashes of files and values."""

import hashlib
import pickle
from pathlib import Path
from types import SimpleNamespace
from typing import Any


def file_sha256(path: Path) -> str:
    """Return the hash of a file's content."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def value_sha256(value: Any) -> str:
    """Return a hash that is the same in every process, whatever a set's order or which parts are shared."""
    digest = hashlib.sha256()
    pickler = _Sorting(SimpleNamespace(write=digest.update))
    pickler.fast = True
    pickler.dump(value)
    return digest.hexdigest()


class _Sorting(pickle.Pickler):
    def persistent_id(self, value: Any) -> Any:
        return sorted(value) if isinstance(value, set | frozenset) else None
