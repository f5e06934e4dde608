"""Makes a pipeline's steps Prefect tasks, and leaves what came of them as artifacts."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from prefect import task
from prefect.artifacts import create_markdown_artifact, create_table_artifact
from prefect.cache_policies import NO_CACHE

from gridpeak.errors import GridpeakError, ValidationError
from gridpeak.runs.summary import Summary


def as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    return task(cache_policy=NO_CACHE, persist_result=False)(step)


@dataclass(frozen=True)
class Unattended:
    """How a scheduled run differs: it is tried again, and writes its own outcome to the schedule's output."""

    retries: int
    retry_seconds: float


def tracked(key: str, steps: Callable[[], Summary], unattended: Unattended | None = None) -> str:
    """A retry starts again from the inputs, as a failed build cannot be resumed."""

    @task(
        cache_policy=NO_CACHE,
        persist_result=False,
        retries=unattended.retries if unattended else 0,
        retry_delay_seconds=unattended.retry_seconds if unattended else 0,
        retry_condition_fn=lambda _task, _run, state: _may_pass(state.data),
    )
    def attempt() -> Summary:
        return steps()

    try:
        summary = attempt()
    except Exception as error:
        checks = list(error.checks) if isinstance(error, ValidationError) else []
        _tell(key, Summary(f"Failed: {error}", checks), unattended)
        raise
    _tell(key, summary, unattended)
    return summary.text


def _may_pass(fault: object) -> bool:
    return fault.may_pass if isinstance(fault, GridpeakError) else True


def _tell(key: str, summary: Summary, unattended: Unattended | None) -> None:
    block = textwrap.indent(summary.text, "    ")  # in which nothing of the user's is Markdown
    create_markdown_artifact(block, f"{key}-summary", "What the run did")
    if summary.checks:
        create_table_artifact(summary.checks, f"{key}-validation", "The outcome of each input check")
    if unattended:
        print(f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z} {key}\n{summary.text}", flush=True)
