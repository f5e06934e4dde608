"""Weather normalisation of one asset in one season (AEMO 2016 §2.3)."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.steps.weather_fits import SLOPES, Drivers
from gridpeak.settings import Normalisation, Settings
from gridpeak.stats import exclusions, intermittent, simulation
from gridpeak.stats.regression import Floats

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
        "day_of_season": pa.int64(),
        "intermittent_mw": pa.float64(),
    }
)
NORMALISED_COLUMNS = pa.schema({"season_year": pa.int64(), "poe": pa.int64(), "demand_mw": pa.float64()})

_TEMPERATURES = ["max_temperature_c", "min_temperature_c"]


def screen_days(days: pd.DataFrame, settings: Normalisation) -> pd.DataFrame:
    """Finds each working day's intermittent load, and marks the days that are mild or unusual without it."""
    years, demand = days["season_year"].to_numpy(), days["demand_mw"].to_numpy()
    maxima, minima = days[_TEMPERATURES].to_numpy().T
    threshold = _mild_threshold(days, demand, settings)
    day_numbers = days["local_date"].to_numpy("M8[D]").astype(np.int64)
    load = intermittent.intermittent_load(
        years, day_numbers, demand, threshold.severity(maxima), minima, settings.unusual_day_sigmas
    )
    if load.any():
        threshold = _mild_threshold(days, demand - load, settings)
    severity = threshold.severity(maxima)
    unusual = exclusions.unusual_days(years, demand - load, severity, minima, settings.unusual_day_sigmas)
    unusual &= ~days["is_vouched"].to_numpy()
    mild = exclusions.mild_days(years, severity, ~unusual)
    return days.assign(
        exclusion=np.where(unusual, "unusual", np.where(mild, "mild", np.array(None))),
        response=threshold.response,
        mild_threshold_c=threshold.max_temperature_c,
        intermittent_mw=load,
    )


def _mild_threshold(days: pd.DataFrame, demand_mw: Floats, settings: Normalisation) -> exclusions.MildThreshold:
    """A summer may answer to cold, as Tasmania's often do, and a tropical winter to heat."""
    years, maxima = days["season_year"].to_numpy(), days["max_temperature_c"].to_numpy()
    may_cool = days["season"].iloc[0] != "winter" or exclusions.peaks_on_warm_days(years, demand_mw, maxima)
    responses: tuple[exclusions.Response, ...] = ("cooling", "heating") if may_cool else ("heating",)
    threshold = exclusions.find_mild_threshold(years, demand_mw, maxima, responses, settings.max_mild_share)
    fixed = days["fixed_threshold_c"].iloc[0]
    return exclusions.MildThreshold(threshold.response, fixed) if pd.notna(fixed) else threshold


def weather_samples(days: pd.DataFrame) -> dict[tuple[str, ...], pd.DataFrame]:
    """For each station, region and season: a row for each weather year, and a column for each measure and day."""
    return {
        key: rows.pivot(index="season_year", columns="day_of_season", values=["day", *_TEMPERATURES])
        for key, rows in days.groupby(["station_id", "region_id", "season"])
    }


def normalise(
    models: pd.DataFrame, samples: dict[tuple[str, ...], pd.DataFrame], drivers: Drivers, settings: Settings
) -> pd.DataFrame:
    """With a driver, only the seasons that it covers are simulated. Intermittent load keeps its own year's dates."""
    asset, station, region, season = models.iloc[0][["asset_id", "station_id", "region_id", "season"]]
    sample, options = samples[station, region, season], drivers.for_asset(asset, season)
    driver = np.zeros(sample["day"].shape)
    for option in options[options.index.isin(models["weather_variable"])].itertuples():
        sample = sample.loc[option.season_years]
        days = pd.to_datetime(sample["day"].to_numpy().ravel())
        driver = drivers.series[option.series_id].reindex(days).to_numpy().reshape(len(sample), -1)
    weather = np.stack([*(sample[name].to_numpy(float) for name in _TEMPERATURES), driver], axis=-1)
    generator = simulation.generator_for(settings.seed, season)
    slopes = models[SLOPES].to_numpy()
    expected = models["intercept_mw"].to_numpy()[:, None, None] + np.einsum("mv,ydv->myd", slopes, weather)
    for model, load in enumerate(models["intermittent_mw"]):
        expected[model] += np.take(load, sample["day"].columns, mode="clip")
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
