"""Jobs' results, kept from one run to the next so that a change to one asset does not repeat the others' work."""

import hashlib
import os
import pickle
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gridpeak.project import code_hash
from gridpeak.steps.job_files import job_folder

_SEAL_BYTES = hashlib.sha256().digest_size


@dataclass(frozen=True)
class Kept:
    earlier: Path
    used: Path

    def file(self, compute: Callable[[], Any], depends_on: Any) -> Path:
        """A pickle of the result. `depends_on` must hold all that it comes from, but for the code."""
        name = hashlib.sha256(pickle.dumps((code_hash(), depends_on))).hexdigest()[:32]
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
def keeping() -> Iterator[Kept]:
    """What a whole pass has not used is then dropped. Plain dbt keeps nothing."""
    with job_folder() as temporary:
        folder = Path(os.environ.get("GRIDPEAK_KEPT", temporary)).resolve()
        kept = Kept(folder / "earlier", folder / "used")
        kept.used.mkdir(parents=True, exist_ok=True)
        yield kept
        shutil.rmtree(kept.earlier, ignore_errors=True)
        kept.used.rename(kept.earlier)
