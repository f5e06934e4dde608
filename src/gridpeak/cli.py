"""The `gridpeak` command."""

import gc
import sys
from typing import Annotated

import typer

from gridpeak import __version__
from gridpeak.commands import exporting, forecasting, releasing
from gridpeak.errors import GridpeakError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for commands in (forecasting, releasing, exporting):
    app.add_typer(commands.app)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"gridpeak {__version__}")
        raise typer.Exit


@app.callback()
def gridpeak(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Turns a folder of load and weather files into audited demand forecasts."""


def main() -> None:
    gc.set_threshold(200_000)  # the large imports make millions of objects and little garbage
    try:
        app()
    except GridpeakError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(error.exit_status)
    except OSError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(1)
