"""Chooses the formula for a period of the day by cross-validated mean absolute error (AusNet 2025 §2.2.3)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gridpeak.stats.gam import with_penalties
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
    error_without = _cross_validator(folds, penalties)
    singles = [[term] for term in terms]
    errors = error_without([[], *singles])
    in_turn = [terms[index] for index in np.argsort(errors[1:], kind="stable")]
    nested = [in_turn[:count] for count in range(2, len(terms) + 1)]
    errors = np.r_[errors, error_without(nested)]
    candidates = [[], *singles, *nested]
    best = max(
        np.flatnonzero(errors <= errors.min() * (1 + _TIE)), key=lambda one: (len(candidates[one]), -errors[one])
    )
    return candidates[best], float(errors[best])


def _cross_validator(folds: Sequence[Fold], penalties: Floats) -> Callable[[list[list[Term]]], Floats]:
    """Each fold's model is inverted once. Leaving columns out is then a small correction to its coefficients."""
    grams, crosses = np.stack([fold.gram for fold in folds]), np.stack([fold.cross for fold in folds])
    inverse = np.linalg.inv(with_penalties(grams.sum(axis=0) - grams, penalties))
    full = inverse @ (crosses.sum(axis=0) - crosses)[..., None]
    weight = sum(float((fold.root_weights**2).sum()) for fold in folds)

    def without(terms: list[Term]) -> Floats:
        out = np.concatenate([np.zeros(0, int), *(term.columns for term in terms)])
        return full - inverse[..., out] @ np.linalg.solve(inverse[..., out[:, None], out], full[..., out, :])

    def errors(candidates: list[list[Term]]) -> Floats:
        coefficients = np.concatenate([without(terms) for terms in candidates], axis=-1).astype(np.float32)
        total = np.zeros(len(candidates))
        for fold, own in zip(folds, coefficients, strict=True):
            misses = np.abs(fold.design @ own - fold.response[..., None])
            total += (fold.root_weights[:, None, :] @ misses).sum(axis=(0, 1))
        return total / weight

    return errors
