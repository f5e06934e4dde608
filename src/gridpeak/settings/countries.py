"""What follows from a country: its holidays, weekend, currency and way of writing dates."""

from datetime import date, timedelta
from functools import cache

from gridpeak.errors import did_you_mean

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
POSTCODE_DIGITS = {"AU": 4, "NZ": 4} | dict.fromkeys(("US", "DE", "ES", "FI", "FR", "IT", "MX", "MY"), 5)
"""For the countries whose postcodes are numbers that can start with a zero."""
MONTH_FIRST = ("US", "PH", "PR", "GU", "AS", "VI", "MP", "FM", "MH")

_TODAY = date(2025, 7, 1)
"""Customs are read as of a fixed day, so that no result depends on today's date."""


def known_country(name: str) -> str:
    """Return the two-letter code of a country that `holidays` knows, or raise ValueError with the nearest."""
    from holidays.registry import COUNTRIES

    codes = {word.upper(): entry[1] for key, entry in COUNTRIES.items() for word in (key.replace("_", " "), *entry)}
    if name.upper() not in codes:
        close = did_you_mean(name, map(str.title, codes))
        raise ValueError(f"{close}Use a country's two-letter code, such as US or NZ")
    return codes[name.upper()]


def known_subdivision(country: str, name: str) -> str:
    """Return the code of one of the country's states or provinces, or raise ValueError with the nearest."""
    import holidays

    calendar = holidays.country_holidays(country)
    codes = {code: code for code in calendar.subdivisions} | calendar.subdivisions_aliases
    if found := next((code for word, code in codes.items() if word.upper() == name.upper()), None):
        return found
    if not codes:
        raise ValueError(f"Leave it out, as the holidays of {country} are not listed by subdivision")
    # One wrong letter in a code of two is too much for did_you_mean.
    near = [code for code in calendar.subdivisions if sorted(code) == sorted(name.upper())]
    near = near or [code for code in calendar.subdivisions if code[0] == name[:1].upper()]
    close = did_you_mean(name, codes) or (f"Did you mean {' or '.join(map(repr, near))}? " if near else "")
    raise ValueError(f"{close}The subdivisions of {country} are {', '.join(calendar.subdivisions)}")


def public_holidays(country: str, subdivision: str | None, years: range) -> dict[date, str]:
    """Return each public holiday's name, in English where `holidays` has it, whatever the machine's language."""
    import holidays

    calendar = holidays.country_holidays(country)
    english = [name for name in (f"en_{country}", "en_US") if name in calendar.supported_languages]
    language = english[0] if english else calendar.default_language
    names = dict(holidays.country_holidays(country, subdivision, years, language=language))
    return _as_observed_in_australia(names) if country == "AU" else names


def _as_observed_in_australia(names: dict[date, str]) -> dict[date, str]:
    """New South Wales' Bank Holiday closes only banks. Anzac Day on Easter Monday makes the Tuesday a holiday too."""
    shared = [day for day, name in names.items() if "ANZAC Day" in name and "Easter Monday" in name]
    public = {day: name for day, name in names.items() if name != "Bank Holiday"}
    return {day + timedelta(days=1): "Easter Monday (observed)" for day in shared} | public


@cache
def keeps_christmas(country: str) -> bool:
    """Whether 25 December is a public holiday."""
    return date(_TODAY.year, 12, 25) in public_holidays(country, None, range(_TODAY.year, _TODAY.year + 1))


@cache
def weekend(country: str) -> tuple[str, ...]:
    """Return the names of the country's days of rest."""
    import holidays

    return tuple(WEEKDAYS[day] for day in sorted(holidays.country_holidays(country, years=_TODAY.year).weekend))


@cache
def currency(country: str) -> str:
    """Return the ISO 4217 code of the country's currency."""
    from babel.numbers import get_territory_currencies

    return next(iter(get_territory_currencies(country, _TODAY)), "USD")
