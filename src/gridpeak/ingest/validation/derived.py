"""Columns for the expectations that span rows or inputs: each is true where a row is at fault."""

from dataclasses import dataclass

import pandas as pd

from gridpeak.ingest.validation.override_values import with_value_checks


@dataclass(frozen=True)
class Context:
    default_region: str | None
    metered_assets: frozenset[str]
    customer_classes: frozenset[str]


def with_derived(kind: str, rows: pd.DataFrame, context: Context) -> pd.DataFrame:
    """Add the columns that this kind's checks need, but its files do not have."""
    match kind:
        case "weather":
            daily = rows[["max_temperature_c", "min_temperature_c", "solar_exposure_mj_m2"]].notna().any(axis=1)
            return rows.assign(undated=rows["date"].isna() & (daily | rows["observed_at"].isna()))
        case "assets":
            return _assets(rows, context)
        case "pv_capacity":
            return rows.assign(unplaced=rows["asset_id"].isna() == rows["postcode"].isna())
        case "load_changes":
            return rows.assign(transfer_to_itself=rows["asset_id"] == rows["from_asset_id"])
        case "ev_charging_shares":
            groups = [rows["year"], rows["customer_class"], rows["scenario"]]
            return rows.assign(not_whole=(rows["share"].groupby(groups).transform("sum") - 1).abs() > 0.011)
        case "dispatch" | "half_hour_forecast":
            ends = rows["interval_end"]
            return rows.assign(off_the_interval=ends > ends.dt.floor("5min" if kind == "dispatch" else "30min"))
        case "overrides":
            return with_value_checks(rows)
        case "energy_efficiency":
            known = rows["customer_class"].isna() | rows["customer_class"].isin(context.customer_classes)
            return rows.assign(unknown_class=~known)
    return rows


def _assets(rows: pd.DataFrame, context: Context) -> pd.DataFrame:
    ids = rows["asset_id"]
    parents = rows.dropna(subset="parent_id").set_index("asset_id")["parent_id"].to_dict()
    stated = rows.dropna(subset="region_id").set_index("asset_id")["region_id"].to_dict()

    def ancestors(asset: str) -> list[str]:
        found: list[str] = []
        while asset in parents and parents[asset] not in found:
            found.append(asset := parents[asset])
        return found

    def region(asset: str) -> str | None:
        return next((stated[one] for one in (asset, *ancestors(asset)) if one in stated), context.default_region)

    places = ids.map(lambda asset: (parents.get(asset), region(asset)))
    return rows.assign(
        own_ancestor=[asset in ancestors(asset) for asset in ids],
        no_region=[region(asset) is None for asset in ids],
        other_region=[region(parents.get(asset, asset)) not in (region(asset), None) for asset in ids],
        mesh_is_an_asset=rows["mesh_id"].isin({*ids.dropna(), *context.metered_assets}),
        mesh_split=places.groupby(rows["mesh_id"]).transform("nunique") > 1,
    )
