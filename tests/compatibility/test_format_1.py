"""A workspace that format 1's code published opens whole. write_format_1.py says what it holds."""

import shutil

import openpyxl
import pandas as pd
import pytest
from compatibility.releases import hashes_under, headline_forecast, marts_of, release
from helpers import Results, gridpeak

from gridpeak.publish.report.site import page_name

pytestmark = pytest.mark.xdist_group("format_1")


def assert_holds_every_mart(folder, form, results):
    assert sorted(file.stem for file in folder.iterdir()) == marts_of(results)
    for mart in marts_of(results):
        expected = results(f"from marts.{mart} order by all")
        found = (pd.read_csv if form == "csv" else pd.read_parquet)(folder / f"{mart}.{form}")
        assert (list(found), len(found)) == (list(expected), len(expected)), mart
        numbers = list(expected.select_dtypes("number"))
        pd.testing.assert_frame_equal(found[numbers].astype(float), expected[numbers].astype(float), obj=mart)


def test_its_releases_are_listed(workspace):
    _, first, second, third = gridpeak("releases", workspace).splitlines()
    assert first.split()[0] == "1" and first.endswith("'dapr-2023'")
    assert second.split()[0] == "2" and "damaged" not in second
    assert third.split()[:2] == ["*", "3"] and "current" in third and "backtest of 1 origin" in third


@pytest.mark.parametrize(("form", "number"), [("csv", 1), ("parquet", 3)])
def test_every_mart_is_exported(format_1, workspace, tmp_path, form, number):
    gridpeak("export", workspace, "--release", number, "--format", form, "--to", tmp_path, "--include-confidential")
    assert_holds_every_mart(tmp_path, form, release(format_1, number))


@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_every_five_minute_mart_is_exported(format_1, workspace, tmp_path, form):
    gridpeak("export", workspace, "--predispatch", "--format", form, "--to", tmp_path)
    five_minute = Results(format_1, name="predispatch")
    assert five_minute.value("select count(*) from marts.predispatch_runs") == 432
    assert_holds_every_mart(tmp_path, form, five_minute)


def test_the_workbook_has_its_forecast_and_not_its_confidential_asset(format_1, workspace, tmp_path):
    gridpeak("export", workspace, "--release", "dapr-2023", "--to", tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    heading, *rows = book["Summer maximum"].iter_rows(min_row=3, values_only=True)
    cells = {row[:3]: row[heading.index("2025")] for row in rows}
    expected = headline_forecast(release(format_1, 1))["Hakea", "summer", 2025]
    assert cells["Hakea", "POE50", "MW"] == pytest.approx(expected, abs=1e-3)
    assert not any("Mulga" in str(value) for sheet in book for row in sheet.values for value in row)


@pytest.mark.parametrize("number", [1, 3])
def test_the_report_is_written_again_with_a_page_for_each_public_asset(workspace, tmp_path, number):
    gridpeak("export", workspace, "--release", number, "--format", "html", "--to", tmp_path)
    pages = {file.name: file.read_text("utf-8") for file in tmp_path.rglob("*.html")}
    assert {file.name for file in (tmp_path / "assets").iterdir()} == {page_name("Area"), page_name("Hakea")}
    assert "Hakea" in pages["index.html"] and "Hakea" in pages[page_name("Hakea")]
    assert not any("Mulga" in page for page in pages.values())


def test_diff_finds_the_planted_block_load(workspace, tmp_path):
    options = ["--method", "connection_point", "--csv", tmp_path / "moves.csv", "--include-confidential"]
    assert "inputs/load_changes.csv was added" in gridpeak("diff", workspace, "dapr-2023", "2", *options)
    moves = pd.read_csv(tmp_path / "moves.csv").set_index(["asset_id", "season", "season_year"])["change_mw"]
    assert [moves["Hakea", "summer", year] for year in (2024, 2025)] == pytest.approx([0, 3], abs=1e-3)
    assert set(moves["Mulga"]) == {0}


def test_a_release_is_restored_as_it_was(format_1, tmp_path):
    workspace = shutil.copytree(format_1, tmp_path / "workspace")
    gridpeak("restore", workspace, "dapr-2023")
    assert Results(workspace).path.read_bytes() == release(format_1, 1).path.read_bytes()
    report = hashes_under(format_1 / "published" / "releases" / "0001" / "report")
    pages = {name: content for name, content in report.items() if name.name != "predispatch.html"}
    assert pages.items() <= hashes_under(workspace / "published" / "report").items()
    assert "'dapr-2023', current, restored" in gridpeak("releases", workspace)


def test_traces_of_a_release_without_a_simulated_year_are_refused(workspace, tmp_path):
    said = gridpeak("export", workspace, "--format", "traces", "--year", 2025, "--to", tmp_path, status=2)
    assert "has no calibrated forecast of a whole year" in said
