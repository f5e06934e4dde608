"""Times a cold run of a workspace against pandas merely reading its load files: cold_run.py WORKSPACE"""

import io
import os
import statistics
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import pandas as pd
from measuring import seconds_and_bytes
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


def main(source: Path) -> None:
    """The run without detection is the connection point method's own cost."""
    with tempfile.TemporaryDirectory() as folder:
        bare, whole = (copy_inputs(source, Path(folder, name)) for name in ("bare", "whole"))
        with (bare / "gridpeak.yml").open("a", encoding="utf-8") as settings:
            settings.write("\ndetection: {enabled: false}\n")
        reads, runs = [seconds_to_read(source / "inputs" / "demand")], {}
        for name, workspace in (("without detection", bare), ("with detection", whole)):
            runs[name] = seconds_and_bytes(run_command(workspace))
            reads.append(seconds_to_read(source / "inputs" / "demand"))
    floor = statistics.median(reads)
    print(f"pandas.read_csv: {floor:.1f} s, on {os.cpu_count()} cores")
    for name, (seconds, peak) in runs.items():
        print(f"cold run {name}: {seconds:.0f} s, {seconds / floor:.1f} times pandas, {peak / 1e9:.1f} GB")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
