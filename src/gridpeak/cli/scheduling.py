"""The commands that keep a workspace fresh, and say whether it is."""

import os
from contextlib import nullcontext, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gridpeak.cli.options import Cores, Folder, Scheduler
from gridpeak.errors import InputError
from gridpeak.execution.workers import ALL_CORES, Workers
from gridpeak.storage.workspace import Workspace

if TYPE_CHECKING:
    from gridpeak.settings import Settings
    from gridpeak.settings.operating import Schedule

app = typer.Typer()


def _on_its_own_clock(settings: "Settings") -> "Schedule":
    """A nightly refresh should run at night, so outside the National Electricity Market it is on the region's clock."""
    from gridpeak.contract.conventions import NEM_MINUTES
    from gridpeak.ingest.placing import place

    region = place(settings).home
    if "time_zone" in settings.schedule.model_fields_set or region.market_minutes == NEM_MINUTES:
        return settings.schedule
    return settings.schedule.model_copy(update={"time_zone": region.time_zone})


def _for_what_is_there(settings: "Settings", workspace: Workspace) -> "Schedule":
    """A workspace may be for one forecast alone, and should not fail at the other every five minutes."""
    from gridpeak.ingest.discovery import discover
    from gridpeak.ingest.fetch.feeds import feeds

    files, schedule = discover(workspace)[0], _on_its_own_clock(settings)
    kinds = {kind for kind, own in files.items() if any(file.name != "template.csv" for file in own)}
    kinds |= {feed.kind for feed in feeds(settings)}
    crons = {
        name: getattr(schedule, name) if kind in kinds or name in schedule.model_fields_set else None
        for name, kind in (("long_term", "demand"), ("predispatch", "dispatch"))
    }
    if not any(crons.values()):
        raise InputError("There is nothing to schedule. Add demand or dispatch files, or a cron under schedule.")
    return schedule.model_copy(update=crons)


@app.command()
def fetch(folder: Folder) -> None:
    """Bring each source in the settings up to date, in DIR/fetched."""
    from gridpeak.runs.fetching import fetch_all
    from gridpeak.settings.file import read_settings

    workspace, said = Workspace.open(folder), list[str]()
    try:
        fetch_all(workspace, read_settings(workspace.settings_file), said)
    finally:
        typer.echo("\n".join(said), nl=bool(said))


@app.command()
def schedule(folder: Folder, workers: Cores = ALL_CORES, scheduler: Scheduler = None) -> None:
    """Fetch and refresh on the schedules in the settings, until interrupted."""
    from gridpeak.runs import prefect_setup, progress
    from gridpeak.runs.prefect_server import OwnServer
    from gridpeak.runs.watching import WEBHOOK_VARIABLE, webhook_of
    from gridpeak.settings.file import read_settings
    from gridpeak.storage.journal import Job, Journal

    workspace = Workspace.open(folder)
    settings = _for_what_is_there(read_settings(workspace.settings_file), workspace)
    os.environ[WEBHOOK_VARIABLE] = webhook_of(workspace) or ""  # for the run that finds the settings unreadable
    with workspace.lock("schedule"), Journal(workspace).running(Job.SCHEDULE), suppress(KeyboardInterrupt):
        prefect_setup.configure(workspace)
        with nullcontext() if os.environ.get("PREFECT_API_URL") else OwnServer(workspace, settings.port) as server:
            prefect_setup.require_server()
            from gridpeak.flows.schedule import serve_flows

            progress.console.print(f"Runs are tracked by {os.environ['PREFECT_API_URL']}. Ctrl+C stops serving.")
            if server and prefect_setup.password_file(workspace).exists():
                progress.console.print(f"Its password is in {prefect_setup.password_file(workspace)}.")
            serve_flows(workspace, settings, Workers(workers, scheduler), server)


@app.command()
def status(
    folder: Folder = Path(), as_json: Annotated[bool, typer.Option("--json", help="For a program to read.")] = False
) -> None:
    """Say how old the data and forecasts are, and what last failed. The exit status is 1 if anything needs you."""
    from gridpeak.runs.status import read_status

    found = read_status(Workspace.open(folder), datetime.now(UTC))
    typer.echo(found.model_dump_json(indent=1) if as_json else found.text())
    raise typer.Exit(1 if found.problems else 0)
