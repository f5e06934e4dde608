"""The long-term forecast as a Prefect flow: read, validate, build and test, publish."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

from prefect import flow, task
from prefect.cache_policies import NO_CACHE

from gridpeak import pipeline
from gridpeak.workspace import Workspace


def _as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    return task(cache_policy=NO_CACHE, persist_result=False)(step)


@flow(name="gridpeak-long-term")
def long_term_forecast(folder: Path, as_of: date | None, methods: list[str], workers: int) -> None:
    pipeline.run(Workspace.open(folder), as_of, methods, workers, _as_task)
