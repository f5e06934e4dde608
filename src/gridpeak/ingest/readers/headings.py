"""What a heading, or a line above the header, says of a unit, a clock, and which end of an interval is stamped."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from gridpeak.contract import time_zones, units

OTHER = "other"
"""Stands for any unit that no input has, such as amperes."""

_SPELLINGS = {
    "C": "degc oc celsius degreesc degreescelsius",
    "F": "degf of fahrenheit degreesf degreesfahrenheit",
    "K": "kelvin",
    "km/h": "kmh kph kmph km/hr kmhr",
    "knots": "kt kts kn knot",
    "mph": "mp/h mi/h",
    "m/s": "mps ms-1",
    "MJ/m2": "mjm2 mj/m2/day mj/m2/d",
    "kWh/m2": "kwhm2 kwh/m2/day kw-hr/m2/day",
    "Wh/m2": "whm2",
    "W/m2": "wm2",
    "kW": "kilowatt kilowatts kwp",
    "MW": "megawatt megawatts mwp",
    "W": "watt watts",
    OTHER: "amp amps amperes kv volt volts hz pf",
}
_UNITS = units.NAMES | {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_ONLY_IN_BRACKETS = {"a", "v", "w", "c", "f", "k", "of", "oc", "va", "var", "pu", "%", "pf", "wh", "vah"}
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_WORD = re.compile(r"°\s?[A-Za-z]\b|[A-Za-z0-9]+(?:[/_](?:m2|h|hr|s)(?![A-Za-z0-9]))?")
_JOINED = re.compile(r"(?<=[a-z])([kKM](?:W|VA[rR]?)[hH]?|K[wv][ahr]{0,3}|M[wv][ahr]{0,3}|Kmh|Kph|Mph)(?![a-z])")
_DEGREES = re.compile(r"(?i)te?mp[a-z]*?(?:[_ ](?:deg[_ ]?)?|(?<=temp)|(?<=temperature))([fck])$")
_LEADING = re.compile(r"^([kKM](?:W|VA[rR]?)h?)(?=[A-Z][a-z])")
_ACTIVE_ENDING = re.compile(r"(?i)(?:^p[_. ](?=w$)|power|load|demand|energy|value)[_. ]?([kmg]?wh?)$")
_QUANTITY = re.compile(
    r"(?i)(.*?)(?:^|[ _.:/-]+|(?-i:(?<=[a-z])(?=[A-Z])))"
    r"(active|real|reactive|apparent|current|voltage|frequency|i \(a\)|(?<![^_.])[pqs])[ _]?(?:power|energy)?"
)
_BASES = {"active": "W", "real": "W", "p": "W", "reactive": "var", "q": "var", "apparent": "VA", "s": "VA"}

_OFFSET = re.compile(r"\b(?:UTC|GMT)\s*([-+]\s*\d\d?)(?::?([0-5]\d))?\b")
_PREVAILING = {
    "AEST/AEDT": "Australia/Sydney",
    "ACST/ACDT": "Australia/Adelaide",
    "CET/CEST": "Europe/Brussels",
    "EET/EEST": "Europe/Athens",
    "WET/WEST": "Europe/Lisbon",
    "GMT/BST": "Europe/London",
    "NZST/NZDT": "Pacific/Auckland",
    "EST/EDT": "America/New_York",
    "EPT": "America/New_York",
    "CPT": "America/Chicago",
    "MPT": "America/Denver",
    "PPT": "America/Los_Angeles",
}
_ABBREVIATION = re.compile(r"\b(UTC|GMT|A[ECW][SD]T|[ECMP][SD]T|[CEW]ES?T|BST|NZ[SD]T|[IJ]ST)\b")
_ABOUT_THE_CLOCK = re.compile(
    r"(?i)time[ _-]?zone|\btz\b|\b(times|time ?stamps?|stamps|dates)\b|\btime (is )?in\b|\((UTC|GMT)[^)]*\)"
)
_ABOUT_STAMPS = re.compile(r"(?i)\b(?:interval|period|hour)[ _-](start|begin|end)(?:ing|ning)?\b(?!\W*\d)")


class Stated(NamedTuple):
    name: str
    """The heading without its unit."""
    unit: str | None


def words(label: str) -> list[str]:
    """Return the words of a heading in lower case, whether it parts them with marks or with capitals."""
    return re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label).lower())


def unit_named(text: str) -> str | None:
    """Return the unit that the whole of a cell names."""
    text = unicodedata.normalize("NFKC", text).replace("º", "°")
    key = re.sub(r"[\s°^()\[\].]", "", text.lower()).replace("_", "/")
    return OTHER if key in ("a", "v") else _UNITS.get(key) or _UNITS.get(key.removeprefix("in"))


@lru_cache(maxsize=4096)
def split_unit(label: str) -> Stated:
    """Find the unit in a heading: in brackets, as a word, or joined to its name. The 500kW of 'Solar 500kW' is none."""
    text = unicodedata.normalize("NFKC", label).replace("^", "")
    for found in reversed(list(_BRACKETED.finditer(text))):
        if (unit := unit_named(found[1])) and len(found[1]) + (unit != OTHER) > 1:
            return _without(text, found, unit)
    found_words = [one for one in _WORD.finditer(text) if one[0].lower() not in _ONLY_IN_BRACKETS]
    for found in reversed(found_words):
        if unit := unit_named(found[0]):
            return _without(text, found, unit)
    for pattern in (_JOINED, _LEADING, _ACTIVE_ENDING, _DEGREES):
        if (joined := pattern.search(text)) and (unit := unit_named(joined[1])):
            return Stated((text[: joined.start(1)] + text[joined.end(1) :]).strip(" _.-"), unit)
    return Stated(label, None)


def split_measure(label: str, like: str = "MW") -> Stated:
    """The same, but a heading that names only its quantity, as Hakea.Q does, has a unit of the size of `like`."""
    if (stated := split_unit(label)).unit:
        quantity = _QUANTITY.fullmatch(stated.name)
        return (
            Stated(quantity[1], stated.unit)
            if quantity and quantity[1] and units.is_electrical(stated.unit)
            else stated
        )
    if not (quantity := _QUANTITY.fullmatch(label)) or not units.is_electrical(like):
        return stated
    base = _BASES.get(quantity[2].lower())
    return Stated(quantity[1], units.NAMES.get(like.lower().replace("w", base.lower()), OTHER) if base else OTHER)


def split_measures(labels: list[str], like: str) -> list[Stated]:
    """Names that end in a quantity are split only if some series has two, as Hakea_S could be Hakea South."""
    stated = [split_measure(label, like) for label in labels]
    series = [one.name for one in stated if one.unit]
    has_active = any(units.find("_mw", one.unit or "") and series.count(one.name) > 1 for one in stated)
    is_plain = any(re.search("(?i)reactive|apparent", label) for label in labels)
    return stated if has_active or is_plain else list(map(split_unit, labels))


def _without(text: str, found: re.Match[str], unit: str) -> Stated:
    return Stated(" ".join((text[: found.start()] + " " + text[found.end() :]).split()).strip(" _.-:/"), unit)


def clock_named(text: str) -> str | int | None:
    """Return a time zone's name, an abbreviation such as AEST, or minutes ahead of UTC."""
    for name in re.findall(r"\b[A-Z][a-z]+/[A-Z][\w/-]+", text):
        if time_zones.place_of(name):
            return name
    upper = " ".join(re.sub(r"_|(?<=[a-z])(?=UTC|GMT|Utc)|(?<=UTC|GMT)(?=[A-Z][a-z])", " ", text).upper().split())
    upper = re.sub(r"(?:^|[(\[])(?:Z|ZULU|([-+]\d\d:?\d\d))(?:$|[)\]])", r" UTC\1 ", upper)
    if offset := _OFFSET.search(upper):
        return time_zones.parse_offset(f"{offset[1]}:{offset[2] or '00'}")
    prevailing = next((zone for name, zone in _PREVAILING.items() if re.search(rf"\b{name}\b", upper)), None)
    return prevailing or next(iter(_ABBREVIATION.findall(upper)), None)


