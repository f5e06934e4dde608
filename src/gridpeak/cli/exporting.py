"""The commands that take results elsewhere."""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from gridpeak.cli.options import Folder
from gridpeak.errors import InputError
from gridpeak.storage.workspace import Workspace

app = typer.Typer()


class Format(StrEnum):
    xlsx = "xlsx"
    csv = "csv"
    parquet = "parquet"
    html = "html"


def _destination(workspace: Workspace, to: str | None, form: Format | None) -> tuple[Path, Format]:
    if to and ("://" in to or re.search(r"\b(host|dbname|password)\s*=", to)):
        raise InputError("--to takes a file, a folder or a postgresql:// address.")
    form = form or (Format.csv if to and not to.lower().endswith(".xlsx") else Format.xlsx)
    path = Path(to) if to else workspace.root / "exports" / ("" if form is Format.xlsx else form.value)
    if form is Format.xlsx and path.suffix.lower() != ".xlsx":
        path /= "gridpeak.xlsx"
    if any(path.resolve().is_relative_to(own) for own in (workspace.inputs, workspace.published)):
        raise InputError(f"--to {to} is inside the workspace's inputs or published folder. Name another place.")
    return path, form


@app.command()
def export(
    folder: Folder = Path(),
    to: Annotated[
        str | None,
        typer.Option(metavar="PLACE", help="An .xlsx file, a folder or a postgresql:// address. Default: DIR/exports."),
    ] = None,
    form: Annotated[
        Format | None, typer.Option("--format", help="html is the report. Default: xlsx, or csv for a named folder.")
    ] = None,
    release: Annotated[str | None, typer.Option(help="Its number or name. Default: the current one.")] = None,
    predispatch: Annotated[bool, typer.Option("--predispatch", help="The five-minute marts instead.")] = False,
    include_confidential: Annotated[bool, typer.Option("--include-confidential", help="For internal use.")] = False,
) -> None:
    """Write the results as an Excel workbook, CSV, Parquet or a report, or copy them to PostgreSQL."""
    from gridpeak.runs import exporting

    workspace = Workspace.open(folder)
    with exporting.open_source(workspace, release, predispatch, include_confidential) as source:
        if to and to.startswith(("postgresql://", "postgres://")):
            typer.echo(exporting.to_postgresql(source, to))
        else:
            path, form = _destination(workspace, to, form or (Format.csv if predispatch else None))
            typer.echo(exporting.to_path(source, path, form.value))
