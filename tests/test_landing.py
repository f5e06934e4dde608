import pytest
from helpers import write_files

from gridpeak.errors import InputError
from gridpeak.inputs.kinds import KINDS
from gridpeak.inputs.landing import land
from gridpeak.workspace import Workspace

DEMAND = "asset_id,interval_end,demand_mw\nA,2020-01-01 00:30,1\n"


def landed(folder, time_zone=None):
    return land(Workspace(folder), KINDS, time_zone, 2, lambda done, total: None)


def reused(folder, time_zone=None):
    return {file.source_file: file.reused for file in landed(folder, time_zone).files}


def test_only_changed_files_are_parsed_again(tmp_path):
    write_files(tmp_path, {"inputs/demand/a.csv": DEMAND, "inputs/demand/2020/b.csv": DEMAND})
    assert reused(tmp_path) == {"inputs/demand/a.csv": False, "inputs/demand/2020/b.csv": False}
    write_files(tmp_path, {"inputs/demand/a.csv": DEMAND.replace(",1", ",2")})
    assert reused(tmp_path) == {"inputs/demand/a.csv": False, "inputs/demand/2020/b.csv": True}
    assert not any(reused(tmp_path, "Australia/Sydney").values())


def test_a_removed_file_leaves_nothing_behind_and_a_damaged_copy_is_made_again(tmp_path):
    write_files(tmp_path, {"inputs/demand/a.csv": DEMAND, "inputs/demand/b.csv": DEMAND})
    kept, removed = landed(tmp_path).files
    (tmp_path / removed.source_file).unlink()
    kept.parquet.write_bytes(b"damaged")
    assert [(file.reused, file.rows) for file in landed(tmp_path).files] == [(False, 1)]
    assert not removed.parquet.exists()


def test_an_unchanged_file_keeps_its_findings(tmp_path):
    write_files(tmp_path, {"inputs/demand.csv": DEMAND + "A,2020-01-01 00:30,2\n"})
    first = landed(tmp_path).findings
    assert [finding.kind for finding in first] == ["conflicting_readings"]
    assert landed(tmp_path).findings == first


def test_a_misnamed_input_is_pointed_out_and_clutter_is_not(tmp_path):
    write_files(tmp_path, {"inputs/load_change.csv": "x", "inputs/demand/~$a.xlsx": "x", "inputs/README.md": "x"})
    [finding] = landed(tmp_path).findings
    assert "Did you mean 'load_changes'?" in finding.detail


def test_a_backup_is_not_read_beside_its_file(tmp_path):
    write_files(tmp_path, dict.fromkeys(["inputs/demand.csv", "inputs/demand.csv.bak", "inputs/demand.csv~"], DEMAND))
    assert list(reused(tmp_path)) == ["inputs/demand.csv"]


def test_every_unreadable_file_is_reported_at_once(tmp_path):
    write_files(tmp_path, {"inputs/demand/a.csv": "a,b\n1,2\n", "inputs/weather/b.csv": "a,b\n1,2\n"})
    with pytest.raises(InputError, match=r"(?s)demand/a\.csv, row 1.*weather/b\.csv, row 1"):
        landed(tmp_path)
