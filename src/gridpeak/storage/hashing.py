"""What a file's content, or a value, is known by."""

import hashlib
import pickle
from pathlib import Path
from types import SimpleNamespace
from typing import Any


def file_sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def value_sha256(value: Any) -> str:
    """The same in every process, which a plain pickle is not: it shows a set's order and which parts are shared."""
    digest = hashlib.sha256()
    pickler = _Sorting(SimpleNamespace(write=digest.update))
    pickler.fast = True
    pickler.dump(value)
    return digest.hexdigest()


class _Sorting(pickle.Pickler):
    def persistent_id(self, value: Any) -> Any:
        return sorted(value) if isinstance(value, set | frozenset) else None
