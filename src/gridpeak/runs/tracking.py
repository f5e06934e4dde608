"""Tracks a flow's steps as Prefect tasks, and records its outcome as artifacts. Prefect is imported only on use."""

import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from gridpeak.errors import BuildError, GridpeakError, ValidationError
from gridpeak.runs import progress
from gridpeak.runs.confidentiality import shareable_failure
from gridpeak.runs.summary import Summary
from gridpeak.runs.watching import full_message
from gridpeak.storage.workspace import Workspace

Tracker = Callable[[Callable[..., Any]], Callable[..., Any]]
"""Wraps each step of a flow."""


def untracked(step: Callable[..., Any]) -> Callable[..., Any]:
    """Leave a step as a plain function, as --direct does."""
    return step


def _as_task(workspace: Workspace, step: Callable[..., Any]) -> Callable[..., Any]:
    """gridpeak has its own cache, so Prefect's is off."""
    from prefect import task
    from prefect.cache_policies import NO_CACHE

    return task(cache_policy=NO_CACHE, persist_result=False)(_withholding_details(workspace)(step))


@contextmanager
def _withholding_details(workspace: Workspace) -> Iterator[None]:
    """Prefect stores the message of each failure, for anyone with the server to read."""
    try:
        yield
    except Exception as error:
        if getattr(error, "withheld", None) or (shareable := shareable_failure(workspace, error)) == str(error):
            raise
        stand_in = type(error)(shareable) if isinstance(error, GridpeakError) else BuildError(shareable)
        vars(stand_in).update(vars(error), withheld=full_message(error))
        raise stand_in from None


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


def tracked(
    workspace: Workspace, key: str, run: Callable[[Tracker], Summary], unattended: Unattended | None = None
) -> str:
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
        with _withholding_details(workspace):
            return run(partial(_as_task, workspace))

    try:
        summary = attempt()
    except Exception as error:
        checks = list(error.checks) if isinstance(error, ValidationError) else []
        _record_outcome(key, Summary(f"Failed: {full_message(error)}", checks, f"Failed: {error}"), unattended)
        raise
    _record_outcome(key, summary, unattended)
    return summary.text


def _may_pass(fault: object) -> bool:
    return fault.may_pass if isinstance(fault, GridpeakError) else True


def _record_outcome(key: str, summary: Summary, unattended: Unattended | None) -> None:
    from prefect.artifacts import create_markdown_artifact, create_table_artifact

    block = textwrap.indent(
        summary.shareable_text or summary.text, "    "
    )  # in which nothing of the user's is Markdown
    create_markdown_artifact(block, f"{key}-summary", "What the run did")
    if summary.checks:
        create_table_artifact(summary.checks, f"{key}-validation", "The outcome of each input check")
    if unattended:
        progress.log(f"{key}\n{summary.text}")
