"""The distribution of a season's maximum demand (AEMO 2016 §2.3.4)."""

import hashlib
from collections.abc import Sequence

import numpy as np

from gridpeak.stats.regression import Floats

_REACH_SIGMAS = 5.5  # a day further below the top than this would win less than once in 20,000 draws


def generator_for(seed: int, *names: str) -> np.random.Generator:
    """Return a random generator that depends only on the seed and the names, not on what else is in the run."""
    digest = hashlib.sha256("\0".join(names).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "big")])


def simulate_maxima(expected_mw: Floats, residual_sd_mw: Floats, draws: int, generator: np.random.Generator) -> Floats:
    """Simulate seasonal maxima in MW: a row for each model, and a column for each weather year and draw.

    This is the simulation of AEMO 2016 §2.3.4. `expected_mw` is indexed by model, weather year and day, with NaN where
    there is no day. The models are one asset's historical years. They share their random errors, so that sampling adds
    no noise to the asset's trend.
    """
    ranked = -np.sort(-expected_mw, axis=2)
    sigmas_below = (ranked - ranked[..., :1]) / np.maximum(residual_sd_mw, 1e-9)[:, None, None]
    contenders = (sigmas_below >= -_REACH_SIGMAS).sum(axis=2)
    highest = np.empty((*contenders.shape, draws))
    for year, year_generator in enumerate(generator.spawn(contenders.shape[1])):
        errors = year_generator.standard_normal((contenders[:, year].max(), draws), dtype=np.float32)
        for model, days in enumerate(contenders[:, year]):
            highest[model, year] = (errors[:days] + sigmas_below[model, year, :days, None].astype(np.float32)).max(
                axis=0
            )
    return (ranked[..., :1] + residual_sd_mw[:, None, None] * highest).reshape(len(ranked), -1)


def poe_levels(maxima_mw: Floats, poes: Sequence[int]) -> Floats:
    """Return the demand in MW at each probability of exceedance, given in per cent. POE10 is the 90th percentile."""
    return np.quantile(maxima_mw, 1 - np.array(poes) / 100, axis=-1).T
