"""Puts made-up histories through the production trends, and the SQL that reviews them."""

from collections.abc import Callable

import duckdb
import numpy as np
import pandas as pd
from jinja2 import Template

from gridpeak.execution.steps.trends import fit_trends
from gridpeak.project import dbt_project_dir
from gridpeak.settings import Trend
from gridpeak.stats.regression import Floats, Ints

LAST_YEAR = 2023
Shape = Callable[[Ints, np.random.Generator], Floats]
"""True demand as a share of today's, for years counted from the last, which is 0."""

_OUTCOMES = f"""
    select
        asset_id,
        any_value(passing_trend) as passing_trend,
        any_value(preferred_flags) as preferred_flags,
        -- the adopted growth over five years, as a yearly rate; without a trend the forecast is flat
        coalesce(pow(
            max(demand_mw) filter (season_year = {LAST_YEAR + 5}) / max(demand_mw) filter (season_year = {LAST_YEAR}),
            0.2
        ) - 1, 0) as growth
    from cp_trend_verdicts
    left join (select * rename (trend as passing_trend) from cp_trends where poe = 50)
        using (asset_id, season, passing_trend)
    group by all
    order by all
"""


def steady(rate: float) -> Shape:
    return lambda years, _: (1.0 + rate) ** years


def one_step(size: float) -> Shape:
    """Flat but for a step, in any year after the first."""
    return lambda years, generator: np.where(years >= generator.choice(years[1:]), 1, 1 / (1 + size))


def turning(before: float, after: float) -> Shape:
    """One rate, and then another through the last four years."""
    return lambda years, _: (1.0 + before) ** np.minimum(years + 3, 0) * (1.0 + after) ** np.maximum(years, -3)


def histories(shape: Shape, lengths: range, noise: float, count: int, generator: np.random.Generator) -> pd.DataFrame:
    """Each year is off by `noise`. POE10 and POE90 are 8% either side of POE50, give or take half of `noise`."""
    assets = []
    for asset in range(count):
        years = np.arange(1 - lengths[asset % len(lengths)], 1)
        median = 100 * shape(years, generator) * generator.normal(1, noise, len(years))
        gap = np.maximum(generator.normal(0.08, noise / 2, len(years)), 0.01)
        rows = {"season_year": np.tile(LAST_YEAR + years, 3), "poe": np.repeat([10, 50, 90], len(years))}
        assets.append(
            pd.DataFrame(rows | {"asset_id": asset, "demand_mw": np.r_[1 + gap, gap**0, 1 - gap] * np.tile(median, 3)})
        )
    return pd.concat(assets).assign(season="summer", last_forecast_year=LAST_YEAR + 10)


def review(history: pd.DataFrame, settings: Trend) -> pd.DataFrame:
    """For each asset of cp_trend_history: the trend that passes, the preferred one's flags, and the growth adopted."""
    fits = {key: fit_trends(rows, settings) for key, rows in history.groupby(["asset_id", "season"])}
    trends = pd.concat(fits, names=["asset_id", "season"]).reset_index()
    latest = history[history["season_year"] == history.groupby("asset_id")["season_year"].transform("max")]
    with duckdb.connect(config={"threads": 1}) as database:
        database.register("cp_trend_history", history)
        database.register("cp_trends", trends.drop(columns=["regressions", "tests"]))
        database.register(
            "cp_starting_points", latest.rename(columns={"season_year": "start_year", "demand_mw": "start_mw"})
        )
        for model in ("cp_trend_review", "cp_trend_verdicts"):
            text = (dbt_project_dir() / "models" / "connection_point" / "baseline" / f"{model}.sql").read_text("utf-8")
            query = Template(text).render(ref=str, setting=lambda name: getattr(settings, name.removeprefix("trend.")))
            database.execute(f"create table {model} as {query}")
        return database.sql(_OUTCOMES).df()
