"""The distribution of a season's maximum demand (AEMO 2016 §2.3.4)."""

import hashlib
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gridpeak.stats.regression import Floats


def generator_for(seed: int, *names: str) -> np.random.Generator:
    """The same draws for the same names, whatever else is in the run."""
    digest = hashlib.sha256("\0".join(names).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "big")])


def draw_errors(generator: np.random.Generator, weather_years: int, days: int, draws: int) -> NDArray[np.float32]:
    """Standard normal errors. Every historical year of an asset shares them, so sampling adds no noise to its trend."""
    return generator.standard_normal((weather_years, days, draws), dtype=np.float32)


def simulate_maxima(expected_mw: Floats, residual_sd_mw: float, errors: NDArray[np.float32]) -> Floats:
    """One maximum for each weather year and draw. `expected_mw` is weather years × days, NaN where there is no day."""
    tops = np.nanmax(expected_mw, axis=1)
    sigmas_below = ((expected_mw - tops[:, None]) / max(residual_sd_mw, 1e-9)).astype(np.float32)
    highest = np.empty((len(tops), errors.shape[2]))
    for year, below in enumerate(sigmas_below):
        contenders = np.flatnonzero(below >= -7)  # any other day wins less than once in a million draws
        daily = errors[year].take(contenders, axis=0)
        daily += below[contenders, None]
        highest[year] = daily.max(axis=0)
    return (tops[:, None] + residual_sd_mw * highest).ravel()


def poe_levels(maxima_mw: Floats, poes: Sequence[int]) -> Floats:
    """POE10 is the 90th percentile."""
    return np.quantile(maxima_mw, 1 - np.array(poes) / 100)
