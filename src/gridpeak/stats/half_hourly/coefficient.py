"""The adjustment coefficient: a GAM for each half-hour of the log of demand over its month's (AusNet 2025 §2.2.3)."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats import gam
from gridpeak.stats.half_hourly.design import DRIFT, PER_DAY, Design, Term
from gridpeak.stats.half_hourly.selection import FOLDS, Fold, choose_formula, fold_of
from gridpeak.stats.regression import Bools, Floats, Ints

PERIODS = {"morning": np.arange(12, 28), "afternoon": np.arange(28, 44), "evening": np.r_[44:48, 0:12]}
_MIN_DRIFT_DAYS = 900
_REACH = 0.12 * gam.LEVELS
"""How far a response goes on rising beyond the weather that an asset has seen: about 4 °C."""


@dataclass(frozen=True)
class Formula:
    """The terms chosen for one period of the day, and their cross-validated mean absolute error in log demand."""

    period: str
    terms: list[str]
    cross_validated_error: float


@dataclass(frozen=True)
class Coefficient:
    """The fitted adjustment coefficient, a dimensionless ratio, as grids of days by half-hours."""

    past: Floats
    """Each half-hour's demand over its month's average, as the asset then was."""
    today: Floats
    """The same, had the asset been as it is today."""
    formulas: list[Formula]


class _Sample:
    """The rows that have demand, weighted and in folds."""

    def __init__(self, design: Design, demand: Floats, day_weights: Floats) -> None:
        self.design, self.demand, self.seen = design, demand, ~np.isnan(demand)
        days = np.flatnonzero(self.seen.any(axis=1))
        self.days = [days[fold_of(days) == fold] for fold in range(FOLDS)]
        roots = (np.sqrt(day_weights)[:, None] * self.seen).T.astype(np.float32)
        self.roots = [roots[:, days] for days in self.days]
        self.rows = [design.matrix.take(days, axis=1) for days in self.days]
        for rows, root in zip(self.rows, self.roots, strict=True):
            rows *= root[..., None]
        self.grams = [np.stack([one.T @ one for one in rows]).astype(float) for rows in self.rows]

    def folds(self, coefficients: Floats) -> list[Fold]:
        """A hot month raises its own average. Taking out what `coefficients` explain of that keeps it from
        flattening the response to temperature."""
        calendar, shape = self.design.calendar, np.exp(_predict(self.design, coefficients))
        levels = calendar.monthly_sum(np.nan_to_num(self.demand)) / np.maximum(
            calendar.monthly_sum(shape * self.seen), 1e-9
        )
        with np.errstate(invalid="ignore"):
            response = np.nan_to_num(np.log(self.demand / levels[calendar.month, None])).T.astype(np.float32)
        return [
            Fold(rows, response[:, days] * roots, roots, gram)
            for rows, days, roots, gram in zip(self.rows, self.days, self.roots, self.grams, strict=True)
        ]


def fit_coefficient(design: Design, demand: Floats, day_weights: Floats) -> Coefficient:
    """Fit a GAM for each half-hour to the log of demand over its monthly average (AusNet 2025 §2.2.3).

    `demand` is a grid of days by half-hours in MW. It must be positive, or NaN where it is not to be used.
    """
    sample = _Sample(design, demand, day_weights)
    days = np.flatnonzero(sample.seen.any(axis=1))
    first, last = days[[0, -1]]
    [drift] = [term for term in design.terms if term.name == DRIFT]
    unfit = [drift] if last - first < _MIN_DRIFT_DAYS else []  # it would be mistaken for the seasons
    # So would a variable that mostly has its usual values, whose real swings would then be simulated.
    unfit += [term for term in design.terms if term.is_observed is not None and term.is_observed[days].mean() < 0.5]
    coefficients: Floats = np.zeros((PER_DAY, len(design.groups)))
    penalties: Floats = np.ones_like(coefficients)
    for _ in range(2):
        moments = _moments(sample.folds(coefficients))
        penalties = gam.choose_penalties(moments, design.groups, rounds=3, start=penalties)
        for term in unfit:
            penalties[:, term.columns] = 1e12
        coefficients = gam.solve(moments, penalties)
    folds, formulas = sample.folds(coefficients), []
    optional = [term for term in design.terms if term is not drift]
    for period, half_hours in PERIODS.items():
        own = [Fold(*(array[half_hours] for array in vars(fold).values())) for fold in folds]
        left_out, error = choose_formula(own, penalties[half_hours], optional)
        names = {term.name for term in (*left_out, *unfit)}
        kept = [term for term in design.terms if term.name not in names]
        coefficients[half_hours] = _refit(_moments(own), design.groups, penalties[half_hours], kept)
        formulas.append(Formula(period, [term.name for term in kept], error))
    past = _predict(design, coefficients) + sum(
        _saturation(term, coefficients, sample.seen) for term in design.terms if term is not drift
    )
    drifted = coefficients[:, drift.columns] @ design.matrix[0][:, drift.columns].T
    today = past + (drifted[:, max(last - 182, first), None] - drifted).T  # the middle of the latest year
    return Coefficient(_over_month(design, past), _over_month(design, today), formulas)


def _moments(folds: list[Fold]) -> gam.Moments:
    return gam.Moments(
        np.sum([fold.gram for fold in folds], axis=0),
        np.sum([fold.cross for fold in folds], axis=0),
        np.sum([(fold.response**2).sum(axis=1, dtype=float) for fold in folds], axis=0),
        np.sum([(fold.root_weights**2).sum(axis=1, dtype=float) for fold in folds], axis=0),
    )


def _refit(moments: gam.Moments, groups: Ints, penalties: Floats, terms: list[Term]) -> Floats:
    columns = np.concatenate([[0], *(term.columns for term in terms)])
    kept, coefficients = moments.only(columns), np.zeros_like(penalties)
    start = np.minimum(penalties[:, columns], 1e3)  # a term may be needed now that its like have gone
    coefficients[:, columns] = gam.solve(kept, gam.choose_penalties(kept, groups[columns], 3, start))
    return coefficients


def _predict(design: Design, coefficients: Floats) -> Floats:
    logs = (design.matrix @ coefficients.astype(np.float32)[..., None])[..., 0].T
    return np.clip(logs, -8, 8)


def _saturation(term: Term, coefficients: Floats, seen: Bools) -> Floats:
    """What to add so that the term levels off beyond the range in which the asset has shown its response."""
    change = np.zeros(seen.shape, np.float32)
    if term.levels is None:
        return change
    low = term.levels.min(axis=1, where=seen.T, initial=gam.LEVELS - 1, keepdims=True)
    high = term.levels.max(axis=1, where=seen.T, initial=0, keepdims=True)
    half_hour, day = np.nonzero((term.levels < low) | (term.levels > high))
    level = term.levels[half_hour, day]
    edge = np.clip(level, low[half_hour, 0], high[half_hour, 0])
    eased = np.rint(edge + _REACH * np.tanh((level - edge) / _REACH)).astype(int)
    curves = coefficients[:, term.columns] @ gam.spline_table(len(term.columns) + 1).T
    change[day, half_hour] = curves[half_hour, eased] - curves[half_hour, level]
    return change


def _over_month(design: Design, logs: Floats) -> Floats:
    """Scaled to average 1 in each month, as the coefficient does by definition."""
    calendar, shape = design.calendar, np.exp(logs) * design.has_weather[:, None]
    means = calendar.monthly_sum(shape) / np.maximum(PER_DAY * calendar.monthly_sum(design.has_weather[:, None]), 1)
    return np.where(design.has_weather[:, None], shape / np.maximum(means, 1e-30)[calendar.month, None], np.nan)
