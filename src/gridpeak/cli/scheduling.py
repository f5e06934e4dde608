"""The command that keeps a workspace fresh."""

import os
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING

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


def _for_what_is_there(settings: "Schedule", workspace: Workspace) -> "Schedule":
    """A workspace may be for one forecast alone, and should not fail at the other every five minutes."""
    from gridpeak.ingest.discovery import discover

    files, _ = discover(workspace.inputs)
    has = {kind: any(file.name != "template.csv" for file in files[kind]) for kind in ("demand", "dispatch")}
    crons = {
        name: getattr(settings, name) if has[kind] or name in settings.model_fields_set else None
        for name, kind in (("long_term", "demand"), ("predispatch", "dispatch"))
    }
    if not any(crons.values()):
        raise InputError("There is nothing to schedule. Add demand or dispatch files, or a cron under schedule.")
    return settings.model_copy(update=crons)


@app.command()
def schedule(folder: Folder, workers: Cores = ALL_CORES, scheduler: Scheduler = None) -> None:
    """Serve the refresh flows on the schedules in the settings, until interrupted."""
    from gridpeak.runs import prefect_setup, progress
    from gridpeak.runs.prefect_server import own_server
    from gridpeak.settings.file import read_settings

    workspace = Workspace.open(folder)
    settings = _for_what_is_there(_on_its_own_clock(read_settings(workspace.settings_file)), workspace)
    prefect_setup.configure(workspace)
    server = nullcontext() if os.environ.get("PREFECT_API_URL") else own_server(workspace, settings.port)
    with workspace.lock("schedule"), server, suppress(KeyboardInterrupt):
        prefect_setup.require_server()
        from gridpeak.flows.schedule import serve_flows

        progress.console.print(f"Runs are tracked by {os.environ['PREFECT_API_URL']}. Ctrl+C stops serving.")
        serve_flows(workspace, settings, Workers(workers, scheduler))
