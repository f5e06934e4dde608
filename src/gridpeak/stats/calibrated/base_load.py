"""An asset's load as it is today, on any simulated day."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.calibrated.draws import RECENT_YEARS, Drawn
from gridpeak.stats.calibrated.season_model import PER_DAY, PastDays, SeasonModel
from gridpeak.stats.regression import Floats

_LEAST_SHARE = 0.4
"""Residuals are in proportion to expected demand, or to this share of the mean where reverse flow takes that lower."""


@dataclass(frozen=True)
class BaseLoad:
    """The latest year's model in MW. Its tables have a row for each recent day, and a column for each half-hour."""

    of_calendar_mw: Floats
    by_weather: Floats
    residuals: Floats
    least_mw: float

    def expected_mw(self, weather: Floats, drawn: Drawn) -> Floats:
        """Return the demand that weather and calendar explain. `weather` has the columns of every year and day."""
        of_weather = (weather.reshape(-1, weather.shape[-1]) @ self.by_weather).reshape(-1, PER_DAY)
        expected = of_weather.take(drawn.weather_row + drawn.is_working * (len(of_weather) // 2), axis=0)
        expected += self.of_calendar_mw.take(drawn.like_row, axis=0)
        return expected

    def demand_mw(self, weather: Floats, drawn: Drawn) -> Floats:
        """Return the expected demand with the residuals of each like day."""
        demand, residuals = self.expected_mw(weather, drawn), self.residuals.take(drawn.like_row, axis=0)
        residuals *= np.maximum(demand, np.float32(self.least_mw))
        demand += residuals
        return demand


def base_load(model: SeasonModel, days: PastDays, weather: Floats) -> BaseLoad:
    """Bring a fitted season to its latest year's scale and daily shape. `weather` is for the years of `days`."""
    latest = np.flatnonzero(~np.isnan(model.scale_mw))[-1]
    fitted = model.expected(days, weather) + model.offsets[:, None]
    residuals = _without_gaps((model.shares - fitted) / np.maximum(fitted, _LEAST_SHARE), days)
    scale = np.float32(model.scale_mw[latest])
    of_calendar = scale * (days.terms[-RECENT_YEARS:] @ model.by_calendar + model.offsets[latest])
    return BaseLoad(
        of_calendar.reshape(-1, PER_DAY),
        scale * model.by_weather,
        residuals.reshape(-1, PER_DAY),
        float(_LEAST_SHARE * scale),
    )


def _without_gaps(residuals: Floats, days: PastDays) -> Floats:
    """Return the recent years' residuals. A day that the asset lacks takes its nearest of the same kind."""
    year, day = np.nonzero(~np.isnan(residuals[..., 0]))
    is_ordinary = days.is_working & ~days.is_shutdown
    kinds = np.where(days.is_holiday, 2, is_ordinary)
    filled, first = residuals.copy(), max(len(residuals) - RECENT_YEARS, 0)
    for lacking in range(first, len(residuals)):
        gaps = np.flatnonzero(np.isnan(residuals[lacking, :, 0]))[:, None]
        cost = np.abs(gaps - day) + np.abs(lacking - year) / 2 + 30 * (kinds[lacking, gaps] != kinds[year, day])
        nearest = cost.argmin(axis=1)
        filled[lacking, gaps[:, 0]] = residuals[year[nearest], day[nearest]]
    return filled[first:].astype(np.float32)
