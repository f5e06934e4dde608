"""The layout of a workspace folder, and the lock that gives it to one run at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from gridpeak.errors import InputError, WorkspaceBusyError

FORMAT_VERSION = 1
"""Of all that is published. Raise it, with a migration, when an earlier file would no longer open as it is."""


@dataclass(frozen=True)
class Workspace:
    root: Path
    is_predispatch: bool = False
    """The five-minute forecast has its own files and lock, so that a long run does not hold it up."""
    origin_lane: int | None = None
    """A backtest's origins share the landed inputs, and have their own settings and build."""

    @classmethod
    def open(cls, folder: Path) -> "Workspace":
        workspace = cls(folder.resolve())
        if not (workspace.inputs.is_dir() or workspace.settings_file.is_file()):
            raise InputError(
                f"{folder} is not a workspace: it has no inputs folder. Create one with: gridpeak init {folder}"
            )
        return workspace

    def for_predispatch(self) -> "Workspace":
        return Workspace(self.root, is_predispatch=True)

    def for_origins(self, lane: int) -> "Workspace":
        return Workspace(self.root, origin_lane=lane)

    @property
    def settings_file(self) -> Path:
        return self.root / "gridpeak.yml"

    @property
    def inputs(self) -> Path:
        return self.root / "inputs"

    @property
    def fetched(self) -> Path:
        """What `gridpeak fetch` has downloaded, in a folder for each input kind."""
        return self.root / "fetched"

    @property
    def published(self) -> Path:
        return self.root / "published"

    @property
    def report(self) -> Path:
        return self.published / "report"

    @property
    def published_database(self) -> Path:
        return self.published / ("predispatch.duckdb" if self.is_predispatch else "gridpeak.duckdb")

    @property
    def scratch(self) -> Path:
        """Everything that a run can make again."""
        if self.origin_lane is not None:
            return self.root / ".gridpeak" / f"lane{self.origin_lane}"
        return self.root / (".gridpeak/predispatch" if self.is_predispatch else ".gridpeak")

    @property
    def landed(self) -> Path:
        return (self.scratch if self.origin_lane is None else self.scratch.parent) / "landed"

    @property
    def landed_settings(self) -> Path:
        """The settings that plain dbt reads. They are written last, so they exist only after a whole and valid load."""
        return self.scratch / "settings.parquet"

    @property
    def run_settings(self) -> Path:
        """The same settings with a command's options, such as --method, which only that command's dbt reads."""
        return self.scratch / "run_settings.parquet"

    @property
    def side_database(self) -> Path:
        """The file that a run builds, and publishes only if every test passes."""
        return self.scratch / "build" / "gridpeak.duckdb"

    @property
    def side_hashes(self) -> Path:
        """The file that holds the hashes of a build's tables while it runs, which is the side file itself."""
        return self.side_database

    @property
    def cache(self) -> Path:
        """The cached checks, fits, simulations and backtest origins, in a folder for each."""
        return self.scratch / "cache"

    @property
    def kept(self) -> Path:
        """Another name for `cache`."""
        return self.cache

    @property
    def scratch_tables(self) -> Path:
        """The rows of the steps that are published as views."""
        return self.cache / "tables"

    @property
    def last_build(self) -> Path:
        """The cache of which release the last run built, with its tables' hashes."""
        return self.cache / "last_build"

    @property
    def published_stamp(self) -> Path:
        """The cache of what the five-minute file was last made from."""
        return self.cache / "published"

    @property
    def logs(self) -> Path:
        return self.scratch / "logs"

    @contextmanager
    def lock(self, name: str = "lock") -> Iterator[None]:
        """The operating system drops the lock with its process, so a killed run leaves none behind."""
        self.scratch.mkdir(parents=True, exist_ok=True)
        try:
            held = FileLock(self.scratch / name).acquire(timeout=0)
        except Timeout:
            raise WorkspaceBusyError(
                f"Another gridpeak command is using {self.root}. Run this one again when it has finished."
            ) from None
        with held:
            yield
