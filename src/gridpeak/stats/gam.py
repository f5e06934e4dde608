"""Generalised additive models with penalised cubic splines, fitted many at a time from their cross-products.

A spline is a P-spline (Eilers and Marx, 1996), rotated so that its penalty on second differences is a plain ridge.
Each group of columns has its own penalty, set by restricted maximum likelihood (Wood and Fasiolo, 2017).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg.lapack import dpotrf, dtrtri

from gridpeak.stats.regression import Floats, Ints, indicators

LEVELS = 1024
"""A variable's range is cut into this many levels, so that a spline is evaluated by looking it up."""
_PENALTY_LIMITS = (1e-2, 1e9)


@cache
def spline_table(size: int) -> Floats:
    """Return a P-spline basis made from `size` cubic B-splines, with a row for each of `LEVELS` grid points.

    The constant is left out, and the first column is the linear term.
    """
    at = np.linspace(0, 1, LEVELS)
    basis = BSpline.design_matrix(at, np.arange(-3, size + 1) / (size - 3), 3).toarray()
    differences = np.diff(np.eye(size), 2, axis=0)
    bends = basis @ np.linalg.pinv(differences)
    return np.column_stack([2 * at - 1, bends]).astype(np.float32)


def to_levels(values: Floats, low: Floats | float, high: Floats | float) -> Ints:
    """Return each value's index on a grid of `LEVELS` points from `low` to `high`.

    Values outside the range take the nearest end, so that a fitted response is flat there.
    """
    share = (np.nan_to_num(values, nan=0) - low) / np.maximum(high - low, 1e-9)
    return np.rint(np.clip(share, 0, 1) * (LEVELS - 1)).astype(np.int16)


def spline_groups(size: int, first: int) -> list[int]:
    """Return the penalty group of each column of a spline, numbered from `first`.

    The linear and curved parts have separate penalties, so that an irrelevant variable can shrink to zero.
    """
    return [first] + [first + 1] * (size - 2)


@dataclass(frozen=True)
class Moments:
    """The sufficient statistics X'X, X'y, y'y and n of a regression, with leading axes for several models.

    Column 0 is the constant, which is not penalised.
    """

    gram: Floats
    cross: Floats
    squares: Floats
    count: Floats

    def only(self, columns: Ints) -> Self:
        """Return the statistics of the model that has only the given columns."""
        gram = self.gram[..., columns[:, None], columns]
        return type(self)(gram, self.cross[..., columns], self.squares, self.count)


def with_penalties(gram: Floats, penalties: Floats) -> Floats:
    """Return a copy of X'X with the ridge penalties added to its diagonal."""
    penalised, diagonal = gram.astype(float), np.arange(gram.shape[-1])
    penalised[..., diagonal, diagonal] += penalties
    return penalised


def penalised_inverse(gram: Floats, penalties: Floats) -> Floats:
    """Return the inverse of each X'X with its penalties, by Cholesky's method, which takes half the time."""
    matrices = with_penalties(gram, penalties)
    for at in np.ndindex(matrices.shape[:-2]):
        root, has_failed = dpotrf(matrices[at].T, lower=True)
        if has_failed:  # rounding can leave collinear columns a hair short of positive definite
            matrices[at] = np.linalg.inv(matrices[at])
        else:
            root = dtrtri(root, lower=True, overwrite_c=True)[0]
            np.matmul(root.T, root, out=matrices[at])
    return matrices


def solve(moments: Moments, penalties: Floats) -> Floats:
    """Return the penalised least squares coefficients of each model."""
    return np.linalg.solve(with_penalties(moments.gram, penalties), moments.cross[..., None])[..., 0]


def choose_penalties(moments: Moments, groups: Ints, rounds: int, start: Floats | float = 1) -> Floats:
    """Estimate each column's penalty by the Fellner-Schall update (Wood and Fasiolo, 2017).

    Columns with the same number in `groups` share a penalty.
    """
    same_group = indicators(groups) @ indicators(groups).T
    is_penalised = np.arange(len(groups)) > 0
    penalties = np.ones(moments.cross.shape) * start * is_penalised + 1e-9
    for _ in range(rounds):
        inverse = penalised_inverse(moments.gram, penalties)
        coefficients = (inverse @ moments.cross[..., None])[..., 0]
        freedom = np.clip(1 - penalties * np.diagonal(inverse, axis1=-2, axis2=-1), 1e-9, 1)
        misfit = moments.squares - ((moments.cross + penalties * coefficients) * coefficients).sum(axis=-1)
        variance = np.maximum(misfit, 1e-6 * moments.squares + 1e-30) / np.maximum(
            moments.count - freedom.sum(axis=-1), 1
        )
        wanted = variance[..., None] * (freedom @ same_group) / (coefficients**2 @ same_group + 1e-40)
        penalties = np.clip(wanted, *_PENALTY_LIMITS) * is_penalised + 1e-9
    return penalties


def fit_additive(variables: Floats, response: Floats, size: int = 10) -> Callable[[Floats], Floats]:
    """Fit one additive model with a spline of each column, and return a function that predicts for new rows."""
    low, high = variables.min(axis=0), variables.max(axis=0)

    def design(rows: Floats) -> Floats:
        splines = spline_table(size)[to_levels(rows, low, high)].reshape(len(rows), -1)
        return np.column_stack([np.ones(len(rows)), splines])

    seen = design(variables)
    groups = [0, *(group for index in range(len(low)) for group in spline_groups(size, 1 + 2 * index))]
    moments = Moments(seen.T @ seen, seen.T @ response, np.array(response @ response), np.array(len(response)))
    coefficients = solve(moments, choose_penalties(moments, np.array(groups), rounds=30))
    return lambda rows: design(rows) @ coefficients
