"""The rows that an asset's simulation becomes."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from gridpeak.execution.steps.calibrated.fitting import Member
from gridpeak.execution.steps.calibrated.region import Region, Season
from gridpeak.execution.steps.half_hourly.rows import DayRow, DurationRow
from gridpeak.stats.calibrated.learning import Learnt
from gridpeak.stats.calibrated.marks import MARKS, PEAK
from gridpeak.stats.calibrated.steps import STEPS
from gridpeak.stats.calibrated.summary import SEVERE, Summary
from gridpeak.stats.half_hourly.extremes import BASES, DURATIONS, EXTREMES, quantile_weights, timing
from gridpeak.stats.regression import Floats


@dataclass(frozen=True)
class ModelRow:
    season: str
    start_year: int
    years: int
    hindcasts: int
    weather_years: int
    mean_error: float
    is_borrowed: bool
    has_annual_drivers: bool
    weather_mw: list[list[float]]
    """By mark and draw: what today's load reaches before it is calibrated."""


@dataclass(frozen=True)
class HistoryRow:
    season: str
    season_year: int
    mark: str
    level_mw: float
    outcome_mw: float


@dataclass(frozen=True)
class ExtremeRow:
    scenario: str
    season: str
    season_year: int
    extreme: str
    basis: str
    poe: int
    steps: list[str]
    changes_mw: list[float]


@dataclass(frozen=True)
class YearRow:
    scenario: str
    season_year: int
    poe: int
    max_mw: float
    min_mw: float
    energy_gwh: float


@dataclass(frozen=True)
class AssetRow:
    asset_id: str
    models: list[ModelRow] = field(default_factory=list)
    history: list[HistoryRow] = field(default_factory=list)
    extremes: list[ExtremeRow] = field(default_factory=list)
    years: list[YearRow] = field(default_factory=list)
    days: list[DayRow] = field(default_factory=list)
    durations: list[DurationRow] = field(default_factory=list)


def fitted_row(asset: str, region: Region, member: Member | None, learnt: dict[str, Learnt]) -> AssetRow:
    """Return an asset's row, with what its fits rest on and their weather-normalised history."""
    row = AssetRow(asset)
    if member is None:
        return row
    for name, fit in member.fits.items():
        season, seen = region.seasons[name], np.flatnonzero(~np.isnan(fit.past.level_mw[PEAK]))
        years, level, outcome = season.past_years.tolist(), fit.past.level_mw.round(6), fit.past.outcome_mw.round(6)
        counts = (years[seen[-1]], len(seen), learnt[name].cases, len(set(season.weather_years)))
        weather_mw = fit.simulated.demand_mw.round(4).tolist()
        row.models.append(
            ModelRow(name, *counts, fit.mean_error, fit.is_borrowed, bool(member.has_annual_drivers), weather_mw)
        )
        row.history.extend(
            HistoryRow(name, years[year], mark, level[index, year], outcome[index, year])
            for year in seen
            for index, mark in enumerate(MARKS)
        )
    return row


def add_season(
    row: AssetRow,
    case: tuple[str, str],
    season: Season,
    poes: list[int],
    summary: Summary,
    steps: list[dict[str, Floats]],
) -> None:
    """`case` is a scenario and a season, and `steps` are for each basis. A step that is always nothing is left out."""
    times = timing(
        summary.extremes.moments, pd.DatetimeIndex(season.dates[0]).month.to_numpy(), season.drawn.is_working
    )
    for basis, own in zip(BASES, steps, strict=True):
        names = [name for name in STEPS if name in own and (name == STEPS[-1] or np.abs(own[name][:, 1:]).max() > 1e-7)]
        changes = np.stack([own[name] for name in names], axis=-1).round(7).tolist()
        row.extremes.extend(
            ExtremeRow(*case, year, extreme, basis, poe, names, changes[side][index][level])
            for side, extreme in enumerate(EXTREMES)
            for index, year in enumerate(season.years.tolist(), start=1)
            for level, poe in enumerate(poes)
        )
    hours, shares, days = 24 * season.dates.shape[1], DURATIONS.tolist(), summary.day_mw.round(4).tolist()
    for index, year in enumerate(season.years.tolist(), start=1):
        for side, extreme in enumerate(EXTREMES):
            likely = [values[side, index].item() for values in vars(times).values()]
            row.days.extend(
                DayRow(*case, year, extreme, *one, *likely) for one in zip(poes, days[side][index], strict=True)
            )
        cliffs = summary.cliffs[index]
        levels_mw = [*summary.duration_mw[index].tolist(), *cliffs.values()]
        row.durations.append(DurationRow(*case, year, hours, [*shares, *cliffs], levels_mw))


def year_rows(scenario: str, seasons: list[tuple[Season, Summary]], poes: list[int]) -> Iterator[YearRow]:
    """A draw's year has the highest, the lowest and the sum of its four seasons."""
    quantiles = 1 - np.array(poes) / 100
    for year in sorted(set.intersection(*(set(season.years.tolist()) for season, _ in seasons))):
        each = [(summary, year - season.years[0] + 1) for season, summary in seasons]
        extremes = np.max([(SEVERE * one.extremes.demand_mw)[:, index] for one, index in each], axis=0)
        draws = np.array([*extremes, sum(one.energy_mwh[index] for one, index in each) / 1000])
        highest, lowest, energy = (quantile_weights(draws, quantiles) @ draws[..., None])[..., 0].tolist()
        for level, poe in enumerate(poes):
            yield YearRow(scenario, year, poe, highest[level], -lowest[level], energy[level])
