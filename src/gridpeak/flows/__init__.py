"""Prefect flows. Call `configure` before importing one: Prefect reads its settings on import."""

import os

from gridpeak.workspace import Workspace


def configure(workspace: Workspace) -> None:
    """Runs are tracked by the server that PREFECT_API_URL names, or else by a temporary one on loopback."""
    os.environ |= {"DO_NOT_TRACK": "1", "PREFECT_SERVER_ANALYTICS_ENABLED": "false"}
    defaults = {
        "PREFECT_HOME": str(workspace.scratch / "prefect"),
        "PREFECT_SERVER_ALLOW_EPHEMERAL_MODE": "true",
        "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "180",
        "PREFECT_LOGGING_LEVEL": "CRITICAL",  # a failure is told once, by gridpeak, without a traceback
        "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    }
    for name, value in defaults.items():
        os.environ.setdefault(name, value)
