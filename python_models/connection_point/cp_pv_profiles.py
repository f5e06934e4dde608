from typing import Any

from gridpeak.execution.steps import rooftop_pv, runner


def model(dbt: Any, session: Any) -> Any:
    return runner.for_each(
        dbt.ref("cp_high_demand_days"),
        ["asset_id", "season"],
        ["interval_end"],
        rooftop_pv.high_demand_day_profile,
        rooftop_pv.PROFILE_COLUMNS,
    )
