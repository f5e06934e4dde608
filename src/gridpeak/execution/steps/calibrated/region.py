"""Reads what a region's assets share: its seasons, calendar, weather and draws."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from gridpeak.execution.steps.calibrated.sources import Sources
from gridpeak.execution.steps.local_days import Clock
from gridpeak.execution.steps.runner import rows_where
from gridpeak.settings import Settings
from gridpeak.stats.calibrated.draws import RECENT_YEARS, Drawn, draw_days
from gridpeak.stats.calibrated.season_model import DAYS_AFTER, DAYS_BEFORE, PER_DAY, PastDays
from gridpeak.stats.regression import Floats, Ints

SEASONS = ("summer", "autumn", "winter", "spring")
_DAY = np.timedelta64(1, "D")
_LEAST_CLEARNESS = 0.3


@dataclass(frozen=True)
class Season:
    dates: np.ndarray
    """By past year and day. The years reach back to the first of weather, and the last of them are those of `days`."""
    days: PastDays
    past_years: Ints
    cycle_years: Ints
    """The season_year and cycle_year of each year of `days`."""
    drawn: Drawn
    sun: Floats
    """By recent day and half-hour: sunshine as a share of a clear noon's in this season."""
    years: Ints
    """The season_year of each forecast year."""
    future_dates: np.ndarray
    """By forecast year and day."""

    @property
    def weather_years(self) -> Ints:
        """The season_year whose weather each draw has."""
        return self.past_years[-1] + 1 - len(self.dates) + self.drawn.weather_row[:, 0] // self.dates.shape[1]


@dataclass(frozen=True)
class Region:
    dates: pd.DatetimeIndex
    clock: Clock
    seasons: dict[str, Season]

    @property
    def weather_years(self) -> Ints:
        """Each draw's weather year in the first season. Errors and plans are spread evenly over these."""
        return next(iter(self.seasons.values())).weather_years

    def in_season(self, grid: Floats, name: str) -> Floats:
        """Cut a grid of the region's days into the season's years and days, with NaN beyond the grid."""
        season = self.seasons[name]
        return _on(grid, self.dates[0], season.dates[-len(season.past_years) :])

    def in_recent(self, grid: Floats, name: str) -> Floats:
        """The same for the years that like days come from, with a row for each day."""
        return self.in_season(grid, name)[-RECENT_YEARS:].reshape(-1, PER_DAY).astype(np.float32)


Weather = dict[tuple[str, str], Floats]
"""By station and season: the daily maximum and minimum, by year and day, with the margins that the model needs."""


def read_region(sources: Sources, region_id: str, settings: Settings) -> tuple[Region, Weather]:
    """Return the seasons that have weather to draw from, and each chosen station's weather in them."""
    from gridpeak.stats.pv_output import Site, clear_sky_share  # it takes seconds, and no worker needs it

    place, calendar, half_hours, seasons, stations = (
        rows_where(relation, region_id=region_id)
        for relation in (sources.regions, sources.calendar, sources.half_hours, sources.seasons, sources.stations)
    )
    calendar = calendar.set_index("local_date").sort_index()
    clock = Clock.of(half_hours, calendar.index)
    middles = pd.DatetimeIndex(half_hours["interval_end"] - pd.Timedelta(minutes=15))
    site = Site(*place.iloc[0][["latitude", "longitude", "market_minutes"]])
    clear_sky = clock.grid(half_hours.assign(share=clear_sky_share(middles, site)), "share")
    records = {one: rows_where(sources.weather, station_id=one).set_index("day") for one in set(stations["station_id"])}
    region, weather = Region(calendar.index, clock, {}), Weather()
    for name in SEASONS:
        own = seasons[seasons["season"] == name].sort_values("season_year")
        past, future = own[own["is_history"]], own[~own["is_history"]]
        chosen = sorted(set(stations.loc[stations["season"] == name, "station_id"]))
        metered = past[past["ends_on"] > calendar.index[0]]
        if metered.empty or future.empty or not chosen:
            continue
        dates = _dates(past)
        temperatures, is_whole = _temperatures([records[station] for station in chosen], dates, settings)
        if not is_whole.any():
            continue
        weather |= {(station, name): one for station, one in zip(chosen, temperatures, strict=True)}
        high_c, low_c = temperatures.mean(axis=0)[..., DAYS_BEFORE:-DAYS_AFTER]
        days, metered_dates = _past_days(calendar, dates[-len(metered) :]), dates[-len(metered) :]
        has_demand = (metered_dates > calendar.index[0]) & (metered_dates <= place["data_ends_on"].iloc[0])
        weather_years = np.flatnonzero(is_whole)[-settings.weather.years :]
        region.seasons[name] = Season(
            dates,
            days,
            metered["season_year"].to_numpy(),
            metered["cycle_year"].to_numpy(),
            draw_days(days, high_c, weather_years, has_demand, settings.calibrated.draws, settings.seed),
            _sun(_on(clear_sky, calendar.index[0], metered_dates), (high_c - low_c)[-len(metered) :]),
            future["season_year"].to_numpy(),
            _dates(future),
        )
    return region, weather


