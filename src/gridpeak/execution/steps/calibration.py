"""Calibrates one region's maxima, or its minima."""

from dataclasses import fields

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.stats.calibration import History, calibrate

_SEASONS = ("summer", "autumn", "winter", "spring")
COLUMNS = pa.schema(
    {"asset_id": pa.string(), "season": pa.string(), "season_year": pa.int64(), "poe": pa.int64()}
    | dict.fromkeys(("bias", "network_trend", "own_trend", "band", "shared"), pa.float64())
    | {"cases": pa.int64()}
)


def adjustments(starts: pd.DataFrame, history: pd.DataFrame, poes: list[int]) -> pd.DataFrame:
    """Return the calibrated method's adjustments for the assets of one region and extreme."""
    region_id, extreme = starts.iloc[0][["region_id", "extreme"]]
    history = history[(history["region_id"] == region_id) & (history["extreme"] == extreme)]
    seasons = [season for season in _SEASONS if season in set(starts["season"])]
    assets = sorted({*starts["asset_id"], *history["asset_id"]})
    known = [*starts["start_cycle_year"], *history["cycle_year"]]
    years = np.arange(min(known), max(known) + 1)
    past = history.set_index(["season", "asset_id", "cycle_year"])
    past = past.reindex(pd.MultiIndex.from_product([seasons, assets, years]))
    grids = (past[one.name].to_numpy(float).reshape(len(seasons), len(assets), -1) for one in fields(History))
    now = starts.set_index(["season", "asset_id"]).reindex(pd.MultiIndex.from_product([seasons, assets]))
    start, cycle, weather_sd = (
        now[name].to_numpy(float).reshape(len(seasons), -1) for name in ("start_year", "start_cycle_year", "weather_sd")
    )
    horizons = np.arange(1, (starts["last_year"] - starts["start_year"]).max() + 1)
    quantiles = np.array(poes) / 100 if extreme == "min" else 1 - np.array(poes) / 100
    result = calibrate(History(*grids), np.nan_to_num(cycle - years[0]).astype(int), weather_sd, horizons, quantiles)
    season, asset, horizon, level = np.indices(result.band.shape).reshape(4, -1)
    rows = pd.DataFrame(
        {
            "asset_id": np.array(assets, object)[asset],
            "season": np.array(seasons)[season],
            "season_year": start[season, asset] + horizons[horizon],
            "poe": np.array(poes)[level],
            **{name: getattr(result, name)[season, asset, horizon] for name in ("bias", "network_trend", "own_trend")},
            "band": result.band.ravel(),
            "shared": result.shared[season],
            "cases": result.cases[season],
        }
    )
    return rows.dropna(subset="season_year").round(9)
