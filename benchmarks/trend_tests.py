"""How often the trend tests leave a true straight line, on ten noisy points: trend_tests.py"""

import numpy as np
import pandas as pd

from gridpeak.settings import Trend
from gridpeak.steps.trends import fit_trends

YEARS = np.arange(2014, 2024)
TRIALS = 4000


def main() -> None:
    """100 MW growing 1% a year, with independent normal errors of 2 MW."""
    generator, settings = np.random.default_rng(0), Trend()
    history = pd.DataFrame({"season_year": YEARS, "poe": 50, "last_forecast_year": YEARS[-1] + 10})
    p_values = pd.DataFrame(
        fit_trends(history.assign(demand_mw=100 + np.arange(10) + generator.normal(0, 2, 10)), settings).iloc[0]
        for _ in range(TRIALS)
    )
    rejected = p_values.filter(like="_test_p").astype(float) < settings.significance
    rejected["AEMO: J-test or outlier test"] = rejected["j_test_p"] | rejected["outlier_test_p"]
    rejected["Frontier: quadratic or outlier test"] = rejected["quadratic_test_p"] | rejected["outlier_test_p"]
    print((100 * rejected.mean()).round(1).rename("per cent rejected").to_string())


if __name__ == "__main__":
    main()
