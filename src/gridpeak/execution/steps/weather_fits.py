"""Chooses one asset's weather variable and pooling in one season, and fits each year (AEMO 2016 §2.3.3)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.steps.regression_records import RECORD_COLUMNS, hypothesis_records, regression_record
from gridpeak.settings import Settings
from gridpeak.stats.exclusions import MIN_FIT_DAYS
from gridpeak.stats.intermittent import through_the_season
from gridpeak.stats.regression import Floats
from gridpeak.stats.weather_model import (
    Days,
    Pooling,
    WeatherModel,
    common_slopes_test,
    fit_weather_model,
    information_criterion,
    pooled_years,
)

SLOPES = ["max_temperature_mw_per_c", "min_temperature_mw_per_c", "driver_mw_per_unit"]
COLUMNS = pa.schema(
    {
        "season_year": pa.int64(),
        "weather_variable": pa.string(),
        "pooling": pa.string(),
        "common_slopes_p": pa.float64(),
        "is_weather_sensitive": pa.bool_(),
        **dict.fromkeys(["intercept_mw", *SLOPES, "residual_sd_mw", "r_squared", "weather_r_squared"], pa.float64()),
        "days_fitted": pa.int64(),
        "intermittent_mw": pa.list_(pa.float64()),
        **RECORD_COLUMNS,
    }
)

# Each variable's columns, as mixes of maximum temperature, minimum temperature and the driver.
_MIXES = {"max_min": [[1, 0, 0], [0, 1, 0]], "mean": [[0.5, 0.5, 0]], "hour": [[0, 0, 1]]}
_TERMS = {
    "max_min": ["max_temperature_c", "min_temperature_c"],
    "mean": ["mean_temperature_c"],
    "hour": ["hour_temperature_c"],
}
_MIN_DRIVER_SHARE = 0.7


@dataclass(frozen=True)
class Drivers:
    """The series that can join maximum and minimum temperature, and which assets may use them."""

    series: Mapping[int, pd.Series]
    options: pd.DataFrame

    @classmethod
    def of(cls, days: pd.DataFrame, options: pd.DataFrame) -> "Drivers":
        return cls({key: rows.set_index("day")["value"] for key, rows in days.groupby("series_id")}, options)

    def for_asset(self, asset: str, season: str) -> pd.DataFrame:
        own = (self.options["asset_id"] == asset) & (self.options["season"] == season)
        return self.options[own].set_index("variable").sort_index()


def fit_models(rows: pd.DataFrame, drivers: Drivers, settings: Settings) -> pd.DataFrame:
    """A year that the driver does not cover is fitted on maximum and minimum temperature."""
    rows = rows[rows["exclusion"] != "unusual"]
    asset, season, asked, pooling = rows.iloc[0][["asset_id", "season", "weather_variable", "pooling"]]
    values = {
        variable: drivers.series[series].reindex(rows["local_date"]).to_numpy()
        for variable, series in drivers.for_asset(asset, season)["series_id"].items()
    }
    wanted = ["max_min", *(["mean"] if asked in ("mean", "best_fit") else []), *values]
    candidates = {variable: _days(rows, variable, values.get(variable)) for variable in wanted}
    variable = _best(candidates) if asked == "best_fit" else asked if asked in candidates else "max_min"
    plain, chosen = candidates["max_min"], _covered(candidates[variable])
    slopes_test = common_slopes_test(chosen if len(chosen.years) else plain)
    if pooling == "f_test":
        pooling = "slopes_by_year" if slopes_test.p_value < settings.trend.significance else "all_years"
    return pd.DataFrame(
        _fit_year(int(year), *((chosen, variable) if year in chosen.years else (plain, "max_min")), pooling, settings)
        | {"common_slopes_p": slopes_test.p_value, "tests": hypothesis_records(common_slopes=slopes_test)}
        | {"intermittent_mw": _intermittent_load(rows, int(year))}
        for year in np.unique(plain.years)
    )


def _intermittent_load(rows: pd.DataFrame, year: int) -> Floats:
    """By day of the season. One zero stands for no such load, as DuckDB 1.0 cannot read a column of null lists."""
    years, days, load = (rows[name].to_numpy() for name in ("season_year", "day_of_season", "intermittent_mw"))
    return through_the_season(years, days, load, year) if load.any() else np.zeros(1)


def _mix(variable: str) -> Floats:
    return np.array(_MIXES.get(variable, np.eye(3)), float)


def _days(rows: pd.DataFrame, variable: str, driver: Floats | None) -> Days:
    columns = np.column_stack(
        [rows["max_temperature_c"], rows["min_temperature_c"], np.zeros(len(rows)) if driver is None else driver]
    )
    is_mild = (rows["exclusion"] == "mild").to_numpy()
    demand = (rows["demand_mw"] - rows["intermittent_mw"]).to_numpy()
    return Days(rows["season_year"].to_numpy(), demand, columns @ _mix(variable).T, is_mild)


def _covered(days: Days) -> Days:
    """The days that have the variable, in the years that mostly do."""
    has = ~np.isnan(days.weather.sum(axis=1))
    for year in np.unique(days.years[~has]):
        fitted = (days.years == year) & ~days.is_mild
        has[days.years == year] &= has[fitted].sum() >= max(_MIN_DRIVER_SHARE * fitted.sum(), MIN_FIT_DAYS / 2)
    return days.where(has)


def _best(candidates: dict[str, Days]) -> str:
    """Each is held against maximum and minimum temperature on the days that it has, if it reaches the latest year."""

    def gain_per_day(variable: str) -> float:
        days = candidates[variable]
        if days.years[-1] not in _covered(days).years:
            return -np.inf
        has = ~np.isnan(days.weather.sum(axis=1))
        gain = information_criterion(candidates["max_min"].where(has)) - information_criterion(days.where(has))
        return round(gain / (has & ~days.is_mild).sum(), 9)

    return max(candidates, key=gain_per_day)


def _fit_year(year: int, days: Days, variable: str, pooling: Pooling, settings: Settings) -> dict[str, object]:
    pool = days.where(np.isin(days.years, pooled_years(np.unique(days.years), year, pooling)))
    model = fit_weather_model(year, pool, settings.normalisation.min_r_squared, pooling == "slopes_by_year")
    slopes = dict(zip(SLOPES, model.slopes @ _mix(variable), strict=True))
    numbers = {name: value for name, value in vars(model).items() if name in COLUMNS.names}
    choices = {"season_year": year, "weather_variable": variable, "pooling": pooling}
    return numbers | slopes | choices | {"regressions": _records(model, pool, variable, pooling)}


def _records(model: WeatherModel, pool: Days, variable: str, pooling: Pooling) -> list[dict[str, object]]:
    """Name the terms of the weather regression, and of the constant model if that replaces it."""
    years = np.unique(pool.years[~pool.is_mild]).tolist()
    slopes = _TERMS.get(variable, [*_TERMS["max_min"], "driver"])
    if pooling == "slopes_by_year":
        slopes = [f"{slope}_{year}" for year in years for slope in slopes]
    terms = [*(f"level_{year}" for year in years), *slopes]
    records = [regression_record("weather", model.weather_fit, terms, years, model.is_weather_sensitive)]
    if model.constant_fit:
        years = np.unique(pool.years).tolist()
        terms = [f"level_{year}" for year in years]
        records.append(regression_record("constant", model.constant_fit, terms, years, is_used=True))
    return records
