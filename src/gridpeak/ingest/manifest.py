"""Lands what dbt needs to know about a load: its settings, files, limits, validation and findings."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import reduce
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from gridpeak import __version__
from gridpeak.inputs.findings import Finding
from gridpeak.inputs.kinds import KINDS
from gridpeak.inputs.landing import Landing
from gridpeak.project import code_hash
from gridpeak.records import arrow_type, to_table
from gridpeak.settings import Settings
from gridpeak.settings_file import setting_fields
from gridpeak.workspace import FORMAT_VERSION, Workspace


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


def withdraw(workspace: Workspace) -> None:
    """Keeps dbt from building on a load that is unfinished or has failed."""
    workspace.landed_settings.unlink(missing_ok=True)


def write(
    workspace: Workspace,
    settings: Settings,
    options: Options,
    landing: Landing,
    outcomes: pa.Table,
    findings: Iterable[Finding],
) -> None:
    files = (InputFile(file.kind, file.source_file, file.sha256, file.rows) for file in landing.files)
    limits = (
        Limit(kind.name, column.name, *column.limits)
        for kind in KINDS.values()
        for column in kind.columns
        if column.limits
    )
    tables = {
        "input_files.parquet": to_table(files, InputFile),
        "input_limits.parquet": to_table(limits, Limit),
        "origin_forecasts.parquet": pa.schema({"origin_year": pa.int32()}).empty_table(),
        "input_validation.parquet": outcomes,
        "input_findings.parquet": to_table(findings, Finding),
    }
    for name, table in tables.items():
        pq.write_table(table, workspace.landed / name)
    write_settings(workspace, settings, options)


def write_settings(workspace: Workspace, settings: Settings, options: Options) -> None:
    """`section.name` becomes the column `section__name`, which the `setting` macro reads."""
    columns: dict[str, Any] = {
        name.replace(".", "__"): pa.array([reduce(getattr, name.split("."), settings)], arrow_type(info.annotation))
        for name, info in setting_fields()
        if not Settings.model_fields[name.split(".")[0]].exclude and name != "files"  # only the readers use it
    }
    run = {
        **dict(zip(vars(options), to_table([options], Options).columns, strict=True)),
        "settings_json": [settings.model_dump_json()],
        "product_version": [__version__],
        "code_hash": [code_hash()],
        "format_version": [FORMAT_VERSION],
    }
    pq.write_table(pa.table(columns | run), workspace.landed_settings)
