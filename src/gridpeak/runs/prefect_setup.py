"""Prepares Prefect. Call `configure` before Prefect is imported, which is when it reads its settings."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from gridpeak.errors import GridpeakError
from gridpeak.storage.workspace import Workspace


def configure(workspace: Workspace) -> None:
    """Have runs tracked by the server that PREFECT_API_URL names, or else by a temporary one on loopback."""
    os.environ |= {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1", "PREFECT_SERVER_ANALYTICS_ENABLED": "false"}
    defaults = {
        "PREFECT_HOME": str(workspace.scratch / "prefect"),
        "PREFECT_SERVER_ALLOW_EPHEMERAL_MODE": "true",
        "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "180",
        "PREFECT_LOGGING_LEVEL": "CRITICAL",  # a failure is told once, by gridpeak, without a traceback
        "PREFECT_LOGGING_INTERNAL_LEVEL": "CRITICAL",
        "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    }
    for name, value in defaults.items():
        os.environ.setdefault(name, value)
    Path(os.environ["PREFECT_HOME"]).mkdir(parents=True, exist_ok=True)
    _discard_if_damaged(workspace.scratch / "prefect" / "prefect.db")
    bypassed = os.environ.get("no_proxy") or os.environ.get("NO_PROXY")
    os.environ["no_proxy"] = ",".join(filter(None, [bypassed, "127.0.0.1"]))  # a company proxy cannot reach loopback


def _discard_if_damaged(records: Path) -> None:
    """The workspace's own records of past runs are not worth a server that cannot start."""
    if records.exists():
        try:
            with closing(sqlite3.connect(records)) as connection:
                connection.execute("select count(*) from sqlite_master")
        except sqlite3.OperationalError:  # busy, which is no damage
            pass
        except sqlite3.DatabaseError:
            for file in records.parent.glob("prefect.db*"):
                file.unlink()


def require_server() -> None:
    """Starts the temporary server, or reaches the named one, or says what to do."""
    from prefect import get_client

    try:
        with get_client(sync_client=True) as client:
            fault = client.api_healthcheck()
    except RuntimeError as error:
        fault = error
    if fault is not None:
        raise GridpeakError(f"Prefect's server is not answering ({fault}). Check it, or run with --direct.")
