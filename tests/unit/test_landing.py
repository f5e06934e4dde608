import hashlib
import os
import time

import pandas as pd
import pytest
from helpers import write_files

from gridpeak.contract.file_rules import FileRule
from gridpeak.contract.kinds import KINDS
from gridpeak.errors import InputError, WorkspaceBusyError
from gridpeak.execution.workers import Workers
from gridpeak.ingest import file_hashes, landing
from gridpeak.ingest.landing import land
from gridpeak.runs.scaffold import create_workspace
from gridpeak.settings import Settings
from gridpeak.workspace import Workspace

DEMAND = "asset_id,interval_end,demand_mw\nA,2020-01-01 00:30,1\n"


def landed(folder, time_zone=None, rules=()):
    return land(
        Workspace(folder), KINDS, Settings(time_zone=time_zone, files=rules), Workers(2), lambda done, total: None
    )


def reused(folder, time_zone=None, rules=()):
    return {file.source_file: file.reused for file in landed(folder, time_zone, rules).files}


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
    kept.parquet.write_bytes(kept.parquet.read_bytes().replace(b"PAR1\x15", b"PAR1\x16"))  # its footer is whole
    assert [(file.reused, file.rows) for file in landed(tmp_path).files] == [(False, 1)]
    assert not removed.parquet.exists()


def test_a_file_that_grows_while_it_is_read_is_left_for_the_next_run(tmp_path, monkeypatch):
    write_files(tmp_path, {"inputs/demand/a.csv": DEMAND})
    read_file = landing.read_file

    def overtaken(*arguments):
        yield from read_file(*arguments)
        with (tmp_path / "inputs/demand/a.csv").open("a") as file:
            file.write("A,2020-01-01 01:00,2\n")

    with monkeypatch.context() as patched, pytest.raises(WorkspaceBusyError, match=r"a\.csv changed while"):
        patched.setattr(landing, "read_file", overtaken)
        landed(tmp_path)
    assert [(file.reused, file.rows) for file in landed(tmp_path).files] == [(False, 2)]


def test_a_file_rewritten_with_the_same_size_and_time_while_it_is_read_is_noticed(tmp_path, monkeypatch):
    file = write_files(tmp_path, {"inputs/demand/a.csv": DEMAND}) / "inputs/demand/a.csv"
    read_file, before = landing.read_file, file.stat()

    def overtaken(*arguments):
        file.write_text(DEMAND.replace(",1", ",2"))
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
        yield from read_file(*arguments)

    monkeypatch.setattr(landing, "read_file", overtaken)
    with pytest.raises(WorkspaceBusyError, match=r"a\.csv changed while"):
        landed(tmp_path)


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


def test_a_changed_rule_reads_only_its_own_files_again(tmp_path):
    write_files(tmp_path, {"inputs/demand/a.csv": DEMAND, "inputs/demand/b.csv": DEMAND})
    for unit, mw in (("kW", 0.001), ("GW", 1000)):
        a, b = landed(tmp_path, rules=[FileRule(match="demand/a*", units={"demand_mw": unit})]).files
        assert [pd.read_parquet(file.parquet)["demand_mw"].item() for file in (a, b)] == [mw, 1]
    assert b.reused
    assert all(reused(tmp_path, rules=[FileRule(match="demand/a*", units={"demand_mw": "GW"})]).values())


def test_a_rule_that_matches_no_file_is_an_error(tmp_path):
    write_files(tmp_path, {"inputs/demand/scada.csv": DEMAND})
    with pytest.raises(
        InputError, match=r"no file matches the rule for 'demand/scado.csv'. Did you mean 'demand/scada"
    ):
        landed(tmp_path, rules=[FileRule(match="demand/scado.csv", stamps="start")])


def test_templates_are_no_input_and_an_empty_file_beside_a_full_one_is_a_finding(tmp_path):
    create_workspace(tmp_path, "SA1")
    write_files(tmp_path, {"inputs/demand/a.csv": DEMAND.replace("demand_mw", "P"), "inputs/demand/b.csv": ""})
    landing = landed(tmp_path, rules=[FileRule(match="demand", columns={"demand_mw": "P"})])
    assert [file.source_file for file in landing.files if file.rows] == ["inputs/demand/a.csv"]
    assert [(one.kind, one.source_file) for one in landing.findings] == [("empty_file", "inputs/demand/b.csv")]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("pv_trace/a.csv", ""),
        ("pv_trace/a.csv", "interval_end,output_per_unit\n"),
        ("pv_trace.csv", "interval_end,output_per_unit\n2020-01-01 00:30,N/A\n"),
        ("pv_trace/trace.pdf", "x"),
        ("ratings.csv", ""),
    ],
)
def test_an_input_that_yields_no_rows_is_an_error(tmp_path, name, text):
    write_files(tmp_path, {"inputs/demand.csv": DEMAND, f"inputs/{name}": text})
    with pytest.raises(InputError, match=f"inputs/{name}: .*remove it to run without"):
        landed(tmp_path)


def test_a_remembered_hash_is_not_fooled_by_a_file_that_keeps_its_size_and_time(tmp_path, monkeypatch):
    monkeypatch.setattr(file_hashes, "_SETTLED_NS", 0)
    (file := tmp_path / "a.csv").write_text("1")
    before = file.stat()
    for content in (b"1", b"2"):
        time.sleep(0.02)
        file.write_bytes(content)
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
        expected = {file: hashlib.sha256(content).hexdigest()}
        assert file_hashes.file_hashes([file], tmp_path / "cache") == expected
        with monkeypatch.context() as unreadable:
            unreadable.setattr(file_hashes, "file_sha256", None)
            assert file_hashes.file_hashes([file], tmp_path / "cache") == expected
