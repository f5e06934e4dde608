"""The long-term forecast as a Prefect flow."""

from pathlib import Path

from prefect import flow

from gridpeak.flows.tasks import Unattended, as_task, tracked
from gridpeak.runs import long_term
from gridpeak.workspace import Workspace


@flow(name="gridpeak-long-term", persist_result=False)
def long_term_forecast(folder: Path, asked: long_term.Run, unattended: Unattended | None = None) -> str:
    return tracked("long-term", lambda: long_term.run(Workspace.open(folder), asked, as_task), unattended)
