"""Leaves a schedule alone for a simulated week of faults, and checks all that it published: soak.py [STEPS_IN_A_DAY]

The sources are the tests' loopback stand-ins, whose clock moves on a step each time that the schedule has caught up.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import psutil
from measuring import measure

from gridpeak.storage.journal import Job, Journal
from gridpeak.storage.scratch_database import attach
from gridpeak.storage.workspace import Workspace

sys.path.append(str(Path(__file__).parents[1] / "tests"))
stand_ins, helpers, servers = map(import_module, ("stand_ins", "helpers", "servers"))

_HOLDER = "import duckdb, sys; held = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == 'r'); print(); input()"
_FORECAST = "from marts.predispatch_forecast order by all"


class Soak:
    def __init__(self, folder: Path, services: Any, step: pd.Timedelta) -> None:
        self.workspace, self.services, self.step = Workspace(folder), services, step
        self.file, self.log = self.workspace.for_predispatch().published_database, folder / "schedule.log"
        self.seen = pd.DataFrame()

    def start(self) -> None:
        command = [sys.executable, "-m", "gridpeak", "schedule", str(self.workspace.root), "--workers", "1"]
        with self.log.open("a") as log:
            environment = os.environ | {"PREFECT_RUNNER_POLL_FREQUENCY": "1"}
            self.schedule = psutil.Popen(command, stdout=log, stderr=log, env=environment)

    def child(self, module: str) -> psutil.Process:
        return helpers.until(lambda: [one for one in self.schedule.children() if module in one.cmdline()])[0]

    def query(self, text: str, file: Path | None = None) -> pd.DataFrame:
        with duckdb.connect() as connection:
            attach(connection, file or self.file, "published")
            return connection.execute(f"use published; {text}").df()

    def move_on(self) -> None:
        now = self.services.now + self.step
        self.services.publish_dispatch(now, archived_days=3, current=now - now.normalize())

    def catch_up(self) -> None:
        """Wait for the newest run, and check that no run that was published before has gone or changed."""

        def is_fresh() -> bool:
            with suppress(Exception):  # a client that may write has it
                return bool(self.query("from marts.predispatch_info")["data_ends_at"].item() == self.services.now)
            return False

        helpers.until(is_fresh, 600)
        rows = self.query(_FORECAST)
        assert self.seen.empty or len(self.seen.merge(rows)) == len(self.seen), "a published run changed"
        self.seen = rows

    def until_failing(self, job: Job, meanwhile: Callable[[], object] = list) -> None:
        helpers.until(lambda: (meanwhile(), Journal(self.workspace).read(job).is_failing)[1], 600)

    def killed_run(self) -> None:
        builds = self.log.read_text().count("Building and testing the warehouse ...")
        self.move_on()
        helpers.until(lambda: self.log.read_text().count("Building and testing the warehouse ...") > builds)
        self.child("gridpeak.runs.scheduled_run").kill()
        self.until_failing(Job.PREDISPATCH)

    def service_down(self) -> None:
        self.services.is_down = True
        for _ in range(pd.Timedelta(days=1) // self.step + 1):
            self.move_on()
        self.until_failing(Job.PREDISPATCH_FETCH)
        self.services.is_down = False

    def full_disk(self) -> None:
        """No run can write past 200 kB of a file."""

        def limit_runs(size: int = 200_000) -> None:
            for one in self.schedule.children(recursive=True):
                with suppress(psutil.Error):
                    if "gridpeak.runs.prefect_server" not in one.cmdline():
                        one.rlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

        self.move_on()
        self.until_failing(Job.PREDISPATCH, limit_runs)
        limit_runs(resource.RLIM_INFINITY)

    def dead_server(self) -> None:
        self.child("gridpeak.runs.prefect_server").kill()
        self.move_on()

    def power_cut(self) -> None:
        self.move_on()
        time.sleep(8)
        for one in (self.schedule, *self.schedule.children(recursive=True)):
            with suppress(psutil.Error):
                one.kill()
        self.move_on()
        time.sleep(2)
        self.start()

    @contextmanager
    def held(self, mode: str) -> Iterator[None]:
        command = [sys.executable, "-u", "-c", _HOLDER, str(self.file), mode]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
            assert holder.stdout and holder.stdout.readline()
            yield
            holder.kill()


def live_the_week(soak: Soak, end: pd.Timestamp) -> None:
    faults = [soak.killed_run, soak.full_disk, soak.service_down, soak.dead_server, soak.power_cut]
    steps = [step for fault in faults for step in (fault, soak.move_on)]
    with ExitStack() as clients:
        for number in range(10**6):
            if soak.services.now >= end and number >= len(steps):
                break
            if number in (1, 3):
                clients.enter_context(soak.held("r" if number == 1 else "w"))
            if number == 7:
                clients.close()
            started, step = time.monotonic(), steps[number] if number < len(steps) else soak.move_on
            step()
            soak.catch_up()
            print(f"{soak.services.now}  {step.__name__}: caught up in {time.monotonic() - started:.0f} s", flush=True)


def main(steps_in_a_day: int) -> None:
    start = pd.Timestamp.now("Australia/Brisbane").tz_localize(None).normalize() - pd.Timedelta(days=8, minutes=-30)
    ends = pd.date_range(end=start.normalize(), periods=9 * 288, freq="5min")
    history = pd.DataFrame({"region_id": "NSW1", "interval_end": ends, "total_demand_mw": stand_ins.demand_mw(ends)})
    with tempfile.TemporaryDirectory() as folder, stand_ins.stand_ins() as services:
        settings = {
            "sources": {"nemweb": {"url": services.url, "rooftop_pv": False, "retries": 1, "since": f"{start:%F}"}},
            "schedule": {"predispatch": "* * * * * */5", "retries": 1, "retry_seconds": 1, "port": servers.free_port()},
            "monitoring": {"webhook": services.url},
        }
        files = {"gridpeak.yml": json.dumps(settings), "inputs/dispatch.csv": history}
        soak = Soak(helpers.write_files(Path(folder, "served"), files), services, pd.Timedelta(days=1) / steps_in_a_day)
        services.publish_dispatch(start, archived_days=0, current=pd.Timedelta(minutes=30))
        soak.start()
        try:
            soak.catch_up()
            live_the_week(soak, start + pd.Timedelta(days=7))
        except BaseException:
            print(soak.log.read_text()[-6000:])
            raise
        finally:
            soak.schedule.terminate()
            soak.schedule.wait()
        again = helpers.write_files(Path(folder, "again"), {"inputs/dispatch.csv": history})
        (again / "fetched").symlink_to(soak.workspace.fetched)
        measure([sys.executable, "-m", "gridpeak", "predispatch", str(again), "--direct", "--replay"])
        expected = soak.query(_FORECAST, again / "published" / "predispatch.duckdb")
        pd.testing.assert_frame_equal(soak.seen, expected[expected["run_interval_end"] >= start].reset_index(drop=True))
        runs = pd.date_range(start, services.now, freq="5min")
        assert list(soak.seen["run_interval_end"].unique()) == list(runs)
        print(f"All {len(runs):,} runs are published, and equal those of one replay.")
        print("The webhook heard:", ", ".join(f"{one['job']} {one['event']}" for one in services.posted))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 2)
