"""What plain dbt is given after each kind of command."""

from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from helpers import write_files

from gridpeak.contract.kinds import KINDS
from gridpeak.execution.workers import Workers
from gridpeak.ingest import manifest
from gridpeak.ingest.landing import land
from gridpeak.settings import Settings
from gridpeak.workspace import Workspace

ASKED = manifest.Options(as_of=date(2020, 8, 31), methods=["calibrated"], is_backtest=True, is_replay=True)


@pytest.fixture
def workspace(tmp_path):
    write_files(tmp_path, {"inputs/demand.csv": "asset_id,interval_end,demand_mw\nA,2020-01-01 00:30,1\n"})
    workspace = Workspace(tmp_path)
    landing = land(workspace, KINDS, Settings(), Workers(1), lambda done, total: None)
    manifest.write(workspace, Settings(), ASKED, landing, pa.table({"check_name": ["none"]}), [])
    return workspace


def options_in(file):
    [row] = pq.read_table(file, columns=list(vars(ASKED))).to_pylist()
    return manifest.Options(**row)


def test_a_commands_options_reach_only_its_own_dbt(workspace):
    assert options_in(workspace.run_settings) == ASKED
    assert options_in(workspace.landed_settings) == manifest.Options()


def test_a_backtests_forecasts_never_reach_plain_dbt_even_if_it_fails(workspace):
    file, forecasts = workspace.landed / "origin_forecasts.parquet", pa.table({"origin_year": [2020]})
    with pytest.raises(KeyboardInterrupt), manifest.origin_forecasts_landed(workspace, Settings(), forecasts):
        assert pq.read_table(file) == forecasts and not workspace.landed_settings.exists()
        raise KeyboardInterrupt
    assert (len(pq.read_table(file)), options_in(workspace.landed_settings)) == (0, manifest.Options())


@pytest.mark.parametrize("changed", [None, "file", "setting"])
def test_a_load_of_other_files_or_settings_is_withdrawn(workspace, changed):
    [file] = pq.read_table(workspace.landed / "input_files.parquet").to_pylist()
    hashes = {file["source_file"]: "other" if changed == "file" else file["sha256"]}
    manifest.withdraw_unless_of(workspace, Settings(seed=99) if changed == "setting" else Settings(), hashes, KINDS)
    assert workspace.landed_settings.exists() == (changed is None)
