"""One asset's demand and drivers, from the warehouse's tables to the grids that the statistics work on."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from gridpeak.execution.steps.calibrated.region import Region, Season
from gridpeak.execution.steps.calibrated.sources import Sources
from gridpeak.execution.steps.job_files import AssetRows, AssetTables
from gridpeak.stats.calibrated.own_load import Outlook
from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.half_hourly.average import yearly_driver_effects
from gridpeak.stats.regression import Floats

_OUTLOOK_TABLES = ("growth", "annual_drivers", "added_loads", "choices")
_COLUMNS = {
    "demand": "interval_end, underlying_mw, underlying_mw - pv_mw as net_mw",
    **dict.fromkeys((*_OUTLOOK_TABLES, "shifts"), "* exclude (asset_id)"),
}
_PEAK_SEASONS = ("summer", "winter")
_SIGNATURE_DAYS = 60
_GROWTH_YEARS = 7


@dataclass(frozen=True)
class Subject:
    demand_mw: Floats
    """A grid of the region's days: what today's customers would have drawn, less today's rooftop PV."""
    signature: str
    """When its first days peaked. It seeds the asset's own errors, and stays the same if the asset is renamed."""
    tables: dict[str, pd.DataFrame]
    driver_effects: pd.Series
    """By annual driver: the change in the log of demand for a unit of it."""


def asset_tables(sources: Sources, folder: Path) -> AssetTables:
    """Return the tables of which an asset's job reads its own rows."""
    return AssetTables({name: (getattr(sources, name), columns) for name, columns in _COLUMNS.items()}, folder)


def read_subject(region: Region, files: dict[str, AssetRows], pv_per_unit: Floats | None) -> Subject:
    """Read an asset's history, and restate it to today's customers, annual drivers and PV."""
    tables = {name: rows.read() for name, rows in files.items()}
    rows, months = tables.pop("demand"), region.dates.to_period("M").to_timestamp()
    growth = tables["growth"].query("scenario == 'central'").set_index("month").sort_index()
    customers = growth["customer_growth"].reindex(months).bfill().ffill().fillna(1)
    demand = region.clock.grid(rows, "underlying_mw") / customers.where(customers > 0.05).to_numpy()[:, None]
    effects = pd.Series(dtype=float)
    if len(tables["annual_drivers"]):
        drivers = _drivers(tables, "central").reindex(months, method="ffill").bfill()
        effects = _driver_effects(demand, drivers)
        demand /= np.exp((drivers - drivers.iloc[-1]) @ effects).to_numpy()[:, None]
    if pv_per_unit is not None:
        demand -= np.nan_to_num(growth.loc[growth["months_ahead"] == 0, "pv_capacity_mw"].iloc[0]) * pv_per_unit
    net = region.clock.grid(rows, "net_mw")
    peak_times = net[~np.isnan(net).any(axis=1)][:_SIGNATURE_DAYS].argmax(axis=1)
    return Subject(demand.astype(np.float32), str(np.bincount(peak_times).argsort(kind="stable")[-6:]), tables, effects)


def _drivers(tables: dict[str, pd.DataFrame], scenario: str) -> pd.DataFrame:
    rows = tables["annual_drivers"]
    return rows[rows["scenario"] == scenario].pivot(index="month", columns="driver_id", values="value")


def _driver_effects(demand_mw: Floats, drivers: pd.DataFrame) -> pd.Series:
    """Years are counted back from the last day. One with under a third of its days is left out."""
    year = np.arange(len(demand_mw))[::-1] // 365
    daily = pd.Series(demand_mw.mean(axis=1)).groupby(year)
    is_used = (daily.count() >= max(daily.count().median() * 0.8, 120)) & (daily.mean() > 0)
    values = drivers.groupby(year).mean()[is_used]
    return pd.Series(yearly_driver_effects(daily.mean()[is_used].to_numpy(), values.to_numpy()), drivers.columns)


def read_outlooks(region: Region, subject: Subject, peaks_mw: dict[str, float]) -> dict[tuple[str, str], Outlook]:
    """Return the outlook for each scenario and each season of `peaks_mw`, which has the latest normalised peaks."""
    tables, found = subject.tables, {}
    by_scenario = {name: dict(list(tables[name].groupby("scenario"))) for name in _OUTLOOK_TABLES}
    outlooks: dict[tuple[str, str], Outlook] = {}
    for scenario in by_scenario["growth"]:
        own = {
            name: rows.get(scenario, tables[name][:0]).drop(columns="scenario") for name, rows in by_scenario.items()
        }
        # Most scenarios leave most assets as they are.
        key = tuple(int(pd.util.hash_pandas_object(rows, index=False).sum()) for rows in own.values())
        if key not in found:
            found[key] = _in_scenario(region, subject, scenario, own, peaks_mw)
        outlooks |= {(scenario, name): outlook for name, outlook in found[key].items()}
    return outlooks


