"""Commands that a test starts in the background, so that it can interfere with them."""

import subprocess
import sys
from contextlib import contextmanager, suppress

import httpx
import psutil
from helpers import until


@contextmanager
def started(*arguments, log, **options):
    """Afterwards it is killed, and all that it started must end by itself."""
    with log.open("w") as output:
        command = [sys.executable, "-m", "gridpeak", *map(str, arguments)]
        process = subprocess.Popen(command, stdout=output, stderr=output, **options)
    try:
        yield process
    finally:
        children = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
        process.kill()
        process.wait()
    until(lambda: not any(map(is_alive, children)))


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE


def child_of(process, module):
    """Wait for the process to have a child that runs this module, and return it."""

    def found():
        with suppress(psutil.NoSuchProcess):
            return [one for one in psutil.Process(process.pid).children() if module in one.cmdline()]

    return until(found)[0]


@contextmanager
def prefect_api(folder, port):
    """Yield a function that posts to the workspace's own server, with its password."""
    password = folder / ".gridpeak" / "prefect" / "password"
    with httpx.Client(base_url=f"http://127.0.0.1:{port}/api", trust_env=False, timeout=60) as client:

        def post(path, **body):
            """Prefect's own client tries again too when SQLite is busy, which its server reports as a 503."""

            def answer():
                with suppress(httpx.TransportError, FileNotFoundError):
                    response = client.post(path, json=body, auth=password.read_text().partition(":")[::2])
                    return response.status_code != 503 and response.raise_for_status()

            return until(answer).json()

        yield post
