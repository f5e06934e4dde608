"""Which assets, and which rows about others, would give a confidential load away (AEMO 2016 §1.3)."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

TOTALS = frozenset(
    {
        *("annual_forecast", "annual_tables", "asset_constraints", "asset_status", "asset_utilisation"),
        *("backtest_exceedance", "backtest_forecast", "backtest_scores", "deferral", "demand_forecast", "dim_asset"),
        *("energy_at_risk", "extreme_day_profiles", "extreme_times", "forecast_comparison", "forecast_summary"),
        *("headroom", "input_usage", "load_duration", "planned_loads", "reverse_flow", "seasonal_actuals"),
        "seasonal_ratings",
    }
)
"""The marts that are shared for a supplier of a confidential asset.

Any other splits its total into parts, or gives the size of an event, and one of those can be the confidential load.
"""


@dataclass(frozen=True)
class Confidential:
    assets: set[str]
    suppliers: set[str]
    """The other assets whose totals include one of them."""


def confidential_among(assets: list[dict[str, Any]], marked_since: Collection[str]) -> Confidential:
    """Apply later marks to the rows of dim_asset, as the model confidential_assets would have."""
    parents = {row["asset_id"]: row.get("parent_id") for row in assets}

    def above(asset: str | None) -> Iterator[str]:
        while asset is not None:
            yield asset
            asset = parents.get(asset)

    respelt = {letters_of(name) for name in marked_since if name not in parents}
    marked = {row["asset_id"] for row in assets if row["is_confidential"]}
    marked |= {asset for asset in parents if asset in marked_since or letters_of(asset) in respelt}
    marked = {asset for asset in parents if marked.intersection(above(asset))}
    with_children = set(parents.values())
    parts = (row["asset_id"] for row in assets if row.get("metered_from") or row["asset_id"] not in with_children)
    public = {one for part in parts if part not in marked for one in above(part)}
    hidden = parents.keys() - public
    return Confidential(hidden, {one for asset in hidden for one in above(asset)} - hidden)


def words_of(name: str) -> list[str]:
    """Return a name's words, without case or punctuation."""
    return re.findall(r"[^\W_]+", name.lower())


def letters_of(name: str) -> str:
    """Return what is the same in every spelling of a name."""
    return "".join(words_of(name))
