"""Simulates a release again from its own tables, and picks the draw of each region that stands for a POE."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from gridpeak.execution.cache import open_cache
from gridpeak.execution.steps.calibrated.drawn_year import DrawnYear, Place
from gridpeak.execution.steps.calibrated.loads import WHOLE_REGION
from gridpeak.execution.steps.calibrated.network import Fitted, fit_regions
from gridpeak.execution.steps.calibrated.sources import Sources
from gridpeak.execution.steps.job_files import job_folder
from gridpeak.execution.steps.runner import rows_where
from gridpeak.settings import Settings
from gridpeak.stats.calibrated.traces import Family, add_up, candidates, is_close, most_typical, reactive_mvar
from gridpeak.stats.half_hourly.extremes import quantile_weights
from gridpeak.stats.regression import Floats

_COVERED = 0.06
"""A metered parent's children are all of its load if their energy is within this share of its own."""


@dataclass(frozen=True)
class Study:
    """The year of traces that is asked for."""

    season_year: int
    poe: int
    scenario: str = "central"
    extreme: Literal["max", "min"] = "max"
    asset_id: str | None = None
    """The asset whose extreme is to be the POE's. None is each region's top asset, or the sum of several."""

    @property
    def sign(self) -> int:
        return 1 if self.extreme == "max" else -1


@dataclass(frozen=True)
class Traces:
    """One region's year."""

    region_id: str
    demand_mw: pd.DataFrame
    reactive_mvar: pd.DataFrame
    """Both are by interval_end and asset."""
    weather_years: dict[str, int]
    """By season, in order."""
    target_id: str | None
    target_mw: float
    drawn_mw: float
    """The target's extreme in the draw. Unless that is close to `target_mw`, the traces were moved to meet it."""
    with_other_load: list[str]
    """The parents that are more than the sum of their children."""

    @property
    def is_moved(self) -> bool:
        return not is_close(self.drawn_mw, self.target_mw)


def draw_traces(sources: Sources, settings: Settings, study: Study, assets: pd.DataFrame) -> list[Traces]:
    """`assets` has the rows of publish/export/traces.sql, by asset_id, with parents before their children."""
    found = []
    with job_folder() as folder, open_cache(folder) as cache:
        for region_id, fitted in fit_regions(sources, settings, cache):
            own = assets[assets["region_id"] == region_id]
            if own["poe_mw"].notna().any():
                [row] = rows_where(sources.regions, region_id=region_id).itertuples()
                place = Place(row.time_zone, row.market_minutes, list(row.weekend_days))
                year = DrawnYear(fitted, place, study.scenario, study.season_year)
                share = settings.calibrated.generator_firm_share if study.extreme == "max" else 1
                found.append(_in_region(region_id, fitted, year, study, own, share))
    return found


def _in_region(
    region_id: str, fitted: Fitted, year: DrawnYear, study: Study, assets: pd.DataFrame, generator_share: float
) -> Traces:
    tops = assets.index[assets["parent_id"].isna()]
    target: str = tops[0] if len(tops) == 1 else WHOLE_REGION
    if study.asset_id is not None and study.asset_id in assets.index:
        target = study.asset_id

    def extremes_mw(asset: str, draws: np.ndarray) -> Floats:
        return study.sign * (study.sign * year.demand_mw(year.terms(asset), draws, generator_share)).max(axis=1)

    of_target = extremes_mw(target, year.draws)
    target_mw = assets["poe_mw"].get(target, np.nan)
    if np.isnan(target_mw):  # no mart has the year's extreme of a sum of top assets
        target_mw = (quantile_weights(study.sign * of_target, np.array([1 - study.poe / 100])) @ of_target).item()
    near = candidates(of_target, target_mw, np.ptp(list(year.weather_years.values()), axis=0) <= 1)
    whole = assets.dropna(subset="poe_mw")
    own_mw = np.array([extremes_mw(asset, near) for asset in whole.index])
    draw = near[[most_typical(own_mw, whole["poe_mw"].to_numpy(), whole["peak_mw"].to_numpy())]]

    children = assets.groupby("parent_id", sort=False).groups
    families = {parent: list(children[parent]) for parent in assets.index if parent in children}
    covered = {
        parent: own
        for parent, own in families.items()
        if fitted.network.members_of[parent] != [parent] or abs(assets["children_share"][parent] - 1) <= _COVERED
    }

    def in_draw(share: float) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Return each asset's demand, and what connects directly to each parent that its children cover."""
        series = {asset: year.demand_mw(year.terms(asset), draw, share)[0] for asset in {*assets.index, target}}
        direct = {one: year.demand_mw(year.direct_terms(one, own), draw, share)[0] for one, own in covered.items()}
        summed = add_up(series, {one: Family(own, direct[one]) for one, own in covered.items()}, [target])
        return pd.DataFrame(summed, year.interval_ends, dtype=float), pd.DataFrame(direct)

    loads, direct = in_draw(0)
    demand, direct = in_draw(generator_share) if generator_share else (loads, direct)
    drawn_mw = float(of_target[draw[0]])
    if not is_close(drawn_mw, target_mw):
        change = _change_to_meet(demand, loads, target, study, target_mw - drawn_mw)
        demand, loads = demand + change, loads + change
    return Traces(
        region_id,
        demand[assets.index],
        _reactive(loads[assets.index], assets, families, year.seasons),
        {name: int(years[draw[0]]) for name, years in year.weather_years.items()},
        None if target == WHOLE_REGION else target,
        float(target_mw),
        drawn_mw,
        [parent for parent in families if parent not in covered or direct[parent].any()],
    )


def _change_to_meet(
    demand: pd.DataFrame, loads: pd.DataFrame, target: str, study: Study, gap_mw: float
) -> pd.DataFrame:
    """A peak is met by scaling every asset alike. A minimum may be near zero, so all are shifted by their size."""
    if study.extreme == "max" and demand[target].max() > 0:
        return demand * gap_mw / demand[target].max()
    at_peak = loads.loc[loads[target].abs().idxmax()]
    return (demand != 0) * at_peak * gap_mw / (at_peak[target] or 1)


def _reactive(
    loads: pd.DataFrame, assets: pd.DataFrame, families: dict[str, list[str]], seasons: np.ndarray
) -> pd.DataFrame:
    """A parent has its children's, and any other load at its own power factor. Generators run at unity."""
    mvar: dict[str, Floats] = {}
    for asset, row in assets[::-1].iterrows():
        own, slope = np.zeros(len(loads)), None if pd.isna(row["slope"]) else row["slope"]
        for season in np.unique(seasons):
            at, ratio = seasons == season, row[f"{'winter' if season == 'winter' else 'summer'}_mvar_per_mw"]
            if asset in families:
                other_mw = (loads[asset] - loads[families[asset]].sum(axis=1)).to_numpy()[at]
                own[at] = sum(mvar[child][at] for child in families[asset]) + np.nan_to_num(ratio) * other_mw
            elif not np.isnan(ratio):
                own[at] = reactive_mvar(loads[asset].to_numpy()[at], ratio, slope)
        mvar[asset] = own
    return pd.DataFrame(mvar, loads.index)[assets.index]
