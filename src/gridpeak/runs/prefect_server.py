"""A Prefect server on loopback, for as long as `gridpeak schedule` runs."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from typing import Self

from gridpeak.errors import GridpeakError
from gridpeak.execution.subprocesses import exit_with_parent
from gridpeak.runs.prefect_setup import discard_damaged_records
from gridpeak.storage.workspace import Workspace

_HOST = "127.0.0.1"
_START_WITHIN_S = 300
_ANSWER_WITHIN_S = 60


class OwnServer:
    """Enter it before Prefect is imported, which is when it reads PREFECT_API_URL."""

    def __init__(self, workspace: Workspace, port: int) -> None:
        self._workspace, self._port, self._address = workspace, port, f"http://{_HOST}:{port}/api"

    def __enter__(self) -> Self:
        try:
            socket.create_server((_HOST, self._port)).close()
        except OSError:
            raise GridpeakError(
                f"Port {self._port} is in use. Set schedule.port, or name your server in PREFECT_API_URL."
            ) from None
        os.environ["PREFECT_API_URL"] = self._address
        self._start("wb")
        return self

    def __exit__(self, *_: object) -> None:
        with self._process:
            self._process.kill()

    def is_alive(self) -> bool:
        """Whether it is running, and answers."""
        return self._answers(_ANSWER_WITHIN_S)

    def restart(self) -> None:
        self.__exit__()
        discard_damaged_records(self._workspace)
        self._start("ab")

    def _start(self, log_mode: str) -> None:
        own = {
            "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(self._workspace.scratch / "prefect" / "ui"),
            "PREFECT_SERVER_SERVICES_DB_VACUUM_ENABLED": "true",  # a five-minute flow makes 100,000 runs a year
        }
        self._workspace.logs.mkdir(parents=True, exist_ok=True)
        with (self._workspace.logs / "prefect.log").open(log_mode) as log:
            command = [sys.executable, "-P", "-m", __name__, str(self._port)]
            self._process = subprocess.Popen(
                command, env=own | os.environ, stdin=subprocess.PIPE, stdout=log, stderr=log
            )
        if not self._answers(_START_WITHIN_S):
            self._process.kill()
            raise GridpeakError(f"Prefect's server did not start. Its log is {log.name}.")

    def _answers(self, within_s: float) -> bool:
        deadline = time.monotonic() + within_s
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        while self._process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError), direct.open(f"{self._address}/health", timeout=5):
                return True
            time.sleep(0.5)
        return False


if __name__ == "__main__":
    exit_with_parent()
    import uvicorn
    from prefect.server.api.server import create_app

    uvicorn.run(create_app(final=True), host=_HOST, port=int(sys.argv[1]), log_level="warning")
