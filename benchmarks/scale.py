"""Times a cold run of every long-term method on made-up networks: scale.py ASSETS [ASSETS ...] [OPTIONS]"""

import argparse
import os
import shutil
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow.csv
from measuring import measure, model_seconds
from network import SETTINGS, write_network

from gridpeak.warehouse.launching import REUSE_MEMORY

_SLOWEST = 12


def seconds_to_parse(demand: Path) -> float:
    started = time.perf_counter()
    for file in demand.iterdir():
        pyarrow.csv.read_csv(file)
    return time.perf_counter() - started


def slowest_models(workspace: Path) -> str:
    """On a small network dbt builds two at a time, so these overlap."""
    slowest = Counter(model_seconds(workspace)).most_common(_SLOWEST)
    return ", ".join(f"{name} {seconds:.0f}" for name, seconds in slowest)


def report(folder: Path, options: list[str]) -> float:
    for made in (".gridpeak", "published"):
        shutil.rmtree(folder / made, ignore_errors=True)
    floor = seconds_to_parse(folder / "inputs" / "demand")
    costs = measure([sys.executable, "-m", "gridpeak", "run", str(folder), "--direct", *options])
    for stage, cost in costs.items():
        print(f"  {stage:36} {cost.seconds:7.1f} s {cost.peak_bytes / 1e9:5.1f} GB")
    print(f"  Reading is {costs['Reading inputs'].seconds / floor:.1f} times Arrow's bare parse ({floor:.1f} s).")
    print(f"  Slowest models, in seconds: {slowest_models(folder)}")
    print(f"  Published: {(folder / 'published' / 'gridpeak.duckdb').stat().st_size / 1e9:.1f} GB", flush=True)
    return costs["Whole run"].seconds


@contextmanager
def on_dask(workers: int | None) -> Iterator[list[str]]:
    """Yield the options that use a cluster on loopback, if one is wanted. Its memory is not counted in the run's."""
    if not workers:
        yield []
        return
    from distributed import LocalCluster

    os.environ |= REUSE_MEMORY
    with LocalCluster(n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        yield ["--scheduler", cluster.scheduler_address]


def main(sizes: list[int], keep_in: Path | None, memory_gb: float | None, options: list[str]) -> None:
    wholes: list[float] = []
    for assets in sizes:
        with tempfile.TemporaryDirectory() as temporary:
            folder = (keep_in or Path(temporary)) / f"network_of_{assets}"
            if not folder.exists():
                write_network(folder, assets)
            limit = f"resources: {{memory_gb: {memory_gb}}}\n" if memory_gb else ""
            (folder / "gridpeak.yml").write_text(SETTINGS + limit)
            print(f"\n{assets} assets")
            wholes.append(report(folder, options))
        if len(wholes) > 1:
            print(f"  {wholes[-1] / wholes[-2]:.1f} times as long as the size before")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("assets", type=int, nargs="+")
    parser.add_argument("--keep-in", type=Path, help="a folder to leave the networks in, and to find them in next time")
    parser.add_argument("--memory", type=float, help="resources.memory_gb")
    parser.add_argument("--dask", type=int, metavar="N", help="run on a Dask cluster of this many workers")
    known, passed_on = parser.parse_known_args()
    with on_dask(known.dask) as cluster_options:
        main(known.assets, known.keep_in, known.memory, [*passed_on, *cluster_options])
