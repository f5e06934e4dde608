"""The overview, and a page for each asset."""

from pathlib import Path
from typing import Any

import pyarrow as pa

from gridpeak.publish.annual_tables import lay_out
from gridpeak.publish.changes import CAUSES, Changes
from gridpeak.publish.report import studies
from gridpeak.publish.report.data import by_asset, packed, query
from gridpeak.publish.report.site import page_name, start_site, write_page
from gridpeak.publish.results import Results

_ASSETS_AT_A_TIME = 100
_OUTLOOKS = 8
_OUTLOOK_CHARTS = ("forecast", "history", "ratings")
_CHARTS = (*_OUTLOOK_CHARTS, "steps", "weather_days", "weather_fits", "trace", "marks", "profiles")
_TABLES = {
    "annual_tables": "line_order, season_year",
    "asset_choices": "method, season, choice",
    "asset_status": "method, season",
    "overrides": "all",
}


def write_report(
    results: Results, folder: Path, release: int, backtest_release: int | None, changes: Changes | None
) -> None:
    """Write the overview, and a page for each asset, to the folder. `backtest_release` made any scores that it has."""
    start_site(folder, "predispatch.html")
    (folder / "assets").mkdir()
    [run] = results.rows("from marts.run_info")
    run |= {"release": release, "withheld": len(results.withheld), "is_internal": results.is_internal}
    run |= {"changes": changes, "causes": CAUSES}
    assets = [{"sign_off_reason": None, "sign_off_value": None} | one for one in results.rows(query("assets"))]
    assets = [one | {"sign_off_value": None} if one["asset_id"] in results.suppliers else one for one in assets]
    overview = studies.overview_rows(results, changes)
    write_page(
        folder,
        "index.html",
        "overview.html",
        run=run,
        assets=assets,
        accuracy="backtest_scores" in results.marts
        and {"release": backtest_release, "scores": results.rows(query("accuracy"))},
        checks=results.rows(query("checks")),
        findings=results.rows(query("finding_counts")),
        ranked=results.rows(query("ranked_findings")) if "ranked_findings" in results.marts else [],
        assumptions=results.rows(query("common_assumptions")),
        data=_overview_data(results, assets),
        **overview,
    )
    by_scenario = {row["asset_id"]: row for row in overview["scenarios"]}
    assets = [one | {"scenarios": by_scenario.get(one["asset_id"])} for one in assets]
    for first in range(0, len(assets), _ASSETS_AT_A_TIME):
        _write_assets(results, folder, run, assets[first : first + _ASSETS_AT_A_TIME], assets)


def _overview_data(results: Results, assets: list[dict[str, Any]]) -> dict[str, Any]:
    """The outlook is of each region's one top asset; where it has several, of their sum and then the largest."""
    tops = sorted((one for one in assets if one["depth"] == 0 and one["peak_mw"]), key=lambda one: -one["peak_mw"])
    ids = [one["asset_id"] for one in tops[:_OUTLOOKS]]
    sums = results.table(query("region_forecast"))
    names = [*sums["asset_id"].unique().to_pylist(), *ids]
    charts = {name: results.table(query(name), ids) for name in _OUTLOOK_CHARTS}
    charts["forecast"] = pa.concat_tables([sums.cast(charts["forecast"].schema), charts["forecast"]])
    places = [
        {key: one[key] for key in ("asset_id", "latitude", "longitude", "constraint_year", "peak_mw", "growth")}
        | {"page": f"assets/{page_name(one['asset_id'])}", "has_rating": one["has_rating"]}
        for one in assets
        if one["is_on_map"]
    ]
    return {"outlooks": names, "places": places, **{name: packed(table) for name, table in charts.items()}}


def _write_assets(
    results: Results, folder: Path, run: dict[str, Any], assets: list[dict[str, Any]], everyone: list[dict[str, Any]]
) -> None:
    ids = [one["asset_id"] for one in assets]
    queries = {name: query(name) for name in (*_CHARTS, "findings", "constraints", "assumptions")} | {
        name: f"from marts.{name} where asset_id in (select unnest($1)) order by {order}"
        for name, order in _TABLES.items()
    }
    if "ranked_findings" in results.marts:  # a release of format 1 has none
        queries["ranked"] = "from marts.ranked_findings where asset_id in (select unnest($1)) order by finding_rank"
    whole = {name: results.table(text, ids) for name, text in queries.items()}
    whole |= studies.asset_tables(results, run["changes"], ids)
    tables, charts = {name: by_asset(table, ids) for name, table in whole.items()}, (*_CHARTS, "headroom", "moves")
    for asset in assets:
        own = {name: table[asset["asset_id"]] for name, table in tables.items()}
        rows = {name: table.to_pylist() for name, table in own.items() if name not in charts}
        write_page(
            folder,
            f"assets/{page_name(asset['asset_id'])}",
            "asset.html",
            run=run,
            asset=asset,
            is_total_only=asset["asset_id"] in results.suppliers,
            children=[one["asset_id"] for one in everyone if one["parent_id"] == asset["asset_id"]],
            annual=lay_out(rows["annual_tables"]),
            has={name: len(own[name]) > 0 for name in charts},
            data={name: packed(own[name].drop_columns("asset_id")) for name in charts}
            | {"headline_method": asset["headline_method"], "season": asset["shown_season"]}
            | {"simulation": asset["simulation"] or "half_hourly", "asset_id": asset["asset_id"]}
            | {"causes": CAUSES, "release": run["release"]},
            **({"ranked": []} | rows),
        )
