"""Weather from SILO and Open-Meteo, in a file for each place and year, so that a revision replaces only its year."""

import os
import re
from collections.abc import Iterator
from datetime import UTC, date, timedelta
from urllib.parse import urlsplit

from gridpeak.contract.conventions import NEM_CLOCK
from gridpeak.errors import FetchError, InputError
from gridpeak.ingest.fetch.store import Store, Wanted
from gridpeak.ingest.fetch.web import Service
from gridpeak.settings.sources import OpenMeteo, Silo, WeatherSource

_YEARS = 30
_SILO_REVISED_FOR = timedelta(days=366)
"""Some stations report months late."""
_OPEN_METEO_REVISED_FOR = timedelta(days=100)
"""The newest days are a forecast model's, until the reanalysis replaces them."""
_HOURLY = (
    "temperature_2m",
    "relative_humidity_2m",
    "wind_speed_10m",
    "shortwave_radiation",
    "direct_normal_irradiance",
    "diffuse_radiation",
)
_CALLS_IN_A_YEAR = len(_HOURLY) / 10 * 366 / 14
"""Open-Meteo counts ten variables for a fortnight as a call."""
_YEARS_IN_A_MINUTE = int(600 / _CALLS_IN_A_YEAR)
_CUSTOMERS = "https://customer-archive-api.open-meteo.com/v1/archive"


def fetch_silo(source: Silo, own_place: tuple[float, float], store: Store) -> None:
    """Fetch each station's and place's days, to yesterday."""
    if not (email := os.environ.get("SILO_EMAIL", "").strip()):
        raise InputError("SILO asks who is calling. Set the environment variable SILO_EMAIL to your email address.")
    folder = source.url + ("" if urlsplit(source.url).path else urlsplit(Silo().url).path)
    sites = {f"{number:06d}": ("PatchedPointDataset.php", {"station": str(number)}) for number in source.stations}
    for place in source.all_places or ([] if sites else [own_place]):
        on_grid = [round(degrees * 20) / 20 for degrees in place]
        sites[_place_name(*on_grid)] = "DataDrillDataset.php", _coordinates(*on_grid)
    yesterday = store.now.astimezone(NEM_CLOCK).date() - timedelta(days=1)
    asked = {"format": "csv", "comment": "XNJ", "username": email, "password": "api_request"}
    with Service(source, gap_s=0.25, secrets=[email]) as service:
        for first, last in _years(source, date(1889, 1, 1), yesterday):
            for site, (script, where) in sites.items():
                parameters = {**where, "start": f"{first:%Y%m%d}", "finish": f"{last:%Y%m%d}", **asked}
                wanted = Wanted(
                    f"{site}_{first.year}.csv", f"{folder}/{script}", parameters, str(first), rb".*YYYY-MM-DD"
                )
                if store.is_due(wanted, date(first.year, 12, 31), _SILO_REVISED_FOR):
                    store.fetch(service, wanted, _without_the_day_extracted)
    _require_some(store, folder)


def _without_the_day_extracted(data: bytes) -> bytes:
    """It would make the same weather a new file each day, and so a new release."""
    return re.sub(rb"extracted=\d{8}", b"extracted=", data)


def fetch_open_meteo(source: OpenMeteo, own_place: tuple[float, float], store: Store) -> None:
    """Fetch each place's hours, to the end of yesterday, as the rest of today is a forecast."""
    key = os.environ.get("OPEN_METEO_API_KEY", "").strip()
    if not (key.isascii() and key.isprintable()):
        raise InputError("OPEN_METEO_API_KEY has a character that no key has. Set it again.")
    if key and "url" not in source.model_fields_set:
        source = source.model_copy(update={"url": _CUSTOMERS})
    url = source.url + ("" if urlsplit(source.url).path else urlsplit(_CUSTOMERS).path)
    yesterday = store.now.astimezone(UTC).date() - timedelta(days=1)
    # It would apply a named zone's present offset to the whole year, so the hours are asked for in GMT.
    asked, requests = {"hourly": ",".join(_HOURLY), "timezone": "GMT", "wind_speed_unit": "ms", "format": "csv"}, 0
    with Service(source, 0.05, headers={"X-Api-Key": key} if key else {}, secrets=[key]) as service:
        for first, last in _years(source, date(1940, 1, 1), yesterday):
            for place in source.all_places or [own_place]:
                parameters = {**_coordinates(*place), "start_date": str(first), "end_date": str(last), **asked}
                wanted = Wanted(f"{_place_name(*place)}_{first.year}.csv", url, parameters, str(first), b"latitude,")
                if store.is_due(wanted, date(first.year, 12, 31), _OPEN_METEO_REVISED_FOR):
                    if not key and requests and not requests % _YEARS_IN_A_MINUTE:
                        service.pause(60)
                    store.fetch(service, wanted)
                    requests += 1
    _require_some(store, url)


def _years(source: WeatherSource, earliest: date, last: date) -> Iterator[tuple[date, date]]:
    """Yield the first and last day wanted of each year, newest first."""
    since = max(source.since or date(last.year - _YEARS, 1, 1), earliest)
    for year in range(last.year, since.year - 1 if since <= last else last.year, -1):
        yield max(date(year, 1, 1), since), min(date(year, 12, 31), last)


def _coordinates(latitude: float, longitude: float) -> dict[str, str]:
    return {"latitude": f"{latitude:.4f}", "longitude": f"{longitude:.4f}"}


def _place_name(latitude: float, longitude: float) -> str:
    return f"{abs(latitude):.3f}{'NS'[latitude < 0]}_{abs(longitude):.3f}{'EW'[longitude < 0]}"


def _require_some(store: Store, url: str) -> None:
    if not (store.names() or store.faults):
        raise FetchError(f"{url} has no weather for that place and time. Check the source's settings.")
