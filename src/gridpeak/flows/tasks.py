"""Makes a step of a pipeline a Prefect task."""

from collections.abc import Callable
from typing import Any

from prefect import task
from prefect.cache_policies import NO_CACHE


def as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    return task(cache_policy=NO_CACHE, persist_result=False)(step)
