"""Which plans go ahead in each draw, when and how large, and who then holds which load."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import pandas as pd

from gridpeak.stats.calibrated.draws import stratified
from gridpeak.stats.calibrated.terms import Coefficient
from gridpeak.stats.load_parcels import Move, Parcel, place_loads
from gridpeak.stats.regression import Floats, Ints
from gridpeak.stats.simulation import generator_for

_LAST_YEAR = 2300


@dataclass(frozen=True)
class Chances:
    """What is in doubt about a plan."""

    project: str
    """Plans with the same project are decided by the same random numbers."""
    chance_from: float
    chance_to: float
    """It goes ahead in this part of 0 to 1. Alternatives have parts that do not overlap."""
    max_delay_years: int
    used_share: float


@dataclass(frozen=True)
class Stage:
    """A plan's move from the first day to the last on which it has one size."""

    move: Move
    starts_on: date
    ends_on: date


@dataclass(frozen=True)
class Fate:
    """By draw: the share of a plan that is taken up, which is 0 if it does not go ahead, and how many years late."""

    share: Floats
    delay_years: Ints


def draw_fate(chances: Chances, weather_years: Ints, seed: int) -> Fate:
    """Decide a plan in each draw. Every delay is as likely, and the share used is spread evenly about its mean."""
    ahead, late, used = (
        stratified(weather_years, generator_for(seed, chances.project, doubt)) for doubt in ("ahead", "late", "used")
    )
    happens = (ahead > chances.chance_from) & (ahead <= chances.chance_to)
    spread = min(chances.used_share, 1 - chances.used_share)
    return Fate(
        happens * (chances.used_share + spread * (2 * used - 1)), (late * (chances.max_delay_years + 1)).astype(int)
    )


def held_parcels(
    stages: list[Stage], fates: dict[int, Fate], starting: list[Parcel], dates: np.ndarray
) -> Iterator[tuple[Parcel, Coefficient]]:
    """Yield each parcel of a group of linked assets, with its MW by year, draw and span of the season.

    `dates` are by forecast year and day. A new load at an asset that gives nothing away stays where it is, so only the
    other plans are placed, once for each different way in which they stand.
    """
    starts = _spans(stages, dates)
    sizes: dict[Move, Floats] = {}
    for stage in stages:
        move = replace(stage.move, size_mw=0)
        sizes[move] = sizes.get(move, 0) + _size_mw(stage, fates[move.plan_id], dates[:, starts])
    givers = {move.giver_id for move in sizes} - {None}
    held: defaultdict[Parcel, Floats] = defaultdict(lambda: np.zeros((len(dates), 1, 1)))
    for move in [move for move in sizes if move.giver_id is None and move.gainer_id not in givers]:
        parcel = Parcel("block", None, move.gainer_id, 0, move.plan_id)
        held[parcel] = held[parcel] + sizes.pop(move)
    cells = np.stack(np.broadcast_arrays(np.zeros((len(dates), 1, 1)), *sizes.values()), axis=-1)
    cases, case_of = np.unique(cells.reshape(-1, cells.shape[-1]), axis=0, return_inverse=True)
    by_case: defaultdict[Parcel, Floats] = defaultdict(lambda: np.zeros(len(cases)))
    for number, case in enumerate(cases):
        moves = [replace(move, size_mw=size) for move, size in zip(sizes, case[1:].tolist(), strict=True) if size > 0]
        for parcel in place_loads(moves, starting).parcels:
            by_case[replace(parcel, size_mw=0)][number] += parcel.size_mw
    for parcel, size_mw in by_case.items():
        held[parcel] = held[parcel] + size_mw[case_of].reshape(cells.shape[:-1])
    for parcel, size_mw in held.items():
        with_today = np.concatenate([np.zeros_like(size_mw[:1]), size_mw])
        yield parcel, Coefficient(with_today, starts[: size_mw.shape[-1]])


def _spans(stages: list[Stage], dates: np.ndarray) -> Ints:
    """Return the days of the season on which any plan changes, in any year. A delay in years keeps the day."""
    days = {day: number for number, day in enumerate(pd.DatetimeIndex(dates[0]).strftime("%m-%d"))}
    changes = [stage.starts_on for stage in stages]
    changes += [date.fromordinal(one.ends_on.toordinal() + 1) for one in stages if one.ends_on.year < _LAST_YEAR]
    return np.unique([0, *(days.get(f"{day:%m-%d}".replace("02-29", "03-01"), 0) for day in changes)])


def _size_mw(stage: Stage, fate: Fate, dates: np.ndarray) -> Floats:
    """Return the stage's MW by year, draw and span. The axis of draws has length 1 for a plan that is certain."""
    by_delay = []
    for years in range(fate.delay_years.max() + 1):
        as_if = (pd.DatetimeIndex(dates.ravel()) - pd.DateOffset(years=years)).to_numpy("M8[D]").reshape(dates.shape)
        by_delay.append((as_if >= np.datetime64(stage.starts_on)) & (as_if <= np.datetime64(stage.ends_on)))
    draws = slice(None if len(by_delay) > 1 or np.ptp(fate.share) else 1)
    return stage.move.size_mw * np.stack(by_delay, axis=1)[:, fate.delay_years[draws]] * fate.share[draws, None]
