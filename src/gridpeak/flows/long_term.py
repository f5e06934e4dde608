"""The long-term forecast as a Prefect flow."""

from pathlib import Path

from prefect import flow

from gridpeak import long_term
from gridpeak.flows.tasks import as_task, tracked
from gridpeak.workspace import Workspace


@flow(name="gridpeak-long-term", persist_result=False)
def long_term_forecast(folder: Path, asked: long_term.Run, retries: int = 0, retry_delay_seconds: float = 0) -> str:
    return tracked(
        "long-term", lambda: long_term.run(Workspace.open(folder), asked, as_task), retries, retry_delay_seconds
    )
