"""One asset's demand and drivers, from the warehouse's tables to the grids that the statistics work on."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from gridpeak.execution.steps.half_hourly.sources import Region, Season, Sources
from gridpeak.execution.steps.job_files import AssetRows, AssetTables
from gridpeak.stats.half_hourly.design import PER_DAY
from gridpeak.stats.half_hourly.simulation import Outlook
from gridpeak.stats.regression import Floats

_COLUMNS = {
    "demand": "interval_end, underlying_mw, cleaned_mw is not distinct from recorded_mw as is_as_read",
    **dict.fromkeys(
        ("reading_ranges", "growth", "annual_drivers", "added_loads", "asset_seasons"), "* exclude (asset_id)"
    ),
}


@dataclass(frozen=True)
class Subject:
    """All that one asset's fit and simulation need, but for the weather and the sun."""

    demand_mw: dict[str, Floats]
    """Scaled to today's customers: the 'average' series, or a 'max' and a 'min' one."""
    outlooks: dict[tuple[str, str], Outlook]
    """By scenario and season, without the annual drivers' effect. Year 0 has today's drivers."""
    annual_drivers: dict[str, pd.DataFrame]
    """By scenario, with a row for each month."""


def asset_tables(sources: Sources, folder: Path) -> AssetTables:
    """Return the tables of which an asset's job reads its own rows."""
    return AssetTables({name: (getattr(sources, name), columns) for name, columns in _COLUMNS.items()}, folder)


def read_subject(region: Region, tables: dict[str, AssetRows]) -> Subject:
    """Read one asset's demand and outlooks from its files."""
    rows, ranges, growth, drivers, added, service = (tables[name].read() for name in _COLUMNS)
    series = {"average": region.clock.grid(rows, "underlying_mw")}
    if len(ranges):
        as_read = region.clock.grid(rows, "is_as_read") == 1
        above, below = (np.nan_to_num(region.clock.grid(ranges, name)) * as_read for name in ("above_mw", "below_mw"))
        series = {"max": series["average"] + above, "min": series["average"] - below}
    by_scenario = {scenario: own.set_index("month") for scenario, own in growth.groupby("scenario")}
    customers = by_scenario["central"]["customer_growth"].reindex(region.calendar.dates.to_period("M").to_timestamp())
    customers = customers.where(customers > 0.05).to_numpy()[:, None]
    return Subject(
        {name: (grid / customers).astype(np.float32) for name, grid in series.items()},
        {
            (scenario, name): _outlook(
                season,
                own,
                service.loc[service["season"] == name, "season_year"],
                added[(added["scenario"] == scenario) & (added["season"] == name)],
                region.added_loads,
            )
            for scenario, own in by_scenario.items()
            for name, season in region.seasons.items()
        },
        {
            scenario: own.pivot(index="month", columns="driver_id", values="value")
            for scenario, own in drivers.groupby("scenario")
        },
    )


def _outlook(
    season: Season, growth: pd.DataFrame, years_in_service: pd.Series, added: pd.DataFrame, loads: list[str]
) -> Outlook:
    today = growth[growth["months_ahead"] == 0]
    months = growth.index.get_indexer(season.months.ravel()).reshape(season.months.shape)
    in_service = np.r_[1.0, np.isin(season.years, years_in_service)]

    def by_year(column: str) -> Floats:
        values, now = growth[column].to_numpy(float)[months], np.nan_to_num(today[column].to_numpy(float)[0])
        return np.nan_to_num(np.vstack([np.full(months.shape[1], now), values]), nan=now)

    added_mw = np.zeros((len(loads), len(in_service), 2, PER_DAY))
    added_mw[
        pd.Index(loads).get_indexer(added["load"]),
        pd.Index(season.years).get_indexer(added["season_year"]) + 1,
        added["is_working"].to_numpy(int),
        added["half_hour"].to_numpy(int),
    ] = added["load_mw"].fillna(0)
    customers = by_year("customer_growth")
    return Outlook(in_service, customers, np.ones_like(customers), by_year("pv_capacity_mw"), added_mw)
