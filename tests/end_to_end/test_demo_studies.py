"""Traces, deferral, headroom and the changes since last year, on the demo."""

import subprocess
import sys
import tomllib

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import REPOSITORY, gridpeak, read_traces
from servers import browser_page, drawn

from gridpeak.demo import truth
from gridpeak.publish.report.site import page_name

pytestmark = pytest.mark.xdist_group("demo")


def annual(demo, asset, year, poe, scenario="central"):
    query = "from marts.annual_forecast where (asset_id, season_year, poe, scenario) = (?, ?, ?, ?)"
    return demo(query, asset, year, poe, scenario).iloc[0]


def test_the_demos_traces_are_a_whole_year_at_the_poe_without_the_confidential_asset(demo):
    folder = demo.workspace / "exports" / "traces"
    mw, mvar = read_traces(folder)
    assert list(mw.index) == list(pd.date_range("2029-10-31 23:30", "2030-10-31 23:00", freq="30min"))
    assert mw[truth.NETWORK].max() == pytest.approx(annual(demo, truth.NETWORK, 2030, 10)["max_mw"], rel=0.02)
    assert mw[truth.NETWORK].sum() / 2000 == pytest.approx(
        annual(demo, truth.NETWORK, 2030, 50)["energy_gwh"], rel=0.05
    )
    offices = mw["Coolabah"].groupby(mw.index.day_of_week).mean()
    assert offices[5:].max() < 0.85 * offices[:5].min()
    peak = mw["Grevillea"].idxmax()
    assert mvar["Grevillea"][peak] / mw["Grevillea"][peak] == pytest.approx(np.tan(np.arccos(0.95)), rel=0.05)
    assert (mvar["Coolabah"] < 0).all()  # it leads
    assert "weather year of summer" in (folder / "README.txt").read_text()
    assert not any(b"kurrajong" in file.read_bytes().lower() for file in folder.iterdir())


def test_children_add_up_in_a_leap_years_minimum_below_a_metered_parent(demo, tmp_path):
    case = ("--year", 2032, "--poe", 10, "--scenario", "High", "--asset", "Mulga 1", "--extreme", "min")
    said = gridpeak("export", demo.workspace, "--format", "traces", *case, "--include-confidential", "--to", tmp_path)
    mw, mvar = read_traces(tmp_path)
    assert len(mw) == 366 * 48 and "with generators running" in said
    assert mw["Mulga 1"].min() == pytest.approx(annual(demo, "Mulga 1", 2032, 10, "high")["min_mw"], rel=0.02)
    assert mw["Jarrah Creek"].min() < -2  # its wind farm
    parents = demo("from marts.dim_asset").set_index("asset_id")["parent_id"][mw.columns]
    for traces in (mw, mvar):
        sums = traces.T.groupby(parents).sum().T
        assert set(sums) == {truth.NETWORK, *truth.CONNECTION_POINTS.values(), "Mulga"}
        assert (traces[sums.columns] - sums).abs().max().max() < 1e-3


@pytest.mark.parametrize(
    ("options", "phrase"),
    [
        (["--year", "2041"], "Its whole years are 2027 to 2040"),
        (["--year", "2030", "--poe", "5"], "It has POE 10, 50, 90"),
        (["--year", "2030", "--scenario", "low"], "Its scenarios are central, high"),
        (["--year", "2030", "--scenario", "Low  Growth"], "low_growth"),
        (["--year", "2030", "--asset", "Hakae"], "Did you mean 'Hakea'?"),
        (["--year", "2030", "--asset", truth.CONFIDENTIAL], "has no such forecast"),
        ([], "needs a forecast year"),
    ],
)
def test_traces_that_the_release_lacks_are_refused(demo, tmp_path, options, phrase):
    assert phrase in gridpeak("export", demo.workspace, "--format", "traces", *options, "--to", tmp_path, status=2)
    assert not list(tmp_path.iterdir())


