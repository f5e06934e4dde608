"""The arithmetic that turns one draw into a year of traces: its calendar, its choice, and parents as sums."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from gridpeak.stats.regression import Bools, Floats, Ints

_CLOSE_SHARE = 0.01
_MOST_CANDIDATES = 12
_SHIFTS = np.array([0, 1, -1, 2, -2, 3, -3])


def matching_days(is_working: Bools, wanted: Bools, march: tuple[int, int]) -> Ints:
    """Return, by draw, the simulated day to lay on each day of the calendar, so that the weekends coincide.

    `is_working` is by draw and simulated day, and `wanted` by day of the calendar. The simulation has no 29 February,
    so the days either side of it are matched apart: `march` is where March starts in each, or 0.
    """
    parts, length = [], is_working.shape[1]
    for days, offset in ((np.arange(march[1]), 0), (np.arange(march[1], len(wanted)), march[0] - march[1])):
        options = days + offset + _SHIFTS[:, None]
        options += 7 * (options < 0) - 7 * (options >= length)
        parts.append(options[(is_working[:, options] == wanted[days]).sum(axis=-1).argmax(axis=1)])
    return np.concatenate(parts, axis=1)


def is_close(extreme_mw: float, target_mw: float) -> bool:
    """Whether a draw with this extreme can stand for the POE that is the target."""
    return abs(extreme_mw - target_mw) <= _CLOSE_SHARE * abs(target_mw)


def candidates(extremes_mw: Floats, target_mw: float, is_preferred: Bools) -> Ints:
    """Return the draws that are close to the target, preferred ones if any are, or else the nearest draw alone."""
    nearest = np.argsort(np.abs(extremes_mw - target_mw), kind="stable")
    close = nearest[[is_close(one, target_mw) for one in extremes_mw[nearest]]]
    close = close[is_preferred[close]] if is_preferred[close].any() else close
    return close[:_MOST_CANDIDATES] if len(close) else nearest[:1]


def most_typical(extremes_mw: Floats, own_poes_mw: Floats, peaks_mw: Floats) -> int:
    """Return the draw in which the assets are nearest their own POEs. `extremes_mw` is by asset and draw."""
    misses = (extremes_mw - own_poes_mw[:, None]) / np.maximum(np.abs(peaks_mw), 1e-9)[:, None]
    return int(np.square(misses).sum(axis=0).argmin())


@dataclass(frozen=True)
class Family:
    """A parent whose load is all its children's, but for what connects to it directly."""

    children: list[str]
    direct_mw: Floats


def add_up(series: dict[str, Floats], families: dict[str, Family], fixed: Collection[str]) -> dict[str, Floats]:
    """Return the series with each family's children adding up to their parent. Parents come before their children.

    A parent with its own meter is simulated apart from its children. It is kept, and they share the difference in
    proportion to their size. Above the assets in `fixed` it is the other way round: a parent becomes the sum.
    """
    series, above = dict(series), set(fixed)
    for parent, family in reversed(families.items()):
        if above.intersection(family.children):
            above.add(parent)
    for parent, family in families.items():
        if parent not in above - set(fixed):
            gap = series[parent] - sum((series[child] for child in family.children), family.direct_mw)
            sizes = np.array([np.abs(series[child]).mean() * (series[child] != 0) for child in family.children])
            for child, share in zip(family.children, sizes / np.maximum(sizes.sum(axis=0), 1e-12), strict=True):
                series[child] = series[child] + share * gap
    for parent, family in reversed(families.items()):
        if parent in above - set(fixed):
            series[parent] = sum((series[child] for child in family.children), family.direct_mw)
    return series


def reactive_mvar(load_mw: Floats, mvar_per_mw: float, slope: float | None) -> Floats:
    """Return a season's reactive power: the forecast's power factor at its peak, and the meter's slope below that."""
    peak_mw = max(load_mw.max(), 0)
    if slope is None:
        return mvar_per_mw * np.maximum(load_mw, 0)
    return (mvar_per_mw * peak_mw + slope * (load_mw - peak_mw)) * (load_mw != 0)
