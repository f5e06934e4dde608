"""Both trends of one asset in one season, and the tests between them (AEMO 2016 §2.4)."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.settings import Trend
from gridpeak.stats import trend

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
    }
)


def fit_trends(history: pd.DataFrame, settings: Trend) -> pd.DataFrame:
    """Each POE has its own trends. The tests are on POE50, and its best horizon value's rank serves them all."""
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
    rows: list[tuple[object, ...]] = []
    for poe, values in by_poe.items():
        demand = values.to_numpy()
        horizon_mw = trend.horizon_values(years, demand, horizon_year, settings)[best]
        linear = trend.linear_trend(years, demand)(at)
        cubic = trend.cubic_trend(years, demand, horizon_year, horizon_mw, settings.base_year)(at)
        rows += [("linear", poe, *point, None, None) for point in zip(at, linear, strict=True)]
        rows += [("cubic", poe, *point, horizon_year, horizon_mw) for point in zip(at, cubic, strict=True)]
    tests = (p_values[best], trend.outlier_test(years, median), trend.quadratic_test(years, median))
    return pd.DataFrame([(*row, *tests) for row in rows], columns=COLUMNS.names)
