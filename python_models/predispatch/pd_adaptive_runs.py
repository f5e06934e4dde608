from typing import Any

from gridpeak.execution.steps import predispatch, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).calendar
    runs, intervals, regions = dbt.ref("pd_runs"), dbt.ref("pd_intervals"), dbt.ref("stg_regions")
    return predispatch.adaptive_forecasts(runs, intervals, regions, settings)
