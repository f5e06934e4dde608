"""How old a workspace's data and forecasts are, and what has failed: `gridpeak status`."""

import textwrap
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta

from pydantic import BaseModel

from gridpeak.contract.conventions import NEM_CLOCK
from gridpeak.errors import GridpeakError
from gridpeak.publish.phrases import count, section
from gridpeak.runs.confidentiality import confidential_now
from gridpeak.settings import Settings
from gridpeak.settings.file import read_settings
from gridpeak.storage.journal import Entry, Job, Journal
from gridpeak.storage.releases import Releases
from gridpeak.storage.scratch_database import attach, connect
from gridpeak.storage.workspace import Workspace

_SCHEDULED_DISPATCH_AGE_MINUTES = 30
_LATE_AFTER = timedelta(minutes=15)
_SHOWN_LINES = 5


class LongTerm(BaseModel):
    release: int
    published_at: datetime
    data_ends_on: date


class FiveMinute(BaseModel):
    published_at: datetime
    data_ends_at: datetime | None
    """None while a client that may write has the file."""


class JobStatus(BaseModel):
    is_running: bool
    succeeded_at: datetime | None
    failed_at: datetime | None
    failure: str | None
    due_at: datetime | None


class Status(BaseModel):
    checked_at: datetime
    problems: list[str] = []
    long_term: LongTerm | None = None
    five_minute: FiveMinute | None = None
    jobs: dict[Job, JobStatus] = {}

    def text(self) -> str:
        lines = []
        if found := self.long_term:
            days = count(max((self.checked_at.date() - found.data_ends_on).days, 0), "day")
            lines.append(f"Long-term forecast: release {found.release}, published {self._when(found.published_at)}")
            lines.append(f"  Its data ends on {found.data_ends_on} ({days} ago)")
        if newest := self.five_minute:
            lines.append(f"Five-minute forecast: published {self._when(newest.published_at)}")
            lines += [f"  Its data ends at {self._when(newest.data_ends_at)}"] if newest.data_ends_at else []
        lines += section("Jobs", [f"{job}: {', '.join(self._facts(job, one))}" for job, one in self.jobs.items()])
        failures = [(one.failed_at, job, one.failure or "") for job, one in self.jobs.items() if one.failed_at]
        if failures:
            at, job, message = max(failures)
            lines += [f"Last failure: {job}, {self._when(at)}", textwrap.indent(_start_of(message), "  ")]
        return "\n".join([*(section("Problems", self.problems) or ["OK"]), *lines])

    def _facts(self, job: Job, one: JobStatus) -> Iterator[str]:
        yield "running" if one.is_running else "stopped" if job is Job.SCHEDULE else "idle"
        if job is not Job.SCHEDULE:
            yield f"last succeeded {self._when(one.succeeded_at)}" if one.succeeded_at else "has not yet succeeded"
        if one.due_at:
            yield f"next due {self._when(one.due_at)}"

    def _when(self, at: datetime) -> str:
        span = _span(abs(self.checked_at - at))
        return f"{at.astimezone():%Y-%m-%d %H:%M %z} ({f'{span} ago' if at <= self.checked_at else f'in {span}'})"


def read_status(workspace: Workspace, now: datetime) -> Status:
    """It takes no workspace lock, so it answers while a run is going."""
    status, journal, settings = Status(checked_at=now), Journal(workspace), Settings()
    due_at = journal.read(Job.SCHEDULE).due_at
    for job in Job:
        if (entry := journal.read(job)) != Entry() or job in due_at:
            facts = entry.model_dump(include={"succeeded_at", "failed_at", "failure"})
            status.jobs[job] = JobStatus(is_running=journal.is_running(job), due_at=due_at.get(job), **facts)
            if journal.read(job) == entry:  # or else it started or ended just now
                status.problems += _problems_of(job, entry, status.jobs[job], now)
    try:
        status.long_term, status.five_minute = _long_term(workspace), _five_minute(workspace)
        settings = read_settings(workspace.settings_file)
        if status.long_term and not Releases(workspace).published_report_hides(confidential_now(workspace, settings)):
            status.problems.append("An asset has become confidential since the report was written. Run gridpeak run.")
    except GridpeakError as error:
        status.problems.append(_start_of(str(error)))
    status.problems += _too_old(status, settings, is_scheduled=Job.PREDISPATCH in due_at)
    if not (status.long_term or status.five_minute):
        status.problems.append("Nothing is published.")
    return status


def _problems_of(job: Job, entry: Entry, status: JobStatus, now: datetime) -> Iterator[str]:
    if entry.started_at and not status.is_running:
        yield f"{job} was killed. It had started {_span(now - entry.started_at)} ago."
    elif entry.is_failing:
        yield f"{job} is failing: {(entry.failure or '').partition(chr(10))[0]}"
    if status.due_at and now - status.due_at > _LATE_AFTER and not status.is_running:
        yield f"{job} was due {_span(now - status.due_at)} ago, and has not run. Start gridpeak schedule."


def _too_old(status: Status, settings: Settings, is_scheduled: bool) -> Iterator[str]:
    limits, now = settings.monitoring, status.checked_at
    if status.long_term and limits.demand_age_days:
        days = (now.date() - status.long_term.data_ends_on).days
        if days > limits.demand_age_days:
            yield f"The newest demand is {count(days, 'day')} old, which is beyond monitoring.demand_age_days."
    minutes = limits.dispatch_age_minutes or (_SCHEDULED_DISPATCH_AGE_MINUTES if is_scheduled else None)
    if status.five_minute and minutes:
        age = now - (status.five_minute.data_ends_at or status.five_minute.published_at)
        if age > timedelta(minutes=minutes):
            yield f"The newest dispatch is {_span(age)} old, which is beyond monitoring.dispatch_age_minutes."


def _long_term(workspace: Workspace) -> LongTerm | None:
    releases = Releases(workspace)
    if (release := releases.current()) is None:
        return None
    if not workspace.published_database.is_file():
        raise GridpeakError(f"{workspace.published_database} is missing. The next run puts it back.")
    with releases.database(release) as file, connect() as connection:
        attach(connection, file, "release")
        [(last_day,)] = connection.execute("select data_ends_on from release.marts.run_info").fetchall()
    return LongTerm(release=release.number, published_at=release.published_at, data_ends_on=last_day)


def _five_minute(workspace: Workspace) -> FiveMinute | None:
    file = workspace.for_predispatch().published_database
    if not file.is_file():
        return None
    with connect() as connection:
        try:
            attach(connection, file, "record")
            [(newest,)] = connection.execute("select data_ends_at from record.marts.predispatch_info").fetchall()
        except GridpeakError as error:
            if "lock" not in str(error) and "another process" not in str(error):
                raise
            newest = None
    return FiveMinute(
        published_at=datetime.fromtimestamp(file.stat().st_mtime, UTC),
        data_ends_at=newest and newest.replace(tzinfo=NEM_CLOCK),
    )


def _span(time: timedelta) -> str:
    units = (("day", 86_400), ("hour", 3600), ("minute", 60))
    unit, seconds = next((one for one in units if time.total_seconds() >= 2 * one[1]), ("second", 1))
    return count(int(time.total_seconds() // seconds), unit)


def _start_of(message: str) -> str:
    lines = message.splitlines()
    more = [f"... and {count(len(lines) - _SHOWN_LINES, 'more line')}"] if len(lines) > _SHOWN_LINES else []
    return "\n".join(lines[:_SHOWN_LINES] + more)
