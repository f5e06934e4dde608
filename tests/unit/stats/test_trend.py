from dataclasses import astuple

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from gridpeak.execution.steps.trends import fit_trends
from gridpeak.settings import Trend
from gridpeak.stats import trend

YEARS = np.arange(2007, 2017)
DEMAND = np.array([80, 86, 91, 93, 96, 95, 97, 96, 95, 96.0])


def test_both_trends_agree_with_numpys_polynomial_fit():
    at = np.arange(2007, 2027)
    cubic = np.polyfit(np.log(np.append(YEARS, 2041) - 1999), np.append(DEMAND, 100), 3)
    assert trend.linear_trend(YEARS, DEMAND)(at) == pytest.approx(np.polyval(np.polyfit(YEARS, DEMAND, 1), at))
    assert trend.cubic_trend(YEARS, DEMAND, 2041, 100, 1999)(at) == pytest.approx(np.polyval(cubic, np.log(at - 1999)))


def partial_t_test(term):
    """By Frisch-Waugh-Lovell: the correlation of demand with the term, once a line is taken out of both."""
    demand, term = (one - np.polyval(np.polyfit(YEARS - 2016, one, 1), YEARS - 2016) for one in (DEMAND, term))
    correlation = np.corrcoef(demand, term)[0, 1]
    statistic = correlation * np.sqrt(7 / (1 - correlation**2))
    return pytest.approx((2 * stats.t.sf(abs(statistic), 7), statistic, 1, 7))


def test_the_j_test_is_the_t_test_of_the_cubics_fitted_values():
    rival = np.polyval(np.polyfit(np.log(YEARS - 1999), DEMAND, 3), np.log(YEARS - 1999))
    assert astuple(trend.j_test(trend.linear_trend(YEARS, DEMAND), rival)) == partial_t_test(rival)


def test_the_outlier_test_is_the_t_test_of_a_last_year_dummy():
    assert astuple(trend.outlier_test(trend.linear_trend(YEARS, DEMAND), YEARS)) == partial_t_test(np.eye(10)[-1])


def test_the_quadratic_test_is_the_t_test_of_the_squared_year():
    found = trend.quadratic_test(trend.linear_trend(YEARS, DEMAND), YEARS)
    assert astuple(found) == partial_t_test((YEARS - 2000.0) ** 2)


def test_a_perfect_line_is_never_rejected():
    demand = 50.0 + 2 * (YEARS - 2007)
    line = trend.linear_trend(YEARS, demand)
    assert (trend.outlier_test(line, YEARS).p_value, trend.j_test(line, np.sqrt(demand)).p_value) == (1, 1)


def recorded(by_poe):
    history = pd.concat(pd.DataFrame({"season_year": YEARS, "poe": poe, "demand_mw": mw}) for poe, mw in by_poe.items())
    rows = fit_trends(history.assign(last_forecast_year=2026), Trend())
    records = {(row.trend, row.poe): row.regressions[0] for row in rows.dropna(subset="regressions").itertuples()}
    return rows, records


def test_the_recorded_coefficients_reproduce_the_trends_by_the_documented_formulas():
    rows, records = recorded({50: DEMAND})
    line, cubic = (
        {one["term"]: one["coefficient"] for one in records[name, 50]["coefficients"]} for name in ("linear", "cubic")
    )
    base_year = records["cubic", 50]["base_year"]
    t = np.log((2026 - base_year) / (2016 - base_year))
    assert list(rows.query("season_year == 2026")["demand_mw"]) == pytest.approx(
        [
            line["intercept"] + 10 * line["year"],
            cubic["intercept"] + cubic["t"] * t + cubic["t_squared"] * t**2 + cubic["t_cubed"] * t**3,
        ]
    )
    [tests] = rows["tests"].dropna()
    assert {f"{one['test']}_p": one["p_value"] for one in tests} == rows.iloc[0].filter(like="_test_p").to_dict()


def test_a_trend_that_is_replaced_to_keep_poes_apart_is_recorded_as_unused():
    median = 100.0 + 4 * (YEARS - 2016)
    _, records = recorded({10: median + 2021 - YEARS, 50: median})
    assert (records["linear", 10]["is_used"], records["linear", 50]["is_used"]) == (False, True)


@pytest.mark.parametrize(("growth", "centre"), [(1.02, 100 * 1.02**25), (0.9, 100 * 0.995**25)])
def test_horizon_values_centre_on_compound_growth_with_a_floor(growth, centre):
    values = trend.horizon_values(YEARS, 100 * growth ** (YEARS - 2016.0), 2041, Trend())
    assert values[[0, 5, -1]] == pytest.approx([0.75 * centre, centre, 1.25 * centre])


def test_history_before_the_base_year_still_has_a_cubic():
    assert trend.cubic_trend(YEARS - 12, DEMAND, 2030, 100, 1999)(YEARS - 12) == pytest.approx(DEMAND, abs=3)


@pytest.mark.parametrize("rate", [0.04, -0.06])
def test_steady_growth_but_no_decline_is_supported_at_its_own_rate(rate):
    assert trend.supported_growth(YEARS, 100 * (1 + rate) ** (YEARS - 2016.0), Trend()) == pytest.approx(max(rate, 0))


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
