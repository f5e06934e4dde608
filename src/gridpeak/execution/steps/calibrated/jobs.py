"""The simulation as jobs for a worker: first the whole region, to find its extremes, and then each asset."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache as remembered
from pathlib import Path

import numpy as np
import pyarrow as pa

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.calibrated.loads import WHOLE_REGION, Extras, Network, asset_terms
from gridpeak.execution.steps.calibrated.region import SEASONS, Region, Season
from gridpeak.execution.steps.calibrated.rows import AssetRow, add_season, year_rows
from gridpeak.execution.steps.job_files import read_shared, shared_sha256
from gridpeak.execution.steps.streaming import in_parts
from gridpeak.stats.calibrated.steps import coincident_steps, own_steps
from gridpeak.stats.calibrated.summary import Extremes, Summary, energy_mwh, summarise
from gridpeak.stats.calibrated.terms import Term, merged, scaled, simulate, steps_at
from gridpeak.stats.regression import Floats


@dataclass(frozen=True)
class Study:
    """What every job of a region needs."""

    cache: Cache
    region_file: Path
    network_file: Path
    extras_files: dict[str, Path]
    """By season, each with the Extras of every scenario. Central is first."""
    poes: list[int]
    generator_firm_share: float

    @property
    def quantiles(self) -> Floats:
        return 1 - np.array(self.poes) / 100


def simulate_region(study: Study, name: str) -> dict[str, Extremes]:
    """Return when the region has its extremes in each draw of a season, by scenario."""
    return {scenario: summary.extremes for scenario, (_, summary) in _by_scenario(study, WHOLE_REGION, name).items()}


def simulate_asset(study: Study, extremes_file: Path, row: AssetRow) -> pa.Table:
    """Simulate an asset in every season and scenario in which it has any load, and return its row."""
    region: Region = read_shared(study.region_file)
    summaries: dict[str, list[tuple[Season, Summary]]] = {}
    for name, season in region.seasons.items():
        for scenario, (terms, summary) in _by_scenario(study, row.asset_id, name).items():
            own, system = summary.extremes, read_shared(extremes_file)[name][scenario]
            parts = steps_at(terms, season.drawn, np.stack([own.moments, system.moments]))
            if "generators" in parts:
                parts["generators"][:, 0] *= study.generator_firm_share
            if "diversity" in parts:
                parts["diversity"][0] = parts["diversity"][:, 1] = 0
            steps = [
                own_steps({step: part[0] for step, part in parts.items()}, own, study.quantiles),
                coincident_steps({step: part[1] for step, part in parts.items()}, system, study.quantiles),
            ]
            add_season(row, (scenario, name), season, study.poes, summary, steps)
            summaries.setdefault(scenario, []).append((season, summary))
    for scenario, seasons in summaries.items():
        if len(seasons) == len(SEASONS):
            row.years.extend(year_rows(scenario, seasons, study.poes))
    return in_parts(row)


def _by_scenario(study: Study, asset: str, name: str) -> dict[str, tuple[list[Term], Summary]]:
    """A scenario that leaves the asset as another does is not simulated again, as the cache then has it."""
    season: Season = read_shared(study.region_file).seasons[name]
    network: Network = read_shared(study.network_file)
    extras: dict[str, Extras] = read_shared(study.extras_files[name])
    terms = {scenario: asset_terms(network, one, asset, scenario, name) for scenario, one in extras.items()}
    members = set(network.members_of[asset])
    has_fit = any(term.step == "normalised_start" for term in terms["central"])
    if asset != WHOLE_REGION and not (has_fit or (any(terms.values()) and not members <= network.with_history)):
        return {}
    central = _loads(terms["central"])

    @remembered
    def central_demand() -> Floats:
        return simulate(central, season.drawn, len(season.years) + 1)

    def summary_of(own: list[Term]) -> Summary:
        loads, generators = _loads(own), merged(term for term in own if term.step == "generators")
        described = [[(one.source.key, one.series, one.coefficient) for one in part] for part in (loads, generators)]
        return study.cache.get_or_compute(
            lambda: _summarise(study, season, _demand(season, loads, central, central_demand), generators),
            (shared_sha256(study.region_file), name, described, study.poes, study.generator_firm_share),
        )

    return {scenario: (own, summary_of(own)) for scenario, own in terms.items()}


def _loads(terms: list[Term]) -> list[Term]:
    return merged(term for term in terms if term.step not in ("generators", "diversity"))


def _demand(season: Season, loads: list[Term], central: list[Term], central_demand: Callable[[], Floats]) -> Floats:
    """A scenario usually changes few of a large sum's terms, so only its difference from central is simulated."""
    years, difference = len(season.years) + 1, merged([*loads, *scaled(central, -1, "")])
    if not difference:
        return central_demand()
    if 2 * len(difference) + 4 > len(loads):
        return simulate(loads, season.drawn, years)
    demand = simulate(difference, season.drawn, years)
    demand += central_demand()
    return demand


def _summarise(study: Study, season: Season, demand: Floats, generators: list[Term]) -> Summary:
    """A generator cannot be counted on at the peak, and cannot be wished away at the minimum."""
    for_maxima = for_minima = demand
    if generators:
        output = simulate(generators, season.drawn, len(season.years) + 1)
        for_maxima = demand + study.generator_firm_share * output if study.generator_firm_share else demand
        for_minima = np.add(output, demand, out=output)
    return summarise(for_maxima, for_minima, energy_mwh(demand), study.quantiles)
