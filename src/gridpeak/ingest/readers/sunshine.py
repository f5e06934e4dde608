"""Sunshine and PV output peak near noon, which shows whether a file's clock has been read rightly."""

import numpy as np
import pyarrow as pa

from gridpeak.errors import InputError
from gridpeak.ingest.readers.sheet import Sheet

_SUNNY = ("output_per_unit", "output_mw", "ghi_w_m2")
_MIN_READINGS = 24
_MOST_HOURS_FROM_NOON = 3.5
"""Market time can be two hours from the sun's."""


def require_daylight(sheet: Sheet, table: pa.Table) -> None:
    """Raise InputError if the table's sunshine, which is in market time, is centred far from noon."""
    stamp = next((name for name in ("interval_end", "observed_at") if name in table.schema.names), None)
    for name in (name for name in _SUNNY if stamp and name in table.schema.names):
        at, sun = table[stamp].to_numpy(), table[name].to_numpy()
        is_known = ~np.isnat(at) & ~np.isnan(sun)
        hours, sun = (at - at.astype("M8[D]"))[is_known] / np.timedelta64(1, "h"), sun[is_known].clip(0)
        if len(np.unique(hours.astype(int) // 3)) < 8 or (sun > 0).sum() < _MIN_READINGS // 2:
            continue
        centre = np.average(np.exp(2j * np.pi * hours / 24), weights=sun)
        hour = np.angle(centre) * 24 / (2 * np.pi) % 24
        if abs(centre) > 0.6 and abs(hour - 12) > _MOST_HOURS_FROM_NOON:
            cause = f"its {name} peaks at about {int(hour):02}:00 market time, so it has sun at night"
            remedy = f"Its stamps must be on another clock. If that is UTC, {sheet.setting('time_zone: UTC')}."
            raise InputError.at(sheet.name, None, cause, remedy)
