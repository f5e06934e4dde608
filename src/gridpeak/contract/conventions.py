"""How a workspace's files write what they do not spell out: their clock, their dates and their ids."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta, timezone

from gridpeak.contract.file_rules import DateOrder

NEM_MINUTES = 600
"""The National Electricity Market keeps UTC+10 all year."""
NEM_CLOCK = timezone(timedelta(minutes=NEM_MINUTES))


@dataclass(frozen=True)
class Conventions:
    """The defaults are those of the National Electricity Market."""

    time_zone: str | None = None
    """The clock of stamps that state no offset. None is market time."""
    market_minutes: int = NEM_MINUTES
    """How far market time is ahead of UTC."""
    other_market_minutes: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    """By id column, then by id: the same for the series of regions that keep another market time."""
    zone_minutes: Mapping[str, int] = field(default_factory=dict)
    """The abbreviations of the regions' own time zones, such as CDT."""
    date_order: DateOrder = "day_first"
    postcode_digits: int = 4
    station_digits: int = 6
    """Spreadsheets drop leading zeros, so numeric ids are padded to these lengths."""
    season_over_new_year: str | None = "summer"
    """The season that can be written as 2026-27."""
    daylight_saving_zone: str | None = "Australia/Sydney"
    """The region's time zone, if it has daylight saving. A message suggests it for stamps that seem to follow that."""
    same_assets: Mapping[str, str] = field(default_factory=dict)
    """The one name of each asset that the inputs spell in several ways, by each of its other spellings."""


def as_label(name: str) -> str:
    """Return the one spelling of a label, such as a scenario's: High Growth is high_growth."""
    return "_".join(name.lower().split())
