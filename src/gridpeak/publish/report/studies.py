"""The report's rows for studies and for changes between releases. A release of format 1 has only some of them."""

from itertools import groupby
from typing import Any

import pyarrow as pa

from gridpeak.publish.changes import CAUSES, Changes
from gridpeak.publish.report.data import query
from gridpeak.publish.results import Results

_YEARS_AHEAD = 4
_OF_ASSETS = {
    "headroom": "select asset_id, scenario, season_year, columns('^(load|generation)_') from marts.headroom {}",
    "deferral": "from marts.deferral {} and scenario = 'central'",
    "review_decisions": "from marts.review_decisions {}",
}


def overview_rows(results: Results, changes: Changes | None) -> dict[str, Any]:
    """Return what the overview's sections on scenarios, deferral and changes show."""
    return {
        "scenarios": results.rows(query("scenarios")),
        "deferrals": results.rows(query("first_deferrals")) if "deferral" in results.marts else [],
        "moves": _largest_moves(changes.moves.rows) if changes else [],
        "outcomes": changes.outcomes.rows.to_pylist() if changes else [],
    }


def asset_tables(results: Results, changes: Changes | None, assets: list[str]) -> dict[str, pa.Table]:
    """Return the tables of some assets' pages, by name. One that the release lacks is empty."""
    nothing = pa.table({"asset_id": pa.array([], pa.string())})
    where = "where asset_id in (select unnest($1))"
    tables = {
        mart: results.table(f"{text.format(where)} order by all", assets) if mart in results.marts else nothing
        for mart, text in _OF_ASSETS.items()
    }
    if changes is None:
        return tables | {"moves": nothing, "outcomes": nothing}
    return tables | {"moves": changes.moves.rows, "outcomes": changes.outcomes.rows}


def _largest_moves(moves: pa.Table) -> list[dict[str, Any]]:
    """Each asset's POE50 in its peak season, in the fifth year that both releases forecast or else the last."""
    chosen = []
    for _, rows in groupby((row for row in moves.to_pylist() if row["poe"] == 50), lambda row: row["asset_id"]):
        own = list(rows)
        season = max(own, key=lambda row: row["later_mw"])["season"]
        chosen.append([row for row in own if row["season"] == season][: _YEARS_AHEAD + 1][-1])
    moved = [row for row in chosen if any(abs(row[f"{cause}_mw"]) >= 0.005 for cause in CAUSES)]
    return sorted(moved, key=lambda row: -abs(row["change_mw"]) / max(abs(row["earlier_mw"]), 0.01))
