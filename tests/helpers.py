"""What several test modules share."""

import os
import subprocess
import sys
import time
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa
import pytest
from forked import run_forked

from gridpeak.contract.conventions import Conventions
from gridpeak.contract.kinds import KINDS
from gridpeak.ingest.readers.layouts import read_file

REPOSITORY = Path(__file__).parents[1]
REAL_DATA = REPOSITORY.parent / "shared" / "data"

_PARSES = []

needs_real_data = pytest.mark.skipif(
    not REAL_DATA.is_dir(), reason="the real data is not ours to ship, and is not in ../shared/data"
)


def read(kind, content, name="file.csv", time_zone=None):
    """The landed rows and the findings of one file."""
    findings = []
    data = content.encode() if isinstance(content, str) else content
    tables = list(read_file(name, data, KINDS[kind], Conventions(time_zone), findings))
    return pa.concat_tables([KINDS[kind].schema.empty_table(), *tables]).to_pandas(), findings


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        text = content if isinstance(content, str) else content.to_csv(index=False)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def until(condition, seconds=240):
    """Its first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.1)
    return value


def _run(command, status, env, cwd):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, env=os.environ | env, cwd=cwd)
    said = done.stdout + done.stderr
    assert done.returncode == status, said[-6000:]
    return said


def gridpeak(*arguments, status=0, env=None, cwd=None):
    """dbt's parse of the project is handed from one workspace to the next, which saves a quarter of a small run.

    Two tests run at once, so a run has one core unless it asks for more. The demo has them all.
    """
    if arguments[0] in ("run", "backtest", "predispatch", "load") and not {"--workers", "--scheduler"} & set(arguments):
        arguments = (*arguments, "--workers", "1")
    builds = arguments[0] in ("run", "demo", "predispatch") and not env
    parse = Path(arguments[1], ".gridpeak", "target", "partial_parse.msgpack")
    if builds and _PARSES and not parse.exists():
        parse.parent.mkdir(parents=True, exist_ok=True)
        parse.write_bytes(_PARSES[-1])
    if env or cwd or arguments[0] == "demo":
        said = _run([sys.executable, "-m", "gridpeak", *arguments], status, env or {}, cwd)
    else:
        exit_status, said = run_forked(arguments)
        assert exit_status == status, said[-6000:]
    if builds and status == 0 and parse.exists():
        _PARSES[:] = [parse.read_bytes()]
    return said


def dbt(workspace, *arguments, status=0):
    """Plain dbt in the checkout, as a user would run it."""
    env = {
        "GRIDPEAK_WORKSPACE": str(workspace),
        "DBT_TARGET_PATH": str(workspace / "target"),
        "DBT_LOG_PATH": str(workspace / "logs"),
    }
    return _run([Path(sys.executable).with_name("dbt"), *arguments, "--no-use-colors"], status, env, REPOSITORY)


class Results:
    """A published database, opened under another name to show that it stands alone."""

    def __init__(self, workspace, said="", name="gridpeak"):
        self.workspace, self.said = workspace, said
        self.path = workspace / "published" / f"{name}.duckdb"

    def __call__(self, query, *parameters):
        with duckdb.connect() as connection:
            path = str(self.path).replace("'", "''")
            connection.execute(f"attach '{path}' as release (read_only); use release")
            return connection.execute(query, parameters).df()

    def value(self, query, *parameters):
        return self(query, *parameters).iloc[:, 0].item()

    def steps(self, asset, year, season="summer", basis="non_coincident", scenario="central", poe=50):
        query = """
            select step, change_mw from marts.forecast_steps
            where (method, asset_id, season_year, season, basis, scenario, poe) = ('connection_point', ?, ?, ?, ?, ?, ?)
        """
        return self(query, asset, year, season, basis, scenario, poe).set_index("step")["change_mw"]


def read_traces(folder):
    """The MW and the MVAr, by interval_end and asset."""
    return [
        pd.read_csv(folder / f"{name}.csv", index_col=0, parse_dates=True) for name in ("demand_mw", "reactive_mvar")
    ]
