"""The arguments that several commands share."""

from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Method(StrEnum):
    connection_point = "connection_point"
    half_hourly = "half_hourly"
    calibrated = "calibrated"


Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The workspace.")]
AsOf = Annotated[
    datetime | None, typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="Ignore data after this day (YYYY-MM-DD).")
]
Direct = Annotated[bool, typer.Option("--direct", help="Run the same steps without Prefect's tracking.")]
Cores = Annotated[int, typer.Option(min=1, help="Cores to use.")]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="A Dask scheduler whose workers read the files and fit the assets."),
]
Methods = Annotated[list[Method] | None, typer.Option(help="Repeatable. Default: all that the inputs allow.")]
