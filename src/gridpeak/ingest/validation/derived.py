"""Columns for the expectations that span rows or inputs: each is true where a row is at fault."""

from dataclasses import dataclass

import pandas as pd

from gridpeak.contract.kinds.columns import CELSIUS
from gridpeak.ingest.placing import ancestors, asset_regions
from gridpeak.ingest.validation.override_values import with_value_checks

_HOTTEST_F, _WARMEST_NIGHT_C = 135, 45
_MIN_DISTINCT_READINGS = 5
_EQUATORIAL_DEGREES = 15
"""A region may reach this far across the equator."""
_WIDEST_REGION_DEGREES = 60


@dataclass(frozen=True)
class Context:
    default_region: str | None
    metered_assets: frozenset[str]
    customer_classes: frozenset[str]
    places: tuple[tuple[str, str, float], ...]
    """The name, hemisphere and longitude of each region in use."""


def with_derived(kind: str, rows: pd.DataFrame, context: Context) -> pd.DataFrame:
    """Add the columns that this kind's checks need, but its files do not have."""
    match kind:
        case "weather":
            daily = rows[["max_temperature_c", "min_temperature_c", "solar_exposure_mj_m2"]].notna().any(axis=1)
            undated = rows["date"].isna() & (daily | rows["observed_at"].isna())
            return rows.assign(undated=undated, fahrenheit=_is_fahrenheit(rows))
        case "weather_stations":
            return rows.assign(out_of_region=_is_out_of_region(rows, rows["region_id"], context))
        case "assets":
            return _assets(rows, context)
        case "pv_capacity":
            return rows.assign(unplaced=rows["asset_id"].isna() == rows["postcode"].isna())
        case "load_changes":
            is_to_itself = rows["asset_id"] == rows["from_asset_id"]
            return rows.assign(transfer_to_itself=is_to_itself, too_likely=_alternatives_pass_certainty(rows))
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
    region = asset_regions(rows, context.default_region).get
    places = ids.map(lambda asset: (parents.get(asset), region(asset)))
    return rows.assign(
        own_ancestor=[asset in ancestors(asset, parents) for asset in ids],
        no_region=[region(asset) is None for asset in ids],
        other_region=[region(parents.get(asset, asset)) not in (region(asset), None) for asset in ids],
        out_of_region=_is_out_of_region(rows, ids.map(region), context),
        mesh_is_an_asset=rows["mesh_id"].isin({*ids.dropna(), *context.metered_assets}),
        mesh_split=places.groupby(rows["mesh_id"]).transform("nunique") > 1,
    )


def _is_out_of_region(rows: pd.DataFrame, region_ids: pd.Series, context: Context) -> pd.Series:
    """A missing minus sign would put the sun in the wrong place. A row without a region may be in any that is used."""
    fits = region_ids.notna() & ~region_ids.isin([name for name, _, _ in context.places])
    for name, hemisphere, longitude in context.places:
        across_equator = rows["latitude"] * (1 if hemisphere == "south" else -1) > _EQUATORIAL_DEGREES
        too_far = ((rows["longitude"] - longitude + 180) % 360 - 180).abs() > _WIDEST_REGION_DEGREES
        fits |= (region_ids.isna() | (region_ids == name)) & ~across_equator & ~too_far
    return ~fits


def _is_fahrenheit(rows: pd.DataFrame) -> pd.Series:
    """True where most of a station's month is too hot for Celsius, and varies as weather does and a fault does not."""
    hottest = rows[["max_temperature_c", "temperature_c"]].max(axis=1)
    nights = rows["min_temperature_c"]
    too_hot = hottest.where(hottest > CELSIUS[1], nights.where(nights > _WARMEST_NIGHT_C))
    too_hot = too_hot.where(too_hot <= _HOTTEST_F)
    if too_hot.isna().all():
        return too_hot.notna()
    month = pd.to_datetime(rows["date"]).fillna(rows["observed_at"]).dt.to_period("M")
    months = too_hot.groupby([rows["source_file"], rows["station_id"], month], observed=True)
    is_usual = months.transform("count") > months.transform("size") / 2
    return too_hot.notna() & is_usual & (months.transform("nunique") >= _MIN_DISTINCT_READINGS)


def _alternatives_pass_certainty(rows: pd.DataFrame) -> pd.Series:
    """A plan's rows for summer and winter count once, and central's plans are in every scenario."""
    plans = rows.dropna(subset="alternative_group").astype({"scenario": object, "alternative_group": object})
    plans = plans.fillna({"probability": 1, "scenario": "central"})
    plans = plans.drop_duplicates(
        ["alternative_group", "scenario", "asset_id", "from_asset_id", "starts_on", "description"]
    )
    own = plans.groupby(["alternative_group", "scenario"])["probability"].transform("sum")
    central = (
        plans["probability"]
        .where(plans["scenario"] == "central", 0)
        .groupby(plans["alternative_group"])
        .transform("sum")
    )
    return (own + central * (plans["scenario"] != "central") > 1.001).reindex(rows.index, fill_value=False)
