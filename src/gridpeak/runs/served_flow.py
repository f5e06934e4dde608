"""Runs one deployment's flow runs as they fall due, one at a time.

Prefect's `serve` would start every missed run at once, and would neither stop a run that hangs nor retry a killed one.
"""

import subprocess
import sys
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import cast
from uuid import UUID

from prefect.client.orchestration import SyncPrefectClient
from prefect.client.schemas.filters import FlowRunFilter
from prefect.client.schemas.responses import SetStateStatus
from prefect.deployments.runner import RunnerDeployment
from prefect.exceptions import ObjectNotFound
from prefect.states import Cancelled, Crashed, Pending, Scheduled

from gridpeak.runs import progress
from gridpeak.runs.watching import report_failure
from gridpeak.settings.operating import Schedule
from gridpeak.storage.journal import Job, Journal
from gridpeak.storage.workspace import Workspace

_AHEAD = timedelta(seconds=60)
"""A run's process is started this long before it is due, so that its imports are done by then."""


class ServedFlow:
    def __init__(self, workspace: Workspace, job: Job, deployment: RunnerDeployment, schedule: Schedule) -> None:
        self.job, self._workspace, self._deployment, self._schedule = job, workspace, deployment, schedule
        self.due_at = Journal(workspace).read(Job.SCHEDULE).due_at.get(job)
        limits = {Job.LONG_TERM: schedule.long_term_limit_minutes, Job.PREDISPATCH: schedule.predispatch_limit_minutes}
        self._limit_minutes, self._kills = limits[job], 0
        self._process: subprocess.Popen[str] | None = None
        self._standby: subprocess.Popen[str] | None = None

    def register(self, client: SyncPrefectClient) -> None:
        """Tell the server of the schedule. If a run was missed or cut short while it was down, make one now."""
        self._id = cast(UUID, self._deployment.apply())
        unfinished = {"deployment_id": {"any_": [self._id]}, "state": {"type": {"any_": ["PENDING", "RUNNING"]}}}
        runs = client.read_flow_runs(flow_run_filter=FlowRunFilter.model_validate(unfinished))
        abandoned = [run for run in runs if self._process is None or run.id != self._run_id]
        for run in abandoned:
            client.set_flow_run_state(run.id, Crashed(message="The schedule stopped while it ran."), force=True)
        if abandoned or (self.due_at and self.due_at < datetime.now(UTC)):
            client.create_flow_run_from_deployment(self._id)

    def pause(self, client: SyncPrefectClient) -> None:
        client.pause_deployment(self._id)

    def stop(self) -> None:
        if self._process:
            with suppress(OSError), self._process:
                self._process.kill()

    def tend(self, client: SyncPrefectClient) -> None:
        """See to the run that is going, or else start the next that is due."""
        if self._process is not None:
            self._follow(client, self._process)
        waiting = client.get_scheduled_flow_runs_for_deployments([self._id])
        times = {run.id: run.next_scheduled_start_time or datetime.now(UTC) for run in waiting}
        due = sorted((run for run in waiting if times[run.id] <= datetime.now(UTC)), key=lambda run: times[run.id])
        missed = [run for run in due if run.auto_scheduled][:-1]
        for run in missed:
            client.set_flow_run_state(run.id, Cancelled(message="It was missed, and a later run does its work."))
        self.due_at = min((times[run.id] for run in waiting if run not in missed), default=None)
        if self._process is None and (next_run := next((run for run in due if run not in missed), None)):
            self._start(client, next_run.id)
        if self._process is None and self._standby is None and self.due_at and self.due_at < datetime.now(UTC) + _AHEAD:
            self._standby = self._new_process()

    def _new_process(self) -> subprocess.Popen[str]:
        command = [sys.executable, "-P", "-m", "gridpeak.runs.scheduled_run", self.job, str(self._workspace.root)]
        return subprocess.Popen(command, stdin=subprocess.PIPE, text=True)

    def _start(self, client: SyncPrefectClient, run_id: UUID) -> None:
        if client.set_flow_run_state(run_id, Pending()).status == SetStateStatus.ACCEPT:
            self._run_id, self._started, self._cause = run_id, time.monotonic(), ""
            self._process = self._standby if self._standby and self._standby.poll() is None else self._new_process()
            self._standby = None
            with suppress(OSError):  # one that has died is found to be so when it is followed
                print(run_id, file=self._process.stdin, flush=True)

    def _follow(self, client: SyncPrefectClient, process: subprocess.Popen[str]) -> None:
        if process.poll() is None and time.monotonic() - self._started > 60 * self._limit_minutes:
            self._cause = f"It was stopped at its limit of {self._limit_minutes:g} minutes."
            self.stop()
        has_ended = process.poll() is not None  # before the state is read, as it may end in between
        try:
            state = client.read_flow_run(self._run_id).state
        except ObjectNotFound:  # someone deleted it, or the server lost its records
            state = Cancelled()
        assert state
        if state.is_cancelling():
            self.stop()
            client.set_flow_run_state(self._run_id, Cancelled(), force=True)
            Journal(self._workspace).update(self.job, started_at=None)
        elif not has_ended:
            return
        elif state.is_crashed() or not state.is_final():
            self._after_kill(client, self._cause or f"Its process was killed, with status {process.returncode}.")
        else:
            self._kills = 0
        self.stop()
        self._process = None

    def _after_kill(self, client: SyncPrefectClient, cause: str) -> None:
        client.set_flow_run_state(self._run_id, Crashed(message=cause), force=True)
        is_retried = self._kills < self._schedule.retries
        if is_retried:
            at = datetime.now(UTC) + timedelta(seconds=self._schedule.retry_seconds)
            client.create_flow_run_from_deployment(self._id, state=Scheduled(scheduled_time=at))
        self._kills = self._kills + 1 if is_retried else 0
        message = f"{cause} {'It is tried again' if is_retried else 'The next run is at its usual time'}."
        progress.log(f"{self.job}\nFailed: {message}")
        report_failure(self._workspace, self.job, message)
        Journal(self._workspace).update(self.job, started_at=None)
