"""The five-minute forecast as a Prefect flow."""

from datetime import datetime
from pathlib import Path

from prefect import flow

from gridpeak.flows.tasks import Unattended, as_task, tracked
from gridpeak.runs import predispatch
from gridpeak.runs.summary import Summary
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace


@flow(name="gridpeak-predispatch", persist_result=False)
def predispatch_forecast(
    folder: Path, at: datetime | None, replay: bool, workers: Workers, unattended: Unattended | None = None
) -> str:
    def steps() -> Summary:
        return predispatch.run(Workspace.open(folder).for_predispatch(), at, replay, workers, as_task)

    return tracked("predispatch", steps, unattended)
