"""Makes a pipeline's steps Prefect tasks, and leaves what came of them as artifacts."""

from collections.abc import Callable
from typing import Any

from prefect import task
from prefect.artifacts import create_markdown_artifact, create_table_artifact
from prefect.cache_policies import NO_CACHE

from gridpeak.errors import GridpeakError
from gridpeak.summary import Summary


def as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    return task(cache_policy=NO_CACHE, persist_result=False)(step)


def tracked(key: str, steps: Callable[[], Summary], retries: int = 0, retry_delay_seconds: float = 0) -> str:
    """A retry starts again from the inputs, as a failed build cannot be resumed."""

    @task(
        cache_policy=NO_CACHE,
        persist_result=False,
        retries=retries,
        retry_delay_seconds=retry_delay_seconds,
        retry_condition_fn=lambda _task, _run, state: _may_pass(state.data),
    )
    def attempt() -> Summary:
        return steps()

    try:
        summary = attempt()
    except (GridpeakError, OSError) as error:
        _leave_text(key, f"Failed: {error}")
        raise
    _leave_text(key, summary.text)
    if summary.checks:
        create_table_artifact(summary.checks, f"{key}-validation", "The outcome of each input check")
    return summary.text


def _may_pass(fault: object) -> bool:
    return fault.may_pass if isinstance(fault, GridpeakError) else True


def _leave_text(key: str, text: str) -> None:
    """As an indented block, in which nothing of the user's is Markdown."""
    create_markdown_artifact(
        "\n".join(f"    {line}" for line in text.splitlines()), f"{key}-summary", "What the run did"
    )
