"""A region's clock, seasons, calendar and currency, and the regions that are built in."""

from collections.abc import Callable
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from gridpeak.contract import time_zones
from gridpeak.contract.file_rules import DateOrder
from gridpeak.contract.time_zones import Place, TimeZone
from gridpeak.errors import did_you_mean
from gridpeak.settings import countries
from gridpeak.settings.section import MonthDay, Section

Months = list[Annotated[int, Field(ge=1, le=12)]]

_SEASONS = {
    "south": {"summer": [11, 12, 1, 2, 3], "winter": [6, 7, 8]},
    "north": {"summer": [5, 6, 7, 8, 9], "winter": [12, 1, 2]},
}
_NORTHERN_SHUTDOWN = ["12-24", "01-01"]
"""Christmas is no summer break there, and the days around it can hold the winter's peak."""


def _follows(rule: Callable[[dict[str, Any]], Any]) -> Any:
    """A field whose default follows from the fields above it."""
    return Field(default_factory=rule)


def _place(given: dict[str, Any]) -> Place:
    """A zone that is named for no city stands on its own meridian, in the middle latitudes."""
    meridian = (time_zones.standard_minutes(given["time_zone"]) / 4 + 180) % 360 - 180
    place = time_zones.place_of(given["time_zone"]) or Place("", 35, meridian)
    return place._replace(latitude=abs(place.latitude) * (-1 if given["hemisphere"] == "south" else 1))


def _shutdown(given: dict[str, Any]) -> list[str] | None:
    if not countries.keeps_christmas(given["country"]):
        return []
    return _NORTHERN_SHUTDOWN if given["hemisphere"] == "north" else None


