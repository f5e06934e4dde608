"""The rows that an asset's fit and simulation become."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from gridpeak.execution.steps.half_hourly.sources import Season
from gridpeak.stats.half_hourly.demand_model import DemandModel
from gridpeak.stats.half_hourly.design import Calendar
from gridpeak.stats.half_hourly.extremes import BASES, DURATIONS, EXTREMES, SeasonResult
from gridpeak.stats.regression import Floats


@dataclass(frozen=True)
class ModelRow:
    series: str
    period: str
    terms: list[str]
    cross_validated_error: float
    months: int
    last_month: date
    mean_error: float
    level_mw: float
    lift_mw: float
    cooling_share: float
    heating_share: float
    persistence: float
    driver_effects: str | None


@dataclass(frozen=True)
class SeasonRow:
    scenario: str
    season: str
    season_year: int | None
    """None for today's drivers."""


@dataclass(frozen=True)
class ExtremeRow(SeasonRow):
    extreme: str
    basis: str
    poe: int
    base_mw: float
    customers_mw: float
    annual_drivers_mw: float
    rooftop_pv_mw: float
    added_mw: list[float]
    """In the order of added_load_kinds."""


@dataclass(frozen=True)
class DayRow(SeasonRow):
    extreme: str
    poe: int
    day_mw: list[float]
    likely_half_hour: int
    within_hour_share: float
    likely_month: int
    working_day_share: float


@dataclass(frozen=True)
class DurationRow(SeasonRow):
    season_hours: int
    shares: list[float]
    levels_mw: list[float]


@dataclass(frozen=True)
class AssetRow:
    asset_id: str
    models: list[ModelRow]
    extremes: list[ExtremeRow]
    days: list[DayRow]
    durations: list[DurationRow]


def model_rows(
    calendar: Calendar, series: str, model: DemandModel, driver_effects: dict[str, float]
) -> Iterator[ModelRow]:
    """Describe a fitted demand model as rows to publish."""
    cooling, heating = model.average.per_degree.tolist()
    for formula in model.formulas:
        yield ModelRow(
            series,
            formula.period,
            formula.terms,
            formula.cross_validated_error,
            int(model.has_month.sum()),
            calendar.dates[calendar.month_starts[model.has_month][-1]].date(),
            model.mean_error,
            float(model.lifted_mw[-365:].mean()) - model.lift_mw,
            model.lift_mw,
            cooling,
            heating,
            model.residuals.persistence,
            ", ".join(f"{name} {100 * effect:+.3g}%" for name, effect in driver_effects.items()) or None,
        )


def add_season(
    row: AssetRow,
    scenario: str,
    name: str,
    season: Season,
    poes: list[int],
    results: list[SeasonResult],
    coincident: list[Floats],
) -> None:
    """The first of `results` and `coincident` gives the maxima, and the last the minima."""
    results, coincident = [results[0], results[-1]], [coincident[0], coincident[-1]]
    parts_mw = np.stack([[result.parts_mw for result in results], coincident]).round(6)
    for year_index, year in enumerate([None, *season.years]):
        for side, (extreme, result) in enumerate(zip(EXTREMES, results, strict=True)):
            timing = [values[side, year_index].item() for values in vars(result.timing).values()]
            for level, poe in enumerate(poes):
                for basis, parts in zip(BASES, parts_mw[:, side, side, year_index, level], strict=True):
                    base, customers, drivers, pv, *added = parts.tolist()
                    case = (scenario, name, year, extreme, basis, poe)
                    row.extremes.append(ExtremeRow(*case, base, customers, drivers, pv, added))
                day = result.day_mw[side, year_index, level].tolist()
                row.days.append(DayRow(scenario, name, year, extreme, poe, day, *timing))
        levels = np.where(DURATIONS < 0.5, *(result.duration_mw[year_index] for result in results))
        hours = 24 * len(season.draws.dates)
        row.durations.append(
            DurationRow(scenario, name, year, hours, DURATIONS.tolist(), sorted(levels.tolist())[::-1])
        )
