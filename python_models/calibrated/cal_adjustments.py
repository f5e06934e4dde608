from typing import Any

from gridpeak.execution.steps import calibration, runner


def model(dbt: Any, session: Any) -> Any:
    poes = runner.read_settings(dbt.ref("stg_settings")).poe_levels
    history = runner.to_frame(dbt.ref("cal_history"))
    return runner.for_each(
        dbt.ref("cal_starts"),
        ["region_id", "extreme"],
        ["asset_id", "season"],
        lambda starts: calibration.adjustments(starts, history, poes),
        calibration.COLUMNS,
    )