def _dates(seasons: pd.DataFrame) -> np.ndarray:
    days = (pd.date_range(one.starts_on, one.ends_on) for one in seasons.itertuples())
    return np.array([one[(one.month != 2) | (one.day != 29)] for one in days], "M8[D]")


def _on(grid: Floats, first_day: pd.Timestamp, dates: np.ndarray) -> Floats:
    rows = (dates - np.datetime64(first_day, "D")) // _DAY
    return np.where(((rows >= 0) & (rows < len(grid)))[..., None], grid.take(rows, axis=0, mode="clip"), np.nan)


def _past_days(calendar: pd.DataFrame, dates: np.ndarray) -> PastDays:
    days = pd.DatetimeIndex(dates.ravel())
    day_type = calendar["day_type"].reindex(days)
    is_weekend = days.day_of_week.isin(calendar.index[calendar["is_weekend"]].day_of_week)
    columns = (days.day_of_week, is_weekend, day_type == "holiday", day_type == "christmas")
    return PastDays(*(np.asarray(column).reshape(dates.shape) for column in columns))


def _temperatures(records: list[pd.DataFrame], dates: np.ndarray, settings: Settings) -> tuple[Floats, Floats]:
    """Return temperatures by station, measure, year and day, and whether each year can be simulated.

    A day that a station lacks takes the others' departure from their usual, so that all can share each weather year.
    """
    before, after = np.arange(-DAYS_BEFORE, 0), np.arange(1, DAYS_AFTER + 1)
    with_margins = np.c_[dates[:, :1] + before, dates, dates[:, -1:] + after]
    days, measures = pd.DatetimeIndex(with_margins.ravel()), ["max_temperature_c", "min_temperature_c"]
    rows = [record.reindex(days) for record in records]
    values = np.array([one[measures].to_numpy(float).T for one in rows]).reshape(len(rows), 2, *with_margins.shape)
    is_observed = np.array([one["source"].notna() & (one["source"] != "climate") for one in rows]).any(axis=0)
    coverage = is_observed.reshape(with_margins.shape)[:, DAYS_BEFORE:-DAYS_AFTER].mean(axis=1)
    is_whole = coverage >= settings.weather.min_completeness
    usual = np.ma.masked_invalid(values).mean(axis=(2, 3), keepdims=True)
    usual = np.ma.where(usual.mask, usual.mean(axis=0, keepdims=True), usual).filled(np.nan)
    values = np.where(
        np.isnan(values), usual + np.ma.masked_invalid(values - usual).mean(axis=0).filled(np.nan), values
    )
    # The first days of a record have no days before them, and a season that is simulated must have no gap.
    bridged = pd.DataFrame(values.reshape(-1, with_margins.shape[1]).T)
    whole, edged = (bridged.ffill(limit=limit).bfill(limit=limit).to_numpy().T for limit in (None, DAYS_BEFORE))
    return np.where(is_whole[:, None], whole.reshape(values.shape), edged.reshape(values.shape)), is_whole


def _sun(clear_sky: Floats, range_c: Floats) -> Floats:
    """A clear day has a wide range of temperature, and its sunshine goes as the root of that (Hargreaves 1982)."""
    clear_sky, range_c = np.nan_to_num(clear_sky[-RECENT_YEARS:]), np.nan_to_num(range_c[-RECENT_YEARS:])
    clearness = np.sqrt(np.maximum(range_c, 0) / max(np.quantile(range_c, 0.75), 0.1)).clip(_LEAST_CLEARNESS, 1)
    sun = clear_sky * clearness[..., None] / max(clear_sky.max(), 0.1)
    return sun.reshape(-1, PER_DAY).astype(np.float32)
