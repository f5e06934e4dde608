"""Records how each job ends, and tells the webhook when one starts or stops failing."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta

from gridpeak.errors import GridpeakError, WorkspaceBusyError
from gridpeak.runs import progress
from gridpeak.runs.confidentiality import shareable_failure
from gridpeak.settings.file import read_settings
from gridpeak.storage.journal import Job, Journal
from gridpeak.storage.workspace import Workspace

WEBHOOK_VARIABLE = "GRIDPEAK_WEBHOOK"
_REMIND_AFTER = timedelta(hours=6)
_LONGEST_TEXT = 2000


@contextmanager
def watched(workspace: Workspace, job: Job) -> Iterator[None]:
    """Record the start and the outcome of the job that runs inside."""
    journal = Journal(workspace)
    with journal.running(job) as is_alone:
        if is_alone:
            journal.update(job, started_at=datetime.now(UTC))
        try:
            yield
        except Exception as error:
            if is_alone or not isinstance(error, WorkspaceBusyError):
                report_failure(workspace, job, full_message(error), shareable_failure(workspace, error))
            raise
        else:
            report_success(workspace, job)
        finally:
            if is_alone:
                journal.update(job, started_at=None)


def full_message(error: Exception) -> str:
    """Return what went wrong, with any details that were kept from Prefect."""
    if isinstance(error, GridpeakError):
        return error.withheld or str(error)
    return str(error) if isinstance(error, OSError) else f"{type(error).__name__}: {error}"


def report_failure(workspace: Workspace, job: Job, message: str, shareable: str | None = None) -> None:
    """A job that goes on failing is announced again only every few hours, or until the webhook has taken it."""
    journal, now = Journal(workspace), datetime.now(UTC)
    announced_at = journal.read(job).announced_at
    journal.update(job, failed_at=now, failure=message, is_failing=True)
    is_news = announced_at is None or not announced_at <= now < announced_at + _REMIND_AFTER
    if is_news and _post(workspace, job, "failed", shareable or message):
        journal.update(job, announced_at=now)


def report_success(workspace: Workspace, job: Job) -> None:
    """Record it, and announce it if it ends a run of failures."""
    journal = Journal(workspace)
    was_failing = journal.read(job).is_failing
    journal.update(job, succeeded_at=datetime.now(UTC), is_failing=False, announced_at=None)
    if was_failing:
        _post(workspace, job, "recovered", "It is working again.")


def webhook_of(workspace: Workspace) -> str | None:
    """Return the address in the settings or, if they have none or cannot be read, that in the environment."""
    with suppress(GridpeakError, OSError):
        if secret := read_settings(workspace.settings_file).monitoring.webhook:
            return secret.get_secret_value()
    return os.environ.get(WEBHOOK_VARIABLE) or None


def _post(workspace: Workspace, job: Job, event: str, message: str) -> bool:
    """Return whether the webhook took it. Its address is a secret, so it is in no message."""
    if not (address := webhook_of(workspace)):
        return False
    import httpx

    from gridpeak.ingest.fetch.web import new_client

    message = message[:_LONGEST_TEXT]
    body = {"workspace": str(workspace.root), "job": job, "event": event, "at": datetime.now(UTC).isoformat()}
    body |= {"message": message, "text": f"gridpeak: {job} {event} in {workspace.root}. {message}"}
    try:
        with new_client(address) as client:
            reply = client.post(address, json=body, timeout=10)
        if reply.is_success:
            return True
        fault = f"it answered {reply.status_code}"
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        fault = type(error).__name__
    progress.console.print(f"The webhook was not told that {job} {event}: {fault}.")
    return False
