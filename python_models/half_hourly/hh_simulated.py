from typing import Any

from gridpeak.execution.steps import runner
from gridpeak.execution.steps.half_hourly import network, sources


def model(dbt: Any, session: Any) -> Any:
    relations = sources.Sources(
        members=dbt.ref("forecast_members"),
        stations=dbt.ref("hh_stations"),
        calendar=dbt.ref("hh_calendar"),
        half_hours=dbt.ref("half_hours"),
        weather=dbt.ref("hh_weather"),
        degree_days=dbt.ref("hh_degree_days"),
        weather_seasons=dbt.ref("hh_weather_seasons"),
        forecast_seasons=dbt.ref("hh_forecast_seasons"),
        asset_seasons=dbt.ref("hh_asset_seasons"),
        demand=dbt.ref("underlying_demand"),
        reading_ranges=dbt.ref("hh_reading_ranges"),
        pv_sources=dbt.ref("pv_sources"),
        pv_traces=dbt.ref("pv_traces"),
        growth=dbt.ref("load_growth"),
        annual_drivers=dbt.ref("annual_drivers"),
        added_loads=dbt.ref("hh_added_loads"),
        added_load_kinds=dbt.ref("added_load_kinds"),
    )
    return network.simulate_network(relations, runner.read_settings(dbt.ref("stg_settings")))
