"""What each listed source supplies, and the fetching of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from gridpeak.errors import FetchError, InputError
from gridpeak.ingest.fetch import nemweb, price_and_demand, weather
from gridpeak.ingest.fetch.store import Store
from gridpeak.ingest.placing import place
from gridpeak.settings import Settings
from gridpeak.storage.workspace import Workspace


@dataclass(frozen=True)
class Feed:
    """One source's supply of one input kind."""

    source: str
    kind: str
    update: Callable[[Store], None]


@dataclass(frozen=True)
class Fetched:
    lines: list[str]
    faults: list[str]
    is_bad_setting: bool


def feeds(settings: Settings) -> Iterator[Feed]:
    """Yield the feeds of the sources that the settings list."""
    if (sources := settings.sources) is None:
        return
    home = place(settings).home
    if sources.nemweb and sources.nemweb.dispatch:
        yield Feed("nemweb", "dispatch", partial(nemweb.fetch_report, nemweb.DISPATCH, sources.nemweb))
    if sources.nemweb and sources.nemweb.rooftop_pv:
        yield Feed("nemweb", "pv_generation", partial(nemweb.fetch_report, nemweb.ROOFTOP_PV, sources.nemweb))
    if monthly := sources.price_and_demand:
        yield Feed("price_and_demand", "demand", partial(price_and_demand.fetch_months, monthly, settings.region))
    if sources.silo:
        yield Feed("silo", "weather", partial(weather.fetch_silo, sources.silo, (home.latitude, home.longitude)))
    if hourly := sources.open_meteo:
        yield Feed("open_meteo", "weather", partial(weather.fetch_open_meteo, hourly, (home.latitude, home.longitude)))


def fetch_feed(workspace: Workspace, feed: Feed, now: datetime) -> Fetched:
    """Bring one feed up to date. What came before a fault is kept."""
    store, is_bad_setting = Store(workspace, feed.kind, feed.source, now), False
    try:
        feed.update(store)
    except (FetchError, InputError) as error:
        store.faults.append(str(error))
        is_bad_setting = isinstance(error, InputError)
    said = f"{feed.source}, {feed.kind}: {store.fetched:,} new or revised, of {len(store.names()):,} files"
    faults = [f"{feed.source}: {fault}" for fault in dict.fromkeys(store.faults)]
    return Fetched([said, *(f"  {note}" for note in store.notes)], faults, is_bad_setting)
