"""Measures the sudden jumps in demand that indicate switching."""

import numpy as np
from scipy.ndimage import median_filter

from gridpeak.stats.detection.series import PER_DAY, Clock, quantile_of_present
from gridpeak.stats.regression import Floats

_BLOCK_DAYS = 91


def jumps(series: Floats) -> Floats:
    """Return the change into each half-hour less the surrounding slope, in the units of `series`.

    A steep ramp therefore has no jump. A switch partway through a half-hour spans two changes, so an adjacent change in
    the same direction is added.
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
    """Return the smallest of several estimates of each jump, or zero where they disagree in sign."""
    stacked = np.stack(views)
    return np.maximum(stacked.min(axis=0), 0) + np.minimum(stacked.max(axis=0), 0)


def restlessness(series: Floats) -> Floats:
    """Return the median absolute half-hourly change within three hours either side, in the units of `series`."""
    return median_filter(np.nan_to_num(np.abs(np.diff(series, prepend=np.nan))), 13)


def usual_jump(clock: Clock, jump_mw: Floats) -> Floats:
    """Return the 95th percentile of jump size, in MW, for each half-hour's time of day and quarter.

    Controlled hot water and passing cloud cause regular jumps, which are not events.
    """
    grid = np.abs(clock.by_day(jump_mw))
    blocks = np.array_split(grid, max(len(grid) // _BLOCK_DAYS, 1))
    usual = np.stack([quantile_of_present(block.T, 0.95) for block in blocks])
    usual = np.fmax(usual, 0.7 * np.fmax(np.roll(usual, 1, axis=1), np.roll(usual, -1, axis=1)))
    return clock.in_order(np.repeat(usual, [len(block) for block in blocks], axis=0).reshape(-1, PER_DAY))
