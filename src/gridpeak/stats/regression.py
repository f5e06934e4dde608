"""Array types, and the robust regressions that screening and calibration repeat in their inner loops."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]

_MAD_TO_SD = 1.4826
_HUBER = 1.345


def robust_sd(residuals: Floats) -> float:
    """Estimate the standard deviation of residuals, in their own units, from their median absolute value."""
    return float(_MAD_TO_SD * np.partition(np.abs(residuals), len(residuals) // 2)[len(residuals) // 2])


def huber_fit(design: Floats, response: Floats, start: Floats, rounds: int = 5) -> Floats:
    """Return the coefficients of a robust regression with Huber's loss, by iteratively reweighted least squares.

    The first weights come from the residuals in `start`. No weight falls to zero, so a few hot days still influence the
    fit.
    """
    residuals = start
    for _ in range(rounds):
        corner = _HUBER * robust_sd(residuals) + 1e-12
        weighted = design.T * (corner / np.maximum(np.abs(residuals), corner))
        coefficients = np.linalg.lstsq(weighted @ design, weighted @ response)[0]
        residuals = response - design @ coefficients
    return coefficients


def quantile_fit(design: Floats, response: Floats, share: float, rounds: int = 30) -> Floats:
    """Return the coefficients of a quantile regression, which leaves about `share` of the points below the fit.

    It is solved by iteratively reweighted least squares.
    """
    weights, smallest = np.ones(len(response)), 1e-4 * response.std() + 1e-12
    for _ in range(rounds):
        weighted = design.T * weights
        coefficients = np.linalg.lstsq(weighted @ design, weighted @ response)[0]
        residuals = response - design @ coefficients
        weights = np.where(residuals > 0, share, 1 - share) / np.maximum(np.abs(residuals), smallest)
    return coefficients


def indicators(labels: Ints) -> Floats:
    """Return a dummy variable for each distinct label, as columns in sorted order."""
    return (labels[:, None] == np.unique(labels)).astype(float)
