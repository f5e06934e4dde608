import re

import pytest
from helpers import gridpeak
from servers import browser_page, drawn

from gridpeak.demo import truth
from gridpeak.publish.report.site import page_name

pytestmark = pytest.mark.xdist_group("demo")


@pytest.fixture(scope="module")
def page():
    with browser_page() as page:
        yield page


def visit(page, demo, name):
    page.goto((demo.workspace / "published" / "report" / name).as_uri())
    return page


def test_the_overview_ranks_searches_sorts_and_leads_to_an_asset(demo, page):
    visit(page, demo, "index.html")
    years = page.locator("#constraints tbody b").all_inner_texts()
    assert years == sorted(years) and "Coolabah" in page.inner_text("#constraints")
    assert any(-33.86 in trace["y"] for trace in drawn(page, "map").values())
    assert "checks passed" in page.inner_text("#validation")
    for _ in range(2):
        page.click("#assets th >> text=POE50")
    assert page.inner_text("#assets tbody td >> nth=0") == truth.NETWORK
    page.fill("[name=q]", "ironb")
    assert page.locator("#assets tbody tr:visible").count() == 1
    page.press("[name=q]", "Enter")
    page.wait_for_url("**/" + page_name("Ironbark"))
    assert page.inner_text("h1") == "Ironbark"


def test_an_assets_charts_show_the_marts_and_follow_their_controls(demo, page):
    visit(page, demo, "assets/" + page_name("Hakea"))
    page.select_option("#outlook-controls [name=season]", "winter")
    expected = demo(
        """
        from marts.demand_forecast where (asset_id, method, scenario, season, extreme, basis, poe)
            = ('Hakea', 'calibrated', 'central', 'winter', 'max', 'non_coincident', 10) order by season_year
        """
    )
    outlook = drawn(page, "outlook")
    assert outlook["POE10"]["y"] == pytest.approx(list(expected["demand_mw"]), abs=1e-3)
    assert {"Recorded", "Cleaned", "Normalised POE50"} < set(outlook)
    assert set(outlook["N-1 rating"]["customdata"]) == {33, 66}
    *steps, total = drawn(page, "steps")[None]["x"]
    assert len(steps) > 3 and sum(steps) == pytest.approx(total, abs=0.01)
    assert drawn(page, "trace")["Lasting change"]["x"][0][:7] in ("2021-04", "2021-05")
    assert [int(name[:4]) for name in sorted(drawn(page, "max-day"))] == [2027, 2037]
    weather = drawn(page, "weather")
    [fit] = (trace for name, trace in weather.items() if name.startswith("Fit:"))
    assert (fit["y"][1] - fit["y"][0]) / (fit["x"][1] - fit["x"][0]) == pytest.approx(0.04 * 23, rel=0.25)
    assert max(weather["Excluded: mild"]["x"]) <= min(weather["Fitted days"]["x"])
    assert "The meter was under test" in page.inner_text("#overrides")
    assert page.pdf().startswith(b"%PDF")


@pytest.mark.parametrize("name", ["index.html", "predispatch.html", truth.NETWORK, "Nardoo", "Lilly North"])
def test_every_chart_is_drawn_with_units_on_its_axes(demo, page, name):
    visit(page, demo, name if name.endswith(".html") else "assets/" + page_name(name))
    charts = page.locator(".chart").all()
    assert charts
    for chart in charts:
        drawn(page, chart.get_attribute("id"))
        titles = chart.locator(".xtitle, .ytitle").all_text_contents()
        assert titles and all(re.search(r"\(.+\)|^Day$", title) for title in titles)


def test_the_five_minute_page_shows_the_newest_run(demo, page):
    run = drawn(visit(page, demo, "predispatch.html"), "run")
    assert len(run["Adaptive"]["x"]) == 12 and run["Adaptive"]["x"][0] == run["Actual"]["x"][-1] == "2026-04-30 17:00"


def test_a_confidential_asset_is_only_in_an_internal_report(demo, tmp_path):
    public = list((demo.workspace / "published" / "report").rglob("*.html"))
    assert len(public) == 2 + demo.value("select count(*) - 1 from marts.dim_asset")
    assert not any("kurrajong" in (file.name + file.read_text()).lower() for file in public)
    gridpeak("export", demo.workspace, "--format", "html", "--to", tmp_path, "--include-confidential")
    internal = (tmp_path / "assets" / page_name(truth.CONFIDENTIAL)).read_text()
    assert "Not for publication" in internal and "Override: The water licence caps pumping" in internal
