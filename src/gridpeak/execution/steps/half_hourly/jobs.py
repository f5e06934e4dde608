"""The method's three passes as jobs for a worker. Each leaves files that the next reads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.half_hourly.rows import AssetRow, ModelRow, add_season, model_rows
from gridpeak.execution.steps.half_hourly.sources import Region
from gridpeak.execution.steps.half_hourly.subject import Subject, read_subject
from gridpeak.execution.steps.job_files import AssetRows, read_pickle, read_shared, shared_sha256
from gridpeak.execution.steps.streaming import in_parts
from gridpeak.stats.half_hourly.average import driver_effects
from gridpeak.stats.half_hourly.demand_model import DemandModel, fit_demand
from gridpeak.stats.half_hourly.design import Design, build_design
from gridpeak.stats.half_hourly.extremes import (
    EXTREMES,
    Extremes,
    SeasonResult,
    coincident_parts,
    find_extremes,
    summarise,
)
from gridpeak.stats.half_hourly.simulation import Load, Loads, Outlook, simulate
from gridpeak.stats.regression import Floats
from gridpeak.storage.hashing import value_sha256


@dataclass(frozen=True)
class Member:
    """A fitted asset, as the simulation finds it."""

    models_file: Path
    """Named for all that they depend on."""
    outlooks_file: Path
    pv_file: Path
    seasons: list[str]
    """Those of which it has shown at least half the months."""
    is_fitted_apart: bool
    outlook_hashes: dict[str, str]
    models: list[ModelRow]


_read_recent = lru_cache(maxsize=4)(read_pickle)


@lru_cache(maxsize=1)
def _design(region_file: Path, weather_file: Path) -> Design:
    return build_design(read_shared(region_file).calendar, read_pickle(weather_file))


def fit(
    cache: Cache,
    region_file: Path,
    weather_file: Path,
    pv_file: Path,
    tables: dict[str, AssetRows],
    half_life_years: float,
    key: Any,
) -> Member | None:
    """Fit one asset's demand models, or return None if it has too little data. `key` is for its outlooks."""
    region: Region = read_shared(region_file)
    subject = read_subject(region, tables)

    def fit_each() -> dict[str, DemandModel]:
        design = _design(region_file, weather_file)
        fitted = {name: fit_demand(design, demand, half_life_years) for name, demand in subject.demand_mw.items()}
        return {name: model for name, model in fitted.items() if model}

    shared = [shared_sha256(region_file), shared_sha256(weather_file)]
    models_file = cache.get_or_compute_file(fit_each, (shared, subject.demand_mw, half_life_years))
    if not (models := read_pickle(models_file)):
        return None
    first = next(iter(models.values()))
    outlooks, effects = _with_annual_drivers(region, subject, first)
    shown = region.calendar.month_of_year[first.has_month] + 1
    by_scenario: dict[str, list[Outlook]] = {}
    for (scenario, _), outlook in outlooks.items():
        by_scenario.setdefault(scenario, []).append(outlook)
    return Member(
        models_file,
        cache.get_or_compute_file(lambda: outlooks, (key, "outlooks")),
        pv_file,
        [name for name, one in region.seasons.items() if np.isin(one.draws.dates.month.unique(), shown).mean() >= 0.5],
        len(models) > 1,
        {scenario: value_sha256(own) for scenario, own in by_scenario.items()},
        [row for name, model in models.items() for row in model_rows(region.calendar, name, model, effects)],
    )


def _with_annual_drivers(
    region: Region, subject: Subject, model: DemandModel
) -> tuple[dict[tuple[str, str], Outlook], dict[str, float]]:
    if not subject.annual_drivers:
        return subject.outlooks, {}
    past = subject.annual_drivers["central"].reindex(
        region.calendar.dates[region.calendar.month_starts], method="ffill"
    )
    effects, today = driver_effects(model.average, past.to_numpy())
    outlooks = {}
    for (scenario, name), outlook in subject.outlooks.items():
        months = region.seasons[name].months
        future = subject.annual_drivers[scenario].loc[months.ravel()].to_numpy()
        logs = np.vstack([np.zeros(months.shape[1]), ((future - today) @ effects).reshape(months.shape)])
        outlooks[scenario, name] = replace(outlook, per_customer=np.exp(logs))
    return outlooks, dict(zip(past.columns, effects.tolist(), strict=True))


def simulate_system(region_file: Path, members: list[Member], scenario: str, season: str) -> Extremes:
    """Return when each simulated season of a region has its maximum and minimum, and their MW."""
    region: Region = read_shared(region_file)
    draws = region.seasons[season].draws
    found = [find_extremes(simulate(region.calendar, draws, loads)) for loads in _series(members, scenario, season)]
    maxima, minima = found[0], found[-1]
    return Extremes(
        np.stack([maxima.moments[0], minima.moments[1]]), np.stack([maxima.demand_mw[0], minima.demand_mw[1]])
    )


def simulate_asset(
    cache: Cache,
    region_file: Path,
    system_file: Path,
    row: AssetRow,
    members: list[Member],
    twins: dict[str, str],
    poes: list[int],
) -> pa.Table:
    """`twins` names, for each scenario, the first whose drivers are the same.

    An asset with a meter is simulated beyond its retirement too, as the load that it hands over goes on.
    """
    region: Region = read_shared(region_file)
    is_metered = bool(row.models)

    def results(scenario: str, name: str) -> tuple[list[SeasonResult], list[Floats]]:
        series, draws = _series(members, scenario, name, is_metered), region.seasons[name].draws
        each = [
            f"{one.models_file.name} {one.outlook_hashes[scenario]} {shared_sha256(one.pv_file)}" for one in members
        ]
        own = cache.get_or_compute(
            lambda: [summarise(region.calendar, draws, loads, poes) for loads in series], (each, name, poes, is_metered)
        )
        system = read_shared(system_file)[scenario, name]
        return own, [coincident_parts(region.calendar, draws, loads, system, poes) for loads in series]

    for name, season in region.seasons.items():
        if any(name in member.seasons for member in members):
            by_scenario = {scenario: results(scenario, name) for scenario in set(twins.values())}
            for scenario, twin in twins.items():
                add_season(row, scenario, name, season, poes, *by_scenario[twin])
    return in_parts(row)


def _series(members: list[Member], scenario: str, season: str, in_every_year: bool = False) -> list[Loads]:
    """The loads to simulate for maxima and, only if they differ, those for minima."""

    def loads(extreme: str) -> Iterator[Load]:
        for member in members:
            if season in member.seasons:
                models, outlooks = _read_recent(member.models_file), _read_recent(member.outlooks_file)
                outlook = outlooks[scenario, season]
                if in_every_year:
                    outlook = replace(outlook, in_service=np.ones_like(outlook.in_service))
                yield Load(models.get(extreme) or models["average"], read_shared(member.pv_file), outlook)

    is_apart = any(member.is_fitted_apart for member in members)
    return [partial(loads, extreme) for extreme in EXTREMES[: 1 + is_apart]]
