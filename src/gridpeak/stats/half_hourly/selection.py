"""Chooses the formula for a period of the day by cross-validated mean absolute error (AusNet 2025 §2.2.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gridpeak.stats.gam import penalised_inverse
from gridpeak.stats.half_hourly.design import Term
from gridpeak.stats.regression import Floats, Ints

FOLDS = 5
_BLOCK_DAYS = 56
_TIE = 1e-3
"""Of formulas whose errors are within this share of the least, the shortest is chosen."""


def fold_of(days: Ints) -> Ints:
    """Assign days to cross-validation folds in blocks of weeks, so that none is predicted from its neighbours."""
    return np.arange(len(days)) // min(_BLOCK_DAYS, max(len(days) // (2 * FOLDS), 1)) % FOLDS


@dataclass(frozen=True)
class Fold:
    """One fold's regression data for some half-hours. Each row is multiplied by the square root of its weight."""

    design: Floats
    response: Floats
    root_weights: Floats
    gram: Floats

    @property
    def cross(self) -> Floats:
        """The cross-product X'y for each half-hour."""
        return (self.response[:, None, :] @ self.design)[:, 0].astype(float)


def choose_formula(folds: Sequence[Fold], penalties: Floats, terms: Sequence[Term]) -> tuple[list[Term], float]:
    """Return the terms to leave out, and the cross-validated mean absolute error without them (AusNet 2025 §2.2.3).

    The candidates are the full model, each model that lacks one term, and the models left as terms are dropped in turn,
    least useful first.
    """
    grams, crosses = np.stack([fold.gram for fold in folds]), np.stack([fold.cross for fold in folds])
    # Each fold's model is inverted once. Leaving columns out is then a small correction to its coefficients.
    inverse = penalised_inverse(grams.sum(axis=0) - grams, penalties)
    full = inverse @ (crosses.sum(axis=0) - crosses)[..., None]
    errors = _errors(folds, [full, *(next(_without_in_turn(inverse, full, [term])) for term in terms)])
    in_turn = [terms[index] for index in np.argsort(errors[1:], kind="stable")]
    errors = np.r_[errors, _errors(folds, list(_without_in_turn(inverse, full, in_turn)))[1:]]
    singles, nested = [[term] for term in terms], [in_turn[:count] for count in range(2, len(terms) + 1)]
    candidates = [[], *singles, *nested]
    best = max(
        np.flatnonzero(errors <= errors.min() * (1 + _TIE)), key=lambda one: (len(candidates[one]), -errors[one])
    )
    return candidates[best], float(errors[best])


def _without_in_turn(inverse: Floats, coefficients: Floats, terms: list[Term]) -> Iterator[Floats]:
    """Yield the coefficients as each term is left out, with those before it. This is block Gaussian elimination."""
    count = sum(len(term.columns) for term in terms)
    columns, pivots = np.empty((2, *inverse.shape[:-2], count, inverse.shape[-1]))
    done = 0
    for term in terms:
        own = term.columns
        rows = inverse[..., own, :] - pivots[..., :done, own].swapaxes(-1, -2) @ columns[..., :done, :]
        scaled = np.linalg.inv(rows[..., own]) @ rows
        coefficients = coefficients - scaled.swapaxes(-1, -2) @ coefficients[..., own, :]
        columns[..., done : done + len(own), :], pivots[..., done : done + len(own), :] = rows, scaled
        done += len(own)
        yield coefficients


def _errors(folds: Sequence[Fold], candidates: list[Floats]) -> Floats:
    """Return the mean absolute error of each candidate, which has coefficients for each fold."""
    total = np.zeros(len(candidates))
    for fold, own in zip(folds, np.concatenate(candidates, axis=-1).astype(np.float32), strict=True):
        misses = fold.design @ own
        misses -= fold.response[..., None]
        total += (fold.root_weights[:, None, :] @ np.abs(misses, out=misses)).sum(axis=(0, 1))
    return total / sum(float((fold.root_weights**2).sum()) for fold in folds)
