import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from gridpeak.stats.weather_model import (
    Days,
    common_slopes_test,
    fit_weather_model,
    information_criterion,
    pooled_years,
)


def three_years(slope):
    random = np.random.default_rng(1)
    days = pd.DataFrame({"year": np.repeat([2012, 2013, 2014], 80), "high": random.uniform(20, 40, 240)})
    days["low"] = days["high"] / 2 + random.normal(5, 2, 240)
    days["demand"] = (
        30 + 5 * (days["year"] - 2012) + slope * (days["high"] + days["low"] / 3) + random.normal(0, 2, 240)
    )
    days["mild"] = days["high"] < 25
    return days, fit_weather_model(2013, as_days(days), 0.3)


def as_days(days, columns=("high", "low")):
    return Days(*(days[name].to_numpy() for name in ("year", "demand", list(columns), "mild")))


def test_slopes_by_year_and_their_f_test_agree_with_statsmodels():
    days, _ = three_years(slope=1.5)
    days["demand"] += 0.2 * days["high"] * (days["year"] == 2014)
    kept = days[~days["mild"]]
    common = smf.ols("demand ~ C(year) + high + low", kept).fit()
    yearly = smf.ols("demand ~ 0 + C(year) + C(year):high + C(year):low", kept).fit()
    model = fit_weather_model(2014, as_days(days), 0.3, slopes_by_year=True)
    assert [model.intercept_mw, *model.slopes] == pytest.approx(list(yearly.params.filter(like="2014")))
    assert model.residual_sd_mw == pytest.approx(np.sqrt(yearly.scale))
    assert common_slopes_test(as_days(days)) == pytest.approx(yearly.compare_f_test(common)[1])


def test_variables_are_ranked_as_statsmodels_bic_ranks_them():
    days, _ = three_years(slope=1.5)
    both, one = (
        smf.ols(f"demand ~ C(year) + {terms}", days[~days["mild"]]).fit().bic for terms in ("high + low", "high")
    )
    assert information_criterion(as_days(days)) - information_criterion(as_days(days, ["high"])) == pytest.approx(
        both - one
    )


def test_the_pooled_regression_agrees_with_statsmodels():
    days, model = three_years(slope=1.5)
    kept = days[~days["mild"]]
    fit = smf.ols("demand ~ high + low + C(year, Treatment(2013))", kept).fit()
    assert model.is_weather_sensitive
    assert [model.intercept_mw, *model.slopes] == pytest.approx(list(fit.params[["Intercept", "high", "low"]]))
    assert (model.residual_sd_mw, model.r_squared) == pytest.approx((np.sqrt(fit.scale), fit.rsquared))
    assert model.weather_r_squared == pytest.approx(1 - fit.ssr / smf.ols("demand ~ C(year)", kept).fit().ssr)


def test_growth_alone_does_not_pass_for_weather_sensitivity():
    days, model = three_years(slope=0)
    constant = smf.ols("demand ~ C(year, Treatment(2013))", days).fit()
    assert model.r_squared > 0.3
    assert not model.is_weather_sensitive
    assert (model.intercept_mw, model.slopes[0], model.residual_sd_mw) == pytest.approx(
        (constant.params["Intercept"], 0, np.sqrt(constant.scale))
    )


@pytest.mark.parametrize(
    ("year", "pool"), [(2010, [2010, 2011, 2012]), (2013, [2012, 2013, 2014]), (2016, [2014, 2015, 2016])]
)
def test_pooling_follows_aemos_examples(year, pool):
    assert list(pooled_years(np.arange(2010, 2017), year)) == pool
