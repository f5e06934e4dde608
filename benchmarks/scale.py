"""Times a cold run of every long-term method on made-up networks: scale.py ASSETS [ASSETS ...] [--workers N]"""

import argparse
import re
import shutil
import sys
import tempfile
import time
from pathlib import Path

import pyarrow.csv
from measuring import measure
from network import write_network

_SLOWEST = 12


def seconds_to_parse(demand: Path) -> float:
    started = time.perf_counter()
    for file in demand.iterdir():
        pyarrow.csv.read_csv(file)
    return time.perf_counter() - started


def slowest_models(log: Path) -> str:
    """dbt builds two at a time, so these overlap."""
    times = re.findall(r"OK created .* model \w+\.(\w+) .* in ([\d.]+)s", log.read_text("utf-8"))
    slowest = sorted(times, key=lambda pair: -float(pair[1]))[:_SLOWEST]
    return ", ".join(f"{name} {float(seconds):.0f}" for name, seconds in slowest)


def report(folder: Path, options: list[str]) -> float:
    for made in (".gridpeak", "published"):
        shutil.rmtree(folder / made, ignore_errors=True)
    floor = seconds_to_parse(folder / "inputs" / "demand")
    costs = measure([sys.executable, "-m", "gridpeak", "run", str(folder), "--direct", *options])
    for stage, cost in costs.items():
        print(f"  {stage:36} {cost.seconds:7.1f} s {cost.peak_bytes / 1e9:5.1f} GB")
    print(f"  Reading is {costs['Reading inputs'].seconds / floor:.1f} times Arrow's bare parse ({floor:.1f} s).")
    print(f"  Slowest models, in seconds: {slowest_models(folder / '.gridpeak' / 'logs' / 'dbt.log')}")
    print(f"  Published: {(folder / 'published' / 'gridpeak.duckdb').stat().st_size / 1e9:.1f} GB", flush=True)
    return costs["Whole run"].seconds


def main(sizes: list[int], keep_in: Path | None, options: list[str]) -> None:
    wholes: list[float] = []
    for assets in sizes:
        with tempfile.TemporaryDirectory() as temporary:
            folder = (keep_in or Path(temporary)) / f"network_of_{assets}"
            if not folder.exists():
                write_network(folder, assets)
            print(f"\n{assets} assets")
            wholes.append(report(folder, options))
        if len(wholes) > 1:
            print(f"  {wholes[-1] / wholes[-2]:.1f} times as long as the size before")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("assets", type=int, nargs="+")
    parser.add_argument("--keep-in", type=Path, help="a folder to leave the networks in, and to find them in next time")
    known, passed_on = parser.parse_known_args()
    main(known.assets, known.keep_in, passed_on)
