"""Weather normalisation of one asset in one season (AEMO 2016 §2.3)."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.records import schema_of
from gridpeak.settings import Normalisation, Settings
from gridpeak.stats import exclusions, simulation
from gridpeak.stats.regression import Floats
from gridpeak.stats.weather_model import WeatherModel, fit_weather_model, pooled_years

SCREENED_COLUMNS = pa.schema(
    {
        "season_year": pa.int64(),
        "local_date": pa.date32(),
        "demand_mw": pa.float64(),
        "max_temperature_c": pa.float64(),
        "min_temperature_c": pa.float64(),
        "exclusion": pa.string(),
        "response": pa.string(),
        "mild_threshold_c": pa.float64(),
    }
)
MODEL_COLUMNS = schema_of(WeatherModel)
NORMALISED_COLUMNS = pa.schema({"season_year": pa.int64(), "poe": pa.int64(), "demand_mw": pa.float64()})

_TEMPERATURES = ["max_temperature_c", "min_temperature_c"]


def screen_days(days: pd.DataFrame, settings: Normalisation) -> pd.DataFrame:
    """Marks each working day that is mild or unusual. A summer may answer to cold, as Tasmania's often do."""
    years, demand = days["season_year"].to_numpy(), days["demand_mw"].to_numpy()
    maxima, minima = days[_TEMPERATURES].to_numpy().T
    is_winter = days["season"].iloc[0] == "winter"
    responses: tuple[exclusions.Response, ...] = ("heating",) if is_winter else ("cooling", "heating")
    threshold = exclusions.find_mild_threshold(years, demand, maxima, responses, settings.max_mild_share)
    severity = threshold.severity(maxima)
    unusual = exclusions.unusual_days(years, demand, severity, minima, settings.unusual_day_sigmas)
    mild = exclusions.mild_days(years, severity, ~unusual)
    return days.assign(
        exclusion=np.where(unusual, "unusual", np.where(mild, "mild", np.array(None))),
        response=threshold.response,
        mild_threshold_c=threshold.max_temperature_c,
    )


def fit_models(days: pd.DataFrame, settings: Normalisation) -> pd.DataFrame:
    days = days[days["exclusion"] != "unusual"]
    years, demand = days["season_year"].to_numpy(), days["demand_mw"].to_numpy()
    temperatures, is_mild = days[_TEMPERATURES].to_numpy(), (days["exclusion"] == "mild").to_numpy()
    models = []
    for year in np.unique(years):
        pool = np.isin(years, pooled_years(np.unique(years), year) if settings.pooling == "three_year" else year)
        models.append(
            fit_weather_model(
                int(year), years[pool], demand[pool], temperatures[pool], is_mild[pool], settings.min_r_squared
            )
        )
    return pd.DataFrame(map(vars, models))


def weather_samples(days: pd.DataFrame) -> dict[tuple[str, ...], Floats]:
    """For each station, region and season: weather years × days × (maximum, minimum), NaN where there is no day."""
    return {
        key: np.stack(
            [rows.pivot(index="season_year", columns="day_of_season", values=name) for name in _TEMPERATURES], axis=-1
        )
        for key, rows in days.groupby(["station_id", "region_id", "season"])
    }


def normalise(models: pd.DataFrame, samples: dict[tuple[str, ...], Floats], settings: Settings) -> pd.DataFrame:
    asset, station, region, season = models.iloc[0][["asset_id", "station_id", "region_id", "season"]]
    weather = samples[station, region, season]
    generator = simulation.generator_for(settings.seed, asset, season)
    slopes = models[["max_temperature_mw_per_c", "min_temperature_mw_per_c"]].to_numpy()
    expected = models["intercept_mw"].to_numpy()[:, None, None] + np.einsum("mv,ydv->myd", slopes, weather)
    maxima = simulation.simulate_maxima(
        expected, models["residual_sd_mw"].to_numpy(), settings.normalisation.draws, generator
    )
    return pd.DataFrame(
        {
            "season_year": models["season_year"].to_numpy().repeat(len(settings.poe_levels)),
            "poe": settings.poe_levels * len(models),
            "demand_mw": simulation.poe_levels(maxima, settings.poe_levels).ravel(),
        }
    )
