"""Times a replay and a refresh of five regions with a year of made-up history: predispatch.py"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import seconds_and_bytes

from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.demo.market import five_minute_demand


def main() -> None:
    ends = pd.date_range(end="2025-01-01 12:00", periods=372 * 288, freq="5min")
    generator = np.random.default_rng(0)
    rows = pd.concat(five_minute_demand(ends, generator, region) for region in NEM_REGIONS)
    with tempfile.TemporaryDirectory() as folder:
        inputs = Path(folder, "inputs", "dispatch")
        inputs.mkdir(parents=True)
        rows[rows["interval_end"] < ends[-3]].to_csv(inputs / "year.csv", index=False)
        started = time.perf_counter()
        pd.read_csv(inputs / "year.csv", parse_dates=["interval_end"])
        print(f"pandas.read_csv: {time.perf_counter() - started:.1f} s")
        command = [sys.executable, "-m", "gridpeak", "predispatch", folder, "--direct"]
        runs = {"replay": seconds_and_bytes([*command, "--replay"])}
        for number, end in enumerate(ends[-3:], start=1):
            rows[rows["interval_end"] == end].to_csv(inputs / f"new{number}.csv", index=False)
            runs[f"refresh {number}"] = seconds_and_bytes(command)
    for name, (seconds, peak) in runs.items():
        print(f"{name}: {seconds:.1f} s, {seconds / 300:.0%} of a five-minute cycle, {peak / 1e9:.1f} GB")


if __name__ == "__main__":
    main()
