"""The schedule's limit on a run's time, with a stand-in for Prefect's client."""

from datetime import UTC, datetime
from types import SimpleNamespace
from unittest.mock import Mock
from uuid import uuid4

import psutil
from prefect.client.schemas.responses import SetStateStatus
from prefect.states import Running
from processes import child_of

from gridpeak.runs.served_flow import ServedFlow
from gridpeak.settings.operating import Schedule
from gridpeak.storage.journal import Job, Journal
from gridpeak.workspace import Workspace


def test_a_run_past_its_limit_is_stopped_reported_and_tried_again(tmp_path):
    (tmp_path / "inputs").mkdir()
    workspace, client = Workspace(tmp_path), Mock()
    due = SimpleNamespace(id=uuid4(), next_scheduled_start_time=datetime.now(UTC), auto_scheduled=True)
    client.read_flow_runs.return_value = []
    client.get_scheduled_flow_runs_for_deployments.side_effect = [[due], []]
    client.set_flow_run_state.return_value.status = SetStateStatus.ACCEPT
    client.read_flow_run.return_value.state = Running()
    flow = ServedFlow(workspace, Job.LONG_TERM, Mock(apply=uuid4), Schedule(long_term_limit_minutes=1e-9, retries=1))
    flow.register(client)

    flow.tend(client)
    run = child_of(psutil.Process(), "gridpeak.runs.scheduled_run")
    flow.tend(client)

    assert not run.is_running()
    assert client.set_flow_run_state.call_args.args[1].is_crashed()
    assert client.create_flow_run_from_deployment.call_count == 1
    assert "stopped at its limit of 1e-09 minutes. It is tried again" in Journal(workspace).read(Job.LONG_TERM).failure
