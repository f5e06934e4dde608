"""The three marks that a season is calibrated to: its peak, and its lowest half-hours at night and at midday.

Each past year's marks are freed of that year's weather, so that a run of mild summers is not taken for low demand.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import logsumexp

from gridpeak.stats.calibrated.season_model import PER_DAY, PastDays, SeasonModel
from gridpeak.stats.regression import Floats, Ints, robust_sd

MARKS = ("peak", "night", "midday")
PEAK, NIGHT, MIDDAY = range(3)
_WINDOWS = (np.arange(PER_DAY), np.r_[:14, 38:PER_DAY], np.arange(18, 32))
"""The night is from 19:00 to 07:00, so that PV leaves it alone, and midday is from 09:00 to 16:00."""
SIGNS = np.array([1, -1, -1])
_SEVERE_SHARE, _MIN_SEVERE_DAYS = 0.2, 12
_MIN_COVERAGE = 0.7
"""A year with less of its days may have missed its extreme."""
_GUMBEL_PER_SD = 0.55


@dataclass(frozen=True)
class PastMarks:
    """By mark and year, in MW, for median weather. NaN where a year has too little demand."""

    level_mw: Floats
    """From the fifth of days on which the model expects most of the mark. It tracks change closely."""
    outcome_mw: Floats
    """From the one half-hour that was the mark. It is noisier, but has what the model misses."""


def daily_marks(demand: Floats) -> Floats:
    """Return each day's three marks on a new first axis, signed so that more is more severe."""
    by_half_hour = np.ascontiguousarray(np.moveaxis(demand, -1, 0))  # NumPy reduces a short last axis slowly
    lowest = (-by_half_hour[window].min(axis=0) for window in _WINDOWS[1:])
    return np.array([by_half_hour.max(axis=0), *lowest], float)


def find_marks(demand: Floats) -> Ints:
    """Return the half-hour of the season in which each mark falls, given demand by draw, day and half-hour."""
    days = daily_marks(demand).argmax(axis=-1)
    of_days = demand[np.arange(len(demand)), days] * SIGNS[:, None, None]
    return days * PER_DAY + [
        window[one[:, window].argmax(axis=1)] for one, window in zip(of_days, _WINDOWS, strict=True)
    ]


def past_marks(model: SeasonModel, days: PastDays, weather: Floats, simulated: Floats) -> PastMarks:
    """Return what each past year's marks would have been in median weather.

    `simulated` is the model's expected share by draw, day and half-hour, with its usual offsets.
    """
    actual = daily_marks(model.shares)
    expected = np.where(np.isnan(actual), np.nan, daily_marks(model.expected(days, weather) + model.usual_offsets))
    level, outcome = np.full((2, *actual.shape[:2]), np.nan)
    years = np.flatnonzero(~np.isnan(model.scale_mw))
    for mark, draws in enumerate(daily_marks(simulated)):
        misses = []
        for year in years:
            count = np.count_nonzero(~np.isnan(actual[mark, year]))
            severe = np.argsort(-expected[mark, year], kind="stable")[
                : max(int(_SEVERE_SHARE * count), _MIN_SEVERE_DAYS)
            ]
            misses.append((actual - expected)[mark, year, severe])
        sd = max(robust_sd(np.concatenate([one - np.median(one) for one in misses[-5:]])), 1e-4)
        usual = np.median(_likely_extreme(draws, sd))
        for year, miss in zip(years, misses, strict=True):
            level[mark, year] = usual + np.clip(miss, *np.median(miss) + np.array([-2, 2]) * sd).mean()
        covered = years[(~np.isnan(actual[mark, years])).mean(axis=1) >= _MIN_COVERAGE]
        is_missing = np.isnan(actual[mark, covered])
        luck = _likely_extreme(np.where(is_missing, -np.inf, expected[mark, covered]), sd) - usual
        outcome[mark, covered] = np.where(is_missing, -np.inf, actual[mark, covered]).max(axis=1) - luck
    return PastMarks(*(SIGNS[:, None] * one * model.scale_mw for one in (level, outcome)))


def _likely_extreme(expected: Floats, sd: float) -> Floats:
    """Return the likely highest of days that scatter about `expected`. Several severe days make it higher than one."""
    return _GUMBEL_PER_SD * sd * logsumexp(expected.astype(float) / (_GUMBEL_PER_SD * sd), axis=-1)
