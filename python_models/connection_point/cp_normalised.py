from functools import partial
from typing import Any

from gridpeak.execution.steps import normalisation, runner, weather_fits


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings"))
    samples = normalisation.weather_samples(runner.to_frame(dbt.ref("cp_weather_sample")))
    drivers = weather_fits.Drivers.of(
        runner.to_frame(dbt.ref("cp_driver_days")), runner.to_frame(dbt.ref("cp_driver_options"))
    )
    return runner.for_each(
        dbt.ref("cp_weather_models").join(dbt.ref("cp_weather_stations"), "asset_id, season"),
        ["asset_id", "season"],
        ["season_year"],
        partial(normalisation.normalise, samples=samples, drivers=drivers, settings=settings),
        normalisation.NORMALISED_COLUMNS,
    )
