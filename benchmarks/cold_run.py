"""Times a cold run of a workspace against pandas merely reading its load files: cold_run.py WORKSPACE"""

import io
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil
from workspaces import copy_inputs, run_command


def seconds_to_read(demand: Path) -> float:
    started = time.perf_counter()
    for path in sorted(demand.iterdir()):
        if path.suffix != ".zip":
            pd.read_csv(path)
            continue
        with zipfile.ZipFile(path) as archive:
            for name in archive.namelist():
                pd.read_csv(io.BytesIO(archive.read(name)))
    return time.perf_counter() - started


def seconds_and_bytes_to_run(workspace: Path) -> tuple[float, int]:
    """Memory is the peak of the run's processes added together."""
    started, peak = time.perf_counter(), 0
    with (
        tempfile.TemporaryFile("w+") as said,
        subprocess.Popen(run_command(workspace), stdout=said, stderr=said) as run,
    ):
        process = psutil.Process(run.pid)
        while run.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children(recursive=True)]))
            time.sleep(0.2)
        seconds = time.perf_counter() - started
        said.seek(0)
        if run.returncode:
            sys.exit(said.read())
        print("\n".join(re.findall(r".*: done in .*", said.read())))
    return seconds, peak


def main(source: Path) -> None:
    """The run without detection is the connection point method's own cost."""
    with tempfile.TemporaryDirectory() as folder:
        bare, whole = (copy_inputs(source, Path(folder, name)) for name in ("bare", "whole"))
        with (bare / "gridpeak.yml").open("a", encoding="utf-8") as settings:
            settings.write("\ndetection: {enabled: false}\n")
        reads, runs = [seconds_to_read(source / "inputs" / "demand")], {}
        for name, workspace in (("without detection", bare), ("with detection", whole)):
            runs[name] = seconds_and_bytes_to_run(workspace)
            reads.append(seconds_to_read(source / "inputs" / "demand"))
    floor = statistics.median(reads)
    print(f"pandas.read_csv: {floor:.1f} s, on {os.cpu_count()} cores")
    for name, (seconds, peak) in runs.items():
        print(f"cold run {name}: {seconds:.0f} s, {seconds / floor:.1f} times pandas, {peak / 1e9:.1f} GB")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
