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
    maxima = []
    for expected, year_errors in zip(expected_mw, errors, strict=True):
        top = np.nanmax(expected)
        contenders = expected >= top - 9 * residual_sd_mw  # any other day wins less than once in 10^10 draws
        below_top = (expected[contenders] - top).astype(np.float32)
        daily = year_errors[contenders]
        daily *= np.float32(residual_sd_mw)
        daily += below_top[:, None]
        maxima.append(top + daily.max(axis=0).astype(float))
    return np.concatenate(maxima)


def poe_levels(maxima_mw: Floats, poes: Sequence[int]) -> Floats:
    """POE10 is the 90th percentile."""
    return np.quantile(maxima_mw, 1 - np.array(poes) / 100)
