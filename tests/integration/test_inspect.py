"""`gridpeak inspect`, and the one name that each asset takes."""

import io

import pandas as pd
import pytest
from helpers import gridpeak, write_files

from gridpeak.execution.workers import Workers
from gridpeak.runs.inspection import read_aside
from gridpeak.workspace import Workspace

HEADER = "asset_id,interval_end,demand_mw\n"
SCADA = "Site,Interval Start (UTC),Load (kW),Amps\nHakea,2023-07-13 00:00,10000,1\nHakea,2023-07-13 00:30,10500,1\n"


def test_it_says_how_each_file_is_read_and_what_is_not_and_changes_nothing(tmp_path):
    files = {"inputs/demand/scada.csv": SCADA, "inputs/demand/load_notes_2023.csv": HEADER, "inputs/rating.csv": "x"}
    said = gridpeak("inspect", write_files(tmp_path, files))
    for expected in (
        "inputs/demand/scada.csv: 2 rows of demand",
        "interval_end: 2023-07-13 10:30:00 to 2023-07-13 11:00:00, in market time",
        "Clock: UTC+00:00, as the file says",
        "Stamps: the starts of intervals",
        "Load (kW) -> demand_mw, in kW",
        "Hakea, 2023-07-13 00:00, 10000, 1",
        "Hakea, 2023-07-13 10:30:00, 10.0",
        "Column 'Amps' is not part of demand",
        "load_notes_2023.csv: skipped_file",
        "Did you mean 'ratings'?",
    ):
        assert expected in said
    assert [path.name for path in tmp_path.iterdir()] == ["inputs"]


def test_every_bad_file_is_named_and_the_rule_that_is_printed_can_be_pasted(tmp_path):
    bad = {f"inputs/ratings/r{number}.csv": "asset_id,normal_mva\nA,lots\n" for number in range(15)}
    write_files(tmp_path, bad | {"inputs/demand/HK.csv": "13/07/2023 12:00,10\n13/07/2023 12:30,11\n"})
    said = gridpeak("inspect", tmp_path, status=2)
    assert all(name in said for name in bad)
    refusal = gridpeak("inspect", tmp_path, "--rows", "demand", status=2)
    assert "inputs/demand/HK.csv" in refusal and "ratings" not in refusal
    (tmp_path / "gridpeak.yml").write_text(refusal.partition("gridpeak.yml:\n")[2])
    rows = pd.read_csv(io.StringIO(gridpeak("inspect", tmp_path, "--rows", "demand")))
    assert list(rows) == ["asset_id", "interval_end", "demand_mw", "reactive_mvar", "apparent_mva"]
    assert rows.iloc[0, :3].tolist() == ["HK", "2023-07-13 12:00:00", 10]


def demand(name, day="2023-07-13", mw=10):
    return HEADER + "".join(f"{name},{day} {hour}:30,{mw}\n" for hour in (10, 12, 15))


@pytest.mark.parametrize(
    ("files", "names", "action"),
    [
        ({"demand/a": demand("HAKEA ZS"), "demand/b": demand("Hakea-ZS", "2024-07-13")}, {"Hakea-ZS"}, "merged"),
        (
            {"demand/a": demand("Hakea"), "assets": "asset_id\nHAKEA\n", "ratings": "asset_id,normal_mva\nhakea,9\n"},
            {"HAKEA"},
            "merged",
        ),
        ({"demand/a": demand("HK_2022", "2022-07-13"), "demand/b": demand("HK_2023")}, {"HK"}, "merged"),
        ({"demand/a": demand("Hakea (kW)"), "assets": "asset_id\nHakea\n"}, {"Hakea"}, "merged"),
        ({"demand/a": demand("Hakea (kW)")}, {"Hakea (kW)"}, None),
        ({"demand/a": demand("T1"), "demand/b": demand("T-1", mw=20)}, {"T1", "T-1"}, "kept"),
        (
            {"demand/a": demand("Feeder 2001"), "demand/b": demand("Feeder 2002", mw=20)},
            {"Feeder 2001", "Feeder 2002"},
            None,
        ),
        ({"demand/a": demand("Bus 1.1"), "demand/b": demand("Bus 11", "2024-07-13")}, {"Bus 1.1", "Bus 11"}, None),
        ({"demand/a": demand("T1"), "assets": "asset_id\nT1\nt1\n"}, {"T1", "t1"}, None),
    ],
)
def test_one_asset_has_one_name_and_two_keep_theirs(tmp_path, files, names, action):
    write_files(tmp_path, {f"inputs/{name}.csv": text for name, text in files.items()})
    with read_aside(Workspace(tmp_path), None, Workers(1)) as landing:
        assert {name for file in landing.files for name in pd.read_parquet(file.parquet)["asset_id"]} == names
        assert {finding.action for finding in landing.findings} == {action} - {None}
