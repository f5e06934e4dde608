from functools import partial
from typing import Any

from gridpeak.execution.steps import runner, weather_fits


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings"))
    drivers = weather_fits.Drivers.of(
        runner.to_frame(dbt.ref("cp_driver_days")), runner.to_frame(dbt.ref("cp_driver_options"))
    )
    return runner.for_each(
        dbt.ref("cp_screened_days").join(dbt.ref("cp_model_options"), "asset_id, season"),
        ["asset_id", "season"],
        ["local_date"],
        partial(weather_fits.fit_models, drivers=drivers, settings=settings),
        weather_fits.COLUMNS,
    )
