"""The tables of a distribution annual planning report, with an asset to a row."""

from dataclasses import dataclass
from typing import Any

from gridpeak.publish.results import Results

_LINES = """
    select asset_id, upper(season[1]) || season[2:] || ', ' || line || ' (' || unit || ')' as block, season_year, value,
        is_exceeded
    from marts.annual_tables
    where {} and (season in ('summer', 'winter') or line in (
        select line from marts.annual_tables as other where other.season = annual_tables.season and is_exceeded
    ))
    order by list_position(['summer', 'winter', 'autumn', 'spring'], season), extreme, line_order
"""
_BY_YEAR = {
    "Forecasts": _LINES.format("extreme = 'max' and line like 'POE%'"),
    "Ratings": _LINES.format("line like '% rating' and unit = 'MVA'"),
    "Load at risk": _LINES.format("line like 'Load at risk%'"),
    "Hours near peak": _LINES.format("line = 'Time above 95% of peak'"),
}
_HEADROOM = """
    select asset_id, block, season_year, value, value < 0 as is_exceeded
    from (
        select asset_id, season_year, unnest(range(4)) as place,
            unnest(['New load (MW)', 'New load, with its suppliers (MW)', 'New generation (MW)',
                'Generation before reverse flow (MW)']) as block,
            unnest([load_mw, load_with_suppliers_mw, generation_mw, generation_before_reverse_flow_mw]) as value
        from marts.headroom where scenario = 'central'
    )
    where value is not null
    order by place
"""
_SCENARIOS = """
    select asset_id, scenario || ', POE' || poe || ' of the year (MW)' as block, season_year, max_mw as value,
        false as is_exceeded
    from marts.annual_forecast
    where poe in (10, 50) and method = 'calibrated' and exists (from marts.annual_forecast where scenario != 'central')
    order by poe, scenario != 'central', scenario
"""
_LIMITATIONS = """
    select asset_id as Asset, season_year as "First year", season as Season,
        replace(rating, 'n_minus_1', 'N-1') || ' at POE' || poe as Limit, rating_mva as "Rating (MVA)",
        round(relief_mw, 2) as "Relief to defer a year (MW)", round(relief_hours, 1) as "Expected hours",
        round(relief_mwh, 1) as "Expected energy (MWh)", times_of_day as "Local times",
        round(battery_mw, 2) as "Battery (MW)", round(battery_mwh, 2) as "Battery (MWh)", currency as Currency,
        round(expected_cost) as "Cost of unserved energy", capital_cost as "Upgrade cost",
        round(deferral_value) as "Value of a year's deferral", justified_year as "Upgrade justified from"
    from marts.deferral
    where scenario = 'central'
    qualify season_year = min(season_year) over (partition by asset_id)
    order by season_year, asset_id
"""


@dataclass(frozen=True)
class AssetTable:
    title: str
    columns: list[tuple[str, int]]
    """Each is a block's name and a year."""
    cells: dict[str, dict[tuple[str, int], tuple[float, bool]]]
    """By asset and column: the value, and whether it is beyond a rating."""


def tables_by_asset(results: Results) -> list[AssetTable]:
    """Return each table that has any figure. All but the last are for the central scenario."""
    queries = _BY_YEAR | ({"Headroom": _HEADROOM} if "headroom" in results.marts else {})
    queries |= {"Scenarios": _SCENARIOS} if "annual_forecast" in results.marts else {}
    return [_across(title, rows) for title, query in queries.items() if (rows := results.rows(query))]


def limitations(results: Results) -> list[dict[str, Any]]:
    """Return each constrained asset's first year, with the relief that would defer it."""
    return results.rows(_LIMITATIONS) if "deferral" in results.marts else []


def _across(title: str, rows: list[dict[str, Any]]) -> AssetTable:
    years: dict[str, set[int]] = {}
    cells: dict[str, dict[tuple[str, int], tuple[float, bool]]] = {
        asset: {} for asset in sorted({row["asset_id"] for row in rows}, key=lambda name: (name.lower(), name))
    }
    for row in rows:
        years.setdefault(row["block"], set()).add(row["season_year"])
        cells[row["asset_id"]][row["block"], row["season_year"]] = (row["value"], row["is_exceeded"])
    return AssetTable(title, [(block, year) for block, own in years.items() for year in sorted(own)], cells)
