"""Rooftop PV output on a high-demand day (AEMO 2016 §2.6.1)."""

import numpy as np
from scipy.interpolate import make_smoothing_spline

from gridpeak.stats.regression import Floats, Ints

HALF_HOURS = 48
_SMOOTHING = 0.5  # follows a clear day's curve to within 1% of capacity, and evens out passing cloud


def smooth_profile(half_hour: Ints, output_per_unit: Floats) -> Floats:
    """Return PV output per unit of capacity in each of 48 half-hours, by a smoothing spline (AEMO 2016 §2.6.1).

    The profile is zero in the half-hours when none of the days had output.
    """
    counts = np.bincount(half_hour, minlength=HALF_HOURS)
    means = np.bincount(half_hour, output_per_unit, HALF_HOURS) / np.maximum(counts, 1)
    lit = np.flatnonzero(means > 0)
    if len(lit) < 5:
        return means
    profile = np.zeros(HALF_HOURS)
    profile[lit] = make_smoothing_spline(lit, means[lit], counts[lit] / counts[lit].mean(), lam=_SMOOTHING)(lit)
    return np.clip(profile, 0, output_per_unit.max())
