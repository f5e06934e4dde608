"""Times a five-minute refresh of five made-up regions: predispatch.py [COMMIT]

It sets a record of a year beside one of a day. With a commit, it also sets this checkout beside that one.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import seconds_and_bytes
from workspaces import REPOSITORY, check_out

from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.demo.market import five_minute_demand

_TRIES, _STARTING_S = 3, 25
_ENDS = pd.date_range(end="2025-01-01 12:00", periods=372 * 288, freq="5min")


class Feed:
    """A workspace with a file for each past day, and a new interval whenever it is asked."""

    def __init__(
        self, folder: Path, rows: pd.DataFrame, days: int, recorded_days: int, code: Path = REPOSITORY
    ) -> None:
        self.folder, self._rows, self._coming = folder, rows, iter(_ENDS[-2 * _TRIES - 1 :])
        self._code = code
        self.command = [sys.executable, "-m", "gridpeak", "predispatch", str(folder), "--direct"]
        (folder / "inputs" / "dispatch").mkdir(parents=True)
        past = rows[rows["interval_end"].between(_ENDS[-days * 288], _ENDS[-2 * _TRIES - 2])]
        by_day = list(past.groupby(past["interval_end"].dt.date))
        is_replayed = recorded_days == days
        for part in [by_day] if is_replayed else [by_day[:-recorded_days], by_day[-recorded_days:]]:
            for day, own in part:
                own.to_csv(folder / "inputs" / "dispatch" / f"{day}.csv", index=False)
            self.first_cost = self._run(*["--replay"] * is_replayed)

    def add_interval(self) -> None:
        end = next(self._coming)
        file = self.folder / "inputs" / "dispatch" / f"new{end:%H%M}.csv"
        self._rows[self._rows["interval_end"] == end].to_csv(file, index=False)

    def refresh(self) -> float:
        self.add_interval()
        return self._run()[0]

    def _run(self, *options: str) -> tuple[float, int]:
        os.environ["PYTHONPATH"] = str(self._code / "src")
        return seconds_and_bytes([*self.command, *options])

    @contextmanager
    def scheduled(self) -> Iterator[None]:
        (self.folder / "gridpeak.yml").write_text("schedule: {predispatch: '* * * * *', port: 4299}")
        os.environ["PYTHONPATH"] = str(self._code / "src")
        command = [sys.executable, "-m", "gridpeak", "schedule", str(self.folder)]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as self._schedule:
            try:
                time.sleep(_STARTING_S)
                yield
            finally:
                self._schedule.terminate()

    def scheduled_refresh(self) -> float:
        """Return the time from when a run is due, which is when its file arrives, until it is published."""
        published = self.folder / "published" / "predispatch.duckdb"
        time.sleep((-time.time() - 0.2) % 60)
        started, before = time.time(), published.stat().st_mtime_ns
        self.add_interval()
        while published.stat().st_mtime_ns == before and self._schedule.poll() is None:
            time.sleep(0.05)
        taken = time.time() - started
        time.sleep(_STARTING_S)  # the schedule is now readying its next run, which would slow what is timed next
        return taken


def main(commit: str | None) -> None:
    generator = np.random.default_rng(0)
    rows = pd.concat(five_minute_demand(_ENDS, generator, region) for region in NEM_REGIONS)
    with tempfile.TemporaryDirectory() as folder:
        day, year = Feed(Path(folder, "day"), rows, 47, 1), Feed(Path(folder, "year"), rows, 372, 372)
        print(f"A replay of a year: {year.first_cost[0]:.0f} s, {year.first_cost[1] / 1e9:.1f} GB")
        short, long = np.median([(day.refresh(), year.refresh()) for _ in range(_TRIES)], axis=0)
        print(f"A refresh after a day: {short:.1f} s; after a year: {long:.1f} s, {long / short:.2f} times", flush=True)
        if commit:
            earlier = Feed(Path(folder, "earlier day"), rows, 47, 1, check_out(commit, Path(folder, "earlier")))
            served = Feed(Path(folder, "served day"), rows, 47, 1)
            with served.scheduled():
                pairs = [(served.scheduled_refresh(), earlier.refresh()) for _ in range(_TRIES)]
            scheduled, once = np.median(pairs, axis=0)
            print(f"By {commit}: {once:.1f} s. This takes {short / once:.2f} times that")
            print(f"Under a schedule: {scheduled:.1f} s, {scheduled / once:.2f} times that")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else None)
