"""The five-minute forecast as a Prefect flow."""

from datetime import datetime
from pathlib import Path

from prefect import flow

from gridpeak import predispatch
from gridpeak.flows.tasks import as_task
from gridpeak.workspace import Workspace


@flow(name="gridpeak-predispatch")
def predispatch_forecast(folder: Path, at: datetime | None, replay: bool, workers: int) -> None:
    predispatch.run(Workspace.open(folder).for_predispatch(), at, replay, workers, as_task)
