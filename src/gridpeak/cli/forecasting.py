"""The commands that make a workspace and forecast it."""

import re
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gridpeak.cli.options import AsOf, Cores, Direct, Folder, Method, Methods, Scheduler
from gridpeak.errors import GridpeakError, InputError
from gridpeak.execution.workers import ALL_CORES, Workers
from gridpeak.storage.workspace import Workspace
from gridpeak.warehouse.launching import launch_ahead

if TYPE_CHECKING:
    from gridpeak.runs.long_term import Run
    from gridpeak.storage.journal import Job

app = typer.Typer()


@app.command()
def init(
    folder: Folder,
    region: Annotated[str | None, typer.Option(help="Such as NSW1, WA or NZ, or a name of your own.")] = None,
    time_zone: Annotated[str | None, typer.Option(help="Your own region's clock, such as America/Chicago.")] = None,
    hemisphere: Annotated[str | None, typer.Option(help="north or south, if not the time zone's.")] = None,
    country: Annotated[str | None, typer.Option(help="For its holidays, if not the time zone's.")] = None,
    subdivision: Annotated[str | None, typer.Option(help="Its state or province, such as TX.")] = None,
    latitude: Annotated[float | None, typer.Option(min=-90, max=90, help="Lists sources to fetch for there.")] = None,
    longitude: Annotated[float | None, typer.Option(min=-180, max=180, help="In degrees east.")] = None,
) -> None:
    """Create a workspace: commented settings and a template of each input."""
    from gridpeak.runs.scaffold import create_workspace, declare_region, sources_for

    region = region and region.strip().upper()
    options = {"time_zone": time_zone, "hemisphere": hemisphere, "country": country, "subdivision": subdivision}
    declared = declare_region(region, {name: value for name, value in options.items() if value})
    sources = sources_for(region, latitude, longitude)
    had_settings = Workspace(folder).settings_file.exists()
    typer.echo(f"Created {create_workspace(folder, region, declared, sources).root}.")
    if had_settings:
        typer.echo("Its gridpeak.yml was already there, and is unchanged.")
    elif sources:
        typer.echo(f"gridpeak.yml lists {' and '.join(sources)} as sources.")
        typer.echo("Open-Meteo is free for non-commercial use only. docs/how-to/fetch.md has each source's terms.")
    if had_settings or not sources:
        typer.echo("Put load files in inputs/demand and weather in inputs/weather, check gridpeak.yml, then:")
    else:
        typer.echo("Then:" if "price_and_demand" in sources else "Put load files in inputs/demand, then:")
        typer.echo(f"  gridpeak fetch {folder}")
    typer.echo(f"  gridpeak run {folder}")


@app.command()
def demo(
    folder: Folder = Path("demo"),
    direct: Direct = False,
    workers: Cores = ALL_CORES,
    sample: Annotated[bool, typer.Option("--sample", help="Only write the tutorial's three files.")] = False,
) -> None:
    """Generate a synthetic network, and forecast it."""
    from gridpeak.demo import truth
    from gridpeak.demo.files import write_demo, write_sample
    from gridpeak.flows.long_term import run
    from gridpeak.runs import exporting, progress
    from gridpeak.runs.long_term import Run
    from gridpeak.storage.releases import Releases

    if sample:
        typer.echo(f"Wrote {', '.join(write_sample(folder))} in {folder}. Every number is synthetic.")
        return
    with progress.step("Generating a synthetic network"):
        write_demo(folder)
    workspace = Workspace.open(folder)
    if not Releases(workspace).all():
        typer.echo("First comes last year's forecast, for the report to compare with.")
        run(workspace, Run(Workers(workers), truth.LAST_YEAR, [Method.calibrated.value], "last-year"))
    _forecast(folder, Run(Workers(workers)), direct)
    with exporting.open_source(workspace, None, False, False) as source:
        try:
            typer.echo(exporting.to_traces(source, folder / "exports" / "traces", season_year=2030, poe=10))
        except InputError as error:  # the user may have changed the demo's settings
            typer.echo(f"No traces were written. {error}")
    _predispatch(folder, None, True, direct, workers)
    typer.echo(f"Every name and number here is synthetic. {folder / 'README.md'} lists what was planted.")


@app.command()
def load(folder: Folder, as_of: AsOf = None, workers: Cores = ALL_CORES) -> None:
    """Read and validate the inputs, so that plain `dbt build` works on them."""
    from gridpeak.flows.load import run

    typer.echo(run(Workspace.open(folder), as_of and as_of.date(), Workers(workers)))


