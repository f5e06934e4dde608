"""The releases of a workspace: published/releases/NNNN/, their names, and which is current."""

import re
import shutil
from collections.abc import Collection
from contextlib import AbstractContextManager, suppress
from datetime import UTC, date, datetime
from itertools import pairwise
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from gridpeak.errors import GridpeakError, InputError, WorkspaceBusyError, did_you_mean
from gridpeak.storage import atomic_write
from gridpeak.storage.published_file import fingerprint, replace_database
from gridpeak.storage.release_files import DATABASE, ReleaseFiles
from gridpeak.storage.report_folder import install_site
from gridpeak.storage.stamped import read_stamped, write_stamped
from gridpeak.storage.workspace import FORMAT_VERSION, Workspace

_RECORD = "release.json"


class Provenance(BaseModel):
    """All that results depend on. Two runs with the same provenance give the same numbers."""

    product_version: str
    code_hash: str
    seed: int
    settings: dict[str, Any]
    as_of: date | None
    methods: list[str]
    input_sha256: dict[str, str]
    unread_inputs: list[str]


class Release(BaseModel):
    """The contents of release.json."""

    format_version: int
    number: int
    published_at: datetime
    backtest_origins: list[int]
    database_bytes: int
    confidential: list[str]
    made_from: Provenance
    input_digests: dict[str, dict[str, str]]
    """By input kind, and then by the asset or station that its rows name; '' for rows that name none."""
    backtest_from: int | None = None
    """The earlier release whose backtest marts it carries."""
    data_ends_on: date | None = None
    """Unset in a release of an earlier gridpeak, which is left as it was written and never packed."""

    @property
    def backtest_release(self) -> int | None:
        """The release that made its backtest marts, if it has them."""
        return self.number if self.backtest_origins else self.backtest_from


