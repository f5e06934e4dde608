"""The sudden jumps that mark a switch."""

import numpy as np
from scipy.ndimage import median_filter

from gridpeak.stats.detection.series import PER_DAY, Clock, quantile_of_present
from gridpeak.stats.regression import Floats

_BLOCK_DAYS = 91


def jumps(series: Floats) -> Floats:
    """The change into each half-hour, less the slope that runs through it: a steep ramp is no jump.

    A switch partway through a half-hour shows in two changes, so a neighbour that agrees is added.
    """
    change = np.diff(series, prepend=np.nan).astype(np.float32)
    padded = np.pad(np.nan_to_num(change), 2)
    two_before, before, after, two_after = padded[:-4], padded[1:-3], padded[3:-1], padded[4:]
    sign = np.sign(change)
    size, with_after = np.abs(change), after * sign > before * sign
    partner = np.maximum(before * sign, after * sign)
    # The slope is read just outside the pair; a change the other way there is the event's other edge.
    outside = [np.where(with_after, before, two_before) * sign, np.where(with_after, two_after, after) * sign]
    slope = (np.maximum(outside[0], 0) + np.maximum(outside[1], 0)) / 2
    return sign * (np.maximum(size - slope, 0) + np.clip(partner - 1.5 * slope, 0, size) * (partner > 0.2 * size))


def sharpest_common(*views: Floats) -> Floats:
    """The jump that shows in every view of the same demand, at its smallest."""
    stacked = np.stack(views)
    return np.maximum(stacked.min(axis=0), 0) + np.minimum(stacked.max(axis=0), 0)


def restlessness(series: Floats) -> Floats:
    """The middling size of the changes in the three hours either side."""
    return median_filter(np.nan_to_num(np.abs(np.diff(series, prepend=np.nan))), 13)


def usual_jump(clock: Clock, jump_mw: Floats) -> Floats:
    """The size that one jump in twenty reaches at that time of day and year: hot water and cloud are jumpy by habit."""
    grid = np.abs(clock.by_day(jump_mw))
    blocks = np.array_split(grid, max(len(grid) // _BLOCK_DAYS, 1))
    usual = np.stack([quantile_of_present(block.T, 0.95) for block in blocks])
    usual = np.fmax(usual, 0.7 * np.fmax(np.roll(usual, 1, axis=1), np.roll(usual, -1, axis=1)))
    return clock.in_order(np.repeat(usual, [len(block) for block in blocks], axis=0).reshape(-1, PER_DAY))
