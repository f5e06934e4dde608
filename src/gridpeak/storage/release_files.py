"""A release's database and report, which are kept either whole or packed.

A packed database is its differences from the next release's, and a packed report is a zip. packed.json is written last,
and the whole files are deleted only after that, so a release is always one or the other.
"""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gridpeak.errors import GridpeakError
from gridpeak.storage import atomic_write
from gridpeak.storage.hashing import file_sha256
from gridpeak.storage.stamped import read_stamped, write_stamped
from gridpeak.storage.temporary import temporary_folder

DATABASE = "gridpeak.duckdb"
_DIFFERENCE, _REPORT_ZIP, _PACKING = "gridpeak.duckdb.difference", "report.zip", "packed.json"


@dataclass(frozen=True)
class ReleaseFiles:
    folder: Path

    @property
    def base(self) -> "ReleaseFiles | None":
        """The release that it is packed against, if it is packed."""
        if not (self.folder / _PACKING).exists():
            return None
        return ReleaseFiles(self.folder.with_name(self._packing()["base"]))

    def are_there(self, database_bytes: int) -> bool:
        """Whether all that it needs is there. Raise OSError or ValueError if some of it cannot be read."""
        if (base := self.base) is None:
            has_report = (self.folder / "report" / "index.html").is_file()
            return has_report and (self.folder / DATABASE).stat().st_size == database_bytes
        has_parts = all((self.folder / part).is_file() for part in (_DIFFERENCE, _REPORT_ZIP))
        return has_parts and base.folder.name > self.folder.name and base.are_there(self._packing()["base_bytes"])

    @contextmanager
    def database(self) -> Iterator[Path]:
        """Yield the path of its database, which for a packed release lasts only as long as the context."""
        if self.base is None:
            yield self.folder / DATABASE
            return
        with temporary_folder() as folder:
            self._rebuild(Path(folder, DATABASE))
            yield Path(folder, DATABASE)

    def pack(self, base: "ReleaseFiles") -> None:
        """Pack it against a later release."""
        from gridpeak.storage.differences import write_difference  # Arrow is slow to import

        own = self.folder / DATABASE
        with base.database() as other:
            sha256, base_bytes = write_difference(own, other, self.folder / _DIFFERENCE), other.stat().st_size
        with zipfile.ZipFile(self.folder / _REPORT_ZIP, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for file in sorted((self.folder / "report").rglob("*.*")):
                archive.write(file, file.relative_to(self.folder / "report"))
        for part in (_DIFFERENCE, _REPORT_ZIP):
            atomic_write.flush(self.folder / part)
        sizes = {"bytes": own.stat().st_size, "base_bytes": base_bytes}
        write_stamped(self.folder / _PACKING, base=base.folder.name, sha256=sha256, **sizes)
        self.tidy()

    def unpack(self) -> None:
        """Make it whole, if it is packed."""
        if self.base is not None:
            self._rebuild(atomic_write.aside(self.folder / DATABASE))
            atomic_write.move_into_place(atomic_write.aside(self.folder / DATABASE), self.folder / DATABASE)
            with self._explaining_damage(), zipfile.ZipFile(self.folder / _REPORT_ZIP) as archive:
                archive.extractall(self.folder / "report")
            (self.folder / _PACKING).unlink()
            self.tidy()

    def tidy(self) -> None:
        """Delete what is left of its other form. A file that a program holds on Windows goes another time."""
        is_packed = self.base is not None
        if is_packed:
            shutil.rmtree(self.folder / "report", ignore_errors=True)
        for file in (
            *map(self.folder.joinpath, [DATABASE] if is_packed else [_DIFFERENCE, _REPORT_ZIP]),
            *self.folder.glob(".*.partial"),
        ):
            with suppress(OSError):
                file.unlink()

    def _rebuild(self, file: Path) -> None:
        from gridpeak.storage.differences import rebuild

        differences, last = list[tuple[Path, int]](), self
        while (base := last.base) is not None:
            differences.insert(0, (last.folder / _DIFFERENCE, last._packing()["bytes"]))
            last = base
        with self._explaining_damage():
            rebuild(last.folder / DATABASE, differences, file)
            if file_sha256(file) != self._packing()["sha256"]:
                raise ValueError("it is not what was packed")

    def _packing(self) -> dict[str, Any]:
        return read_stamped(self.folder / _PACKING)

    @contextmanager
    def _explaining_damage(self) -> Iterator[None]:
        try:
            yield
        except (ValueError, OSError, zipfile.BadZipFile, zlib.error) as error:
            if isinstance(error, OSError) and error.errno:  # the disk's fault, and not the release's
                raise
            raise GridpeakError(
                f"{self.folder} is damaged, or a later release that it is packed against is. Copy them from a backup."
            ) from None
