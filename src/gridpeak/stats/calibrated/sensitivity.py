"""How far a change to an asset's history would move its forecast, without fitting or simulating it again."""

import warnings

import numpy as np

from gridpeak.stats.calibrated.learning import SHARE_OF_DECLINE
from gridpeak.stats.calibrated.marks import PEAK
from gridpeak.stats.calibrated.trends import faded, network_drift, own_trend
from gridpeak.stats.regression import Floats, Ints


def peak_changes(level: Floats, assets: Ints, changes: Floats) -> tuple[Floats, Floats]:
    """Return how each change moves the log of the start, and the yearly trend, by season and change.

    `level` has the logs of a region's normalised peaks by season, asset and year, and `changes` what each would add to
    those of one of `assets`. The start moves with the latest year, and the trend is learnt again.
    """
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", RuntimeWarning)  # means of years that no asset has
        drift, own = network_drift(level), level[:, assets]
        latest = own.shape[-1] - 1 - (~np.isnan(own))[..., ::-1].argmax(axis=-1, keepdims=True)
        outlooks = []
        for history in (own, own + changes):
            growth, _, reversion = own_trend(history, drift, SHARE_OF_DECLINE[PEAK])
            outlooks.append([np.take_along_axis(one, latest, -1)[..., 0] for one in (history + reversion, growth)])
    start, trend = np.nan_to_num(np.subtract(outlooks[1], outlooks[0]))
    return start, trend


def share_moved(start: float, trend: float, years: int) -> Floats:
    """Return the share by which each of the forecast years moves."""
    return np.expm1(start + trend * faded(np.arange(1, years + 1)))
