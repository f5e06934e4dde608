from typing import Any

from gridpeak.execution.steps import runner
from gridpeak.execution.steps.calibrated import network, sources


def model(dbt: Any, session: Any) -> Any:
    tables = {
        "added_loads": dbt.ref("added_loads"),
        "annual_drivers": dbt.ref("annual_drivers"),
        "asset_lineage": dbt.ref("asset_lineage"),
        "asset_seasons": dbt.ref("asset_seasons"),
        "assets": dbt.ref("assets"),
        "cal_choices": dbt.ref("cal_choices"),
        "cal_plans": dbt.ref("cal_plans"),
        "cal_restatements": dbt.ref("cal_restatements"),
        "cal_seasons": dbt.ref("cal_seasons"),
        "cal_stations": dbt.ref("cal_stations"),
        "calendar_days": dbt.ref("calendar_days"),
        "embedded_meters": dbt.ref("embedded_meters"),
        "forecast_members": dbt.ref("forecast_members"),
        "half_hours": dbt.ref("half_hours"),
        "large_customer_scales": dbt.ref("large_customer_scales"),
        "load_growth": dbt.ref("load_growth"),
        "load_shapes": dbt.ref("load_shapes"),
        "pv_sources": dbt.ref("pv_sources"),
        "pv_traces": dbt.ref("pv_traces"),
        "region_records": dbt.ref("region_records"),
        "scenarios": dbt.ref("scenarios"),
        "starting_loads": dbt.ref("starting_loads"),
        "underlying_demand": dbt.ref("underlying_demand"),
        "weather_days": dbt.ref("weather_days"),
    }
    settings = runner.read_settings(dbt.ref("stg_settings"))
    return network.simulate_network(sources.read_sources(tables.__getitem__), settings)
