"""What each override's value may be."""

import re
from typing import Any

import pandas as pd

from gridpeak.settings import OPTION_CHOICES

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)"

_EXPECTED = {
    "accept_finding": "a finding_id from data_findings",
    "reject_finding": "a finding_id from data_findings",
    "exclude_dates": "no value, and its days in starts_on and ends_on",
    "station": "a station_id",
    "mild_threshold_c": "a temperature from -10 to 50",
    "weather_variable": "a weather variable, or a driver_id",
    "trend": "linear, cubic or flat",
    "neighbour": "an asset_id",
    "growth_rate": "a yearly rate within 25% of nothing, such as 0.02 or 2%",
    "power_factor": "a number from 0.1 to 1, which 'leading' or 'lagging' may follow",
    "sign_off": "the peaks that are signed, as dim_asset.sign_off_value gives them, such as 2027=41.2 2031=44",
    **{name: f"one of {', '.join(choices)}" for name, choices in OPTION_CHOICES.items()},
    "starting_point": f"POE50 in MW, or one of {', '.join(OPTION_CHOICES['starting_point'])}",
}


def with_value_checks(rows: pd.DataFrame) -> pd.DataFrame:
    """Add the columns that say whether each override's value suits it."""
    is_dated = rows["override"] == "exclude_dates"
    return rows.assign(
        expected=rows["override"].map(_EXPECTED),
        unfit_value=[not _fits(row.override, row.value) for row in rows.itertuples()],
        unfit_dates=(rows["starts_on"].notna() != is_dated) | (rows["ends_on"].notna() & ~is_dated),
        two_verdicts=rows["override"].str.endswith("_finding") & rows.duplicated(["asset_id", "value"]),
    )


def _fits(override: Any, value: Any) -> bool:
    if override not in _EXPECTED:
        return True  # another check reports the name
    if pd.isna(value) or override == "exclude_dates":
        return pd.isna(value) and override == "exclude_dates"
    text = value.lower()
    number = re.fullmatch(rf"({_NUMBER})\s*(%|leading|lagging|)", text)
    size, unit = (float(number[1]), number[2]) if number else (float("nan"), "")
    match override:
        case "mild_threshold_c":
            return -10 <= size <= 50 and not unit
        case "growth_rate":
            return unit in ("", "%") and abs(size) <= (25 if unit else 0.25)
        case "power_factor":
            return 0.1 <= size <= 1 and unit != "%"
        case "sign_off":
            return bool(re.fullmatch(rf"no forecast|(?:\d{{4}}={_NUMBER}(?:\s+|$))+", text))
        case "trend":
            return text in ("linear", "cubic", "flat")
        case "starting_point" if number:
            return size >= 0 and not unit
    return text in OPTION_CHOICES.get(override, (text,))
