"""The `gridpeak` command. Each command imports what it needs when it is called, so that --help answers at once."""

import gc
import io
import sys
from itertools import pairwise
from typing import Annotated

import typer

from gridpeak import __version__
from gridpeak.cli import exporting, forecasting, inspecting, releasing, scheduling
from gridpeak.errors import GridpeakError, InputError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for commands in (forecasting, inspecting, scheduling, releasing, exporting):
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


def _refuse_stray_addresses(arguments: list[str]) -> None:
    """A usage error would quote one, with any password in it."""
    for before, argument in pairwise(["", *arguments]):
        if "://" in argument and not {before, argument.split("=")[0]} & {"--to", "--scheduler"}:
            raise InputError("An address must follow --to or --scheduler.")


def main() -> None:
    """Run the command, and turn a failure into a message and an exit status."""
    gc.set_threshold(200_000)  # the large imports make millions of objects and little garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # an asset's name may not fit the console's code page
    try:
        _refuse_stray_addresses(sys.argv[1:])
        app()
    except GridpeakError as error:
        typer.echo(f"error: {error.withheld or error}", err=True)
        sys.exit(error.exit_status)
    except OSError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(1)
    finally:
        gc.freeze()  # or else collecting it all on the way out takes a second
