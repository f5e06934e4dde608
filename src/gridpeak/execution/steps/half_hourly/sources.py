"""Reads what a region's assets share into the grids that the statistics work on."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from gridpeak.execution.steps.holidays import weekend_of
from gridpeak.execution.steps.local_days import Clock
from gridpeak.execution.steps.runner import rows_where
from gridpeak.settings import Settings
from gridpeak.stats.half_hourly.design import PER_DAY, Calendar, Weather
from gridpeak.stats.half_hourly.draws import SeasonDraws, draw_season
from gridpeak.stats.regression import Floats


@dataclass(frozen=True)
class Sources:
    """The dbt relations that the method reads."""

    members: Any
    stations: Any
    calendar: Any
    half_hours: Any
    weather: Any
    degree_days: Any
    weather_seasons: Any
    forecast_seasons: Any
    asset_seasons: Any
    demand: Any
    reading_ranges: Any
    pv_sources: Any
    pv_traces: Any
    growth: Any
    annual_drivers: Any
    added_loads: Any
    added_load_kinds: Any


@dataclass(frozen=True)
class Season:
    draws: SeasonDraws
    years: list[int]
    months: np.ndarray
    """By year and month of the season: its date."""


@dataclass(frozen=True)
class Region:
    calendar: Calendar
    clock: Clock
    seasons: dict[str, Season]
    added_loads: list[str]


class RegionReader:
    def __init__(self, sources: Sources, region_id: str, settings: Settings) -> None:
        self._sources, self._region_id = sources, region_id
        days = self._in_region(sources.calendar).set_index("local_date").sort_index()
        days = days.reindex(pd.date_range(days.index[0], days.index[-1] + pd.offsets.MonthEnd(0)))
        calendar = Calendar(
            days.index,
            (days["day_type"] == "holiday").to_numpy(),
            (days["day_type"] == "christmas").to_numpy(),
            days["is_school_holiday"].eq(True).to_numpy(),
            weekend_of(days),
        )
        clock = Clock.of(self._in_region(sources.half_hours), days.index)
        past, future = (
            dict(list(self._in_region(relation).sort_values("season_year").groupby("season")))
            for relation in (sources.weather_seasons, sources.forecast_seasons)
        )
        self.region = Region(
            calendar,
            clock,
            {name: _season(calendar, past[name], future[name], settings) for name in future},
            rows_where(sources.added_load_kinds).sort_values("load_order")["load"].tolist(),
        )

    def weather(self, station_id: str) -> Weather:
        rows, months = (
            rows_where(relation, region_id=self._region_id, station_id=station_id)
            for relation in (self._sources.weather, self._sources.degree_days)
        )
        months = months.set_index("month").reindex(self.region.calendar.dates[self.region.calendar.month_starts])
        # The hour that the clock skips in spring has no weather of its own.
        temperature = pd.Series(self.region.clock.grid(rows, "temperature_c").ravel()).interpolate(
            limit=2, limit_direction="both"
        )
        return Weather(
            temperature.to_numpy().reshape(-1, PER_DAY),
            self.region.clock.grid(rows, "humidity_pct"),
            self.region.clock.grid(rows, "wind_speed_m_s"),
            months[["cooling_degree_days", "heating_degree_days"]].div(months["days"], axis=0).to_numpy(float),
        )

    def pv_trace(self, source_id: int) -> Floats:
        rows = rows_where(self._sources.pv_traces, "interval_end, output_per_unit", pv_source_id=source_id)
        return np.nan_to_num(self.region.clock.grid(rows, "output_per_unit")).astype(np.float32)

    def _in_region(self, relation: Any) -> pd.DataFrame:
        return rows_where(relation, region_id=self._region_id)


def _season(calendar: Calendar, past: pd.DataFrame, future: pd.DataFrame, settings: Settings) -> Season:
    options = settings.half_hourly
    past_days = [pd.date_range(row.starts_on, row.ends_on) for row in past.itertuples()]
    return Season(
        draw_season(calendar, past_days, options.simulations, options.blocks, settings.seed),
        future["season_year"].tolist(),
        np.array([pd.date_range(row.starts_on, row.ends_on, freq="MS") for row in future.itertuples()]),
    )
