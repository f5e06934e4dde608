"""What the tz database says of a time zone: its standard time, its abbreviations and where it is."""

import re
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files
from typing import Annotated, NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from pydantic import AfterValidator

from gridpeak.errors import did_you_mean

_MIDWINTERS = (datetime(2025, 1, 15), datetime(2025, 7, 15))
"""One for each hemisphere. The year is fixed, so that no result depends on today's date."""


class Place(NamedTuple):
    country: str
    latitude: float
    longitude: float


def _known_time_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        zones = sorted(available_timezones())
        by_city = {zone.rpartition("/")[2]: zone for zone in zones}
        city = re.search("'(.*)'", did_you_mean(name.rpartition("/")[2].replace(" ", "_"), by_city))
        suggestion = did_you_mean(by_city[city[1]] if city else name, zones)
        raise ValueError(f"{suggestion}Use a time zone's name, such as Australia/Sydney") from None


TimeZone = Annotated[str, AfterValidator(_known_time_zone)]


def abbreviations(time_zone: str) -> dict[str, int]:
    """Return the zone's names for its standard and daylight time, each with its minutes ahead of UTC."""
    moments = [moment.replace(tzinfo=ZoneInfo(time_zone)) for moment in _MIDWINTERS]
    return {str(one.tzname()): (one.utcoffset() or timedelta()) // timedelta(minutes=1) for one in moments}


def standard_minutes(time_zone: str) -> int:
    """Return how many minutes the zone is ahead of UTC without daylight saving."""
    return min(abbreviations(time_zone).values())


def format_offset(minutes: int) -> str:
    """Return minutes ahead of UTC as, for example, UTC+09:30."""
    return f"UTC{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"


def parse_offset(text: str) -> int | None:
    """Return the minutes ahead of UTC in text such as UTC+10, -06:00 or UTC, or None if it is not an offset."""
    parts = re.fullmatch(r"(?:UTC|GMT)?(?:([-+]?)(\d\d?)(?::([0-5]\d))?)?", text.upper().replace(" ", ""))
    if not parts or not text.strip() or int(parts[2] or 0) > 14:
        return None
    return (-1 if parts[1] == "-" else 1) * (60 * int(parts[2] or 0) + int(parts[3] or 0))


@cache
def place_of(time_zone: str) -> Place | None:
    """Return the country and coordinates of the city that the zone is named for. UTC and the like have none."""
    for line in files("tzdata").joinpath("zoneinfo/zone.tab").read_text("utf-8").splitlines():
        fields = line.split("\t")
        if fields[2:3] == [time_zone] and (at := re.match(r"([-+]\d\d)(\d\d)\d*([-+]\d{3})(\d\d)", fields[1])):
            latitude, longitude = (float(at[i]) + float(at[i][0] + at[i + 1]) / 60 for i in (1, 3))
            return Place(fields[0], round(latitude, 2), round(longitude, 2))
    return None
