"""A season's POEs, in steps that add up to them."""

import numpy as np

from gridpeak.stats.calibrated.summary import SEVERE, Extremes
from gridpeak.stats.half_hourly.extremes import coincident_weights, quantile_weights
from gridpeak.stats.regression import Floats

STEPS = (
    "normalised_start",
    "chosen_start",
    "peak_bias",
    "network_trend",
    "own_trend",
    "chosen_growth",
    "customers",
    "annual_drivers",
    "energy_efficiency",
    "scenario",
    "warming",
    "rooftop_pv",
    "unlisted_pv",
    "electrification",
    "industrial_loads",
    "generators",
    "block_loads",
    "transfers",
    "diversity",
    "timing",
    "weather",
    "uncertainty",
)
_BY_POE = ("block_loads", "transfers", "diversity")
"""A plan that may not happen is in some POEs and not in others."""
_CHOSEN = ("chosen_start", "chosen_growth")
"""A forecaster's choices are of the median weather's peak, so they are taken there and read as they were given."""


def own_steps(parts_mw: dict[str, Floats], own: Extremes, quantiles: Floats) -> dict[str, Floats]:
    """Return the steps to an asset's own POEs, each by extreme, year and POE.

    `parts_mw` has each step's MW at each draw's extreme, by extreme, year and draw. The quantiles include 0.5.
    """
    return _steps(parts_mw, own.demand_mw, quantile_weights(SEVERE * own.demand_mw, quantiles), quantiles)


def coincident_steps(parts_mw: dict[str, Floats], region: Extremes, quantiles: Floats) -> dict[str, Floats]:
    """The same for its demand at the region's extremes, which adds up over assets to the region's POEs."""
    demand_mw = sum(parts_mw.values(), np.zeros(region.demand_mw.shape))
    weights = coincident_weights(SEVERE * demand_mw, SEVERE * region.demand_mw, quantiles)
    return _steps(parts_mw, demand_mw, weights, quantiles)


def _steps(parts_mw: dict[str, Floats], demand_mw: Floats, weights: Floats, quantiles: Floats) -> dict[str, Floats]:
    def at_poes(values: Floats) -> Floats:
        return (weights @ values[..., None])[..., 0]

    poes = at_poes(demand_mw)
    steps = {
        name: at_poes(part) if name in _BY_POE else np.broadcast_to(part.mean(axis=-1, keepdims=True), poes.shape)
        for name, part in parts_mw.items()
        if name != "uncertainty"
    }
    is_median = np.isclose(quantiles, 0.5)
    for name in steps.keys() & _CHOSEN:
        steps[name] = np.broadcast_to((weights[:, :1, is_median] @ parts_mw[name][..., None])[..., 0], poes.shape)
    if (start := steps.get("normalised_start")) is not None:
        median_today = poes[:, :1, is_median]
        steps["timing"] = start - start[:, :1]
        steps["normalised_start"] = np.broadcast_to(median_today, poes.shape)
        steps["weather"] = np.broadcast_to(poes[:, :1] - median_today, poes.shape)
    return steps | {"uncertainty": poes - sum(steps.values())}
