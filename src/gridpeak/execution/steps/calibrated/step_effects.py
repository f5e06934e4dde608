"""What ruling the other way on each lasting step would do to an asset's calibrated peaks."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.execution.steps.calibrated.region import SEASONS
from gridpeak.stats.calibrated.sensitivity import peak_changes, share_moved

COLUMNS = pa.schema(
    {"asset_id": pa.string(), "finding_id": pa.string(), "season": pa.string(), "shares": pa.list_(pa.float64())}
)
_LEAST_FACTOR = 0.05


def step_effects(history: pd.DataFrame, findings: pd.DataFrame, years: int) -> pa.Table:
    """`history` has the normalised peaks with their seasons' dates. A share is given for each forecast year."""
    rows = []
    for _, peaks in history[history["level_mw"] > 0].groupby("region_id"):
        assets = pd.Index(sorted(set(peaks["asset_id"])))
        steps = findings[findings["asset_id"].isin(assets)].sort_values(["asset_id", "finding_id"])
        if steps.empty:
            continue
        year = (peaks["cycle_year"] - peaks["cycle_year"].min()).to_numpy()
        at = (pd.Index(SEASONS).get_indexer(peaks["season"]), assets.get_indexer(peaks["asset_id"]), year)
        level, first, last = np.full((3, len(SEASONS), len(assets), year.max() + 1), np.nan)
        level[at], first[at], last[at] = np.log(peaks["level_mw"]), _days(peaks["starts_on"]), _days(peaks["ends_on"])
        of = assets.get_indexer(steps["asset_id"])
        before = ((_days(steps["starts_at"])[:, None] - first[:, of]) / (last - first)[:, of]).clip(0, 1)
        # A step that is left in would be added to the seasons before it, and one that is restated taken out of them.
        added_mw = steps["size_mw"].where(steps["action"] == "kept", -steps["size_mw"]).to_numpy()[:, None]
        changes = np.log(np.maximum(1 + before * added_mw / np.exp(level[:, of]), _LEAST_FACTOR))
        start, trend = peak_changes(level, of, changes)
        rows += [
            (step.asset_id, step.finding_id, name, share_moved(start[season, one], trend[season, one], years).round(6))
            for one, step in enumerate(steps.itertuples())
            for season, name in enumerate(SEASONS)
        ]
    return pa.Table.from_pylist([dict(zip(COLUMNS.names, row, strict=True)) for row in rows], COLUMNS)


def _days(times: pd.Series) -> np.ndarray:
    return times.to_numpy("M8[D]").astype(float)
