from typing import Any

from gridpeak.execution.steps import predispatch, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).calendar
    return predispatch.adaptive_forecasts(dbt.ref("pd_runs"), dbt.ref("pd_intervals"), dbt.ref("regions"), settings)
