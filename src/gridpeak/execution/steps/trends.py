"""Both trends of one asset in one season, and the tests between them (AEMO 2016 §2.4)."""

import numpy as np
import pandas as pd
import pyarrow as pa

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
    }
)


def fit_trends(history: pd.DataFrame, settings: Trend) -> pd.DataFrame:
    """Each POE has its own trends. The tests are on POE50, and its best horizon value's rank serves them all.

    The gaps between POEs are too noisy to overrule growth that the history supports. Where the trends of such an
    asset would cross, every POE follows POE50 at its ratio of the last year.
    """
    by_poe = history.pivot(index="season_year", columns="poe", values="demand_mw")
    years, median = by_poe.index.to_numpy(), by_poe[50].to_numpy()
    if len(years) < settings.min_years:
        return pd.DataFrame()
    at = np.arange(years[0], history["last_forecast_year"].iloc[0] + 1)
    horizon_year = int(at[-1]) + settings.horizon_years
    p_values = [
        trend.j_test(years, median, trend.cubic_trend(years, median, horizon_year, value, settings.base_year)(years))
        for value in trend.horizon_values(years, median, horizon_year, settings)
    ]
    # Where the test cannot tell them apart, the value nearest the centre is taken.
    best = min(range(len(p_values)), key=lambda i: (round(p_values[i], 9), abs(2 * i + 1 - len(p_values))))
    demands = by_poe.to_numpy().T
    horizons = [trend.horizon_values(years, demand, horizon_year, settings)[best] for demand in demands]
    linear = np.array([trend.linear_trend(years, demand)(at) for demand in demands])
    cubic = np.array(
        [
            trend.cubic_trend(years, demand, horizon_year, horizon_mw, settings.base_year)(at)
            for demand, horizon_mw in zip(demands, horizons, strict=True)
        ]
    )
    growth = trend.supported_growth(years, median, settings)
    if growth:
        ratios, middle = demands[:, -1] / median[-1], list(by_poe.columns).index(50)
        if _crosses(linear[:, at >= years[-1]]):
            linear = np.outer(ratios, linear[middle])
        if _crosses(cubic[:, at >= years[-1]]):
            cubic, horizons = np.outer(ratios, cubic[middle]), list(ratios * horizons[middle])
    rows: list[tuple[object, ...]] = []
    for poe, line, curve, horizon_mw in zip(by_poe.columns, linear, cubic, horizons, strict=True):
        rows += [("linear", poe, *point, None, None) for point in zip(at, line, strict=True)]
        rows += [("cubic", poe, *point, horizon_year, horizon_mw) for point in zip(at, curve, strict=True)]
    tests = (p_values[best], trend.outlier_test(years, median), trend.quadratic_test(years, median), growth)
    return pd.DataFrame([(*row, *tests) for row in rows], columns=COLUMNS.names)


def _crosses(paths_mw: Floats) -> bool:
    """There is a row for each POE, in order, so demand should fall down each column."""
    return bool((np.diff(paths_mw, axis=0) > 0).any())
