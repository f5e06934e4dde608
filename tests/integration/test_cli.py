import subprocess
import sys

import pytest
from helpers import REPOSITORY, dbt, gridpeak, write_files

from gridpeak.contract.kinds import KINDS
from gridpeak.workspace import Workspace


def test_a_new_workspace_has_every_template_and_says_what_it_lacks(tmp_path):
    gridpeak("init", tmp_path, "--region", "vic1")
    assert {path.name.removesuffix(".csv") for path in (tmp_path / "inputs").iterdir()} == set(KINDS)
    said = gridpeak("load", tmp_path, status=2)
    assert "inputs/demand: there are no demand readings" in said
    assert "Traceback" not in said
    assert "gridpeak load DIR" in dbt(tmp_path, "build", status=2)


def test_init_and_demo_never_replace_a_users_files(tmp_path):
    files = {"gridpeak.yml": "region: SA1\n", "inputs/assets.csv": "asset_id\nmine\n"}
    write_files(tmp_path, files)
    gridpeak("init", tmp_path)
    assert "already holds other files" in gridpeak("demo", tmp_path, status=2)
    assert {name: (tmp_path / name).read_text() for name in files} == files


def test_a_folder_that_is_no_workspace_is_bad_input(tmp_path):
    assert "gridpeak init" in gridpeak("run", tmp_path, status=2)


def test_a_second_command_waits_for_no_one(tmp_path):
    (tmp_path / "inputs").mkdir()
    with Workspace(tmp_path).lock():
        assert "Another gridpeak command" in gridpeak("run", tmp_path, "--direct", status=1)


def test_the_reference_pages_match_the_code():
    done = subprocess.run([sys.executable, REPOSITORY / "docs" / "reference.py", "--check"], capture_output=True)
    assert done.returncode == 0, done.stderr


def test_a_misplaced_address_is_not_quoted(tmp_path):
    assert "secret" not in gridpeak("export", tmp_path, "postgresql://planner:secret@127.0.0.1/x", status=2)


@pytest.mark.parametrize(
    ("modules", "unwanted"),
    [
        ("gridpeak.cli", {"prefect", "dbt", "duckdb", "pandas", "pyarrow"}),
        ("gridpeak.flows.long_term, gridpeak.flows.predispatch, gridpeak.flows.backtest", {"prefect", "dbt"}),
    ],
)
def test_help_and_direct_runs_import_only_what_they_need(modules, unwanted):
    code = f"import sys, {modules}; print(*sys.modules)"
    imported = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not unwanted & set(imported)
