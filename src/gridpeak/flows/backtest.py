"""The backtest as a Prefect flow."""

from pathlib import Path

from prefect import flow

from gridpeak.flows.tasks import as_task, tracked
from gridpeak.runs import backtest
from gridpeak.workers import Workers
from gridpeak.workspace import Workspace


@flow(name="gridpeak-backtest", persist_result=False)
def backtest_forecasts(folder: Path, years: list[int], methods: list[str], workers: Workers) -> str:
    return tracked("backtest", lambda: backtest.run(Workspace.open(folder), years, methods, workers, as_task))
