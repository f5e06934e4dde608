"""Results kept from one run to the next, so that a change to one input or asset does not repeat the others' work."""

import hashlib
import pickle
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from gridpeak.hashing import value_sha256
from gridpeak.project import code_hash

Result = TypeVar("Result")

_SEAL_BYTES = hashlib.sha256().digest_size


@dataclass(frozen=True)
class Kept:
    earlier: Path
    used: Path

    def value(self, compute: Callable[[], Result], depends_on: Any) -> Result:
        """`depends_on` must hold all that the result comes from, but for the code."""
        return pickle.loads(self.file(compute, depends_on).read_bytes())

    def file(self, compute: Callable[[], Any], depends_on: Any) -> Path:
        """The same, left as a pickle."""
        name = f"{value_sha256((code_hash(), depends_on))[:32]}.pickle"
        file = self.used / name
        with suppress(FileNotFoundError):
            (self.earlier / name).replace(file)
        if not _is_whole(file):
            data = pickle.dumps(compute(), pickle.HIGHEST_PROTOCOL)
            partial = file.with_name(uuid.uuid4().hex)  # two assets that are alike may be at it together
            partial.write_bytes(data + hashlib.sha256(data).digest())
            partial.replace(file)
        return file


def _is_whole(file: Path) -> bool:
    data = file.read_bytes() if file.exists() else b""
    return hashlib.sha256(data[:-_SEAL_BYTES]).digest() == data[-_SEAL_BYTES:]


@contextmanager
def keeping(folder: Path) -> Iterator[Kept]:
    """What a whole pass has not used is then dropped."""
    kept = Kept(folder / "earlier", folder / "used")
    kept.used.mkdir(parents=True, exist_ok=True)
    yield kept
    shutil.rmtree(kept.earlier, ignore_errors=True)
    kept.used.rename(kept.earlier)
