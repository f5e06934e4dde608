"""NEMWEB publishes each report three times: as it comes, in daily or weekly archives, and in monthly ones.

The present is taken from the newest file listed. Each span of time is fetched from the largest file that is needed for
it, and a small file is deleted once an archive that is held has it inside.
"""

import html
import re
import zipfile
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from urllib.parse import unquote, urljoin, urlsplit

from gridpeak.errors import FetchError
from gridpeak.ingest.fetch.store import Store, Wanted, months
from gridpeak.ingest.fetch.web import Absent, Service
from gridpeak.settings.sources import Nemweb

_GAP_S = 0.05
_LINK = re.compile(r"""(?:\s(\d+)\s+)?<a\s[^>]*?href\s*=\s*["']([^"']+)""", re.IGNORECASE)
_MONTHLY = "/Data_Archive/Wholesale_Electricity/MMSDM/{0:%Y}/MMSDM_{0:%Y_%m}/MMSDM_Historical_Data_SQLLoader/DATA/"
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Report:
    current: str
    archive: str
    """The folders of its current files and of its archives."""
    prefix: str
    table: str
    """Its name in the monthly archives."""
    archive_days: int
    first_days: int
    """How much of it a first fetch takes."""


DISPATCH = Report(
    "/Reports/Current/DispatchIS_Reports/",
    "/Reports/ARCHIVE/DispatchIS_Reports/",
    "PUBLIC_DISPATCHIS_",
    "DISPATCHREGIONSUM",
    archive_days=1,
    first_days=45,
)
ROOFTOP_PV = Report(
    "/Reports/CURRENT/ROOFTOP_PV/ACTUAL/",
    "/Reports/ARCHIVE/ROOFTOP_PV/ACTUAL/",
    "PUBLIC_ROOFTOP_PV_ACTUAL_MEASUREMENT_",
    "ROOFTOP_PV_ACTUAL",
    archive_days=7,
    first_days=400,
)


def fetch_report(report: Report, source: Nemweb, store: Store) -> None:
    """Bring one report up to date, with the newest files first."""
    names = re.compile(rf"{report.prefix}(\d{{8}})(\d{{4,6}}_\d{{1,20}})?\.zip", re.IGNORECASE)
    with Service(source, _GAP_S, passing=[403]) as service:
        current, archives = (_listed(service, store, folder, names) for folder in (report.current, report.archive))
        listed = {one.name: _day(one.name) for one in (*current, *archives)}
        if not listed:
            if report is DISPATCH or store.names():
                raise FetchError(f"{source.url}{report.current} lists no {report.prefix} files. Check the url.")
            return
        held = [_day(name) for name in store.names() if names.fullmatch(name)]
        since = source.since or min([*held, max(listed.values()) - report.first_days * _DAY])

        def is_wanted(one: Wanted, days: int) -> bool:
            return listed[one.name] + days * _DAY > since and not store.has(one)

        archived = _archived(store, report, min((listed[one.name] for one in current), default=date.max))
        for one in reversed(current):
            if is_wanted(one, 1) and one.name.lower() not in archived:
                store.fetch(service, one)  # one that has expired since it was listed comes with its archive
        for one in reversed(archives):
            if is_wanted(one, report.archive_days):
                store.fetch(service, one)
        _remove_archived(store, report)
        if source.since or held:
            _fill_from_monthly(service, store, report, source.since or min(held), min(listed.values()))


def _listed(service: Service, store: Store, folder: str, names: re.Pattern[str]) -> list[Wanted]:
    """Return a folder's files whose names match, oldest first. Only a link's path is used, so it cannot lead away."""
    site = re.sub("(?i)/Reports$", "", service.url)
    # The site's paths have changed their case before.
    for spelling in dict.fromkeys(
        [
            folder,
            folder.replace("Current", "CURRENT").replace("ARCHIVE", "Archive"),
            folder.replace("CURRENT", "Current"),
        ]
    ):
        try:
            page = service.get(site + spelling).decode(errors="replace")
            break
        except Absent:
            continue
    else:
        store.notes.append(f"{site}{folder} is not there.")
        return []
    if not re.search(r"(?i)<pre|parent directory", page) and not names.search(unquote(unquote(page))):
        raise FetchError(f"{site}{spelling} is not a listing: {service.quoted(re.sub('<[^>]*>', ' ', page))}")
    files = {}
    for size, link in _LINK.findall(page):
        parent, _, last = urlsplit(urljoin(spelling, html.unescape(link))).path.rpartition("/")
        name = unquote(unquote(last))
        if names.fullmatch(name) and f"{parent}/".lower().endswith(spelling.lower()) and _is_dated(name):
            url = f"{site}{f'{parent}/'[-len(spelling) :]}{last}"
            files[name] = Wanted(name, url, version=size, starts_with=b"PK")
    return [files[name] for name in sorted(files)]


def _day(name: str) -> date:
    """Return the first day that a file holds, or for a current file the day of its stamp."""
    return datetime.strptime(re.findall(r"[_#](\d{8})", name)[0], "%Y%m%d").date()


def _is_dated(name: str) -> bool:
    try:
        return _day(name).year in range(1998, 3000)
    except ValueError:
        return False


def _archived(store: Store, report: Report, since: date) -> set[str]:
    """Return the names, in lower case, of the current files inside the archives that reach `since`."""
    inside = set()
    for name in store.names():
        if _is_archive(name, report) and _day(name) + report.archive_days * _DAY >= since:
            try:
                with zipfile.ZipFile(store.folder / name) as archive:
                    inside |= {re.sub(r".*/|\.\w+$", "", one.lower()) + ".zip" for one in archive.namelist()}
            except zipfile.BadZipFile:
                store.remove(name)  # it was whole when it came, and is fetched again
    return inside


def _is_archive(name: str, report: Report) -> bool:
    return bool(re.fullmatch(rf"(?i){report.prefix}\d{{8}}\.zip", name))


def _remove_archived(store: Store, report: Report) -> None:
    current = [name for name in store.names() if re.match(rf"(?i){report.prefix}\d{{12}}", name)]
    archived = _archived(store, report, min(map(_day, current), default=date.max))
    for name in current:
        if name.lower() in archived:
            store.remove(name)


def _fill_from_monthly(service: Service, store: Store, report: Report, since: date, listed_from: date) -> None:
    """Fetch each month that has a day that no archive holds, and that is too old to be listed."""
    archives = (name for name in store.names() if _is_archive(name, report))
    covered = {_day(name) + day * _DAY for name in archives for day in range(report.archive_days)}
    parts = re.compile(rf"(?i)PUBLIC_(DVD_{report.table}_|ARCHIVE#{report.table}#FILE\d\d#)\d{{6}}010000\.zip")
    for first, last in reversed(months(since, listed_from)):
        days = (first + day * _DAY for day in range(last.day))
        is_lacking = any(since <= day < listed_from and day not in covered for day in days)
        if is_lacking and not store.is_complete(month := f"{first:%Y-%m}"):
            faults, listed = len(store.faults), _listed(service, store, _MONTHLY.format(first), parts)
            found = [store.has(one) or store.fetch(service, one) for one in listed]
            if found and all(found) and len(store.faults) == faults:
                store.mark_complete(month)
