"""Times a cold run of a workspace against pandas merely reading its load files: cold_run.py WORKSPACE"""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil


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
    command = [sys.executable, "-m", "gridpeak", "run", str(workspace), "--direct", "--method", "connection_point"]
    started, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile("w+") as said, subprocess.Popen(command, stdout=said, stderr=said) as run:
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
    with tempfile.TemporaryDirectory() as folder:
        workspace = Path(folder)
        for file in [source / "gridpeak.yml", *(source / "inputs").rglob("*.*")]:
            (workspace / file.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, workspace / file.relative_to(source))
        before = seconds_to_read(workspace / "inputs" / "demand")
        seconds, peak = seconds_and_bytes_to_run(workspace)
        floor = (before + seconds_to_read(workspace / "inputs" / "demand")) / 2
    print(f"pandas.read_csv {floor:.1f} s; cold run {seconds:.1f} s on {os.cpu_count()} cores")
    print(f"ratio {seconds / floor:.1f}; peak memory {peak / 1e9:.1f} GB")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
