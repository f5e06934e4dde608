"""The failures that gridpeak explains to its user, each with its exit status."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import Any, Self

_PASSWORD = re.compile(r"(?i)(?<=://)[^\s:/@]*:\S*(?=@)|(?<=password=)[^\s&]+")


class GridpeakError(Exception):
    """A failure whose message is enough: no traceback is shown. A password that it would quote is masked."""

    exit_status = 1
    may_pass = False
    """Running again with nothing changed could succeed, so a scheduled refresh does."""
    withheld: str | None = None
    """The whole message, if it could name a confidential asset and so was kept from Prefect."""

    def __init__(self, message: str) -> None:
        super().__init__(_PASSWORD.sub("***", message))


class InputError(GridpeakError):
    """Bad input files or settings. Running again will not help until they change."""

    exit_status = 2

    @classmethod
    def at(cls, file: str, row: int | None, cause: str, remedy: str) -> Self:
        return cls(f"{locate(file, row)}: {cause}. {remedy}")

    @classmethod
    def of(cls, messages: list[str], shown: int = 500) -> Self:
        """Several faults at once, so that one round of corrections can mend them all."""
        more = [f"... and {len(messages) - shown} more."] if len(messages) > shown else []
        return cls("\n".join(messages[:shown] + more))


class ValidationError(InputError):
    """Inputs that were read, and failed their checks."""

    checks: Sequence[dict[str, Any]] = ()
    """The outcome of every check."""


class BuildError(GridpeakError):
    """dbt stopped or a model failed, as when memory or the disk is full."""

    may_pass = True


class ResultTestError(GridpeakError):
    """The results failed one of dbt's tests."""


class WorkspaceBusyError(GridpeakError):
    """Another process holds the workspace or its published file."""

    may_pass = True


class ClusterError(GridpeakError):
    """The Dask cluster cannot take the work."""

    may_pass = True


class FetchError(GridpeakError):
    """A source could not be brought up to date."""

    may_pass = True


class ExportError(GridpeakError):
    """PostgreSQL could not be reached, or refused."""

    may_pass = True


def locate(file: str, row: int | None) -> str:
    """Return a place in a file, as messages name it."""
    return file if row is None else f"{file}, row {row}"


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A suggestion with a trailing space, or nothing when no known word is close."""
    by_lower_case = {name.lower(): name for name in known}
    close = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.7)
    return f"Did you mean '{by_lower_case[close[0]]}'? " if close else ""
