from functools import partial
from typing import Any

from gridpeak.execution.steps import runner, trends


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings")).trend
    return runner.for_each(
        dbt.ref("cp_trend_history"),
        ["asset_id", "season"],
        ["season_year"],
        partial(trends.fit_trends, settings=settings),
        trends.COLUMNS,
    )
