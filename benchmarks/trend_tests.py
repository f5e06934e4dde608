"""How often the trend tests leave a true straight line, and how often the review keeps a trend: trend_tests.py"""

import numpy as np
import pandas as pd
from trend_review import histories, one_step, review, steady, turning

from gridpeak.execution.steps.trends import fit_trends
from gridpeak.settings import Trend

YEARS = np.arange(2014, 2024)
TRIALS = 4000
REVIEW_TRIALS = 300
SHAPES = {
    **{f"{rate:+.0%} a year": (steady(rate), range(5, 11)) for rate in (0.02, 0.04, 0.08, -0.02, -0.04, -0.08)},
    "flat": (steady(0), range(5, 11)),
    "one step of +25%": (one_step(0.25), range(5, 11)),
    "+7% a year, then flat": (turning(0.07, 0), range(8, 11)),
    "+6% a year, then -3%": (turning(0.06, -0.03), range(8, 11)),
}


def lines_left() -> pd.Series:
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
    return (100 * rejected.mean()).round(1).rename("per cent rejected")


def trends_kept() -> pd.DataFrame:
    """The per cent of histories with a trend that passes review, and with one that moves over 3% a year."""
    generator, rows = np.random.default_rng(0), {}
    for name, (shape, lengths) in SHAPES.items():
        for noise in (0.01, 0.03):
            outcomes = review(histories(shape, lengths, noise, REVIEW_TRIALS, generator), Trend())
            rows[name, noise] = {
                "kept": outcomes["passing_trend"].notna().mean(),
                "fast": (outcomes["growth"].abs() > 0.03).mean(),
            }
    return (100 * pd.DataFrame(rows).T).round().rename_axis(["history", "noise"]).unstack(sort=False)


def main() -> None:
    print(lines_left().to_string())
    print(trends_kept().to_string())


if __name__ == "__main__":
    main()
