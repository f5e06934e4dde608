"""Least squares for the many small regressions of a run, where a statsmodels fit would be mostly overhead."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtr

Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]

_MAD_TO_SD = 1.4826
_HUBER = 1.345


@dataclass(frozen=True)
class Fit:
    design: Floats
    coefficients: Floats
    residuals: Floats
    degrees_of_freedom: int

    @property
    def sum_of_squares(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def residual_sd(self) -> float:
        """The standard error of the estimate."""
        return float(np.sqrt(self.sum_of_squares / max(self.degrees_of_freedom, 1)))


def least_squares(design: Floats, response: Floats) -> Fit:
    coefficients, _, rank, _ = np.linalg.lstsq(design, response)
    return Fit(design, coefficients, response - design @ coefficients, len(response) - int(rank))


def added_term_p_value(design: Floats, term: Floats, response: Floats) -> float:
    """Two-sided t-test that `term` adds nothing to `design`. It is 1 when nothing is left to explain or to test."""
    without, fit = least_squares(design, response), least_squares(np.column_stack([design, term]), response)
    is_exact = without.sum_of_squares <= 1e-20 * float(response @ response)
    if is_exact or fit.degrees_of_freedom < 1 or fit.degrees_of_freedom == without.degrees_of_freedom:
        return 1.0
    gain = max(without.sum_of_squares - fit.sum_of_squares, 0.0)
    return float(2 * stdtr(fit.degrees_of_freedom, -np.sqrt(gain) / max(fit.residual_sd, 1e-150)))


def robust_sd(residuals: Floats) -> float:
    return float(_MAD_TO_SD * np.partition(np.abs(residuals), len(residuals) // 2)[len(residuals) // 2])


def huber_fit(design: Floats, response: Floats, start: Floats, rounds: int = 5) -> Floats:
    """Coefficients by Huber's loss, reweighting from the residuals in `start`.

    No point's pull falls to nothing, so a few hot days still bend the fit towards themselves.
    """
    residuals = start
    for _ in range(rounds):
        corner = _HUBER * robust_sd(residuals) + 1e-12
        weighted = design.T * (corner / np.maximum(np.abs(residuals), corner))
        coefficients = np.linalg.lstsq(weighted @ design, weighted @ response)[0]
        residuals = response - design @ coefficients
    return coefficients


def quantile_fit(design: Floats, response: Floats, share: float, rounds: int = 30) -> Floats:
    """Coefficients that leave about `share` of the points below the fit, by reweighted least squares."""
    weights, smallest = np.ones(len(response)), 1e-4 * response.std() + 1e-12
    for _ in range(rounds):
        weighted = design.T * weights
        coefficients = np.linalg.lstsq(weighted @ design, weighted @ response)[0]
        residuals = response - design @ coefficients
        weights = np.where(residuals > 0, share, 1 - share) / np.maximum(np.abs(residuals), smallest)
    return coefficients


def indicators(labels: Ints) -> Floats:
    """One column for each distinct label, in order."""
    return (labels[:, None] == np.unique(labels)).astype(float)
