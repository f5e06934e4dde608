"""Both trends of one asset in one season, and the tests between them (AEMO 2016 §2.4)."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.steps.regression_records import RECORD_COLUMNS, hypothesis_records, regression_record
from gridpeak.settings import Trend
from gridpeak.stats import trend
from gridpeak.stats.regression import Floats

COLUMNS = pa.schema(
    {
        "trend": pa.string(),
        "poe": pa.int64(),
        "season_year": pa.int64(),
        "demand_mw": pa.float64(),
        "horizon_year": pa.int64(),
        "horizon_mw": pa.float64(),
        "j_test_p": pa.float64(),
        "outlier_test_p": pa.float64(),
        "quadratic_test_p": pa.float64(),
        "supported_growth": pa.float64(),
        **RECORD_COLUMNS,
    }
)


def fit_trends(history: pd.DataFrame, settings: Trend) -> pd.DataFrame:
    """Each POE has its own trends. The tests are on POE50, and its best horizon value's rank serves them all.

    The gaps between POEs are too noisy to overrule growth that the history supports. Where the trends of such an
    asset would cross, every POE follows POE50 at its ratio of the last year.

    A trend's regression is recorded on its row for the last year of history, and the tests on the POE50 line's.
    """
    by_poe = history.pivot(index="season_year", columns="poe", values="demand_mw")
    years, median = by_poe.index.to_numpy(), by_poe[50].to_numpy()
    if len(years) < settings.min_years:
        return pd.DataFrame()
    at = np.arange(years[0], history["last_forecast_year"].iloc[0] + 1)
    horizon_year = int(at[-1]) + settings.horizon_years
    demands, middle = by_poe.to_numpy().T, list(by_poe.columns).index(50)
    lines = [trend.linear_trend(years, demand) for demand in demands]
    j_tests = [
        trend.j_test(lines[middle], trend.cubic_trend(years, median, horizon_year, value, settings.base_year)(years))
        for value in trend.horizon_values(years, median, horizon_year, settings)
    ]
    # Where the test cannot tell them apart, the value nearest the centre is taken.
    best = min(range(len(j_tests)), key=lambda i: (round(j_tests[i].p_value, 9), abs(2 * i + 1 - len(j_tests))))
    horizons = np.array([trend.horizon_values(years, demand, horizon_year, settings)[best] for demand in demands])
    cubics = [
        trend.cubic_trend(years, demand, horizon_year, horizon_mw, settings.base_year)
        for demand, horizon_mw in zip(demands, horizons, strict=True)
    ]
    tests = {
        "j_test": j_tests[best],
        "outlier_test": trend.outlier_test(lines[middle], years),
        "quadratic_test": trend.quadratic_test(lines[middle], years),
    }
    growth = trend.supported_growth(years, median, settings)
    verdicts = (*(test.p_value for test in tests.values()), growth)
    rows: list[tuple[object, ...]] = []
    for name, fits in (("linear", lines), ("cubic", cubics)):
        paths, ends = np.array([fit(at) for fit in fits]), horizons
        follows_median = bool(growth) and _crosses(paths[:, at >= years[-1]])
        if follows_median:
            ratios = demands[:, -1] / median[-1]
            paths, ends = np.outer(ratios, paths[middle]), ratios * horizons[middle]
        for poe, fit, path, end_mw in zip(by_poe.columns.tolist(), fits, paths, ends, strict=True):
            horizon = (horizon_year, end_mw) if name == "cubic" else (None, None)
            is_used = poe == 50 or not follows_median
            records = (
                [regression_record(f"{name}_trend", fit.regression, fit.terms, years.tolist(), is_used, fit.base_year)],
                hypothesis_records(**tests) if fit is lines[middle] else None,
            )
            rows += [
                (name, poe, year, demand_mw, *horizon, *verdicts, *(records if year == years[-1] else (None, None)))
                for year, demand_mw in zip(at, path, strict=True)
            ]
    return pd.DataFrame(rows, columns=COLUMNS.names)


def _crosses(paths_mw: Floats) -> bool:
    """There is a row for each POE, in order, so demand should fall down each column."""
    return bool((np.diff(paths_mw, axis=0) > 0).any())
