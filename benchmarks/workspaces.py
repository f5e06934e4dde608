"""Scratch copies of a workspace and of the code, for the benchmarks to run."""

import shutil
import subprocess
import sys
from pathlib import Path

REPOSITORY = Path(__file__).parents[1]


def check_out(commit: str, folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", REPOSITORY, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", commit], check=True)
    return folder


def copy_inputs(source: Path, target: Path) -> Path:
    for file in [source / "gridpeak.yml", *(source / "inputs").rglob("*.*")]:
        (target / file.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, target / file.relative_to(source))
    return target


def run_command(workspace: Path, method: str = "connection_point") -> list[str]:
    return [sys.executable, "-m", "gridpeak", "run", str(workspace), "--direct", "--method", method]
