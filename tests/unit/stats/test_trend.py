import numpy as np
import pytest
import statsmodels.api as sm
from statsmodels.stats.diagnostic import compare_j

from gridpeak.settings import Trend
from gridpeak.stats import trend

YEARS = np.arange(2007, 2017)
DEMAND = np.array([80, 86, 91, 93, 96, 95, 97, 96, 95, 96.0])


def test_both_trends_agree_with_numpys_polynomial_fit():
    at = np.arange(2007, 2027)
    cubic = np.polyfit(np.log(np.append(YEARS, 2041) - 1999), np.append(DEMAND, 100), 3)
    assert trend.linear_trend(YEARS, DEMAND)(at) == pytest.approx(np.polyval(np.polyfit(YEARS, DEMAND, 1), at))
    assert trend.cubic_trend(YEARS, DEMAND, 2041, 100, 1999)(at) == pytest.approx(np.polyval(cubic, np.log(at - 1999)))


@pytest.mark.filterwarnings("ignore:compare_j:FutureWarning")
def test_the_j_test_agrees_with_statsmodels():
    line = sm.OLS(DEMAND, sm.add_constant(YEARS)).fit()
    cubic = sm.OLS(DEMAND, np.vander(np.log(YEARS - 1999), 4)).fit()
    assert trend.j_test(YEARS, DEMAND, cubic.fittedvalues) == pytest.approx(compare_j(cubic, line)[1])


def test_the_outlier_test_agrees_with_statsmodels():
    fit = sm.OLS(DEMAND, np.column_stack([np.ones(10), YEARS, YEARS == 2016])).fit()
    assert trend.outlier_test(YEARS, DEMAND) == pytest.approx(fit.pvalues[-1])


def test_the_quadratic_test_agrees_with_statsmodels():
    assert trend.quadratic_test(YEARS, DEMAND) == pytest.approx(
        sm.OLS(DEMAND, np.vander(YEARS - 2000, 3)).fit().pvalues[0]
    )


def test_a_perfect_line_is_never_rejected():
    line = 50.0 + 2 * (YEARS - 2007)
    assert (trend.outlier_test(YEARS, line), trend.j_test(YEARS, line, np.sqrt(line))) == (1, 1)


@pytest.mark.parametrize(("growth", "centre"), [(1.02, 100 * 1.02**25), (0.9, 100 * 0.995**25)])
def test_horizon_values_centre_on_compound_growth_with_a_floor(growth, centre):
    values = trend.horizon_values(YEARS, 100 * growth ** (YEARS - 2016.0), 2041, Trend())
    assert values[[0, 5, -1]] == pytest.approx([0.75 * centre, centre, 1.25 * centre])


def test_history_before_the_base_year_still_has_a_cubic():
    assert trend.cubic_trend(YEARS - 12, DEMAND, 2030, 100, 1999)(YEARS - 12) == pytest.approx(DEMAND, abs=3)


@pytest.mark.parametrize("rate", [0.04, -0.06])
def test_steady_growth_is_supported_at_its_own_rate(rate):
    assert trend.supported_growth(YEARS, 100 * (1 + rate) ** (YEARS - 2016.0), Trend()) == pytest.approx(rate)


@pytest.mark.parametrize(
    "demand",
    [[100] * 10, [100, 110] * 5, [100] * 5 + [130] * 5, [-3, -2, -1, 0, 1, 2, 3, 4, 5, 6]],
    ids=["constant", "zigzag", "one step", "through zero"],
)
def test_other_histories_support_no_growth(demand):
    assert trend.supported_growth(YEARS, np.array(demand, float), Trend()) == 0


def test_growth_that_has_stopped_is_supported_only_within_the_noise():
    """One second difference in eight is 0.08, so noise is 0.08 / √48. A slope of four years has 1 / √5 of it."""
    demand = 100 * np.exp(0.08 * np.minimum(YEARS - 2013, 0))
    assert trend.supported_growth(YEARS, demand, Trend()) == pytest.approx(np.expm1(0.08 / np.sqrt(48 * 5)))
