"""The schedule's loop, which keeps its flows running and its server alive until it is told to stop."""

import signal
import threading
from contextlib import suppress
from datetime import UTC, datetime

from prefect import get_client
from prefect.settings import PREFECT_CLIENT_MAX_RETRIES, get_current_settings, temporary_settings

from gridpeak.runs import progress
from gridpeak.runs.prefect_server import OwnServer
from gridpeak.runs.served_flow import ServedFlow
from gridpeak.runs.watching import full_message, report_failure, report_success
from gridpeak.storage.journal import Job, Journal
from gridpeak.storage.workspace import Workspace

_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGBREAK")
"""Windows has the last, which its service wrappers send."""


def serve(workspace: Workspace, flows: list[ServedFlow], server: OwnServer | None) -> None:
    """Run until a signal comes, and then pause the schedules. No fault ends it: each is reported, and tried again."""
    stopping, journal = threading.Event(), Journal(workspace)
    for name in filter(lambda name: hasattr(signal, name), _STOP_SIGNALS):
        signal.signal(getattr(signal, name), lambda *_: stopping.set())
    journal.update(Job.SCHEDULE, started_at=datetime.now(UTC))
    is_registered = False

    def report(message: str) -> None:
        if is_registered or message != journal.read(Job.SCHEDULE).failure:
            progress.log(f"{Job.SCHEDULE}\nFailed: {message}")
        report_failure(workspace, Job.SCHEDULE, message)

    # The client would spend minutes on a server that has died. This loop is its retry.
    with temporary_settings({PREFECT_CLIENT_MAX_RETRIES: 1}), get_client(sync_client=True) as client:
        while not stopping.is_set():
            try:
                if server and not server.is_alive() and not stopping.is_set():
                    report("Prefect's server died or hung, and is being started again.")
                    is_registered = False
                    server.restart()
                for flow in flows:
                    if not is_registered:
                        flow.register(client)
                    flow.tend(client)
                if not is_registered or journal.read(Job.SCHEDULE).is_failing:
                    report_success(workspace, Job.SCHEDULE)
                is_registered, due_at = True, {flow.job: flow.due_at for flow in flows}
                if due_at != journal.read(Job.SCHEDULE).due_at:
                    journal.update(Job.SCHEDULE, due_at=due_at)
            except Exception as error:
                if server and is_registered and not server.is_alive():
                    continue  # to start it again
                report(f"Nothing can run, as Prefect's server is not answering as it should ({full_message(error)}).")
                is_registered = False
            stopping.wait(_seconds_to_wait(flows))
        for flow in flows:
            flow.stop()
            with suppress(Exception):  # the server may have had the same Ctrl+C
                if is_registered and (server is None or server.is_alive()):
                    flow.pause(client)
    journal.update(Job.SCHEDULE, started_at=None)


def _seconds_to_wait(flows: list[ServedFlow]) -> float:
    until_due = ((flow.due_at - datetime.now(UTC)).total_seconds() for flow in flows if flow.due_at)
    return min([get_current_settings().runner.poll_frequency, *(seconds for seconds in until_due if seconds > 0)])
