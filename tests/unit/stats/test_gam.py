import numpy as np
import pytest
from scipy.interpolate import BSpline
from statsmodels.gam.api import BSplines, GLMGam

from gridpeak.stats import gam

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
