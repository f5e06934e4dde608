from typing import Any

from gridpeak.steps import normalisation, runner


def model(dbt: Any, session: Any) -> Any:
    settings = runner.read_settings(dbt.ref("stg_settings"))
    samples = normalisation.weather_samples(runner.to_frame(dbt.ref("cp_weather_sample")))
    return runner.for_each(
        dbt.ref("cp_weather_models").join(dbt.ref("cp_weather_stations"), "asset_id, season"),
        ["asset_id", "season"],
        ["season_year"],
        lambda models: normalisation.normalise(models, samples, settings),
        normalisation.NORMALISED_COLUMNS,
    )
