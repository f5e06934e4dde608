"""The time and memory of a command, and of each of its stages."""

import re
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass
class Cost:
    seconds: float = 0
    peak_bytes: int = 0
    """Of the command's processes added together."""


def measure(command: list[str]) -> dict[str, Cost]:
    """By the stages that gridpeak announces, and then for the 'whole run'."""
    costs: dict[str, Cost] = {"Starting": Cost()}
    said: list[str] = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as run:

        def follow() -> None:
            for line in run.stdout or ():
                said.append(line)
                if stage := re.fullmatch(r"(\w.*) \.\.\.\n", line):
                    costs[stage[1]] = costs.pop(stage[1], Cost())

        follower, process, last = threading.Thread(target=follow), psutil.Process(run.pid), time.perf_counter()
        follower.start()
        while run.poll() is None:
            cost = list(costs.values())[-1]
            with suppress(psutil.NoSuchProcess):
                held = sum(one.memory_info().rss for one in [process, *process.children(recursive=True)])
                cost.peak_bytes = max(cost.peak_bytes, held)
            time.sleep(0.2)
            cost.seconds, last = cost.seconds + (now := time.perf_counter()) - last, now
        follower.join()
    if run.returncode:
        sys.exit("".join(said))
    whole = Cost(sum(one.seconds for one in costs.values()), max(one.peak_bytes for one in costs.values()))
    return costs | {"Whole run": whole}


def model_seconds(workspace: Path) -> dict[str, float]:
    """Of each model's latest build."""
    log = (workspace / ".gridpeak" / "logs" / "dbt.log").read_text("utf-8")
    return {name: float(taken) for name, taken in re.findall(r"OK created .* model \w+\.(\w+) .* in ([\d.]+)s", log)}


def seconds_and_bytes(command: list[str]) -> tuple[float, int]:
    whole = measure(command)["Whole run"]
    return whole.seconds, whole.peak_bytes