def _in_scenario(
    region: Region, subject: Subject, scenario: str, tables: dict[str, pd.DataFrame], peaks_mw: dict[str, float]
) -> dict[str, Outlook]:
    growth, added = tables["growth"].set_index("month").sort_index().assign(per_customer=1.0), tables["added_loads"]
    today = growth.index[growth["months_ahead"] == 0][0]
    if subject.driver_effects.any():
        logs = _drivers(subject.tables, scenario).reindex(growth.index, method="ffill").bfill() @ subject.driver_effects
        growth["per_customer"] = np.exp(logs - logs[today])
    years = max(len(season.years) for season in region.seasons.values())
    choices = {
        name: _choices(tables["choices"], name, years, peaks_mw[name]) for name in _PEAK_SEASONS if name in peaks_mw
    }
    between = _between(list(choices.values()), years)
    return {
        name: _outlook(region.seasons[name], growth, today, added[added["season"] == name], choices.get(name, between))
        for name in peaks_mw
    }


def _choices(rows: pd.DataFrame, season: str, years: int, peak_mw: float) -> pd.DataFrame:
    """Return multiples by forecast year. Where the connection point method stops sooner, its last rate goes on."""
    own = rows[rows["season"] == season].drop(columns="season").set_index("years_ahead").astype(float)
    own, peak_mw = own.reindex(range(1, years + 1)), max(peak_mw, 1e-9)
    growth = np.log(own["growth_index"].clip(lower=1e-6))
    columns = {
        "efficiency": (1 + own["energy_efficiency_mw"].fillna(0) / peak_mw).clip(lower=0),
        "scenario": own["scenario_factor"].ffill().fillna(1),
        "start": own["start_mw"].iloc[0] / peak_mw,
        "growth": np.exp(growth.diff().fillna({1: growth.iloc[0]}).ffill().cumsum()),
    }
    return pd.DataFrame(columns)


def _between(choices: list[pd.DataFrame], years: int) -> pd.DataFrame:
    """Autumn and spring take the mean of summer's and winter's. They follow a chosen growth only if both have one."""
    if not choices:
        return pd.DataFrame({"efficiency": 1.0, "scenario": 1.0, "start": np.nan, "growth": np.nan}, range(years))
    if any(one["start"].notna().any() for one in choices):
        choices = [one.fillna({"start": 1}) for one in choices]
    return sum(choices) / len(choices)


def _outlook(
    season: Season, growth: pd.DataFrame, today: pd.Timestamp, added: pd.DataFrame, choices: pd.DataFrame
) -> Outlook:
    month_starts = np.flatnonzero(pd.DatetimeIndex(season.future_dates[0]).day == 1)
    months = season.future_dates[:, month_starts]

    def by_year(column: str, default: float) -> Floats:
        values = growth[column].astype(float).fillna(default)
        future = values.reindex(pd.DatetimeIndex(months.ravel()), method="nearest").to_numpy().reshape(months.shape)
        return np.vstack([np.full(months.shape[1], values[today]), future])

    added_mw = np.zeros((len(season.years) + 1, 2, PER_DAY))
    added = added[added["season_year"].isin(season.years)].sort_values("load")
    at = (added["season_year"] - season.years[0] + 1, added["is_working"], added["half_hour"])
    np.add.at(added_mw, tuple(one.to_numpy(int) for one in at), added["load_mw"].fillna(0).to_numpy(float))
    logs = np.log(growth["customer_growth"].astype(float).clip(lower=0.05)).set_axis(growth["months_ahead"])
    before, after = logs.reindex([-12 * _GROWTH_YEARS, 12 * _GROWTH_YEARS], method="nearest").fillna(0)
    start, chosen_growth = choices["start"].iloc[0], np.r_[1, choices["growth"]]
    return Outlook(
        month_starts,
        by_year("customer_growth", 1),
        by_year("per_customer", 1),
        by_year("pv_capacity_mw", 0),
        min(after + before, after) / _GROWTH_YEARS,
        added_mw,
        np.r_[1, choices["efficiency"]],
        np.r_[1, choices["scenario"]],
        None if np.isnan(start) else float(start),
        None if np.isnan(chosen_growth).any() else chosen_growth,
    )
