from typing import Any

from gridpeak.execution.steps import holidays, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).calendar
    regions = dbt.ref("region_records").cross(dbt.ref("data_span"))
    return runner.for_each(
        regions, ["region_id"], [], lambda region: holidays.public_holidays(region, settings), holidays.COLUMNS
    )