def end_named(label: str) -> Literal["start", "end"] | None:
    """Return which end of its interval a heading's stamps are."""
    own = set(words(label))
    if own & {"start", "starting", "starts", "begin", "beginning", "commencing", "from"} and "to" not in own:
        return "start"
    return "end" if own & {"end", "ending", "ends"} else None


def clock_in_preamble(rows: list[list[str]]) -> str | int | None:
    """A line must be about the clock, so that 'Prepared at 13:05 GMT' says nothing."""
    for names, values in zip(rows, [*rows[1:], []], strict=False):
        if seconds := dict(zip(names, values, strict=False)).get("utc_offset_seconds"):
            return int(seconds) // 60 if re.fullmatch(r"-?\d{1,5}", seconds) else None
        line = " ".join(names)
        if _ABOUT_THE_CLOCK.search(line) and (clock := clock_named(line)) is not None:
            return clock
    return None


def unit_in_preamble(rows: list[list[str]]) -> str | None:
    """Return the one electrical unit that the title rows name, as in 'All values in kW'."""
    lines = [" ".join(row) for row in rows if not re.search(r"(?i)\d ?[kM](W|VA)|rating|capacity|peak", " ".join(row))]
    named = {unit for line in lines for word in _WORD.findall(line) if len(word) > 1 and (unit := unit_named(word))}
    electrical = list(filter(units.is_electrical, named))
    return electrical[0] if len(electrical) == 1 else None


def end_in_preamble(rows: list[list[str]]) -> Literal["start", "end"] | None:
    """Return what the title rows say, as in 'Times are interval starting'."""
    named = {word.lower() == "end" for row in rows for word in _ABOUT_STAMPS.findall(" ".join(row))}
    return None if len(named) != 1 else "end" if named.pop() else "start"
