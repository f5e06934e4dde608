"""Serves the refresh flows on their cron schedules."""

from dataclasses import asdict
from typing import Any, cast

from gridpeak.flows.long_term import long_term_forecast
from gridpeak.flows.predispatch import predispatch_forecast
from prefect import Flow
from prefect.deployments.runner import RunnerDeployment
from prefect.schedules import Cron
from prefect.types.entrypoint import EntrypointType

from gridpeak.errors import InputError
from gridpeak.execution.workers import Workers
from gridpeak.publish.report.site import slug
from gridpeak.runs import progress
from gridpeak.runs.long_term import Run
from gridpeak.runs.prefect_server import OwnServer
from gridpeak.runs.served_flow import ServedFlow
from gridpeak.runs.serving import serve
from gridpeak.settings.operating import Schedule
from gridpeak.storage.journal import Job
from gridpeak.storage.workspace import Workspace


def serve_flows(workspace: Workspace, schedule: Schedule, workers: Workers, server: OwnServer | None) -> None:
    """Until it is interrupted, which pauses the schedules."""
    flows: dict[Job, tuple[Flow[..., str], str | None, dict[str, Any]]] = {
        Job.LONG_TERM: (long_term_forecast, schedule.long_term, {"asked": asdict(Run(workers, is_scheduled=True))}),
        Job.PREDISPATCH: (
            predispatch_forecast,
            schedule.predispatch,
            {"at": None, "replay": False, "workers": asdict(workers)},
        ),
    }
    shared = {"folder": str(workspace.root), "unattended": schedule.model_dump(include={"retries", "retry_seconds"})}
    served = []
    for job, (flow, cron, parameters) in flows.items():
        if cron:
            deployment = flow.to_deployment(
                slug(str(workspace.root)),
                schedule=_cron(cron, schedule.time_zone),
                paused=False,
                parameters=shared | parameters,
                entrypoint_type=EntrypointType.MODULE_PATH,
            )
            served.append(ServedFlow(workspace, job, cast(RunnerDeployment, deployment), schedule))
            progress.console.print(f"Serving {flow.name} on '{cron}' ({schedule.time_zone}).")
    serve(workspace, served, server)


def _cron(text: str, time_zone: str) -> Any:
    try:
        return Cron(text, timezone=time_zone)
    except ValueError:
        raise InputError.at(
            "gridpeak.yml", None, f"the schedule '{text}' is not cron", "Write five fields, as '0 2 * * *'."
        ) from None
