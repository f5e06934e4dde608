"""An asset of the demo is marked after its last run. Its load is then sought in everything that is shared."""

import shutil
import zipfile

import pandas as pd
import pytest
from helpers import gridpeak

from gridpeak.publish.report.site import page_name
from gridpeak.publish.withholding import TOTALS

pytestmark = pytest.mark.xdist_group("demo")

SECRET = "Coolabah"
CASE = ["method", "scenario", "season", "season_year", "extreme", "basis", "poe"]


@pytest.fixture(scope="module")
def marked(demo, tmp_path_factory):
    folder = tmp_path_factory.mktemp("marked")
    shutil.copytree(demo.workspace / "published", folder / "published", ignore=shutil.ignore_patterns("predispatch.*"))
    assets = pd.read_csv(demo.workspace / "inputs" / "assets.csv", dtype=str)
    assets.loc[assets["asset_id"] == SECRET, "confidential"] = "yes"
    (folder / "inputs").mkdir()
    assets.to_csv(folder / "inputs" / "assets.csv", index=False)
    for form in ("parquet", "xlsx"):
        gridpeak("export", folder, "--format", form)
    gridpeak("diff", folder, "--csv", folder / "exports" / "moves.csv")
    assert "has become confidential" in gridpeak("status", folder, status=1)
    gridpeak("run", folder, "--direct", status=2)  # it has no demand
    return folder


@pytest.fixture(scope="module")
def shared(marked):
    return {file.stem: pd.read_parquet(file) for file in (marked / "exports" / "parquet").iterdir()}


def test_its_name_is_gone_at_once_from_every_export_and_from_the_report_even_if_the_run_fails(marked, shared):
    texts = [file.read_text("utf-8") for file in (marked / "published" / "report").rglob("*.html")]
    texts += [(marked / "exports" / "moves.csv").read_text("utf-8")]
    texts += [" ".join(map(str, rows[name].unique())) for rows in shared.values() for name in rows.select_dtypes("str")]
    with zipfile.ZipFile(marked / "exports" / "gridpeak.xlsx") as workbook:
        texts += [workbook.read(name).decode() for name in workbook.namelist()]
    assert "Hakea" in "".join(texts) and SECRET.lower() not in "".join(texts).lower()


def recovered(marts, demo):
    """Count the asset's own figures that its parent's, less its siblings', give to within a kilowatt."""
    parent = demo.value("select parent_id from marts.dim_asset where asset_id = ?", SECRET)
    siblings = demo("from marts.dim_asset where parent_id = ? and asset_id != ?", parent, SECRET)["asset_id"]

    def less_siblings(of_parent, theirs, keys, column):
        others = theirs[theirs["asset_id"].isin(siblings)].groupby(keys)[column].sum()
        own = of_parent[of_parent["asset_id"] == parent].set_index(keys)[column]
        return own - others.reindex(own.index, fill_value=0)

    def matches(guesses, mart, keys, column, where="true"):
        truth = demo(f"from marts.{mart} where asset_id = ? and abs({column}) > 0.1 and {where}", SECRET)
        return int(((guesses - truth.set_index(keys)[column]).abs() < 0.001).sum())

    steps, keys = marts["forecast_steps"], [*CASE, "step"]
    by_step = less_siblings(steps, steps, keys, "change_mw")
    where, case = "(method, extreme, basis) = ('half_hourly', 'max', 'non_coincident')", [*CASE[1:4], "poe"]
    peaks = marts["demand_forecast"].query("method == 'half_hourly' and extreme == 'max' and basis == 'non_coincident'")
    sums = marts["coincidence_check"].assign(demand_mw=lambda rows: rows["children_mw"])
    return {
        "forecast_steps": matches(by_step, "forecast_steps", keys, "change_mw"),
        "coincidence_check": matches(
            less_siblings(sums, peaks, case, "demand_mw"), "demand_forecast", case, "demand_mw", where
        ),
    }


def test_what_recovers_its_load_from_the_whole_database_finds_nothing_in_an_export(shared, demo):
    whole = {mart: demo(f"from marts.{mart}") for mart in ("forecast_steps", "coincidence_check", "demand_forecast")}
    assert min(recovered(whole, demo).values()) > 20
    assert recovered(shared, demo) == {"forecast_steps": 0, "coincidence_check": 0}


def test_its_parent_keeps_its_totals_and_nothing_that_splits_them(marked, shared, demo):
    parent = demo.value("select parent_id from marts.dim_asset where asset_id = ?", SECRET)
    with_rows = {mart for mart, rows in shared.items() if parent in set(rows.get("asset_id", ()))}
    assert "demand_forecast" in with_rows and with_rows - TOTALS == {"forecast_steps"}
    steps, totals = (
        shared[mart].set_index(["asset_id", *CASE]).loc[parent] for mart in ("forecast_steps", "demand_forecast")
    )
    assert steps["change_mw"].to_dict() == pytest.approx(totals["demand_mw"].to_dict(), abs=1e-5)
    assert pd.read_csv(marked / "exports" / "moves.csv").query("asset_id == @parent")["steps"].isna().all()
    page = (marked / "published" / "report" / "assets" / page_name(parent)).read_text("utf-8")
    assert "only its totals are shown" in page and "block_loads" not in page and "Load and findings" not in page