class Releases:
    """The releases of a workspace. Change them only while holding its lock."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._root = workspace.published / "releases"

    def folder(self, release: Release) -> Path:
        return self._root / f"{release.number:04d}"

    def files(self, release: Release) -> ReleaseFiles:
        return ReleaseFiles(self.folder(release))

    def database(self, release: Release) -> AbstractContextManager[Path]:
        """Return a context that gives the path of the release's database."""
        return self.files(release).database()

    def all(self) -> list[Release]:
        """Return the releases, oldest first. A damaged one is skipped, and left where it is."""
        return [release for number in self._numbers() if (release := self._read(number))]

    def damaged(self) -> list[int]:
        """Return the numbers of the releases that cannot be read."""
        return [number for number in self._numbers() if not self._read(number)]

    def next_number(self) -> int:
        """Return a number that no release, name or published file uses, even if a folder was deleted by hand."""
        return max(0, *self._numbers(), *self.names().values(), self._state("current.json").get("release", 0)) + 1

    def current(self) -> Release | None:
        """Return the published release, if there is one."""
        state = self._state("current.json")
        return self._read(state["release"]) if "release" in state and not state.get("is_pending") else None

    def restored(self) -> Release | None:
        """The release that someone chose to be current, even if putting it in place was interrupted."""
        state = self._state("current.json")
        return self._read(state["release"]) if state.get("is_restored") else None

    def confidential(self) -> list[str]:
        """Return the newest release's confidential assets, which are hidden in earlier releases too."""
        return next((release.confidential for release in reversed(self.all())), [])

    def hides_confidential_assets(self, release: Release) -> bool:
        """Whether the release's own report leaves out every asset that is confidential now."""
        return set(self.confidential()) <= set(release.confidential)

    def published_report_hides(self, assets: Collection[str]) -> bool:
        """Whether the published report was written when all of these assets were known to be confidential."""
        current, state = self.current(), self._state("current.json")
        return current is None or set(assets) <= {*current.confidential, *state.get("hides", self.confidential())}

    def is_in_place(self, release: Release) -> bool:
        """Whether the release is current, and its published copies are as they were made."""
        found = fingerprint(self._workspace.published_database)
        left = self._state("current.json").get("fingerprint", found)
        is_whole = found is not None and found == left and found[0] == release.database_bytes
        return release == self.current() and is_whole and (self._workspace.report / "index.html").is_file()

    def names(self) -> dict[str, int]:
        """Return the number of each named release."""
        return self._state("names.json", is_precious=True).get("names", {})

    def find(self, wanted: str | None) -> Release:
        """Return the release with this number or name, or the current one for None."""
        kept = self.all()
        if not kept:
            raise InputError(f"{self._workspace.root} has no release yet. Make one with: gridpeak run")
        if wanted is None:
            return self.current() or kept[-1]
        number = int(wanted) if re.fullmatch("[0-9]+", wanted) else self.names().get(wanted)
        if number in self.damaged():
            raise GridpeakError(f"Release {number} in {self._root} is damaged. Copy it back from a backup.")
        if not (found := [release for release in kept if release.number == number]):
            suggestion = did_you_mean(wanted, self.names())
            raise InputError(f"There is no release '{wanted}'. {suggestion}`gridpeak releases` lists them.")
        return found[0]

    def add(self, build: Path, **record: Any) -> Release:
        """Takes the database and the report out of `build`. The release exists once its folder is renamed."""
        release = Release(
            format_version=FORMAT_VERSION,
            number=self.next_number(),
            published_at=datetime.now(UTC),
            database_bytes=(build / DATABASE).stat().st_size,
            **record,
        )
        self._sweep()
        partial = atomic_write.aside(self.folder(release))
        partial.mkdir(parents=True)
        for part in (DATABASE, "report"):
            shutil.move(build / part, partial / part)
        atomic_write.flush(partial / DATABASE)
        atomic_write.write_text(partial / _RECORD, release.model_dump_json(indent=1))
        atomic_write.move_into_place(partial, self.folder(release))
        return release

    def make_current(
        self, release: Release, is_restored: bool = False, report: Path | None = None, hides: Collection[str] = ()
    ) -> None:
        """The published file is a copy, so that a client which writes to it cannot alter the release.

        No release is called current while the parts are being swapped, so the next run finishes an interrupted swap.
        `report` stands in for the release's own, and `hides` are the assets that it leaves out.
        """
        published, before = self._workspace.published_database, self._state("current.json")
        self.files(release).unpack()
        try:
            shutil.copyfile(self.folder(release) / DATABASE, atomic_write.aside(published))
            self._set_state("current.json", release=release.number, is_restored=is_restored, is_pending=True)
            replace_database(atomic_write.aside(published), published)
        except WorkspaceBusyError as error:
            self._set_state("current.json", **before)
            raise WorkspaceBusyError(f"{error} Release {release.number} is safe, and is not made again.") from None
        finally:
            atomic_write.aside(published).unlink(missing_ok=True)
        install_site(report or self.folder(release) / "report", self._workspace.report)
        facts = {"is_restored": is_restored, "fingerprint": fingerprint(published), "hides": sorted(hides)}
        self._set_state("current.json", release=release.number, **facts)

    def check_name(self, name: str, release: Release | None = None) -> None:
        """Raise InputError if the name is malformed or belongs to another release."""
        if not re.fullmatch(r"[^\W\d_][\w .-]{0,79}", name):
            raise InputError(f"'{name}' cannot name a release. Start with a letter, as in dapr-2026.")
        if (number := self.names().get(name)) and (release is None or number != release.number):
            raise InputError(f"Release {number} is already named '{name}'. Choose another name.")

    def rename(self, release: Release, name: str | None) -> None:
        """Give a release its only name, or remove its name."""
        names = {other: number for other, number in self.names().items() if number != release.number}
        if name is not None:
            self.check_name(name, release)
            self.files(release).unpack()
            names[name] = release.number
        self._set_state("names.json", names=names)

    def prune(self, keep: int) -> None:
        """Delete all but the newest `keep` unnamed releases, sparing the current one and any that a program holds.

        Those that are left are packed, but for the named ones, the current one and the newest.
        """
        whole, is_held = {*self.names().values(), *(one.number for one in [self.current()] if one)}, False
        for release in [one for one in self.all() if one.number not in self.names().values()][:-keep]:
            if release.number not in whole and not (is_held and self.files(release) in self._bases()):
                try:
                    self.folder(release).rename(atomic_write.aside(self.folder(release)))
                except OSError:
                    is_held = True
        self._sweep()
        for release, following in pairwise(self.all()):
            files = self.files(release)
            if release.number not in whole and release.data_ends_on and files.base is None:
                with suppress(OSError, GridpeakError):  # it only saves room, and is tried again next time
                    files.pack(self.files(following))
            files.tidy()

    def _bases(self) -> list[ReleaseFiles | None]:
        return [self.files(release).base for release in self.all()]

    def _sweep(self) -> None:
        for leftover in self._root.glob(".[0-9]*.partial"):
            shutil.rmtree(leftover, ignore_errors=True)

    def _numbers(self) -> list[int]:
        return sorted(int(path.name) for path in self._root.glob("*") if re.fullmatch("[0-9]{4,}", path.name))

    def _read(self, number: int) -> Release | None:
        try:
            release = Release.model_validate(read_stamped(self._root / f"{number:04d}" / _RECORD))
            return release if self.files(release).are_there(release.database_bytes) else None
        except (OSError, ValueError, KeyError, ValidationError):
            return None

    def _state(self, name: str, is_precious: bool = False) -> dict[str, Any]:
        try:
            return read_stamped(self._root / name)
        except FileNotFoundError:
            return {}
        except ValueError:
            if is_precious:
                raise GridpeakError(f"{self._root / name} is damaged. Mend it, or copy it from a backup.") from None
            return {}

    def _set_state(self, name: str, **values: Any) -> None:
        write_stamped(self._root / name, **values)
