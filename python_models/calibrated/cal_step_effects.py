from typing import Any

from gridpeak.execution.steps import runner
from gridpeak.execution.steps.calibrated.step_effects import step_effects


def model(dbt: Any, session: Any) -> Any:
    peaks = (
        dbt.ref("cal_history")
        .filter("mark = 'peak'")
        .join(dbt.ref("assets").project("asset_id, region_id"), "asset_id")
    )
    history = peaks.join(dbt.ref("four_seasons"), "region_id, season, season_year")
    steps = dbt.ref("event_findings").filter("kind in ('possible_step', 'permanent_step', 'transfer')")
    years = runner.read_settings(dbt.ref("stg_settings")).calibrated.forecast_years
    return step_effects(runner.to_frame(history), runner.to_frame(steps), years)
