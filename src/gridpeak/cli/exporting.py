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
    traces = "traces"


class Extreme(StrEnum):
    max = "max"
    min = "min"


def _destination(workspace: Workspace, to: str | None, form: Format | None) -> tuple[Path, Format]:
    if to and ("://" in to or re.search(r"\b(host|dbname|password)\s*=", to)):
        raise InputError("--to takes a file, a folder or a postgresql:// address.")
    form = form or (Format.csv if to and not to.lower().endswith(".xlsx") else Format.xlsx)
    path = Path(to) if to else workspace.root / "exports" / ("" if form is Format.xlsx else form.value)
    if form is Format.xlsx and path.suffix.lower() != ".xlsx":
        path /= "gridpeak.xlsx"
    if any(path.resolve().is_relative_to(own) for own in (workspace.inputs, workspace.fetched, workspace.published)):
        raise InputError(
            f"--to {to} is inside the workspace's inputs, fetched or published folder. Name another place."
        )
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
    take_over: Annotated[
        bool, typer.Option("--take-over", help="PostgreSQL: replace another workspace's marts.")
    ] = False,
    against: Annotated[str | None, typer.Option(help="Report: the release to explain the changes from.")] = None,
    year: Annotated[int | None, typer.Option(help="Traces: the season_year.")] = None,
    poe: Annotated[int | None, typer.Option(help="Traces: the POE of the year's extreme. Default: 50.")] = None,
    scenario: Annotated[str | None, typer.Option(help="Traces: the scenario. Default: central.")] = None,
    asset: Annotated[str | None, typer.Option(help="Traces: whose extreme it is. Default: the top asset.")] = None,
    extreme: Annotated[Extreme | None, typer.Option(help="Traces: min has generators running. Default: max.")] = None,
) -> None:
    """Write the results as an Excel workbook, CSV, Parquet, a report or traces, or copy them to PostgreSQL."""
    from gridpeak.contract.conventions import as_label
    from gridpeak.runs import exporting

    of_traces = {"--year": year, "--poe": poe, "--scenario": scenario, "--asset": asset, "--extreme": extreme}
    for own, options in ((Format.traces, of_traces), (Format.html, {"--against": against})):
        if form is not own and (given := [name for name, value in options.items() if value is not None]):
            raise InputError(f"{given[0]} is for --format {own.value}.")
    if form is Format.traces and year is None:
        raise InputError("--format traces needs a forecast year, such as --year 2030.")
    workspace = Workspace.open(folder)
    with exporting.open_source(workspace, release, predispatch, include_confidential) as source:
        if form is not Format.traces and to and to.startswith(("postgresql://", "postgres://")):
            typer.echo(exporting.to_postgresql(source, to, take_over))
            return
        if take_over:
            raise InputError("--take-over is for --to postgresql://.")
        path, form = _destination(workspace, to, form or (Format.csv if predispatch else None))
        if form is Format.traces:
            case = {"scenario": as_label(scenario or "central"), "extreme": (extreme or Extreme.max).value}
            poe = 50 if poe is None else poe
            typer.echo(exporting.to_traces(source, path, season_year=year, poe=poe, asset_id=asset, **case))
        else:
            typer.echo(exporting.to_path(source, path, form.value, against))
