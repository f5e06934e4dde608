"""Weather at the demo's stations: seasons, spells of several days, and heatwaves that bite harder inland."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from gridpeak.demo import truth
from gridpeak.stats.regression import Floats


def spells(generator: np.random.Generator, length: int, persistence: float) -> Floats:
    """Standard normal noise that remembers the step before."""
    return lfilter([np.sqrt(1 - persistence**2)], [1, -persistence], generator.standard_normal(length))


def daily_weather(generator: np.random.Generator) -> dict[str, pd.DataFrame]:
    days = pd.date_range(truth.WEATHER_STARTS, truth.DEMAND_ENDS, name="date")
    summer = np.cos(2 * np.pi * (days.day_of_year.to_numpy() - 18) / 365.25)
    warmth, cloud = spells(generator, len(days), 0.6), spells(generator, len(days), 0.3)
    heat = np.maximum(warmth, 0) ** 2 * np.maximum(summer, 0)
    clearness = np.clip(0.78 + 0.1 * warmth - 0.2 * cloud, 0.15, 1)
    clear_mj = 21.5 + 10.3 * np.cos(2 * np.pi * (days.day_of_year.to_numpy() + 10) / 365.25)
    stations = {}
    for station, inland in (("COAST", 0), ("INLAND", 1)):
        local = generator.standard_normal((2, len(days)))
        max_c = 21.5 + (5 + 1.5 * inland) * summer + (2.2 + 0.4 * inland) * warmth + 0.6 * heat + 0.9 * local[0]
        min_c = 13.5 - 2 * inland + 5.5 * summer + 1.1 * warmth + 0.6 * cloud + 0.9 * local[1]
        stations[station] = pd.DataFrame(
            {
                "max_temperature_c": max_c.round(1),
                "min_temperature_c": np.minimum(min_c, max_c - 2).round(1),
                "solar_exposure_mj_m2": (clear_mj * clearness).round(1),
                "clearness": clearness,
            },
            days,
        )
    return stations


def hourly_weather(days: pd.DataFrame, generator: np.random.Generator) -> pd.DataFrame:
    """Temperature swings from the day's minimum at 5:00 to its maximum at 15:00. Humidity and wind affect nothing."""
    times = pd.date_range(truth.OBSERVATIONS_START, days.index[-1] + pd.Timedelta(days=1), freq="h", name="observed_at")
    turns = np.add.outer(24 * np.arange(len(days)), [5, 15]).ravel()
    turn = np.interp((times - days.index[0]) / pd.Timedelta(hours=1), turns, np.arange(len(turns)))
    eased = np.floor(turn) + (1 - np.cos(np.pi * (turn % 1))) / 2
    temperature = np.interp(
        eased, np.arange(len(turns)), days[["min_temperature_c", "max_temperature_c"]].to_numpy().ravel()
    )
    return pd.DataFrame(
        {
            "temperature_c": temperature.round(1),
            "humidity_pct": np.clip(65 + 15 * spells(generator, len(times), 0.95), 5, 100).round(),
            "wind_speed_m_s": np.abs(4 + 2 * spells(generator, len(times), 0.9)).round(1),
        },
        times,
    )
