from dataclasses import astuple

import numpy as np
import pytest
from scipy import stats

from gridpeak.stats.ols import added_term_test, fit_ols, nested_f_test

pytestmark = pytest.mark.filterwarnings("error")

X = np.arange(5.0)
Y = np.array([1, 3, 2, 5, 4.0])
LINE = np.column_stack([np.ones(5), X])


def test_a_lines_coefficient_table_agrees_with_scipy():
    intercept, slope = fit_ols(LINE, Y).coefficient_table(["intercept", "x"])
    line = stats.linregress(X, Y)
    assert list(slope.values())[1:] == pytest.approx([line.slope, line.stderr, line.slope / line.stderr, line.pvalue])
    assert list(intercept.values())[1:3] == pytest.approx([line.intercept, line.intercept_stderr])


def test_diagnostics_agree_with_a_hand_calculation():
    """The line is 1.4 + 0.8x. Its residuals are -0.4, 0.8, -1, 1.2 and -0.6, whose squares are 3.6 of a total of 10."""
    assert fit_ols(LINE, Y).diagnostics() == pytest.approx(
        {
            "observations": 5,
            "model_degrees_of_freedom": 1,
            "residual_degrees_of_freedom": 3,
            "r_squared": 0.64,
            "residual_standard_error": np.sqrt(1.2),
            "durbin_watson": (1.2**2 + 1.8**2 + 2.2**2 + 1.8**2) / 3.6,
            "f_statistic": 6.4 / 1.2,
            "f_p_value": stats.f.sf(6.4 / 1.2, 1, 3),
        }
    )


def test_collinear_terms_share_their_effect_and_have_no_standard_errors():
    fit = fit_ols(np.column_stack([LINE, X]), Y)
    assert list(fit.coefficients) == pytest.approx([1.4, 0.4, 0.4])
    assert fit.diagnostics() == pytest.approx(fit_ols(LINE, Y).diagnostics())
    assert [row["standard_error"] for row in fit.coefficient_table("abc")] == [None] * 3


@pytest.mark.parametrize(
    ("rows", "response", "r_squared"),
    [(5, 2 * X, 1), (5, np.full(5, 7.1), None), (5, np.zeros(5), None), (2, Y, 1)],
    ids=["a perfect line", "constant", "zero", "two points"],
)
def test_an_exact_fit_has_no_statistics_of_its_residuals(rows, response, r_squared):
    fit = fit_ols(LINE[:rows], response[:rows])
    found = fit.diagnostics()
    assert (found["r_squared"], found["durbin_watson"], found["f_statistic"]) == (pytest.approx(r_squared), None, None)
    assert [row["p_value"] for row in fit.coefficient_table("ab")] == [None, None]


@pytest.mark.parametrize(
    ("rows", "response", "term", "expected"),
    [
        (5, Y, 3 * X + 1, (1, None, None, None)),
        (3, Y, X**2, (1, None, None, None)),
        (5, 2 * X, X**2, (1, None, None, None)),
        (5, X**2, X**2, (0, None, 1, 2)),
    ],
    ids=["nothing new", "no degrees of freedom", "nothing to explain", "explains everything"],
)
def test_both_tests_give_a_verdict_where_their_statistic_is_undefined(rows, response, term, expected):
    line = fit_ols(LINE[:rows], response[:rows])
    full = fit_ols(np.column_stack([LINE, term])[:rows], response[:rows])
    assert astuple(added_term_test(line, term[:rows])) == astuple(nested_f_test(line, full)) == expected
