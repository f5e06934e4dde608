"""The command that shows how the input files are read."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from gridpeak.cli.options import Cores, Folder
from gridpeak.errors import InputError
from gridpeak.execution.workers import ALL_CORES, Workers
from gridpeak.storage.workspace import Workspace

app = typer.Typer()


@app.command()
def inspect(
    folder: Folder = Path(),
    rows: Annotated[str | None, typer.Option(metavar="KIND", help="Print this kind's rows as CSV instead.")] = None,
    workers: Cores = ALL_CORES,
) -> None:
    """Say how each input file is read, and suggest a rule for one that cannot be. It builds nothing."""
    from gridpeak.runs import inspection

    with inspection.read_aside(Workspace.open(folder), rows, Workers(workers)) as landing:
        if rows:
            inspection.write_rows(landing, rows, sys.stdout.buffer)
        for line in inspection.finding_lines(landing.findings) if rows else inspection.describe(landing):
            typer.echo(line, err=bool(rows))
    if landing.faults:
        raise InputError.of([fault for faults in landing.faults.values() for fault in faults])
