"""Detects commissioning and retirement, when an asset's load is being connected or transferred away."""

import numpy as np

from gridpeak.settings import Detection
from gridpeak.stats.detection.series import PER_DAY, Event, median_of, rolling_median
from gridpeak.stats.detection.steps import Evidence
from gridpeak.stats.regression import Floats, Ints


def commissioning(evidence: Evidence, level: Floats, first: int) -> Event | None:
    """Return the commissioning period, or None if the record starts at half or more of its level a year later.

    `level` is the daily level in MW, and `first` is the index of the first reading. The period ends when demand reaches
    80% of its settled level.
    """
    days = np.flatnonzero(~np.isnan(level))
    settled = days[:450][-120:]
    a_year_on = median_of(level[days[0] + 358 : days[0] + 379])  # a seasonal load starts low every year
    if np.median(level[days[:7]]) >= 0.5 * np.fmin(np.median(level[settled]), a_year_on):
        return None
    reached = days[np.argmax(rolling_median(level, 29)[days] >= 0.8 * np.median(level[settled]))]
    stop = int(evidence.clock.day_starts[reached])
    return Event("commissioning", first, stop, _high_mw(evidence, settled), 1) if stop > first else None


def retirement(evidence: Evidence, level: Floats, stop: int, ends_dead: bool, settings: Detection) -> Event | None:
    """Return the retirement period, from when demand began to fall, or None unless the record ends near zero.

    `level` is the daily level in MW, and `stop` is one past the last reading. A fall within the last
    `min_permanent_days` is not a retirement, because demand may recover.
    """
    days = np.flatnonzero(~np.isnan(level))
    if not len(days):
        return None
    usual = np.median(level[days[-450:][:120]])
    a_year_before = np.fmin(usual, median_of(level[max(days[-1] - 379, 0) : max(days[-1] - 358, 0)]))
    holding = days[rolling_median(level, 29)[days] >= 0.8 * usual]
    if not len(holding) or not (ends_dead or np.median(level[days[-14:]]) < 0.1 * a_year_before):
        return None
    start = int(evidence.clock.day_starts[holding[-1] + 1])
    if stop - start < settings.min_permanent_days * PER_DAY:
        return None
    return Event("retirement", start, stop, -_high_mw(evidence, holding[-120:]), -1)


def _high_mw(evidence: Evidence, days: Ints) -> float:
    return float(np.nanquantile(evidence.clock.by_day(evidence.demand_mw)[days], 0.99))
