"""Change points in an asset's daily level, each traced to its half-hour and examined for a switch."""

from dataclasses import dataclass

import numpy as np
from ruptures import KernelCPD

from gridpeak.settings import Detection
from gridpeak.stats.detection.edges import jumps
from gridpeak.stats.detection.series import PER_DAY, Clock, KnownChange, median_of, rolling_median, row_means
from gridpeak.stats.regression import Floats, Ints, robust_sd

WINDOW_DAYS = 21
LARGE_STEP = 0.12
"""A step this large counts on weaker evidence, and is reported even when it shows no switch."""


@dataclass(frozen=True)
class Evidence:
    """The data against which an asset's changes of level are judged."""

    clock: Clock
    demand_mw: Floats
    shape: Floats
    """Demand for a level of 1, by weather, calendar and peers."""
    usual_jump_mw: Floats
    peak_mw: Floats
    """By day."""
    peer_levels: list[Floats]
    """Each peer's log level, by day."""
    known_changes: tuple[KnownChange, ...]

    def level_mw(self) -> Floats:
        """Return each day's level in MW: mean demand divided by the mean shape. An idle or incomplete day is NaN."""
        actual = self.clock.by_day(np.abs(self.demand_mw))
        expected = np.where(np.isnan(actual), np.nan, self.clock.by_day(np.abs(self.shape)))
        level, size = row_means(actual, needed=24), row_means(expected)
        return np.where((level > 0) & (size > 0.1), level, np.nan) / np.maximum(size, 0.1)  # an idle day says nothing


@dataclass(frozen=True)
class Step:
    """A change of level at half-hour `at`. `log_size` is the logarithm of the new level divided by the old."""

    at: int
    log_size: float
    before: slice
    after: slice
    """The half-hours either side that measure it."""
    is_shared: bool
    """Its peers moved with it."""
    is_switched: bool
    """The step is sudden, and its peers did not move with it."""
    known: KnownChange | None
    """The change supplied by the user that matches this step, if any."""


def find_steps(evidence: Evidence, level_mw: Floats, settings: Detection) -> list[Step]:
    """Find the change points in a daily level in MW, by PELT on its logarithm, and trace each to its half-hour."""
    days = np.flatnonzero(~np.isnan(level_mw) & ~evidence.clock.is_festive)
    if len(days) < 2 * WINDOW_DAYS:
        return []
    logs = np.log(level_mw[days])
    noise = robust_sd(logs - rolling_median(logs, 29))
    smooth = rolling_median(logs, 5)
    penalty = max(settings.min_step**2, 15 * noise**2)
    cuts = [0, *KernelCPD("linear", min_size=3).fit_predict(smooth[:, None], pen=penalty)]
    steps: list[Step] = []
    for previous, cut, following in zip(cuts, cuts[1:], cuts[2:], strict=False):
        before, after = slice(max(previous, cut - WINDOW_DAYS), cut), slice(cut, min(following, cut + WINDOW_DAYS))
        size = float(np.median(logs[after]) - np.median(logs[before]))
        if abs(size) >= max(0.55 * settings.min_step, 1.5 * noise):
            levels = (float(np.exp(np.median(logs[before]))), float(np.exp(np.median(logs[after]))))
            step = _examine(evidence, days[before], days[after], levels, max(settings.min_step, 2.5 * noise))
            if not steps or step.at > steps[-1].at:
                steps.append(step)
    return steps


def _examine(evidence: Evidence, before: Ints, after: Ints, levels: tuple[float, float], min_size: float) -> Step:
    starts, (old, new) = evidence.clock.day_starts, levels
    size, sign = float(np.log(new / old)), np.sign(new - old)
    window = slice(starts[before[-2:][0]], starts[after[:2][-1] + 1])
    demand, shape = evidence.demand_mw[window], evidence.shape[window]
    # Where the level is best split; then, among the splits nearly as good, the sharpest.
    towards_new = np.nan_to_num(sign * (demand - (old + new) / 2 * shape) / abs(new - old))
    misfit = np.cumsum(np.r_[0, np.clip(towards_new, -0.5, 0.5)[:-1]])
    jump = sign * jumps(demand - min(old, new) * shape)
    likely = misfit <= misfit.min() + 6
    at = int(
        np.argmax(np.where(likely, np.nan_to_num(jump) - 0.02 * abs(new - old) * (misfit - misfit.min()), -np.inf))
    )
    due = abs(new - old) * min(abs(shape[at]), 1)
    is_sharp = jump[at] >= max(0.45 * due, 1.5 * evidence.usual_jump_mw[window][at])
    if not is_sharp:
        at = int(np.flatnonzero(misfit == misfit.min())[-1])
        at += int(np.argmax(~np.isnan(demand[at:])))
        is_sharp = np.isnan(demand[max(at - 6, 0) : at + 6]).sum() >= 2 and abs(size) >= LARGE_STEP  # hidden in a gap
    moves = np.array([median_of(peer[after]) - median_of(peer[before]) for peer in evidence.peer_levels])
    is_shared = (~np.isnan(moves)).sum() >= 2 and median_of(moves) / size > 0.5
    at += window.start
    explaining = [known for known in evidence.known_changes if _explains(known, at, new - old)]
    return Step(
        at,
        size,
        slice(starts[before[0]], at),
        slice(at, starts[after[-1] + 1]),
        is_shared=bool(is_shared),
        is_switched=bool(is_sharp and not is_shared and abs(size) >= min_size),
        known=min(explaining, key=lambda known: abs(known.at - at), default=None),
    )


def _explains(known: KnownChange, at: int, change_mw: float) -> bool:
    """Registers give planned dates and sizes, so one of like size may be months out, and one on the day any size."""
    days_out, ratio = abs(known.at - at) / PER_DAY, known.change_mw / change_mw
    return (days_out <= 2 and ratio > 0) or (days_out <= 120 and 0.4 <= ratio <= 3)


def share_in_proportion(evidence: Evidence, old: slice, new: slice, ratio: float) -> float:
    """Return the share, from 0 to 1, of a change in level that also scaled the daily swing in demand.

    Transferred feeders change the swing in proportion, whereas a flat block load does not. `ratio` is the new level
    divided by the old.
    """
    old_swing, new_swing = _swing(evidence, old), _swing(evidence, new)
    if not (old_swing > 0 and new_swing > 0) or ratio == 1:
        return 1
    return float(np.clip(((new_swing / old_swing - 1) / (ratio - 1) - 0.25) / 0.5, 0, 1))


def _swing(evidence: Evidence, span: slice) -> float:
    """Demand's slope on the shape within a day: the median day's, which a brief event cannot move."""
    days = (span.stop - span.start) // PER_DAY
    demand, shape = (one[span][: days * PER_DAY].reshape(days, PER_DAY) for one in (evidence.demand_mw, evidence.shape))
    centred = shape - shape.mean(axis=1, keepdims=True)
    return median_of((centred * demand).sum(axis=1) / ((centred**2).sum(axis=1) + 1e-9))
