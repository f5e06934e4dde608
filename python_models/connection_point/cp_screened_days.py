from typing import Any

from gridpeak.steps import normalisation, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).normalisation
    return runner.for_each(
        dbt.ref("cp_working_days"),
        ["asset_id", "season"],
        ["local_date"],
        lambda days: normalisation.screen_days(days, settings),
        normalisation.SCREENED_COLUMNS,
    )
