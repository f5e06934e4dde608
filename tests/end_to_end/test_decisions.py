"""Decisions made on the report's pages, and a what-if, are downloaded and run. One asset's name is all traps."""

import shutil

import pytest
from end_to_end.awkward_network import ODD_NAME, network_files
from helpers import Results, gridpeak, write_files
from servers import browser_page, drawn

from gridpeak.execution.steps.job_files import read_pickle
from gridpeak.publish.report.site import page_name
from gridpeak.stats.calibrated.summary import Summary

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("awkward")]

REASON = '=SUM(1,2) "as agreed" <b>by</b> O\'Neil'


def visit(page, results, asset):
    page.goto((results.workspace / "published" / "report" / "assets" / page_name(asset)).as_uri())


def decide(page, question, **option):
    row = page.locator(f"tr:has([data-question='{question}'])").first
    row.locator("select").select_option(**option)
    assert page.is_disabled("#download") and "needs a reason" in page.inner_text("#pending")
    row.locator("input").fill(REASON)


def is_fit_or_simulation(entry):
    """The cache also holds each asset's outlooks, and where its fit is."""
    return isinstance(entry, Summary) or (isinstance(entry, dict) and "summer" in entry)


def simulations(results):
    cache = results.workspace / ".gridpeak" / "cache"
    computed = (file for file in cache.glob("calibrated/*.pickle") if is_fit_or_simulation(read_pickle(file)))
    return {
        "calibrated": {file.name for file in computed},
        "half_hourly": {file.name for file in cache.glob("half_hourly/*.pickle")},
    }


@pytest.fixture(scope="module")
def decided(network, tmp_path_factory):
    folder = shutil.copytree(network.workspace, tmp_path_factory.mktemp("decided"), dirs_exist_ok=True)
    with browser_page() as page:
        for asset, question, option in (
            (ODD_NAME, "sign_off", {"label": "Sign off"}),
            ("dead", "sign_off", {"label": "Sign off"}),
            ("hobart", "trend", {"value": "linear"}),
        ):
            visit(page, network, asset)
            decide(page, question, **option)
        with page.expect_download() as download:
            page.click("#download")
        download.value.save_as(folder / "inputs" / "overrides" / download.value.suggested_filename)
    stale = "asset_id,override,value,reason\nexporter,sign_off,2024=99,Long ago\n"
    plans = network_files()["inputs/load_changes.csv"] + "feeder,,2024-05-01,2\n"
    write_files(folder, {"inputs/overrides.csv": stale, "inputs/load_changes.csv": plans})
    return Results(folder, gridpeak("run", folder, "--direct"))


def test_the_downloaded_rows_are_read_as_they_were_typed(decided):
    rows = decided("select asset_id, override, status from marts.overrides where reason = ?", REASON)
    assert sorted(rows.values.tolist()) == [
        [ODD_NAME, "sign_off", "applied"],
        ["dead", "sign_off", "applied"],
        ["hobart", "trend", "applied"],
    ]


def test_an_asset_leaves_the_list_when_signed_off_and_returns_when_its_forecast_moves(decided, network):
    before, after = (one("from marts.asset_review").set_index("asset_id")["reasons"] for one in (network, decided))
    assert "dead" in before and "dead" not in after
    assert "exporter" not in before and "signed off at 99.0 MW" in after["exporter"]


def test_a_decision_moves_the_forecast_by_about_what_was_said(decided, network):
    [said] = network("from marts.review_decisions where (asset_id, value) = ('hobart', 'linear')").itertuples()
    query = (
        "select max_mw from marts.annual_forecast where (asset_id, scenario, season_year, poe) = (?, 'central', ?, 50)"
    )
    before, after = (one.value(query, "hobart", said.season_year) for one in (network, decided))
    assert after - before == pytest.approx(said.effect_mw, abs=0.05)


def test_a_plan_simulates_again_only_what_it_touches(decided, network):
    new = {name: len(files - simulations(network)[name]) for name, files in simulations(decided).items()}
    # In four seasons: the feeder, its two suppliers and hobart; and the feeder's region, in up to two scenarios.
    assert 4 * 5 <= new["calibrated"] <= 4 * 6 and new["half_hourly"] == 0
    assert len(simulations(decided)["calibrated"]) > 2 * new["calibrated"]


def test_a_rating_starts_only_the_models_that_follow_it(network, tmp_path):
    folder = shutil.copytree(network.workspace, tmp_path / "rated")
    (log := folder / ".gridpeak" / "logs" / "dbt.log").unlink()
    write_files(folder, {"inputs/ratings.csv": "asset_id,n_minus_1_mva\nfeeder,0.5\n"})
    rated = Results(folder, gridpeak("run", folder, "--direct"))
    assert rated("select distinct asset_id from marts.deferral")["asset_id"].tolist() == ["feeder"]
    assert "marts.deferral" in log.read_text("utf-8") and "marts.demand_forecast" not in log.read_text("utf-8")
    for query in ("select count(*) from marts.demand_forecast", "select count(*) from preparation.underlying_demand"):
        assert rated.value(query) == network.value(query)


def test_the_pages_put_each_change_down_to_its_cause_and_keep_text_as_text(decided):
    with browser_page() as page:
        for asset, cause, change_mw in (("feeder", "Plans", 2), ("hobart", "Overrides", None)):
            visit(page, decided, asset)
            page.select_option("#moves-controls [name=season]", "summer")
            page.select_option("#moves-controls [name=season_year]", "2026")
            bars = drawn(page, "moves")[None]
            moved = dict(zip(bars["y"], bars["x"], strict=True))
            assert moved[cause] == pytest.approx(bars["x"][-1], abs=0.002) and moved[cause] != 0
            assert change_mw is None or moved[cause] == pytest.approx(change_mw, abs=0.05)
        visit(page, decided, ODD_NAME)
        assert page.inner_text(".signed") == f"Signed off. {REASON}"
        assert page.inner_text("#answer").startswith(f"No. In 2024, {ODD_NAME} is already")
        page.goto((decided.workspace / "published" / "report" / "index.html").as_uri())
        assert ODD_NAME in page.inner_text("#deferral") and "feeder" in page.inner_text("#changes")
