import numpy as np
import pytest
from scipy.interpolate import BSpline
from statsmodels.gam.api import BSplines, GLMGam

from gridpeak.stats import gam
from gridpeak.stats.half_hourly.design import Term
from gridpeak.stats.half_hourly.selection import Fold, choose_formula

RANDOM = np.random.default_rng(3)
X = RANDOM.uniform([5, 0, 0], [45, 100, 1], (1500, 3))
TRUTH = 0.002 * (X[:, 0] - 19) ** 2 + 0.1 * np.sin(X[:, 1] / 20)
Y = TRUTH + RANDOM.normal(0, 0.05, len(X))


def test_the_fit_agrees_with_statsmodels_gam_and_with_the_truth():
    splines = BSplines(X, df=[10] * 3, degree=[3] * 3)
    theirs = GLMGam(Y, np.ones((len(Y), 1)), smoother=splines, alpha=[50, 2000, 100]).fit().fittedvalues
    ours = gam.fit_additive(X, Y)(X)
    assert np.abs(ours - theirs).mean() < 0.004  # the noise is 0.05
    assert np.abs(ours - TRUTH).mean() <= np.abs(theirs - TRUTH).mean() < 0.006


def test_a_given_penalty_is_that_of_a_p_spline():
    """The textbook form, with B-splines and second differences."""
    levels = gam.to_levels(X[:, 0], 5, 45)
    basis = BSpline.design_matrix(levels / (gam.LEVELS - 1), np.arange(-3, 9) / 5, 3).toarray()
    differences = np.diff(np.eye(8), 2, axis=0)
    textbook = basis @ np.linalg.solve(basis.T @ basis + 7 * differences.T @ differences, basis.T @ Y)
    design = np.c_[np.ones(len(Y)), gam.spline_table(8)[levels]]
    moments = gam.Moments(design.T @ design, design.T @ Y, Y @ Y, len(Y))
    assert design @ gam.solve(moments, np.array([0, 0, *[7] * 6])) == pytest.approx(textbook, abs=1e-5)


def test_a_useless_variable_shrinks_away_and_the_response_is_flat_beyond_the_data():
    predict = gam.fit_additive(X, Y)
    assert np.ptp(predict(np.c_[np.full(20, 30), np.full(20, 50), np.linspace(0, 1, 20)])) < 0.01
    assert predict(np.array([[60, 50, 0.5]])) == predict(np.array([[X[:, 0].max(), 50, 0.5]]))


@pytest.mark.parametrize("nudge", [1, -1e-3], ids=["positive definite", "a hair short of it"])
def test_the_penalised_inverse_is_numpys(nudge):
    columns = np.c_[X, X[:, :1]]
    grams = np.stack([columns.T @ columns, columns[:50].T @ columns[:50]])
    expected = np.linalg.inv(grams + nudge * np.eye(4))
    assert gam.penalised_inverse(grams, np.full(4, nudge)) == pytest.approx(expected, rel=1e-5, abs=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_a_formula_has_the_error_of_refitting_each_fold_without_its_terms(seed):
    random = np.random.default_rng(seed)
    design = np.concatenate([np.ones((5, 1, 60, 1)), random.normal(size=(5, 1, 60, 8))], axis=-1)
    response = design[..., 3] - design[..., 8] + random.normal(0, 0.3, (5, 1, 60))
    folds = [Fold(x, y, np.ones_like(y), x.swapaxes(1, 2) @ x) for x, y in zip(design, response, strict=True)]
    terms = [Term(str(first), np.array([first, first + 1])) for first in (1, 3, 5, 7)]
    left_out, error = choose_formula(folds, np.zeros((1, 9)), terms)
    assert left_out and {term.name for term in left_out} <= {"1", "5"}
    x, y = np.delete(design[:, 0], np.concatenate([term.columns for term in left_out]), axis=-1), response[:, 0]
    fits = [np.linalg.lstsq(np.vstack(np.delete(x, at, 0)), np.delete(y, at, 0).ravel())[0] for at in range(5)]
    assert error == pytest.approx(np.abs(np.einsum("fdc,fc->fd", x, fits) - y).mean(), rel=1e-5)
