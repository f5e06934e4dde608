from typing import Any

from gridpeak.execution.steps import runner
from gridpeak.execution.steps.calibrated import network, region


def model(dbt: Any, session: Any) -> Any:
    regions = dbt.ref("assets").project("asset_id, region_id")

    def placed(relation: Any, column: str = "asset_id") -> Any:
        return relation.join(regions.project(f"asset_id as {column}, region_id"), column)

    sources = region.Sources(
        regions=dbt.ref("region_records"),
        scenarios=dbt.ref("scenarios"),
        members=dbt.ref("forecast_members"),
        stations=dbt.ref("cal_stations"),
        seasons=dbt.ref("cal_seasons"),
        calendar=dbt.ref("calendar_days"),
        half_hours=dbt.ref("half_hours"),
        weather=dbt.ref("weather_days"),
        demand=dbt.ref("underlying_demand"),
        shifts=dbt.ref("cal_restatements"),
        pv_sources=dbt.ref("pv_sources"),
        pv_traces=dbt.ref("pv_traces"),
        growth=dbt.ref("load_growth"),
        annual_drivers=dbt.ref("annual_drivers"),
        choices=dbt.ref("cal_choices"),
        added_loads=dbt.ref("added_loads"),
        meters=placed(dbt.ref("embedded_meters").filter("present_mw is not null")),
        meter_scales=placed(dbt.ref("large_customer_scales"), "load_asset_id"),
        asset_seasons=dbt.ref("asset_seasons"),
        lineage=placed(dbt.ref("asset_lineage")),
        plan_stages=dbt.ref("cal_plans"),
        starting_loads=dbt.ref("starting_loads"),
        load_shapes=dbt.ref("load_shapes"),
    )
    return network.simulate_network(sources, runner.read_settings(dbt.ref("stg_settings")))
