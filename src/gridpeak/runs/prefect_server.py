"""A Prefect server on loopback, for as long as `gridpeak schedule` runs."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from gridpeak.errors import GridpeakError
from gridpeak.execution.subprocesses import exit_with_parent
from gridpeak.storage.workspace import Workspace

_HOST = "127.0.0.1"
_START_WITHIN_S = 300


@contextmanager
def own_server(workspace: Workspace, port: int) -> Iterator[None]:
    """Enter it before Prefect is imported, which is when it reads PREFECT_API_URL."""
    try:
        socket.create_server((_HOST, port)).close()
    except OSError:
        raise GridpeakError(
            f"Port {port} is in use. Set schedule.port, or name your server in PREFECT_API_URL."
        ) from None
    os.environ["PREFECT_API_URL"] = address = f"http://{_HOST}:{port}/api"
    own = {
        "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(workspace.scratch / "prefect" / "ui"),
        "PREFECT_SERVER_SERVICES_DB_VACUUM_ENABLED": "true",  # a five-minute flow makes 100,000 runs a year
    }
    workspace.logs.mkdir(parents=True, exist_ok=True)
    with (workspace.logs / "prefect.log").open("wb") as log:
        command = [sys.executable, "-P", "-m", __name__, str(port)]
        with subprocess.Popen(command, env=own | os.environ, stdin=subprocess.PIPE, stdout=log, stderr=log) as server:
            if not _answers(server, address):
                raise GridpeakError(f"Prefect's server did not start. Its log is {log.name}.")
            yield


def _answers(server: subprocess.Popen[bytes], address: str) -> bool:
    deadline = time.monotonic() + _START_WITHIN_S
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    while server.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), direct.open(f"{address}/health", timeout=5):
            return True
        time.sleep(0.5)
    return False


if __name__ == "__main__":
    exit_with_parent()
    import uvicorn
    from prefect.server.api.server import create_app

    uvicorn.run(create_app(final=True), host=_HOST, port=int(sys.argv[1]), log_level="warning")
