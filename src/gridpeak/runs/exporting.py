"""Joins what `gridpeak export` is asked for to its writers."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gridpeak.errors import InputError
from gridpeak.publish.changes import read_changes
from gridpeak.publish.export.files import write_files
from gridpeak.publish.export.postgresql import Target, write_postgresql
from gridpeak.publish.export.workbook import write_workbook
from gridpeak.publish.phrases import count
from gridpeak.publish.report.long_term import write_report
from gridpeak.publish.results import Results, open_release, open_results
from gridpeak.runs import progress
from gridpeak.runs.confidentiality import confidential_now
from gridpeak.settings.file import read_settings
from gridpeak.storage.identity import identity_of
from gridpeak.storage.releases import Release, Releases
from gridpeak.storage.report_folder import install_site
from gridpeak.storage.temporary import temporary_folder
from gridpeak.storage.workspace import Workspace

_EXPOSED = """
    select parent_id, min(asset_id) as asset_id from whole.marts.dim_asset semi join withheld using (asset_id)
    where parent_id in (select asset_id from marts.dim_asset) group by all having count(*) = 1 order by all
"""


@dataclass(frozen=True)
class Source:
    workspace: Workspace
    results: Results
    release: Release | None
    """None for the five-minute marts."""


@contextmanager
def open_source(
    workspace: Workspace, wanted: str | None, predispatch: bool, include_confidential: bool
) -> Iterator[Source]:
    """Open the release, or the five-minute file, that is to be exported."""
    if not predispatch:
        release = Releases(workspace).find(wanted)
        marked: set[str] = set()
        with suppress(InputError) if include_confidential else nullcontext():
            marked = confidential_now(workspace)
        with open_release(Releases(workspace), release, include_confidential, marked) as results:
            yield Source(workspace, results, release)
        return
    database = workspace.for_predispatch().published_database
    if wanted or not database.exists():
        raise InputError("--predispatch exports what `gridpeak predispatch` last published, and takes no --release.")
    with open_results(database) as results:
        yield Source(workspace, results, None)


def to_postgresql(source: Source, address: str, takes_over: bool = False) -> str:
    """Copy the marts to PostgreSQL, and return what to tell the user."""
    schema = read_settings(source.workspace.settings_file).export.database_schema
    write_postgresql(source.results, Target(address, schema, identity_of(source.workspace), takes_over))
    return _confirmation(source.results, f"{count(len(source.results.marts), 'mart')} to the schema {schema}")


def to_path(source: Source, path: Path, form: str, against: str | None = None) -> str:
    """Write the results in the format `form`, and return what to tell the user. A report is set `against` a release."""
    warnings = []
    if form in ("csv", "parquet"):
        warnings = write_files(source.results, path, form)
    elif source.release is None:
        raise InputError("The five-minute marts are exported as csv or parquet, or to PostgreSQL.")
    elif form == "xlsx":
        write_workbook(source.results, path, source.release.number)
    elif any(path.glob("*")) and not any(path.glob("static/*/report.css")):
        raise InputError(f"{path} already holds other files. Name an empty or new folder for the report.")
    else:
        releases, release = Releases(source.workspace), source.release
        earlier = releases.find(against) if against else None
        changes = read_changes(
            source.results, releases, release.number, release.made_from, release.input_digests, earlier
        )
        with temporary_folder() as pages:
            write_report(source.results, Path(pages), release.number, release.backtest_release, changes)
            install_site(Path(pages), path)
    return "\n".join([_confirmation(source.results, str(path)), *warnings])


def to_traces(source: Source, path: Path, **study: Any) -> str:
    """Write a year of half-hours for every asset, and return what to tell the user. `study` has a Study's fields."""
    from gridpeak.execution.steps.calibrated.traces import Study  # slow to import
    from gridpeak.publish.export.traces import write_traces

    if source.release is None:
        raise InputError("Traces are of the long-term forecast. Leave out --predispatch.")
    with progress.step("Simulating the year"):
        lines = write_traces(source.results, source.release, Study(**study), path)
    return "\n".join([*lines, _confirmation(source.results, str(path))])


def _confirmation(results: Results, what: str) -> str:
    if not results.withheld:
        return f"Wrote {what}."
    lines = [
        f"Wrote {what}, without {count(len(results.withheld), 'confidential asset')} (see --include-confidential)."
    ]
    if results.suppliers:
        lines.append(f"Only totals are given for {', '.join(sorted(results.suppliers))}, which supply them.")
    lines += [
        f"Take care: {row['parent_id']} less its other children gives the load of {row['asset_id']}."
        for row in results.rows(_EXPOSED)
    ]
    return "\n".join(lines)
