"""Finds the stretches of high demand that come back at about the same date each year, such as a harvest's."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.ndimage import median_filter

from gridpeak.stats.regression import Floats, Ints

_SMOOTHING_DAYS = 5
_LONGEST_GAP_DAYS = 30
_DRIFT_DAYS = 28
_WINDOW_YEARS = 4
_LIKE_RATIO = 2.5


@dataclass(frozen=True)
class Surge:
    """A run of three or more working days whose demand stands above the rest."""

    days: Ints
    excess: Floats
    """The running median of each day's excess."""
    is_whole: bool
    """It was seen to start and to end, so its length is known."""

    @property
    def height(self) -> float:
        """The largest smoothed excess, in the units of `excess`."""
        return float(self.excess.max())


def recurring_surges(days: Ints, excess: Floats, threshold: Floats) -> list[Surge]:
    """Return the surges that recur in three of four consecutive years, alike and within four weeks of one date.

    `days` are the calendar day numbers of working days, in ascending order. `excess` and `threshold` are in MW. A surge
    rises above the threshold, and lasts for as long as it stays above a third of it.
    """
    surges = []
    for unbroken in np.split(np.arange(len(days)), np.flatnonzero(np.diff(days) > _LONGEST_GAP_DAYS) + 1):
        smooth = median_filter(excess[unbroken], _SMOOTHING_DAYS, mode="reflect")
        is_raised = smooth > threshold[unbroken] / 3
        for run in np.split(np.arange(len(smooth)), np.flatnonzero(np.diff(is_raised)) + 1):
            if (smooth[run] > threshold[unbroken][run]).any():
                surges.append(Surge(days[unbroken][run], smooth[run], run[0] > 0 and run[-1] < len(smooth) - 1))
    return [surge for surge in surges if _recurs(surge, surges)]


def _recurs(surge: Surge, surges: list[Surge]) -> bool:
    years_apart = set()
    for other in surges:
        days_apart = float(np.median(other.days) - np.median(surge.days))
        years = round(days_apart / 365.25)
        if years and _are_alike(surge, other) and abs(days_apart - 365.25 * years) <= _DRIFT_DAYS:
            years_apart.add(years)
    return any(np.ptp([0, *pair]) < _WINDOW_YEARS for pair in combinations(years_apart, 2))


def _are_alike(one: Surge, other: Surge) -> bool:
    lengths = len(one.days) / len(other.days) if one.is_whole and other.is_whole else 1
    return all(1 / _LIKE_RATIO <= ratio <= _LIKE_RATIO for ratio in (one.height / other.height, lengths))
