"""Joins what `gridpeak export` is asked for to its writers."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from gridpeak import long_term
from gridpeak.errors import InputError
from gridpeak.export.files import write_files
from gridpeak.export.postgresql import Target, write_postgresql
from gridpeak.export.workbook import write_workbook
from gridpeak.releases.store import Releases
from gridpeak.report.site import install_site
from gridpeak.results import Results, open_results
from gridpeak.settings_file import read_settings
from gridpeak.summary import count
from gridpeak.workspace import Workspace


@dataclass(frozen=True)
class Source:
    workspace: Workspace
    database: Path
    release: int | None
    """None for the five-minute marts."""
    include_confidential: bool


def source_of(workspace: Workspace, wanted: str | None, predispatch: bool, include_confidential: bool) -> Source:
    if not predispatch:
        release = Releases(workspace).find(wanted)
        return Source(workspace, Releases(workspace).database(release), release.number, include_confidential)
    database = workspace.for_predispatch().published_database
    if wanted or not database.exists():
        raise InputError("--predispatch exports what `gridpeak predispatch` last published, and takes no --release.")
    return Source(workspace, database, None, include_confidential)


def to_postgresql(source: Source, address: str) -> str:
    schema = read_settings(source.workspace.settings_file).export.database_schema
    with open_results(source.database, source.include_confidential) as results:
        write_postgresql(results, Target(address, schema))
        return _said(results, f"{count(len(results.marts), 'mart')} to the schema {schema}")


def to_path(source: Source, path: Path, form: str) -> str:
    with open_results(source.database, source.include_confidential) as results:
        if form in ("csv", "parquet"):
            write_files(results, path, form)
        elif source.release is None:
            raise InputError("The five-minute marts are exported as csv or parquet, or to PostgreSQL.")
        elif form == "xlsx":
            write_workbook(results, path, source.release)
        else:
            _write_report(source, source.release, path)
        return _said(results, str(path))


def _write_report(source: Source, release: int, folder: Path) -> None:
    if any(folder.glob("*")) and not any(folder.glob("static/*/report.css")):
        raise InputError(f"{folder} already holds other files. Name an empty or new folder for the report.")
    with tempfile.TemporaryDirectory(prefix="gridpeak") as pages:
        long_term.report(Releases(source.workspace), source.database, release, Path(pages), source.include_confidential)
        install_site(Path(pages), folder)


def _said(results: Results, what: str) -> str:
    left_out = count(len(results.withheld), "confidential asset")
    return f"Wrote {what}" + (f", without {left_out} (see --include-confidential)." if results.withheld else ".")
