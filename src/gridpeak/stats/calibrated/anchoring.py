"""Stretches and shifts a simulated load so that its marks are the ones that have been learnt."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridpeak.stats.calibrated.draws import Drawn
from gridpeak.stats.calibrated.marks import MIDDAY, NIGHT, PEAK, find_marks
from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.half_hourly.extremes import quantile_weights
from gridpeak.stats.regression import Floats

_MOST_STRETCH = 1.6
"""The range from night to peak may grow or shrink this much more than the peak does."""
_NEAR_PEAK = 0.3
_LEAST_SUN = 0.3


@dataclass(frozen=True)
class SimulatedMarks:
    """What the base load's draws reach before they are calibrated."""

    demand_mw: Floats
    """By mark and draw."""
    sun: Floats
    """By mark: the mean sunshine when it is reached."""
    profile_mw: Floats
    """The mean day of the peak, by half-hour."""

    @cached_property
    def median_mw(self) -> Floats:
        """By mark. It is taken as the published POE50 is, so that a chosen start is met."""
        return (quantile_weights(self.demand_mw, np.array([0.5])) @ self.demand_mw[..., None]).ravel()


def simulated_marks(demand_mw: Floats, sun: Floats, drawn: Drawn) -> SimulatedMarks:
    """Find the marks of a base load that is given by draw, day and half-hour."""
    day, half_hour = np.divmod(find_marks(demand_mw), PER_DAY)
    draw = np.arange(len(demand_mw))
    return SimulatedMarks(
        demand_mw[draw, day, half_hour].astype(float),
        sun[drawn.like_row[draw, day], half_hour].mean(axis=1, dtype=float),
        demand_mw[draw, day[PEAK]].mean(axis=0, dtype=float),
    )


def off_peak_sun(demand_mw: Floats, sun: Floats, marks_mw: Floats) -> Floats:
    """Return the sunshine, faded out as demand nears its peak.

    It is the shape of PV that no input lists. Whatever such PV does to the peak is already in the peak's own trend.
    """
    nearness = np.float32(marks_mw[PEAK]) - demand_mw
    nearness /= np.float32(max(_NEAR_PEAK * (marks_mw[PEAK] - marks_mw[NIGHT]), 1e-9))
    return sun * nearness.clip(0, 1, out=nearness)


def stretch(old_mw: Floats, new_peak_mw: Floats, new_night_mw: Floats) -> tuple[Floats, Floats]:
    """Return the factor and the MW that take a load with the marks `old_mw` to a new peak and night.

    The peak is always met. The night gives way if meeting it would distort a nearly flat load.
    """
    size = max(np.abs(old_mw).max(), 1e-9)
    growth = np.maximum(1 + (new_peak_mw - old_mw[PEAK]) / size, 0)
    wanted = (new_peak_mw - new_night_mw) / max(old_mw[PEAK] - old_mw[NIGHT], 1e-9 * size)
    factor = np.clip(wanted, growth / _MOST_STRETCH, growth * _MOST_STRETCH)
    return factor, new_peak_mw - factor * old_mw[PEAK]


def sun_needed(marks: SimulatedMarks, change_mw: Floats) -> Floats:
    """Return the multiple of `off_peak_sun` that moves the midday mark by `change_mw`."""
    return change_mw / max(marks.sun[MIDDAY], _LEAST_SUN)
