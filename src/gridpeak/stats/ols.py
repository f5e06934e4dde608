"""Ordinary least squares by statsmodels, for the regressions and tests whose statistics are published."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.stattools import durbin_watson

from gridpeak.stats.regression import Floats


@dataclass(frozen=True)
class HypothesisTest:
    """The result of a t-test or an F-test. With nothing to test, the p-value is 1 and the rest is None."""

    p_value: float = 1.0
    statistic: float | None = None
    """The t or F statistic. It is also None when the larger model fits exactly, which makes it infinite."""
    restrictions: int | None = None
    degrees_of_freedom: int | None = None
    """The residual degrees of freedom of the larger model."""


@dataclass(frozen=True)
class Regression:
    """A fitted linear model. Each coefficient is in units of the response for one unit of its term."""

    design: Floats
    response: Floats
    coefficients: Floats
    results: Any
    """The statsmodels results. If the terms are collinear, they are for an independent basis of the terms."""

    @property
    def degrees_of_freedom(self) -> int:
        """The number of observations less the number of independent terms."""
        return int(self.results.df_resid)

    @property
    def residual_sd(self) -> float:
        """The residual standard error, in units of the response."""
        return float(np.sqrt(self.results.ssr / max(self.degrees_of_freedom, 1)))

    @property
    def is_exact(self) -> bool:
        """Whether the residuals are only rounding error, so that no statistic can be based on them."""
        return self.degrees_of_freedom < 1 or bool(self.results.ssr <= 1e-20 * (self.response @ self.response))

    @property
    def is_collinear(self) -> bool:
        """Whether some term is a linear combination of the others."""
        return len(self.results.params) < len(self.coefficients)

    def coefficient_table(self, terms: Sequence[str]) -> list[dict[str, object]]:
        """Return each term's coefficient, standard error, t statistic and two-sided p-value.

        The last three are None if the fit is exact or the terms are collinear.
        """
        columns: list[Any] = [[None] * len(terms)] * 3
        if not (self.is_exact or self.is_collinear):
            columns = [self.results.bse.tolist(), self.results.tvalues.tolist(), self.results.pvalues.tolist()]
        names = ("term", "coefficient", "standard_error", "t_statistic", "p_value")
        rows = zip(terms, self.coefficients.tolist(), *columns, strict=True)
        return [dict(zip(names, row, strict=True)) for row in rows]

    def diagnostics(self) -> dict[str, object]:
        """Return the size of the fit, its R², residual standard error, Durbin-Watson statistic and overall F-test.

        A statistic that the data leaves undefined is None.
        """
        results = self.results
        has_f_test = not self.is_exact and results.df_model > 0
        varies = results.centered_tss > 1e-20 * (self.response @ self.response)
        return {
            "observations": len(self.response),
            "model_degrees_of_freedom": int(results.df_model),
            "residual_degrees_of_freedom": self.degrees_of_freedom,
            "r_squared": max(float(results.rsquared), 0.0) if varies else None,
            "residual_standard_error": self.residual_sd if self.degrees_of_freedom else None,
            "durbin_watson": None if self.is_exact else float(durbin_watson(results.resid)),
            "f_statistic": max(float(results.fvalue), 0.0) if has_f_test else None,
            "f_p_value": float(results.f_pvalue) if has_f_test else None,
        }


def fit_ols(design: Floats, response: Floats) -> Regression:
    """Regress `response` on the columns of `design`, which must include a constant or dummies that sum to one.

    Collinear terms get the coefficients of least norm. They are reduced to an independent basis first, because the
    pseudo-inverse in statsmodels can mistake rounding error for a real difference between them.
    """
    rank = np.linalg.matrix_rank(design)
    if rank == design.shape[1]:
        results = OLS(response, design, hasconst=True).fit()
        return Regression(design, response, results.params, results)
    basis = np.linalg.svd(design, full_matrices=False)[2][:rank].T
    results = OLS(response, design @ basis, hasconst=True).fit()
    return Regression(design, response, basis @ results.params, results)


def added_term_test(restricted: Regression, term: Floats) -> HypothesisTest:
    """Test whether `term` adds to a regression, by the two-sided t-test of its coefficient."""
    full = fit_ols(np.column_stack([restricted.design, term]), restricted.response)
    if full.is_collinear or not _can_compare(restricted, full):
        return HypothesisTest()
    if full.is_exact:
        return HypothesisTest(0.0, None, 1, full.degrees_of_freedom)
    return HypothesisTest(float(full.results.pvalues[-1]), float(full.results.tvalues[-1]), 1, full.degrees_of_freedom)


def nested_f_test(restricted: Regression, full: Regression) -> HypothesisTest:
    """Test whether `full` explains more than `restricted`, a special case of it, by the F-test."""
    if not _can_compare(restricted, full):
        return HypothesisTest()
    restrictions = restricted.degrees_of_freedom - full.degrees_of_freedom
    if full.is_exact:
        return HypothesisTest(0.0, None, restrictions, full.degrees_of_freedom)
    statistic, p_value, _ = full.results.compare_f_test(restricted.results)
    return HypothesisTest(float(p_value), max(float(statistic), 0.0), restrictions, full.degrees_of_freedom)


def _can_compare(restricted: Regression, full: Regression) -> bool:
    return not restricted.is_exact and 0 < full.degrees_of_freedom < restricted.degrees_of_freedom
