from typing import Any

from gridpeak.execution.steps import rooftop_pv, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).rooftop_pv
    observations = runner.to_frame(dbt.ref("solar_observations"))
    samples = runner.to_frame(dbt.ref("stg_pv_sample"))
    return runner.for_each(
        dbt.ref("pv_site_days"),
        ["station_id"],
        ["day"],
        lambda days: rooftop_pv.site_trace(days, observations, samples, settings),
        rooftop_pv.TRACE_COLUMNS,
    )
