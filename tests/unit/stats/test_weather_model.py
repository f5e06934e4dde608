import numpy as np
import pandas as pd
import pytest
from scipy import stats

from gridpeak.execution.steps.weather_fits import Drivers, fit_models
from gridpeak.settings import Settings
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


def normal_equations(days, columns=("high", "low")):
    """AEMO's form: a constant, the weather, and a dummy for each year but 2013. Returns the coefficients and SSR."""
    others = sorted(set(days["year"]) - {2013}) if days["year"].nunique() > 1 else []
    terms = [np.ones(len(days)), *(days[name] for name in columns), *(days["year"] == year for year in others)]
    design, demand = np.column_stack(terms), days["demand"].to_numpy()
    coefficients = np.linalg.solve(design.T @ design, design.T @ demand)
    return coefficients, np.sum((demand - design @ coefficients) ** 2)


def test_slopes_by_year_and_their_f_test_agree_with_a_separate_fit_of_each_year():
    days, _ = three_years(slope=1.5)
    days["demand"] += 0.2 * days["high"] * (days["year"] == 2014)
    kept = days[~days["mild"]]
    yearly = {year: normal_equations(own) for year, own in kept.groupby("year")}
    left, freedom = sum(ssr for _, ssr in yearly.values()), len(kept) - 9
    model = fit_weather_model(2014, as_days(days), 0.3, slopes_by_year=True)
    assert [model.intercept_mw, *model.slopes] == pytest.approx(list(yearly[2014][0]))
    assert model.residual_sd_mw == pytest.approx(np.sqrt(left / freedom))
    statistic, found = (normal_equations(kept)[1] - left) / 4 / (left / freedom), common_slopes_test(as_days(days))
    assert (found.statistic, found.p_value) == pytest.approx((statistic, stats.f.sf(statistic, 4, freedom)))
    assert (found.restrictions, found.degrees_of_freedom) == (4, freedom)


def test_one_year_has_no_slopes_to_compare():
    found = common_slopes_test(as_days(three_years(slope=1.5)[0].query("year == 2013")))
    assert (found.p_value, found.statistic) == (1, None)


def test_variables_are_ranked_by_likelihood_with_a_penalty_for_each_term():
    days, _ = three_years(slope=1.5)
    kept = days[~days["mild"]]
    ratio = normal_equations(kept)[1] / normal_equations(kept, ["high"])[1]
    assert information_criterion(as_days(days)) - information_criterion(as_days(days, ["high"])) == pytest.approx(
        len(kept) * np.log(ratio) + np.log(len(kept))
    )


def test_the_pooled_regression_agrees_with_the_normal_equations():
    days, model = three_years(slope=1.5)
    kept = days[~days["mild"]]
    coefficients, ssr = normal_equations(kept)
    assert model.is_weather_sensitive
    assert [model.intercept_mw, *model.slopes] == pytest.approx(list(coefficients[:3]))
    assert model.residual_sd_mw == pytest.approx(np.sqrt(ssr / (len(kept) - 5)))
    assert model.r_squared == pytest.approx(1 - ssr / (len(kept) * kept["demand"].var(ddof=0)))
    assert model.weather_r_squared == pytest.approx(1 - ssr / normal_equations(kept, [])[1])


def test_growth_alone_does_not_pass_for_weather_sensitivity():
    days, model = three_years(slope=0)
    by_year = days.groupby("year")["demand"]
    assert model.r_squared > 0.3
    assert not model.is_weather_sensitive
    assert (model.intercept_mw, model.slopes[0], model.residual_sd_mw) == pytest.approx(
        (by_year.mean()[2013], 0, np.sqrt(by_year.var().mean()))
    )


def fitted_2013(slope, variable, pooling):
    days, _ = three_years(slope)
    names = {"year": "season_year", "demand": "demand_mw", "high": "max_temperature_c", "low": "min_temperature_c"}
    rows = days.rename(columns=names).assign(
        asset_id="a", season="summer", weather_variable=variable, pooling=pooling, intermittent_mw=0.0, day_of_season=0
    )
    rows["exclusion"] = np.where(days["mild"], "mild", "")
    drivers = Drivers({}, pd.DataFrame(columns=["asset_id", "season", "variable", "series_id"]))
    return fit_models(rows, drivers, Settings()).set_index("season_year").loc[2013]


@pytest.mark.parametrize(
    ("variable", "pooling", "term", "share"),
    [
        ("max_min", "three_year", "min_temperature_c", 1),
        ("max_min", "slopes_by_year", "min_temperature_c_2013", 1),
        ("mean", "single_year", "mean_temperature_c", 0.5),
    ],
)
def test_the_recorded_terms_name_the_coefficients_that_are_simulated(variable, pooling, term, share):
    row = fitted_2013(1.5, variable, pooling)
    [record] = row["regressions"]
    found = {one["term"]: one["coefficient"] for one in record["coefficients"]}
    assert (found["level_2013"], share * found[term]) == (row["intercept_mw"], row["min_temperature_mw_per_c"])


def test_a_rejected_weather_regression_is_recorded_beside_the_constant_model():
    weather, constant = fitted_2013(0, "max_min", "three_year")["regressions"]
    assert (weather["is_used"], constant["is_used"], constant["regression"]) == (False, True, "constant")
    assert weather["observations"] < constant["observations"] == 240


@pytest.mark.parametrize(
    ("year", "pool"), [(2010, [2010, 2011, 2012]), (2013, [2012, 2013, 2014]), (2016, [2014, 2015, 2016])]
)
def test_pooling_follows_aemos_examples(year, pool):
    assert list(pooled_years(np.arange(2010, 2017), year)) == pool