class Region(Section):
    """A part of a network with one clock and one calendar. All but its time zone can be left to follow from that."""

    time_zone: TimeZone
    """The local clock, such as America/Chicago. Days, and times of day, are on this clock."""
    hemisphere: Literal["north", "south"]
    """north or south. By default it is that of the time zone's city."""
    country: str
    """The code of the country whose public holidays it keeps, such as US. By default it is the time zone's."""
    subdivision: str | None = None
    """The code of its state or province, such as TX. Without one, only national holidays count."""
    market_time: str = _follows(lambda given: time_zones.format_offset(time_zones.standard_minutes(given["time_zone"])))
    """The fixed clock of its stamps, such as UTC-06:00. By default it is the time zone's standard time."""
    summer: Months = _follows(lambda given: _SEASONS[given["hemisphere"]]["summer"])
    """Summer's months. By default they are [11, 12, 1, 2, 3] in the south, and [5, 6, 7, 8, 9] in the north."""
    winter: Months = _follows(lambda given: _SEASONS[given["hemisphere"]]["winter"])
    """Winter's months. By default they are [6, 7, 8] in the south, and [12, 1, 2] in the north."""
    weekend: list[str] = _follows(lambda given: list(countries.weekend(given["country"])))
    """The days of rest, such as [friday, saturday]. By default they are the country's."""
    shutdown: list[MonthDay] | None = _follows(_shutdown)
    """The first and last day of the yearly break from work, or [] for none. Where Christmas is a holiday, the default
    is `calendar`'s Christmas period in the south, and [12-24, 01-01] in the north."""
    currency: str = _follows(lambda given: countries.currency(given["country"]))
    """The code of the currency that costs are in, such as USD. By default it is the country's."""
    date_order: DateOrder = _follows(
        lambda given: "month_first" if given["country"] in countries.MONTH_FIRST else "day_first"
    )
    """How its files write 03/04/2027: day_first or month_first. By default it is the country's custom."""
    latitude: Annotated[float, Field(ge=-90, le=90)] = _follows(lambda given: _place(given).latitude)
    """Where rooftop PV is modelled if no asset or station has coordinates. By default it is the time zone's city."""
    longitude: Annotated[float, Field(ge=-180, le=180)] = _follows(lambda given: _place(given).longitude)
    """The same place, in degrees east."""
    max_demand_mw: float = Field(default=2_000_000, gt=0)
    """A reading beyond this must be in the wrong unit. It is 2,000,000, or in a built-in region 50,000."""
    min_temperature_c: float = Field(default=-70, lt=0)
    """A temperature below this is a fault. It is -70, or in a built-in region -30."""

    @property
    def market_minutes(self) -> int:
        """How far market time is ahead of UTC."""
        return time_zones.parse_offset(self.market_time) or 0

    @model_validator(mode="before")
    @classmethod
    def _placed_by_its_zone(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not (place := time_zones.place_of(str(given.get("time_zone")))):
            return given
        return {"hemisphere": "south" if place.latitude < 0 else "north", "country": place.country} | given

    @field_validator("country")
    @classmethod
    def _known_country(cls, name: str) -> str:
        return countries.known_country(name)

    @field_validator("subdivision", mode="before")
    @classmethod
    def _known_subdivision(cls, name: Any, info: ValidationInfo) -> str | None:
        if name is None or "country" not in info.data:
            return None
        return countries.known_subdivision(info.data["country"], str(name))

    @field_validator("market_time", mode="before")
    @classmethod
    def _as_an_offset(cls, given: Any) -> str:
        if (minutes := time_zones.parse_offset(str(given))) is None:
            raise ValueError("write it as an offset that holds all year, such as UTC-06:00")
        return time_zones.format_offset(minutes)

    @field_validator("summer", "winter")
    @classmethod
    def _consecutive(cls, months: list[int]) -> list[int]:
        starts = [month for month in set(months) if (month - 2) % 12 + 1 not in months]
        if len(starts) != 1 or len(set(months)) < max(len(months), 2):
            raise ValueError("list two or more months that follow one another, such as [12, 1, 2]")
        return sorted(months, key=lambda month: (month - starts[0]) % 12)

    @field_validator("weekend")
    @classmethod
    def _known_days(cls, names: list[str]) -> list[str]:
        days = {spelling: day for day in countries.WEEKDAYS for spelling in (day, day[:3])}
        for name in names:
            if name.lower() not in days:
                raise ValueError(f"{did_you_mean(name, countries.WEEKDAYS)}Name days, as in [saturday, sunday]")
        named = {days[name.lower()] for name in names}
        if not 1 <= len(named) <= 3:
            raise ValueError("name one, two or three days")
        return [day for day in countries.WEEKDAYS if day in named]

    @field_validator("shutdown")
    @classmethod
    def _two_days(cls, days: list[str] | None) -> list[str] | None:
        if days and len(days) != 2:
            raise ValueError("give its first and last day, as in [12-24, 01-01], or [] for none")
        return days

    @field_validator("currency")
    @classmethod
    def _as_a_code(cls, code: str) -> str:
        if len(code) != 3 or not (code.isascii() and code.isalpha()):
            raise ValueError("use its three-letter code, such as USD")
        return code.upper()

    @model_validator(mode="after")
    def _has_four_seasons(self) -> Self:
        edges = [self.summer[0], self.summer[-1], self.winter[0], self.winter[-1], self.summer[0]]
        steps = [(later - earlier) % 12 for earlier, later in pairwise(edges)]
        if sum(steps) != 12 or min(steps[1], steps[3]) < 2:
            raise ValueError("leave at least a month between summer and winter on each side, for autumn and spring")
        return self


_AUSTRALIA = {
    "hemisphere": "south",
    "country": "AU",
    "weekend": ["saturday", "sunday"],
    "shutdown": None,
    "currency": "AUD",
    "max_demand_mw": 50_000,
    "min_temperature_c": -30,
}
_NEM = _AUSTRALIA | {"market_time": "UTC+10:00"}

BUILT_IN: dict[str, dict[str, Any]] = {
    name: shared | {"time_zone": zone, "subdivision": subdivision, "latitude": latitude, "longitude": longitude}
    for name, shared, zone, subdivision, latitude, longitude in (
        ("NSW1", _NEM, "Australia/Sydney", "NSW", -33.87, 151.21),
        ("QLD1", _NEM, "Australia/Brisbane", "QLD", -27.47, 153.03),
        ("SA1", _NEM, "Australia/Adelaide", "SA", -34.93, 138.60),
        ("TAS1", _NEM | {"summer": [12, 1, 2]}, "Australia/Hobart", "TAS", -42.88, 147.33),
        ("VIC1", _NEM, "Australia/Melbourne", "VIC", -37.81, 144.96),
        ("WA", _AUSTRALIA, "Australia/Perth", "WA", -31.95, 115.86),
        ("NT", _AUSTRALIA, "Australia/Darwin", "NT", -12.46, 130.84),
        ("NZ", _AUSTRALIA | {"country": "NZ", "currency": "NZD"}, "Pacific/Auckland", None, -36.85, 174.76),
    )
}
"""Each is written as it would be under `regions`. The market regions' seasons are from AEMO 2016's glossary."""
