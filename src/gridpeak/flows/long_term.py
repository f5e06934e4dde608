"""The long-term forecast as a Prefect flow: read, validate, build and test, publish."""

from datetime import date
from pathlib import Path

from prefect import flow

from gridpeak import pipeline
from gridpeak.flows.tasks import as_task
from gridpeak.workspace import Workspace


@flow(name="gridpeak-long-term")
def long_term_forecast(folder: Path, as_of: date | None, methods: list[str], workers: int) -> None:
    pipeline.run(Workspace.open(folder), as_of, methods, workers, as_task)
