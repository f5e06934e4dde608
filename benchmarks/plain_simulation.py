"""The plain way: a statsmodels GAM for each half-hour, and every simulated year predicted afresh.

It does no selection, takes its penalties as given, and predicts all of a year's simulations in one call.
"""

import numpy as np
import pandas as pd
import statsmodels.api as sm
from statsmodels.gam.api import BSplines, GLMGam

from gridpeak.stats.half_hourly.design import Calendar, Weather
from gridpeak.stats.half_hourly.simulation import Outlook
from gridpeak.stats.regression import Floats, Ints


class PlainModel:
    def __init__(self, calendar: Calendar, weather: Weather, demand_mw: Floats) -> None:
        self._calendar, now = calendar, pd.Series(weather.temperature_c.ravel()).ffill().bfill()
        grids = [now.shift(lag).bfill().to_numpy().reshape(-1, 48) for lag in (0, 2, 4, 6, 48, 96, 144)]
        daily = [grids[0].max(axis=1), grids[0].min(axis=1), grids[0].mean(axis=1), np.arange(len(demand_mw))]
        self._smooth = np.stack([*grids, *(np.repeat(one[:, None], 48, axis=1) for one in daily)], axis=2)
        dates = calendar.dates
        flags = pd.DataFrame({"day": dates.day_of_week.astype(str), "month": dates.month.astype(str)})
        flags = flags.assign(holiday=calendar.is_holiday, christmas=calendar.is_christmas)
        self._linear = sm.add_constant(pd.get_dummies(flags, drop_first=True).to_numpy(float))
        year = (calendar.month[-1] - calendar.month) // 12
        level = pd.Series(demand_mw.mean(axis=1)).groupby(year).transform("mean").to_numpy()
        self._fits = [self._fit(np.log(demand_mw[:, slot] / level), slot) for slot in range(48)]
        shares = pd.Series(demand_mw.mean(axis=1) / level).groupby(calendar.month).mean()
        regressors = np.c_[weather.degree_days, np.eye(12)[calendar.month_of_year]]
        self._pattern, self._level = sm.OLS(shares, regressors, missing="drop").fit().predict(regressors), level[-1]
        days = np.arange(len(dates))
        fitted = self._predict(days[None], calendar.month, days[None])[0] * (level / level[-1])[:, None]
        logs = np.log(demand_mw / fitted)
        medians = pd.Series(logs.ravel()).groupby(np.repeat(calendar.month, 48)).median()
        self._centred = np.nan_to_num(logs - medians.to_numpy()[calendar.month, None])
        self._ar, self._has_month = sm.tsa.AutoReg(medians.fillna(0), 1, trend="n").fit(), medians.notna().to_numpy()

    def _fit(self, response: Floats, slot: int) -> GLMGam:
        seen, smooth = ~np.isnan(response), self._smooth[:, slot]
        bounds = [
            {"lower_bound": low, "upper_bound": high} for low, high in zip(smooth.min(0), smooth.max(0), strict=True)
        ]
        splines = BSplines(smooth[seen], df=[8, *[5] * 6, 8, 5, 8, 5], degree=[3] * 11, knot_kwds=bounds)
        return GLMGam(response[seen], self._linear[seen], smoother=splines, alpha=[10.0] * 11).fit()

    def _predict(self, days: Ints, month: Ints, as_of_days: Ints) -> Floats:
        logs = []
        for slot, fit in enumerate(self._fits):
            smooth = np.c_[self._smooth[days.ravel(), slot, :-1], as_of_days.ravel()]
            logs.append(fit.predict(self._linear[days.ravel()], exog_smooth=smooth))
        shape = np.exp(np.stack(logs, axis=1)).reshape(*days.shape, 48)
        for one in np.unique(month):
            shape[:, month == one] /= shape[:, month == one].mean(axis=(1, 2), keepdims=True)
        return shape * (self._level * self._pattern[self._calendar.month[days]])[..., None]

    def extremes(self, seasons: Ints, pv_per_unit: Floats, outlook: Outlook, simulations: int) -> Floats:
        """By extreme, year and simulation. `seasons` has the days of each past season."""
        calendar, random = self._calendar, np.random.default_rng(1)
        dates = calendar.dates[seasons[0]]
        month, found = np.cumsum(dates.day == 1) - 1, []
        for customers, capacity in zip(outlook.customers[1:], outlook.pv_capacity_mw[1:], strict=True):
            days = seasons[random.integers(len(seasons), size=simulations)]
            demand = self._predict(days, month, np.full(days.shape, len(calendar.dates) - 183))
            median = random.normal(0, np.sqrt(self._ar.sigma2 / (1 - self._ar.params.iloc[0] ** 2)), simulations)
            for one, month_of_year in enumerate(dates.month.unique()):
                past = np.flatnonzero((calendar.month_of_year == month_of_year - 1) & self._has_month)
                rows = calendar.month_starts[random.choice(past, simulations), None] + np.arange((month == one).sum())
                median = self._ar.params.iloc[0] * median + random.choice(self._ar.resid, simulations)
                demand[:, month == one] *= np.exp(self._centred[rows] + median[:, None, None])
            demand = demand * customers[month, None] - pv_per_unit[days] * capacity[month, None]
            found.append([demand.max(axis=(1, 2)), demand.min(axis=(1, 2))])
        return np.swapaxes(found, 0, 1)
