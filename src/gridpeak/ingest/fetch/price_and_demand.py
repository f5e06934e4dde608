"""AEMO's monthly price and demand files. It rewrites the current month's as the month goes on."""

from datetime import date, timedelta
from urllib.parse import urlsplit

from gridpeak.contract.conventions import NEM_CLOCK
from gridpeak.contract.kinds.market import NEM_REGIONS
from gridpeak.errors import FetchError, InputError
from gridpeak.ingest.fetch.store import Store, Wanted, months
from gridpeak.ingest.fetch.web import Service
from gridpeak.settings.sources import PriceAndDemand

_FIRST_DAY = date(1998, 12, 1)
_YEARS = 10
_GAP_S = 0.05
_REVISED_FOR = timedelta(days=7)


def fetch_months(source: PriceAndDemand, own_region: str | None, store: Store) -> None:
    """Fetch each month that is missing or may have changed, newest first."""
    regions: list[str] = [*source.regions] or [region for region in NEM_REGIONS if region == own_region]
    if not regions:
        cause = "price_and_demand covers only the market's five regions, and region is not one of them"
        raise InputError.at("gridpeak.yml", None, cause, "List some under it, as in 'regions: [NSW1]'.")
    today = store.now.astimezone(NEM_CLOCK).date()
    since = max(source.since or date(today.year - _YEARS, 1, 1), _FIRST_DAY)
    folder = source.url + ("" if urlsplit(source.url).path else urlsplit(PriceAndDemand().url).path)
    with Service(source, _GAP_S) as service:
        for region in regions:
            absent = []
            for first, last in reversed(months(since, today)):
                name = f"PRICE_AND_DEMAND_{first:%Y%m}_{region}.csv"
                wanted = Wanted(name, f"{folder}/{name}", starts_with=rb'(\xef\xbb\xbf)?"?REGION')
                if store.is_due(wanted, last, _REVISED_FOR) and not store.fetch(service, wanted):
                    absent.append(f"{first:%Y-%m}")
            if not any(name.endswith(f"_{region}.csv") for name in store.names()):
                raise FetchError(f"{folder} has no month of {region} since {since}. Check the url.")
            if absent:
                store.notes.append(f"{region} lacks {len(absent)} of the months asked for, the newest {absent[0]}.")
