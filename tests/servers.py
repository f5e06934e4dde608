"""A real PostgreSQL, Dask cluster and Chromium, for tests."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

PASSWORD = "s3cret-Pa55"
_QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
_QUIET += ["--disable-component-update", "--disable-sync"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _installed(name, found):
    if not found and os.environ.get("REQUIRE_SERVERS"):
        pytest.fail(f"{name} is not installed")
    return found or pytest.skip(f"{name} is not installed; .ci/run shows how")


@contextmanager
def postgresql():
    """Yields the address of a new server on loopback that asks for a password."""
    initdb = _installed(
        "PostgreSQL", max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=shutil.which("initdb"))
    )
    user, port = "postgres" if os.geteuid() == 0 else None, free_port()  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [Path(initdb).with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "planner", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-sync")
        run("pg_ctl", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k '' -F", "start")
        try:
            yield f"postgresql://planner:{PASSWORD}@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


@contextmanager
def dask_cluster(folder):
    """Yields a client of a scheduler and two workers on loopback, and each worker's process by its address."""
    from distributed import Client

    port, dask = free_port(), Path(sys.executable).with_name("dask")
    address, local = f"tcp://127.0.0.1:{port}", ["--host", "127.0.0.1", "--no-dashboard"]
    local += ["--dashboard-address", "127.0.0.1:0"]
    commands = [["scheduler", "--port", str(port)]]
    commands += [["worker", address, "--nthreads", "1", "--no-nanny", "--name", str(number)] for number in (1, 2)]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # as Dask's nanny would
    processes = [subprocess.Popen([dask, *command, *local], cwd=folder, env=env, **quiet) for command in commands]
    try:
        with Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
            yield client, {at: processes[int(one["name"])] for at, one in client.scheduler_info()["workers"].items()}
    finally:
        for process in processes:
            process.kill()
            process.wait()


@contextmanager
def browser_page():
    """Yields a page, and fails afterwards if a script failed or anything but a file was asked for."""
    chromium = _installed("Chromium", shutil.which("chromium") or shutil.which("chromium-browser"))
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_QUIET)
        page = browser.new_page(offline=True, timezone_id="America/New_York", locale="de-DE")
        page.on("pageerror", faults.append)
        page.on("requestfailed", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))
        yield page
        browser.close()
    assert faults == []


def drawn(page, chart):
    """The traces of one chart by name, from its first panel."""
    page.wait_for_selector(f"#{chart} .main-svg")
    traces = page.evaluate("(id) => document.getElementById(id).data", chart)
    return {trace.get("name"): trace for trace in reversed(traces)}
