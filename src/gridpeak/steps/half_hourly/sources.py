"""Reads the warehouse's tables into the grids that the statistics work on."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from gridpeak.settings import Settings
from gridpeak.stats.half_hourly.design import PER_DAY, Calendar, Weather
from gridpeak.stats.half_hourly.draws import SeasonDraws, draw_season
from gridpeak.stats.half_hourly.simulation import ADDED_LOADS, Outlook
from gridpeak.stats.regression import Floats
from gridpeak.steps.runner import rows_where

_HALF_HOUR = np.timedelta64(30, "m")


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


@dataclass(frozen=True)
class Season:
    draws: SeasonDraws
    years: list[int]
    months: np.ndarray
    """By year and month of the season: its date."""


@dataclass(frozen=True)
class Region:
    calendar: Calendar
    seasons: dict[str, Season]


@dataclass(frozen=True)
class Subject:
    """All that one asset's fit and simulation need, but for the weather and the sun."""

    demand_mw: dict[str, Floats]
    """Scaled to today's customers: the 'average' series, or a 'max' and a 'min' one."""
    outlooks: dict[tuple[str, str], Outlook]
    """By scenario and season, without the annual drivers' effect. Year 0 has today's drivers."""
    annual_drivers: dict[str, pd.DataFrame]
    """By scenario, with a row for each month."""


class RegionReader:
    def __init__(self, sources: Sources, region_id: str, settings: Settings) -> None:
        self._sources, self._region_id = sources, region_id
        days = self._in_region(sources.calendar).set_index("local_date").sort_index()
        days = days.reindex(pd.date_range(days.index[0], days.index[-1] + pd.offsets.MonthEnd(0)))
        self._dates = days.index
        calendar = Calendar(
            days.index,
            (days["day_type"] == "holiday").to_numpy(),
            (days["day_type"] == "christmas").to_numpy(),
            days["is_school_holiday"].eq(True).to_numpy(),
        )
        clock = self._in_region(sources.half_hours).sort_values("interval_end")
        self._first_end = clock["interval_end"].to_numpy()[0]
        self._cells = (clock["local_date"] - self._dates[0]).dt.days.to_numpy() * PER_DAY + clock[
            "half_hour"
        ].to_numpy()
        past, future = (
            dict(list(self._in_region(relation).sort_values("season_year").groupby("season")))
            for relation in (sources.weather_seasons, sources.forecast_seasons)
        )
        self.region = Region(calendar, {name: _season(calendar, past[name], future[name], settings) for name in future})

    def weather(self, station_id: str) -> Weather:
        rows, months = (
            rows_where(relation, region_id=self._region_id, station_id=station_id)
            for relation in (self._sources.weather, self._sources.degree_days)
        )
        months = months.set_index("month").reindex(self._dates[self.region.calendar.month_starts])
        # The hour that the clock skips in spring has no weather of its own.
        temperature = pd.Series(self._grid(rows, "temperature_c").ravel()).interpolate(limit=2, limit_direction="both")
        return Weather(
            temperature.to_numpy().reshape(-1, PER_DAY),
            self._grid(rows, "humidity_pct"),
            self._grid(rows, "wind_speed_m_s"),
            months[["cooling_degree_days", "heating_degree_days"]].div(months["days"], axis=0).to_numpy(float),
        )

    def pv_trace(self, source_id: int) -> Floats:
        rows = rows_where(self._sources.pv_traces, "interval_end, output_per_unit", pv_source_id=source_id)
        return np.nan_to_num(self._grid(rows, "output_per_unit")).astype(np.float32)

    def subject(self, asset_id: str) -> Subject:
        growth, drivers, added, service, ranges = (
            rows_where(relation, asset_id=asset_id)
            for relation in (
                self._sources.growth,
                self._sources.annual_drivers,
                self._sources.added_loads,
                self._sources.asset_seasons,
                self._sources.reading_ranges,
            )
        )
        rows = rows_where(
            self._sources.demand, "interval_end, underlying_mw, cleaned_mw, recorded_mw", asset_id=asset_id
        )
        series = {"average": self._grid(rows, "underlying_mw")}
        if len(ranges):
            as_read = self._grid(rows, "cleaned_mw") == self._grid(rows, "recorded_mw")
            above, below = (np.nan_to_num(self._grid(ranges, name)) * as_read for name in ("above_mw", "below_mw"))
            series = {"max": series["average"] + above, "min": series["average"] - below}
        by_scenario = {scenario: own.set_index("month") for scenario, own in growth.groupby("scenario")}
        customers = by_scenario["central"]["customer_growth"].reindex(self._dates.to_period("M").to_timestamp())
        customers = customers.where(customers > 0.05).to_numpy()[:, None]
        return Subject(
            {name: (grid / customers).astype(np.float32) for name, grid in series.items()},
            {
                (scenario, name): _outlook(
                    season,
                    own,
                    service.loc[service["season"] == name, "season_year"],
                    added[(added["scenario"] == scenario) & (added["season"] == name)],
                )
                for scenario, own in by_scenario.items()
                for name, season in self.region.seasons.items()
            },
            {
                scenario: own.pivot(index="month", columns="driver_id", values="value")
                for scenario, own in drivers.groupby("scenario")
            },
        )

    def _in_region(self, relation: Any) -> pd.DataFrame:
        return rows_where(relation, region_id=self._region_id)

    def _grid(self, rows: pd.DataFrame, column: str) -> Floats:
        """Of the hour that the clock repeats in autumn, the second pass is kept."""
        in_order = np.full(len(self._cells), np.nan)
        at = (rows["interval_end"].to_numpy() - self._first_end) // _HALF_HOUR
        in_order[at] = rows[column].to_numpy(float)
        grid, inside = np.full(len(self._dates) * PER_DAY, np.nan), self._cells >= 0
        grid[self._cells[inside]] = in_order[inside]
        return grid.reshape(-1, PER_DAY)


def _season(calendar: Calendar, past: pd.DataFrame, future: pd.DataFrame, settings: Settings) -> Season:
    options = settings.half_hourly
    past_days = [pd.date_range(row.starts_on, row.ends_on) for row in past.itertuples()]
    return Season(
        draw_season(calendar, past_days, options.simulations, options.blocks, settings.seed),
        future["season_year"].tolist(),
        np.array([pd.date_range(row.starts_on, row.ends_on, freq="MS") for row in future.itertuples()]),
    )


def _outlook(season: Season, growth: pd.DataFrame, years_in_service: pd.Series, added: pd.DataFrame) -> Outlook:
    today = growth[growth["months_ahead"] == 0]
    months = growth.index.get_indexer(season.months.ravel()).reshape(season.months.shape)
    in_service = np.r_[1.0, np.isin(season.years, years_in_service)]

    def by_year(column: str) -> Floats:
        values, now = growth[column].to_numpy(float)[months], np.nan_to_num(today[column].to_numpy(float)[0])
        return np.nan_to_num(np.vstack([np.full(months.shape[1], now), values]), nan=now) * in_service[:, None]

    added_mw = np.zeros((len(ADDED_LOADS), len(in_service), 2, PER_DAY))
    added_mw[
        pd.Index(ADDED_LOADS).get_indexer(added["load"]),
        pd.Index(season.years).get_indexer(added["season_year"]) + 1,
        added["is_working"].to_numpy(int),
        added["half_hour"].to_numpy(int),
    ] = added["load_mw"].fillna(0)
    customers = by_year("customer_growth")
    return Outlook(in_service, customers, np.ones_like(customers), by_year("pv_capacity_mw"), added_mw)
