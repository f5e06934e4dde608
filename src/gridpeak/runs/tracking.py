"""Tracks a flow's steps as Prefect tasks, and records its outcome as artifacts. Prefect is imported only on use."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

from gridpeak.errors import GridpeakError, ValidationError
from gridpeak.runs.summary import Summary

Tracker = Callable[[Callable[..., Any]], Callable[..., Any]]
"""Wraps each step of a flow."""


def untracked(step: Callable[..., Any]) -> Callable[..., Any]:
    """Leave a step as a plain function, as --direct does."""
    return step


def as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    """Make a step a Prefect task. gridpeak has its own cache, so Prefect's is off."""
    from prefect import task
    from prefect.cache_policies import NO_CACHE

    return task(cache_policy=NO_CACHE, persist_result=False)(step)


def prefect_flow(attribute: str, name: str, function: Callable[..., str]) -> Callable[[str], Any]:
    """Return a module's `__getattr__`, which offers `function` as the Prefect flow `attribute`.

    The flow is made when it is first asked for, so that --direct never imports Prefect.
    """
    function.__name__ = function.__qualname__ = attribute  # a deployment finds its flow by this name

    @cache
    def module_attribute(wanted: str) -> Any:
        if wanted != attribute:
            raise AttributeError(f"module '{function.__module__}' has no attribute '{wanted}'")
        from prefect import flow

        return flow(name=name, persist_result=False)(function)

    return module_attribute


@dataclass(frozen=True)
class Unattended:
    """How a scheduled run differs: it is tried again, and writes its own outcome to the schedule's output."""

    retries: int
    retry_seconds: float


def tracked(key: str, run: Callable[[Tracker], Summary], unattended: Unattended | None = None) -> str:
    """Run a flow with each step as a task. A retry starts again from the inputs, as a build cannot be resumed."""
    from prefect import task
    from prefect.cache_policies import NO_CACHE

    @task(
        cache_policy=NO_CACHE,
        persist_result=False,
        retries=unattended.retries if unattended else 0,
        retry_delay_seconds=unattended.retry_seconds if unattended else 0,
        retry_condition_fn=lambda _task, _run, state: _may_pass(state.data),
    )
    def attempt() -> Summary:
        return run(as_task)

    try:
        summary = attempt()
    except Exception as error:
        checks = list(error.checks) if isinstance(error, ValidationError) else []
        _record_outcome(key, Summary(f"Failed: {error}", checks), unattended)
        raise
    _record_outcome(key, summary, unattended)
    return summary.text


def _may_pass(fault: object) -> bool:
    return fault.may_pass if isinstance(fault, GridpeakError) else True


def _record_outcome(key: str, summary: Summary, unattended: Unattended | None) -> None:
    from prefect.artifacts import create_markdown_artifact, create_table_artifact

    block = textwrap.indent(summary.text, "    ")  # in which nothing of the user's is Markdown
    create_markdown_artifact(block, f"{key}-summary", "What the run did")
    if summary.checks:
        create_table_artifact(summary.checks, f"{key}-validation", "The outcome of each input check")
    if unattended:
        print(f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z} {key}\n{summary.text}", flush=True)
