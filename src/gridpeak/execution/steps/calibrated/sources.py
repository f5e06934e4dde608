"""The tables that the calibrated method reads, from dbt as it builds or from a release."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Sources:
    """Each is a DuckDB relation."""

    regions: Any
    scenarios: Any
    members: Any
    stations: Any
    seasons: Any
    calendar: Any
    half_hours: Any
    weather: Any
    demand: Any
    shifts: Any
    pv_sources: Any
    pv_traces: Any
    growth: Any
    annual_drivers: Any
    choices: Any
    added_loads: Any
    meters: Any
    meter_scales: Any
    asset_seasons: Any
    lineage: Any
    plan_stages: Any
    starting_loads: Any
    load_shapes: Any


def read_sources(table: Callable[[str], Any]) -> Sources:
    """`table` returns the relation of a dbt model, by its name."""
    regions = table("assets").project("asset_id, region_id")

    def placed(relation: Any, column: str = "asset_id") -> Any:
        return relation.join(regions.project(f"asset_id as {column}, region_id"), column)

    return Sources(
        regions=table("region_records"),
        scenarios=table("scenarios"),
        members=table("forecast_members"),
        stations=table("cal_stations"),
        seasons=table("cal_seasons"),
        calendar=table("calendar_days"),
        half_hours=table("half_hours"),
        weather=table("weather_days"),
        demand=table("underlying_demand"),
        shifts=table("cal_restatements"),
        pv_sources=table("pv_sources"),
        pv_traces=table("pv_traces"),
        growth=table("load_growth"),
        annual_drivers=table("annual_drivers"),
        choices=table("cal_choices"),
        added_loads=table("added_loads"),
        meters=placed(table("embedded_meters").filter("present_mw is not null")),
        meter_scales=placed(table("large_customer_scales"), "load_asset_id"),
        asset_seasons=table("asset_seasons"),
        lineage=placed(table("asset_lineage")),
        plan_stages=table("cal_plans"),
        starting_loads=table("starting_loads"),
        load_shapes=table("load_shapes"),
    )