@app.command()
def run(
    folder: Folder,
    method: Methods = None,
    as_of: AsOf = None,
    direct: Direct = False,
    workers: Cores = ALL_CORES,
    scheduler: Scheduler = None,
    name: Annotated[str | None, typer.Option(help="Name the release, so that it is never pruned.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Build everything, whatever is unchanged.")] = False,
) -> None:
    """Read, validate, forecast, test and publish."""
    launch_ahead()
    from gridpeak.runs.long_term import Run

    _forecast(folder, Run(Workers(workers, scheduler), as_of and as_of.date(), _names(method), name, force), direct)


@app.command()
def backtest(
    folder: Folder,
    origins: Annotated[str, typer.Option(metavar="YEARS", help="Such as 2014-2021, or 2016,2020.")],
    method: Methods = None,
    direct: Direct = False,
    workers: Cores = ALL_CORES,
    scheduler: Scheduler = None,
) -> None:
    """Forecast from the end of each origin year's winter, and add the scores to what is published."""
    from gridpeak.flows.backtest import run

    workspace, years = Workspace.open(folder), _years(origins)
    if direct:
        typer.echo(run(workspace, years, _names(method), Workers(workers, scheduler)).text)
    else:
        _start_prefect(workspace)
        from gridpeak.flows.backtest import backtest_forecasts

        typer.echo(backtest_forecasts(workspace.root, years, _names(method), Workers(workers, scheduler)))


def _names(methods: list[Method] | None) -> list[str]:
    return sorted({method.value for method in methods or ()})


def _years(text: str) -> list[int]:
    spans = [re.fullmatch(r"\s*([12]\d{3})\s*(?:-\s*([12]\d{3})\s*)?", part) for part in text.split(",")]
    years = [range(int(span[1]), int(span[2] or span[1]) + 1) if span else range(0) for span in spans]
    if not all(years):
        raise InputError(f"--origins {text} does not name years. Write them as 2014-2021, or 2016,2020.")
    return sorted({year for span in years for year in span})


@app.command()
def predispatch(
    folder: Folder,
    at: Annotated[str | None, typer.Option(metavar="TIME", help="The run whose first interval ends then.")] = None,
    replay: Annotated[bool, typer.Option("--replay", help="Make every run that the history allows afresh.")] = False,
    direct: Direct = False,
    workers: Cores = ALL_CORES,
) -> None:
    """Forecast the next hour in five-minute steps, from the newest dispatch interval."""
    if at and replay:
        raise InputError("--at and --replay cannot be used together. Give one.")
    launch_ahead()
    _predispatch(folder, _run_time(at) if at else None, replay, direct, workers)


def _run_time(text: str) -> datetime:
    remedy = "Write the end of a five-minute interval in market time, as '2024-01-31 17:35'."
    try:
        at = datetime.fromisoformat(text.replace("/", "-"))
    except ValueError:
        raise InputError(f"--at {text} is not a time. {remedy}") from None
    if at.minute % 5 or at.second or at.microsecond:
        raise InputError(f"--at {text} is inside an interval. {remedy}")
    from gridpeak.contract.conventions import NEM_CLOCK

    return at.astimezone(NEM_CLOCK).replace(tzinfo=None) if at.tzinfo else at


def _forecast(folder: Path, asked: "Run", direct: bool) -> None:
    from gridpeak.flows.long_term import run
    from gridpeak.runs.watching import watched
    from gridpeak.storage.journal import Job

    workspace = Workspace.open(folder)
    if direct:
        with watched(workspace, Job.LONG_TERM):
            typer.echo(run(workspace, asked).text)
    else:
        _start_prefect(workspace, Job.LONG_TERM)
        from gridpeak.flows.long_term import long_term_forecast

        typer.echo(long_term_forecast(workspace.root, asked))


def _predispatch(folder: Path, at: datetime | None, replay: bool, direct: bool, workers: int) -> None:
    from gridpeak.flows.predispatch import run
    from gridpeak.runs.watching import watched
    from gridpeak.storage.journal import Job

    workspace = Workspace.open(folder).for_predispatch()
    if direct:
        with watched(workspace, Job.PREDISPATCH):
            typer.echo(run(workspace, at, replay, Workers(workers)).text)
    else:
        _start_prefect(workspace, Job.PREDISPATCH)
        from gridpeak.flows.predispatch import predispatch_forecast

        typer.echo(predispatch_forecast(workspace.root, at, replay, Workers(workers)))


def _start_prefect(workspace: Workspace, job: "Job | None" = None) -> None:
    from gridpeak.runs import prefect_setup, progress
    from gridpeak.runs.watching import report_failure
    from gridpeak.settings.file import read_settings

    try:
        read_settings(workspace.settings_file)  # a slip here should not wait for a server to start
        prefect_setup.configure(workspace)
        progress.console.print("Starting Prefect (--direct skips this) ...")
        prefect_setup.require_server()
    except GridpeakError as error:
        if job:
            report_failure(workspace, job, str(error))
        raise
