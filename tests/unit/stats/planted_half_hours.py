"""Eight years of weather, and a load whose response to it is known."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from gridpeak.stats.half_hourly.design import Calendar, Weather, build_design

RANDOM = np.random.default_rng(11)
DATES = pd.date_range("2014-05-01", "2022-04-30")
HOURS = np.arange(0.25, 24, 0.5)
CALENDAR = Calendar(DATES, DATES.day_of_year % 40 == 0, *np.zeros((2, len(DATES)), bool))


def spells(sd, persistence):
    noise = RANDOM.standard_normal(len(DATES) * 48)
    return lfilter([sd * np.sqrt(1 - persistence**2)], [1, -persistence], noise).reshape(-1, 48)


SEASON = 6 * np.cos(2 * np.pi * DATES.day_of_year.to_numpy() / 365)[:, None]
TEMPERATURE = 18 + SEASON + 5 * np.cos(2 * np.pi * (HOURS - 15) / 24) + spells(4, 0.985)
HUMIDITY, WIND = 60 + spells(12, 0.95), 5 + spells(1.5, 0.9)
MEAN_C = pd.Series(TEMPERATURE.mean(axis=1) - 18.5)
DEGREE_DAYS = np.c_[tuple((sign * MEAN_C).clip(lower=0).groupby(CALENDAR.month).mean() for sign in (1, -1))]
DESIGN = build_design(CALENDAR, Weather(TEMPERATURE, HUMIDITY, WIND, DEGREE_DAYS))
SHAPE = 10 + 5 * np.exp(-(((HOURS - 18) / 3) ** 2))
# Humidity matters in the afternoon period alone, and wind never.
TRUE = SHAPE * np.exp(
    0.0012 * (TEMPERATURE - 18) ** 2
    - 0.1 * ~CALENDAR.is_working[:, None]
    + 0.003 * (HUMIDITY - 60) * ((HOURS > 14) & (HOURS < 22))
)
NOISE = np.exp(spells(0.02, 0.8))
SUMMERS = [pd.date_range(f"{year}-11-01", f"{year + 1}-03-31") for year in range(2014, 2022)]
