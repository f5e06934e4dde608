"""The first pass: fits one asset in each season, and leaves its load and its outlooks for the simulation."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from gridpeak.execution.cache import Cache
from gridpeak.execution.steps.calibrated.region import Region
from gridpeak.execution.steps.calibrated.subject import read_outlooks, read_subject
from gridpeak.execution.steps.job_files import AssetRows, read_pickle, read_shared, shared_sha256
from gridpeak.stats.calibrated.anchoring import SimulatedMarks, off_peak_sun, simulated_marks
from gridpeak.stats.calibrated.base_load import BaseLoad, base_load
from gridpeak.stats.calibrated.draws import Drawn
from gridpeak.stats.calibrated.marks import PEAK, PastMarks, past_marks
from gridpeak.stats.calibrated.season_model import fit_season, weather_terms
from gridpeak.stats.regression import Floats

_SCALING_DAYS, _MIN_SCALING_DAYS, _BORROWED_DAYS = 56, 14, 550


@dataclass(frozen=True)
class Fit:
    past: PastMarks
    simulated: SimulatedMarks
    mean_error: float
    """The mean absolute residual, as a share of mean demand."""
    is_borrowed: bool
    """Whether the asset has too little of the season, so that its peers' demand stands in."""


@dataclass(frozen=True)
class Files:
    """What an asset shares with others."""

    region: Path
    weather: dict[str, Path]
    """By season."""
    pv: Path | None
    peers: Path | None = None
    """A grid of the region's typical demand, for an asset that lacks a season."""

    def contents(self) -> list[Any]:
        """Return what is in the files, as a part of a key."""
        files = [self.region, *self.weather.values(), self.pv, self.peers]
        return [list(self.weather), *(file and shared_sha256(file) for file in files)]


@dataclass(frozen=True)
class Member:
    """A fitted asset, as the later passes find it."""

    files: Files
    loads_file: Path
    """It is named for all that the loads depend on."""
    outlooks_file: Path
    fits: dict[str, Fit]
    restatements: dict[str, Floats]
    signature: str
    has_annual_drivers: bool


@dataclass(frozen=True)
class ModelSource:
    """An asset's series in one season. It holds only the names of files, so that a network need not fit in memory."""

    member: Member
    season: str
    is_warming: bool

    @property
    def key(self) -> str:
        """Terms are added up in the order of their keys. The fit comes first, as a file's name varies with settings."""
        fit = self.member.fits[self.season]
        return f"model {fit.mean_error:.9f} {self.member.loads_file.stem} {self.season} {self.is_warming}"

    def series(self, drawn: Drawn) -> list[Floats]:
        files = self.member.files
        base: BaseLoad = _read_fits(self.member.loads_file)[self.season][1]
        demand = base.demand_mw(_weather_terms(files.weather[self.season], 0), drawn)
        sun = read_shared(files.region).seasons[self.season].sun.take(drawn.like_row, axis=0)
        series = [demand, off_peak_sun(demand, sun, self.member.fits[self.season].simulated.median_mw)]
        if self.is_warming:
            series.append(base.demand_mw(_weather_terms(files.weather[self.season], 1), drawn) - demand)
        return series


_read_fits = lru_cache(maxsize=8)(read_pickle)


@lru_cache(maxsize=32)
def _weather_terms(file: Path, warmer_c: float) -> Floats:
    high_c, low_c = read_pickle(file)
    return weather_terms(high_c, low_c, warmer_c)


def history_mw(files: Files, tables: dict[str, AssetRows]) -> Floats:
    """Return an asset's demand as it is fitted."""
    return read_subject(read_shared(files.region), tables, read_shared(files.pv) if files.pv else None).demand_mw


def fit(cache: Cache, files: Files, tables: dict[str, AssetRows], key: Any) -> Member:
    """Fit each season of which the asset has enough, or for which `files` has its peers. `key` is for its outlooks."""
    region: Region = read_shared(files.region)
    subject = read_subject(region, tables, read_shared(files.pv) if files.pv else None)
    borrowed = _borrowed(subject.demand_mw, read_shared(files.peers)) if files.peers else None

    def fit_each() -> dict[str, tuple[Fit, BaseLoad]]:
        fits = {}
        for name, file in files.weather.items():
            found = _fit_season(region, name, _weather_terms(file, 0), subject.demand_mw, False)
            if found is None and borrowed is not None:
                found = _fit_season(region, name, _weather_terms(file, 0), borrowed, True)
            fits[name] = found
        return {name: found for name, found in fits.items() if found}

    shared = [shared_sha256(file) for file in (files.region, *files.weather.values())]
    loads_file = cache.get_or_compute_file(fit_each, (shared, subject.demand_mw, borrowed))
    fits = {name: one for name, (one, _) in _read_fits(loads_file).items()}
    peaks_mw = {name: (level := one.past.level_mw[PEAK])[~np.isnan(level)][-1] for name, one in fits.items()}
    shifts, restatements = subject.tables["shifts"].set_index("season_year"), {}
    for name in fits:
        own = shifts[shifts["season"] == name].reindex(region.seasons[name].past_years)
        restatements[name] = np.array(
            [[own[f"{at}_factor"].fillna(1), own[f"{at}_offset_mw"].fillna(0)] for at in ("origin", "season")], float
        )
    outlooks_file = cache.get_or_compute_file(lambda: read_outlooks(region, subject, peaks_mw), (key, "outlooks"))
    return Member(files, loads_file, outlooks_file, fits, restatements, subject.signature, subject.driver_effects.any())


def _fit_season(
    region: Region, name: str, weather: Floats, demand_mw: Floats, is_borrowed: bool
) -> tuple[Fit, BaseLoad] | None:
    season = region.seasons[name]
    metered = weather[-len(season.past_years) :]
    if (model := fit_season(region.in_season(demand_mw, name), season.days, metered)) is None:
        return None
    base, latest = base_load(model, season.days, metered), np.flatnonzero(~np.isnan(model.scale_mw))[-1]
    # The draws take the weather years in turn, so three turns have each as often.
    few = season.drawn[: 3 * len(np.unique(season.weather_years))]
    usual = (
        base.expected_mw(weather, few) / np.float32(model.scale_mw[latest])
        + model.usual_offsets
        - model.offsets[latest]
    )
    misses = model.shares - model.expected(season.days, metered) - model.offsets[:, None]
    simulated = simulated_marks(base.demand_mw(weather, season.drawn), season.sun, season.drawn)
    return Fit(
        past_marks(model, season.days, metered, usual), simulated, float(np.nanmean(np.abs(misses))), is_borrowed
    ), base


def _borrowed(demand_mw: Floats, peers: Floats) -> Floats | None:
    """Return the latest days with their gaps filled by the peers' demand, scaled to the asset's own latest days."""
    both = np.flatnonzero(~np.isnan(demand_mw + peers).any(axis=1))[-_SCALING_DAYS:]
    if len(both) < _MIN_SCALING_DAYS or (size := peers[both].max(axis=1).sum()) <= 0:
        return None
    filled = np.where(np.isnan(demand_mw), peers * demand_mw[both].max(axis=1).sum() / size, demand_mw)
    filled[:-_BORROWED_DAYS] = np.nan
    return filled
