"""Lays a region's half-hours out as a grid of local days."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from gridpeak.stats.regression import Floats, Ints

_PER_DAY = 48
_HALF_HOUR = np.timedelta64(30, "m")


@dataclass(frozen=True)
class Clock:
    first_end: np.datetime64
    cells: Ints
    """For each half-hour of market time: its place in a grid of local days and half-hours."""
    days: int

    @classmethod
    def of(cls, half_hours: pd.DataFrame, dates: pd.DatetimeIndex) -> Self:
        """`half_hours` are a region's rows of that model, and `dates` the grid's consecutive days."""
        times = half_hours.sort_values("interval_end")
        cells = (times["local_date"] - dates[0]).dt.days.to_numpy() * _PER_DAY + times["half_hour"].to_numpy()
        return cls(times["interval_end"].to_numpy()[0], cells, len(dates))

    def grid(self, rows: pd.DataFrame, column: str) -> Floats:
        """Of the hour that the clock repeats in autumn, the second pass is kept."""
        in_order = np.full(len(self.cells), np.nan)
        at = (rows["interval_end"].to_numpy() - self.first_end) // _HALF_HOUR
        is_known = (at >= 0) & (at < len(in_order))
        in_order[at[is_known]] = rows[column].to_numpy(float)[is_known]
        grid, inside = np.full(self.days * _PER_DAY, np.nan), self.cells >= 0
        grid[self.cells[inside]] = in_order[inside]
        return grid.reshape(-1, _PER_DAY)
