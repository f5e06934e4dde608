from typing import Any

from gridpeak.execution.steps import runner, separate_meters


def model(dbt: Any, session: Any) -> Any:
    return runner.for_each(
        dbt.ref("meters_and_hosts"),
        ["asset_id"],
        ["meter_kind", "meter_id", "interval_end"],
        separate_meters.extend_meters,
        separate_meters.COLUMNS,
    )
