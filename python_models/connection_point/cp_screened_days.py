from functools import partial
from typing import Any

from gridpeak.execution.steps import normalisation, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).normalisation
    return runner.for_each(
        dbt.ref("cp_working_days"),
        ["asset_id", "season"],
        ["local_date"],
        partial(normalisation.screen_days, settings=settings),
        normalisation.SCREENED_COLUMNS,
    )
