"""Scores the calibrated method's learning from past origins, in a second or two: hindcasts.py WORKSPACE FIRST LAST

It reads the weather-normalised history of a finished run, so a change to stats/calibrated/{trends,doubt,learning}.py
can be tried without a backtest. That history was normalised with every year in view, and has no plans or large
customers, so confirm what looks promising with `gridpeak backtest`. Choose on some networks, and check on others.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from gridpeak.execution.steps.calibrated.region import SEASONS
from gridpeak.stats.calibrated.learning import Learnt, Past, learn
from gridpeak.stats.calibrated.marks import MARKS

QUANTILES, HORIZONS = np.array([0.1, 0.5, 0.9]), np.arange(1, 11)
HISTORY = """
    select *, coalesce(origin_factor, 1) as f0, coalesce(origin_offset_mw, 0) as o0,
        coalesce(season_factor, 1) as f1, coalesce(season_offset_mw, 0) as o1
    from calibrated.cal_history
    join preparation.assets using (asset_id)
    join calibrated.cal_seasons using (region_id, season, season_year)
    left join calibrated.cal_restatements using (asset_id, season, season_year)
"""
ACTUALS = """
    select asset_id, season, cycle_year, extreme, cleaned_mw,
        max(abs(cleaned_mw)) over (partition by asset_id, season, season_year) as peak_mw
    from marts.seasonal_actuals
    join (select asset_id, region_id from preparation.assets) using (asset_id)
    join calibrated.cal_seasons using (region_id, season, season_year)
    where coverage >= 0.75 and cleaned_mw is not null and season in ('summer', 'winter')
"""


def as_known(history: pd.DataFrame, origin: int) -> tuple[list[str], Past]:
    """The history to an origin, without the restating for steps that came after it."""
    rows = history[history["cycle_year"] + (history["season"] == "spring") <= origin]
    assets, years = sorted(set(rows["asset_id"])), range(rows["cycle_year"].min(), origin + 1)
    index = pd.MultiIndex.from_product([MARKS, SEASONS, assets, years])
    table = rows.set_index(["mark", "season", "asset_id", "cycle_year"]).reindex(index)
    level, outcome, f0, o0, f1, o1 = (
        table[name].to_numpy(float).reshape(index.levshape)
        for name in ("level_mw", "outcome_mw", "f0", "o0", "f1", "o1")
    )
    factor, offset = np.nan_to_num(f0[0, 2, :, -1:], nan=1), np.nan_to_num(o0[0, 2, :, -1:])
    restatements = np.array([[f[0] / factor, (o[0] - offset) / factor] for f, o in ((f0, o0), (f1, o1))])
    return assets, Past((level - offset) / factor, (outcome - offset) / factor, restatements)


def extremes_mw(learnt: Learnt, weather_mw: np.ndarray) -> dict[str, np.ndarray]:
    """By year and draw. The product finds these among simulated half-hours; here they are read off the marks."""
    luck = weather_mw - np.median(weather_mw, axis=1, keepdims=True)
    luck *= learnt.peak.start_mw / np.median(weather_mw[0])
    peak, night = (
        path.mw((path.bias + path.network + path.own)[:, None] + path.errors) for path in (learnt.peak, learnt.night)
    )
    midday = learnt.midday_mw + learnt.midday_bias_mw + night - night[0]
    midday += learnt.midday_trend_mw[:, None] + learnt.midday_errors_mw
    return {"max": peak * (1 + luck[0] / peak[0]), "min": np.minimum(night + luck[1], midday + luck[2])}


def hindcasts(history: pd.DataFrame, weather: pd.Series, origin: int) -> Iterator[tuple[object, ...]]:
    assets, past = as_known(history, origin)
    draws = np.arange(len(weather.iloc[0][0])) % 30
    for season, asset, learnt in learn(past, [past.level_mw.shape[-1] - 1 + HORIZONS] * 4, draws, assets, 0):
        key = (assets[asset], SEASONS[season])
        for extreme, mw in extremes_mw(learnt, np.stack(weather[key])).items():
            sense = 1 if extreme == "max" else -1
            for years, poes in zip(HORIZONS, np.quantile(sense * mw[1:], QUANTILES, axis=1).T, strict=True):
                yield *key, origin + years, extreme, "1 to 5" if years <= 5 else "6 to 10", sense, poes


def main(workspace: Path, origins: range) -> None:
    with duckdb.connect(workspace / "published" / "gridpeak.duckdb", read_only=True) as database:
        history, actuals, models = (database.sql(one).df() for one in (HISTORY, ACTUALS, "from calibrated.cal_models"))
    weather = models.set_index(["asset_id", "season"])["weather_mw"]
    rows = [row for _, own in history.groupby("region_id") for year in origins for row in hindcasts(own, weather, year)]
    cases = pd.DataFrame(rows, columns=[*actuals.columns[:4], "years", "sense", "poes"]).merge(actuals)
    misses = (cases["sense"] * cases["cleaned_mw"]).to_numpy()[:, None] - np.stack(cases["poes"])
    cases["loss_mw"] = np.maximum(QUANTILES * misses, (QUANTILES - 1) * misses).mean(axis=1)
    groups = cases.assign(is_beyond=misses[:, -1] > 0).groupby(["extreme", "years"])
    scores = {
        "cases": groups.size(),
        "pinball_pct": 100 * groups["loss_mw"].sum() / groups["peak_mw"].sum(),
        "beyond_poe10_pct": 100 * groups["is_beyond"].mean(),
    }
    print(pd.DataFrame(scores).round(2))


if __name__ == "__main__":
    main(Path(sys.argv[1]), range(int(sys.argv[2]), int(sys.argv[3]) + 1)) if len(sys.argv) == 4 else sys.exit(__doc__)
