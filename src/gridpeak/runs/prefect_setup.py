"""Prepares Prefect. Call `configure` before Prefect is imported, which is when it reads its settings."""

import os
import re
import secrets
import sqlite3
from contextlib import closing, suppress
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
    if not os.environ.get("PREFECT_API_URL"):
        _close_own_server(workspace)
    discard_damaged_records(workspace)
    bypassed = os.environ.get("no_proxy") or os.environ.get("NO_PROXY")
    os.environ["no_proxy"] = ",".join(filter(None, [bypassed, "127.0.0.1"]))  # a company proxy cannot reach loopback


def password_file(workspace: Workspace) -> Path:
    """Return the file that holds the `user:password` of the workspace's own server."""
    return workspace.scratch / "prefect" / "password"


def _close_own_server(workspace: Workspace) -> None:
    """Any web page can send requests to loopback, and whoever drives the server can run code."""
    given = os.environ.get("PREFECT_SERVER_API_AUTH_STRING") or os.environ.get("PREFECT_API_AUTH_STRING")
    password = given or _own_password(password_file(workspace))
    os.environ |= dict.fromkeys(["PREFECT_SERVER_API_AUTH_STRING", "PREFECT_API_AUTH_STRING"], password)
    os.environ.setdefault("PREFECT_SERVER_CORS_ALLOWED_ORIGINS", "")


def _own_password(file: Path) -> str:
    with suppress(OSError):
        if re.fullmatch(rb"gridpeak:[\w-]{32}", held := file.read_bytes()):
            return held.decode()
    password = f"gridpeak:{secrets.token_urlsafe(24)}"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.unlink(missing_ok=True)
    file.touch(0o600)
    file.write_text(password, encoding="ascii")
    return password


def discard_damaged_records(workspace: Workspace) -> None:
    """The workspace's own records of past runs are not worth a server that cannot start."""
    records = workspace.scratch / "prefect" / "prefect.db"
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
