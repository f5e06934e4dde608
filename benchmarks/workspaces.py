"""Scratch copies of a workspace, for the benchmarks to run."""

import shutil
import sys
from pathlib import Path


def copy_inputs(source: Path, target: Path) -> Path:
    for file in [source / "gridpeak.yml", *(source / "inputs").rglob("*.*")]:
        (target / file.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, target / file.relative_to(source))
    return target


def run_command(workspace: Path, method: str = "connection_point") -> list[str]:
    return [sys.executable, "-m", "gridpeak", "run", str(workspace), "--direct", "--method", method]
