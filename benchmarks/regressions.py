"""Times statsmodels where it is used, and against the NumPy fits that remain: regressions.py PUBLISHED_WORKSPACE"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy starts its threads

import sys
import time
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import statsmodels.api as sm

from gridpeak.execution.steps import trends, weather_fits
from gridpeak.execution.steps.runner import to_frame
from gridpeak.settings import Settings
from gridpeak.stats.detection.expectation import _RIDGE
from gridpeak.stats.exclusions import weather_terms
from gridpeak.stats.regression import Floats, huber_fit, indicators, quantile_fit

_DAYS = "from cp_screened_days join cp_model_options using (asset_id, season) order by local_date"


def milliseconds(work: Callable[[Any], object], cases: Sequence[Any]) -> float:
    """Return the mean CPU time of a case, in the quickest of three passes."""
    passes = []
    for _ in range(3):
        started = time.process_time()
        for case in cases:
            work(case)
        passes.append(time.process_time() - started)
    return 1000 * min(passes) / len(cases)


def screening_problem(days: pd.DataFrame) -> tuple[Floats, Floats]:
    """Return the design and response that screening fits to an asset's latest three years."""
    days = days[days["season_year"] > days["season_year"].max() - 3]
    severity = (days["max_temperature_c"] - days["mild_threshold_c"]) * np.where(days["response"] == "cooling", 1, -1)
    weather = weather_terms(severity.to_numpy(), days["min_temperature_c"].to_numpy())
    return np.column_stack([indicators(days["season_year"].to_numpy()), weather]), days["demand_mw"].to_numpy()


def ridge_by_numpy(problem: tuple[Floats, Floats]) -> object:
    """Solve for all 48 half-hours at once, as detection does."""
    design, responses = problem
    return np.linalg.solve(design.T @ design + _RIDGE * np.eye(design.shape[1]), design.T @ responses)


def ridge_by_statsmodels(problem: tuple[Floats, Floats]) -> object:
    design, responses = problem
    return [sm.OLS(one, design).fit_regularized(alpha=_RIDGE / len(one), L1_wt=0).params for one in responses.T]


def main(workspace: Path) -> None:
    with duckdb.connect(workspace / "published" / "gridpeak.duckdb", read_only=True) as database:
        database.execute("use connection_point")
        days, histories = (
            [rows for _, rows in to_frame(database.sql(query)).groupby(["asset_id", "season"])]
            for query in (_DAYS, "from cp_trend_history")
        )
        drivers = weather_fits.Drivers.of(
            *(to_frame(database.table(f"cp_driver_{one}")) for one in ("days", "options"))
        )
    settings = Settings()
    fitting = milliseconds(partial(weather_fits.fit_models, drivers=drivers, settings=settings), days)
    trending = milliseconds(partial(trends.fit_trends, settings=settings.trend), histories)
    print(f"For each of {len(days)} series: weather models {fitting:.0f} ms, trends {trending:.0f} ms")
    screening, generator = [screening_problem(one) for one in days[:40]], np.random.default_rng(0)
    # Detection fits five years of days, with 30 terms, to each half-hour. Its time does not depend on the values.
    detection = [(generator.normal(size=(1825, 30)), generator.normal(size=(1825, 48)))]
    comparisons: dict[str, tuple[Sequence[Any], Callable[[Any], object], Callable[[Any], object]]] = {
        "Huber regression": (
            screening,
            lambda one: huber_fit(one[0], one[1], one[1] - np.median(one[1])),
            lambda one: sm.RLM(one[1], one[0]).fit(maxiter=5),
        ),
        "Quantile regression": (
            screening,
            lambda one: quantile_fit(one[0], one[1], 0.15),
            lambda one: sm.QuantReg(one[1], one[0]).fit(0.15, max_iter=30),
        ),
        "Ridge regression of 48 half-hours": (detection * 3, ridge_by_numpy, ridge_by_statsmodels),
    }
    warnings.simplefilter("ignore")  # statsmodels is held to the same number of rounds, and says so
    for name, (cases, ours, theirs) in comparisons.items():
        fast, slow = milliseconds(ours, cases), milliseconds(theirs, cases)
        print(f"{name}: NumPy {fast:.2f} ms, statsmodels {slow:.2f} ms, {slow / fast:.1f} times as long")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
