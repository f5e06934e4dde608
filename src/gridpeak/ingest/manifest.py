"""Lands what dbt needs to know about a load: its settings, regions, files, limits, validation and findings."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import reduce
from itertools import starmap
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from gridpeak import __version__
from gridpeak.execution.code_version import code_hash
from gridpeak.execution.records import arrow_type, to_table
from gridpeak.ingest.findings import Finding
from gridpeak.ingest.landing import Landing
from gridpeak.settings import Settings
from gridpeak.settings.countries import WEEKDAYS
from gridpeak.settings.file import setting_fields
from gridpeak.storage.workspace import FORMAT_VERSION, Workspace

_ORIGIN_FORECASTS = "origin_forecasts.parquet"
_NO_ORIGIN_FORECASTS = pa.schema({"origin_year": pa.int32()}).empty_table()


@dataclass(frozen=True)
class Options:
    """What a command was asked for. The `setting` macro reads these too."""

    as_of: date | None = None
    methods: list[str] = field(default_factory=list)
    """Empty for all that the inputs allow."""
    is_backtest: bool = False
    """Outlooks, plans and choices from after `as_of` are ignored too."""
    run_at: datetime | None = None
    """The five-minute run asked for; None is the newest."""
    is_replay: bool = False
    live_from: datetime | None = None
    """Every five-minute run from this one on is kept."""
    named_runs: list[datetime] = field(default_factory=list)
    """And so are these."""
    revised_after: datetime | None = None
    """The five-minute record stands as it is up to this midnight. None has all of it looked at again."""


@dataclass(frozen=True)
class InputFile:
    input_kind: str
    source_file: str
    sha256: str
    rows_read: int


@dataclass(frozen=True)
class Limit:
    input_kind: str
    column_name: str
    low: float
    high: float


@dataclass(frozen=True)
class RegionRow:
    region_id: str
    time_zone: str
    market_time: str
    market_minutes: int
    hemisphere: str
    country: str
    subdivision: str | None
    summer_months: list[int]
    winter_months: list[int]
    weekend_days: list[int]
    """ISO numbers, with Monday as 1."""
    shutdown_starts: str | None
    shutdown_ends: str | None
    currency: str
    latitude: float
    longitude: float
    is_home: bool
    """Whether it is the region of a station that nothing else places."""


@dataclass(frozen=True)
class StationRegion:
    station_id: str
    region_id: str


def withdraw(workspace: Workspace) -> None:
    """Stop plain dbt from building on a load that is unfinished or has failed."""
    workspace.landed_settings.unlink(missing_ok=True)


def withdraw_unless_of(
    workspace: Workspace, settings: Settings, input_sha256: dict[str, str], kinds: Collection[str]
) -> None:
    """Stop plain dbt from building on a load of other files or settings, which a run that reads nothing would leave."""
    try:
        [loaded] = pq.read_table(workspace.landed_settings, columns=["settings_json"]).to_pylist()
        files = pq.read_table(workspace.landed / "input_files.parquet").to_pylist()
        hashes = {file["source_file"]: file["sha256"] for file in files if file["input_kind"] in kinds}
        is_current = (loaded["settings_json"], hashes) == (settings.model_dump_json(), input_sha256)
    except (OSError, ValueError, KeyError, pa.ArrowException):
        is_current = False
    if not is_current:
        withdraw(workspace)


def write(
    workspace: Workspace,
    settings: Settings,
    options: Options,
    landing: Landing,
    outcomes: pa.Table,
    findings: Iterable[Finding],
) -> None:
    """Land the manifest. The command's `options` go only to its own dbt, and plain dbt gets the defaults."""
    files = (InputFile(file.kind, file.source_file, file.sha256, file.rows) for file in landing.files)
    limits = (
        Limit(kind.name, column.name, *column.limits)
        for kind in landing.placement.kinds.values()
        for column in kind.columns
        if column.limits
    )
    stations = starmap(StationRegion, landing.placement.region_of["station_id"].items())
    home = next(iter(landing.placement.regions))
    tables = {
        "regions.parquet": to_table((_region_row(name, settings, home) for name in settings.region_ids), RegionRow),
        "station_regions.parquet": to_table(stations, StationRegion),
        "input_files.parquet": to_table(files, InputFile),
        "input_limits.parquet": to_table(limits, Limit),
        _ORIGIN_FORECASTS: _NO_ORIGIN_FORECASTS,
        "input_validation.parquet": outcomes,
        "input_findings.parquet": to_table(findings, Finding),
    }
    for name, table in tables.items():
        pq.write_table(table, workspace.landed / name)
    write_settings(workspace.run_settings, settings, options)
    write_settings(workspace.landed_settings, settings, Options())


def _region_row(name: str, settings: Settings, home: str) -> RegionRow:
    region, calendar = settings.region_named(name), settings.calendar
    shutdown = [calendar.christmas_starts, calendar.christmas_ends] if region.shutdown is None else region.shutdown
    return RegionRow(
        region_id=name,
        market_minutes=region.market_minutes,
        summer_months=region.summer,
        winter_months=region.winter,
        weekend_days=[WEEKDAYS.index(day) + 1 for day in region.weekend],
        shutdown_starts=shutdown[0] if shutdown else None,
        shutdown_ends=shutdown[1] if shutdown else None,
        is_home=name == home,
        **region.model_dump(include=set(RegionRow.__annotations__)),
    )


@contextmanager
def origin_forecasts_landed(workspace: Workspace, settings: Settings, forecasts: pa.Table) -> Iterator[None]:
    """Land a backtest's forecasts for dbt to score. Plain dbt is held off until they are gone again."""
    withdraw(workspace)
    try:
        pq.write_table(forecasts, workspace.landed / _ORIGIN_FORECASTS)
        yield
    finally:
        pq.write_table(_NO_ORIGIN_FORECASTS, workspace.landed / _ORIGIN_FORECASTS)
        write_settings(workspace.landed_settings, settings, Options())


def write_settings(file: Path, settings: Settings, options: Options) -> None:
    """Write the settings as one row. `section.name` becomes `section__name`, which the `setting` macro reads."""
    columns: dict[str, Any] = {
        name.replace(".", "__"): pa.array([reduce(getattr, name.split("."), settings)], arrow_type(info.annotation))
        for name, info in setting_fields()
        if not Settings.model_fields[name.split(".")[0]].exclude and name not in ("files", "regions")
    }
    run = {
        **dict(zip(vars(options), to_table([options], Options).columns, strict=True)),
        "settings_json": [settings.model_dump_json()],
        "product_version": [__version__],
        "code_hash": [code_hash()],
        "format_version": [FORMAT_VERSION],
    }
    pq.write_table(pa.table(columns | run), file)