def test_the_pandapower_example_finds_the_overloaded_transformer(demo, tmp_path):
    needs = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())["dependency-groups"]["power-flow"]
    python, example = tmp_path / "bin" / "python", REPOSITORY / "docs" / "examples"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path], check=True)
    if subprocess.run([sys.executable, "-m", "uv", "pip", "install", "-q", "--python", python, *needs]).returncode:
        subprocess.run([sys.executable, "-m", "pip", "--python", python, "install", "-q", *needs], check=True)
    command = [python, example / "power_flow.py", demo.workspace / "exports" / "traces", example / "transformers.csv"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    [overloaded] = (line for line in lines if "OVERLOADED" in line)
    name, loading = overloaded.split("%")[0].split(": ")
    expected = 100 * annual(demo, "Hakea", 2030, 10)["max_mw"] / 0.96 / 30
    assert (name, float(loading), len(lines)) == ("Hakea", pytest.approx(expected, rel=0.1), 5)


def test_deferral_is_the_load_beyond_the_rating_and_the_annuity_of_the_upgrade(demo):
    rows = demo("from marts.deferral where (asset_id, scenario) = ('Hakea', 'central')").set_index("season_year")
    query = """
        select demand_mw from marts.demand_forecast
        where (asset_id, method, scenario, season, season_year, extreme, basis, poe)
            = ('Hakea', 'calibrated', 'central', 'summer', 2031, 'max', 'non_coincident', 50)
    """
    row = rows.loc[2031]
    assert row["relief_mw"] == pytest.approx(demo.value(query) - 30 * 0.96, abs=0.15)
    assert rows.index.max() == 2031 and "16:" <= row["times_of_day"] < "19:"  # it is rebuilt, and peaks in the evening
    assert row["battery_mw"] < row["battery_mwh"] < 5 * row["battery_mw"]
    # $8 million over 45 years at 6% is $517,604 a year.
    assert (row["annualised_cost"], row["deferral_value"]) == pytest.approx((517_604, 517_604 / 1.06), abs=1)


def test_the_workbook_has_a_planning_reports_tables_with_an_asset_to_a_row(demo, tmp_path):
    gridpeak("export", demo.workspace, "--to", tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    for title in ("Forecasts", "Ratings", "Load at risk", "Hours near peak", "Headroom", "Limitations"):
        names = [cell.value for cell in book[title]["A"][3:]]
        assert "Hakea" in names and len(names) == len(set(names))
    _, blocks, years, *rows = book["Ratings"].values
    hakea = pd.Series(
        next(row for row in rows if row[0] == "Hakea"), pd.MultiIndex.from_arrays([pd.Series(blocks).ffill(), years])
    )
    assert hakea["Summer, N-1 rating (MVA)"][["2031", "2032"]].tolist() == [30, 60]


def test_the_pages_answer_a_what_if_and_explain_the_change_since_last_year(demo):
    room = demo("from marts.headroom where (asset_id, scenario) = ('Grevillea', 'central')").set_index("season_year")
    summer = demo(
        """
        from marts.demand_forecast where (asset_id, method, scenario, season, extreme, basis, poe)
            = ('Grevillea', 'calibrated', 'central', 'summer', 'max', 'non_coincident', 50)
        """
    ).set_index("season_year")["demand_mw"]
    assert room["load_mw"][2028] == pytest.approx(45 * 0.95 - summer[2028], abs=0.2)
    with browser_page() as page:
        report = demo.workspace / "published" / "report"
        page.goto((report / "index.html").as_uri())
        moved = page.locator("#scenarios tr:has(.over) a").all_inner_texts()
        assert truth.CAMPUS.asset in moved and "Hakea" not in moved
        assert "release 1 (last-year), with data to 2025-04-30" in page.inner_text("#outcomes")
        page.goto((report / "assets" / page_name("Grevillea")).as_uri())
        page.select_option("#ask [name=year]", "2028")
        assert page.inner_text("#answer") == f"No. In 2028, Grevillea has room for {room['load_mw'][2028]:.1f} MW."
        page.fill("#ask [name=mw]", "0.1")
        assert page.inner_text("#answer").startswith(("Yes", "Only until"))
        lines = drawn(page, "by-scenario")
        assert lines["High"]["y"][-1] - lines["Central"]["y"][-1] > 0.5 * truth.CAMPUS.mw
        page.select_option("#moves-controls [name=season]", "summer")
        page.select_option("#moves-controls [name=season_year]", "2030")
        bars = drawn(page, "moves")[None]
        assert sum(bars["x"][:-1]) == pytest.approx(bars["x"][-1], abs=0.005)
        assert float(bars["y"][-1].split()[2]) == pytest.approx(summer[2030], abs=0.006)
        assert page.locator("#outcomes tbody tr").count() == 2


def test_a_report_is_set_against_the_release_that_is_named(demo, tmp_path):
    options = ("--format", "html", "--release", "last-year", "--to", tmp_path)
    assert "last-yaer" in gridpeak("export", demo.workspace, *options, "--against", "last-yaer", status=2)
    gridpeak("export", demo.workspace, *options, "--against", 2)
    assert "release 2" in (tmp_path / "index.html").read_text("utf-8").lower()
