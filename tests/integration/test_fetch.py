"""Fetching, against loopback stand-ins. No real service is contacted."""

import io
import json
from datetime import UTC
from itertools import pairwise

import pandas as pd
import pytest
from helpers import REAL_DATA, gridpeak, needs_real_data, write_files
from stand_ins import ARCHIVE, CURRENT, MONTHLY, demand_mw, dispatch_file, dispatch_name, stand_ins, temperature_c

from gridpeak.errors import InputError
from gridpeak.execution.workers import Workers
from gridpeak.ingest.fetch import web
from gridpeak.ingest.fetch.feeds import feeds, fetch_feed
from gridpeak.runs.inspection import read_aside, write_rows
from gridpeak.settings.file import read_settings
from gridpeak.workspace import Workspace

NOW = pd.Timestamp("2026-03-10 00:30")
NEWEST = CURRENT + dispatch_name(NOW)
KEY, EMAIL = "k3y-Secret", "planner@example.com"


@pytest.fixture
def services():
    with stand_ins() as served:
        served.now = NOW
        yield served


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The waits that a fetch asks for, which are not waited."""
    asked = []
    monkeypatch.setattr(web.time, "sleep", asked.append)
    monkeypatch.setenv("SILO_EMAIL", EMAIL)
    monkeypatch.delenv("OPEN_METEO_API_KEY", raising=False)
    return asked


@pytest.fixture
def fetch(services, tmp_path):
    """Fetch one source, at the stand-in's time, and return the faults."""

    def fetching(source, **settings):
        settings = {"url": services.url} | ({"rooftop_pv": False} if source == "nemweb" else {}) | settings
        write_files(tmp_path, {"gridpeak.yml": json.dumps({"region": "NSW1", "sources": {source: settings}})})
        now = (services.now - pd.Timedelta(hours=10)).to_pydatetime().replace(tzinfo=UTC)
        own = feeds(read_settings(tmp_path / "gridpeak.yml"))
        return "\n".join(fault for feed in own for fault in fetch_feed(Workspace(tmp_path), feed, now).faults)

    return fetching


def rows(folder, kind):
    """As a run would read them."""
    with read_aside(Workspace(folder), kind, Workers(1)) as landing:
        write_rows(landing, kind, text := io.BytesIO())
    found = pd.read_csv(io.BytesIO(text.getvalue()), dtype={"station_id": str})
    return found.assign(**{name: pd.to_datetime(found[name]) for name in found.filter(regex="_end|_at|date")})


def files(folder):
    return sorted(file.name for file in (folder / "fetched").rglob("[!.]*.*"))


def assert_has_every_interval(folder, first, last):
    found = rows(folder, "dispatch").drop_duplicates().set_index("interval_end")["total_demand_mw"].sort_index()
    ends = pd.date_range(first, last, freq="5min")
    assert found.to_dict() == dict(zip(ends, demand_mw(ends), strict=True))


def test_dispatch_comes_once_and_a_gap_is_filled_from_the_archives(services, fetch, tmp_path):
    services.publish_dispatch(NOW, archived_days=1, current=pd.Timedelta(minutes=20))
    services.faults[f"{ARCHIVE}PUBLIC"] = [(503, b"")]
    assert "answered 503" in fetch("nemweb", retries=0)  # the first fetch is cut short, with only today's files
    services.requests.clear()
    assert fetch("nemweb") == fetch("nemweb") == ""
    services.publish_dispatch("2026-03-11 00:10", archived_days=2, current=pd.Timedelta(minutes=20))
    assert fetch("nemweb") == fetch("nemweb") == ""
    assert_has_every_interval(tmp_path, "2026-03-09 00:05", "2026-03-11 00:10")
    assert set(services.downloads().values()) == {1}
    assert len(files(tmp_path)) == 2 + 2  # the five-minute files that an archive holds are gone


def test_what_is_older_than_the_listings_comes_from_the_monthly_archive_by_its_link(services, fetch, tmp_path):
    services.publish_dispatch("2026-03-02 00:10", archived_days=1)
    name = "PUBLIC_ARCHIVE%2523DISPATCHREGIONSUM%2523FILE0{}%2523202602010000.zip".format
    ends, folder = pd.date_range("2026-02-01 00:05", "2026-03-01", freq="5min"), MONTHLY.format(pd.Timestamp("2026-02"))
    services.files |= {
        folder + name(1): dispatch_file("a.zip", ends[:99]),
        folder + name(2): dispatch_file("b.zip", ends[99:]),
    }
    services.files[folder + name(1).replace("REGIONSUM", "PRICE")] = b"PK"
    assert fetch("nemweb", since="2026-02-20") == fetch("nemweb", since="2026-02-20") == ""
    assert_has_every_interval(tmp_path, ends[0], "2026-03-02 00:10")
    assert [path for path, _, _ in services.requests].count(folder) == 1


def test_rooftop_pv_is_the_measurements_from_both_folders(services, fetch, tmp_path):
    services.publish_rooftop_pv("2026-02-26", current=4)
    assert fetch("nemweb", dispatch=False, rooftop_pv=True) == ""
    found = rows(tmp_path, "pv_generation")
    assert sorted(found["interval_end"]) == list(pd.date_range("2026-02-25 23:30", periods=340, freq="30min"))
    assert found["output_mw"].max() == 900


def test_a_listing_cannot_lead_outside_the_folder_or_to_another_host(services, fetch, tmp_path):
    services.publish_dispatch(NOW, archived_days=0, current=pd.Timedelta(minutes=5))
    name = dispatch_name(NOW - pd.Timedelta(minutes=5))
    links = [f"../../../{name}", f"..%2F..%2F{name}", f"..%5C{name}", f"C:{name}", f"DUPLICATE/{name}", f"{name}%00"]
    links = [*(CURRENT + link for link in links), f"/{name}", CURRENT + name.replace("202603", "202613")]
    with stand_ins() as other:
        page = "".join(f'<a href="{link}">{name}</a><br>' for link in [*links, other.url + NEWEST])
        services.faults[f"{CURRENT}$"] = [(200, f"<pre>{page}</pre>".encode())]
        assert fetch("nemweb") == ""
    assert other.requests == [] and list(services.downloads()) == [NEWEST]
    assert {file.name for file in tmp_path.rglob("*.zip*")} == {dispatch_name(NOW)}


@needs_real_data
def test_a_saved_listing_and_a_real_file_are_understood(services, fetch, tmp_path):
    """The listing has 577 files. All but one have expired."""
    page = (REAL_DATA / "formats" / "services" / "nemweb_listing.html").read_bytes()
    real = (REAL_DATA / "formats" / "aemo-mms" / "PUBLIC_DVD_DISPATCHREGIONSUM_202001010000.zip").read_bytes()
    services.files = {CURRENT: page, f"{CURRENT}PUBLIC_DISPATCHIS_202111081435_0000000352251582.zip": real}
    assert fetch("nemweb") == ""
    assert (len(services.downloads()), len(files(tmp_path))) == (577, 1)


def test_passing_faults_are_retried_with_growing_waits_and_as_the_service_asks(services, fetch, waits, tmp_path):
    services.publish_dispatch(NOW, archived_days=0, current=pd.Timedelta(minutes=5))
    cut_short = (200, services.files[NEWEST][:50], {"Content-Length": 999})
    services.faults["zip"] = [(403, b""), (503, b""), cut_short, (429, b"", {"Retry-After": "45"})]
    assert fetch("nemweb", retries=4) == ""
    assert [wait for wait in waits if wait >= 1] == [1, 2, 4, 45]
    assert_has_every_interval(tmp_path, NOW, NOW)


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        ((200, b"<html><h1>Request Rejected</h1></html>"), "sent something other than PUBLIC_.*Request Rejected"),
        ((200, b""), "sent something other"),
        ((200, dispatch_file("a.zip", pd.DatetimeIndex([NOW]))[:-30]), "cannot be read"),
        ((200, b"PK" + bytes(20_000)), "larger than max_file_mb"),
    ],
)
def test_a_bad_reply_is_not_kept_and_does_not_stop_the_others(services, fetch, tmp_path, reply, said):
    services.publish_dispatch(NOW, archived_days=0, current=pd.Timedelta(minutes=10))
    services.faults[NEWEST] = [reply]
    assert pd.Series([fetch("nemweb", max_file_mb=0.01)]).str.contains(said).item()
    assert files(tmp_path) == [dispatch_name(NOW - pd.Timedelta(minutes=5))]
    assert fetch("nemweb") == "" and len(files(tmp_path)) == 2


def test_a_service_that_is_down_slow_moved_or_in_maintenance_is_a_fault(services, fetch, tmp_path):
    services.publish_dispatch(NOW, archived_days=0)
    assert "has had its max_minutes" in fetch("nemweb", max_minutes=1e-9)
    services.faults["/$"] = [(200, b"<html>Down for maintenance</html>")]
    assert "is not a listing: Down for maintenance" in fetch("nemweb")
    with stand_ins() as other:
        services.faults["/$"] = [(302, b"", {"Location": other.url + CURRENT})]
        assert "has moved to" in fetch("nemweb") and other.requests == []
    assert "did not answer in full" in fetch("nemweb", url=other.url)
    assert "lists no PUBLIC_DISPATCHIS_ files" in fetch("nemweb", url=f"{services.url}/wrong")
    services.is_down, services.requests = True, []
    assert "answered 503" in fetch("nemweb") and len(services.requests) == 4
    assert files(tmp_path) == []


def test_a_file_that_is_listed_with_a_new_size_or_was_damaged_comes_again(services, fetch, tmp_path):
    services.publish_dispatch(NOW, archived_days=0, current=pd.Timedelta(minutes=5))
    archive = f"{ARCHIVE}PUBLIC_DISPATCHIS_20260309.zip"
    ends = pd.date_range("2026-03-09 00:05", NOW, freq="5min")
    services.files[archive] = dispatch_file("part.zip", ends[:100])
    fetch("nemweb")
    services.files[archive] = dispatch_file("whole.zip", ends[:-1])
    next(tmp_path.rglob(dispatch_name(NOW))).write_bytes(b"")
    assert fetch("nemweb") == ""
    assert_has_every_interval(tmp_path, ends[0], NOW)


def test_a_month_of_demand_is_fetched_until_it_has_settled(services, fetch, tmp_path):
    services.now, services.first_month = pd.Timestamp("2026-02-27 12:00"), pd.Timestamp("2026-01-01")
    for now in ("2026-02-27 12:00", "2026-02-28 12:00", "2026-03-01 12:00", "2026-03-20 12:00", "2026-03-21 12:00"):
        services.now = pd.Timestamp(now)
        assert fetch("price_and_demand", since="2025-12-01") == ""
    by_month = {path[-15:-9]: times for path, times in services.downloads().items()}
    assert by_month == {"202512": 2, "202601": 1, "202602": 4, "202603": 3}  # an absent one is looked for weekly
    found = rows(tmp_path, "demand").set_index("interval_end")
    ends = pd.date_range("2026-01-01 00:30", "2026-03-21 12:00", freq="30min")
    assert found["demand_mw"].to_dict() == dict(zip(ends, demand_mw(ends), strict=True))
    assert set(found["asset_id"]) == {"NSW1"} and "Chrome/130" in services.requests[0][2]["User-Agent"]


def test_silo_gives_stations_and_grid_points_and_its_revisions_arrive(services, fetch, tmp_path):
    services.now, places = pd.Timestamp("2026-01-02 09:00"), {"stations": [66062], "places": [[-33.87, 151.21]]}
    assert fetch("silo", since="2023-12-30", **places) == ""
    before = {file: file.stat().st_mtime_ns for file in tmp_path.rglob("*_202[345].csv")}
    services.now += pd.Timedelta(days=1)
    assert fetch("silo", since="2023-12-30", **places) == ""
    assert before == {file: file.stat().st_mtime_ns for file in before} and len(before) == 6
    services.now, services.revision = pd.Timestamp("2026-05-01 09:00"), 1
    assert fetch("silo", since="2023-12-30", **places) == ""
    found, days = rows(tmp_path, "weather"), pd.date_range("2023-12-30", "2026-04-30")
    assert set(found["station_id"]) == {"066062", "33.85S 151.20E"}
    for _, own in found.groupby("station_id"):
        assert list(own["date"]) == list(days)
        assert list(own["max_temperature_c"]) == pytest.approx(
            temperature_c(days + pd.Timedelta(hours=5)) + 1, abs=0.051
        )


def test_open_meteo_lands_in_market_time_and_metres_a_second(services, fetch, tmp_path):
    assert fetch("open_meteo", since="2025-12-31", latitude=-33.87, longitude=151.21) == ""
    found = rows(tmp_path, "weather").dropna(subset="temperature_c")
    hours = pd.date_range("2025-12-31", "2026-03-08 23:00", freq="h")
    assert list(found["observed_at"]) == list(hours + pd.Timedelta(hours=10))
    assert list(found["temperature_c"]) == pytest.approx(temperature_c(hours), abs=0.051)
    assert set(found["wind_speed_m_s"]) == {5}


def test_open_meteos_limits_are_kept(services, fetch, waits):
    """A year of six variables is 15.7 calls, so 38 years fit in a minute's 600."""
    places = [[-30, longitude] for longitude in range(140, 179)]
    assert fetch("open_meteo", since="2026-03-08", places=places) == ""
    assert [wait for wait in waits if wait >= 1] == [60]
    refusal = '{{"error": true, "reason": "{} API request limit exceeded."}}'.format
    services.faults["archive"] = [(429, refusal(limit).encode()) for limit in ("Minutely", "Hourly")]
    services.requests.clear()
    assert "Hourly API request limit" in fetch("open_meteo", since="2026-03-08", places=places)
    assert (len(services.requests), [wait for wait in waits if wait >= 1]) == (2, [60, 61])


def test_requests_are_paced(services, fetch, monkeypatch):
    clock, times = [0.0], []
    monkeypatch.setattr(web.time, "monotonic", lambda: clock[0])
    monkeypatch.setattr(web.time, "sleep", lambda seconds: clock.append(clock.pop() + seconds))
    monkeypatch.setattr(services, "reply", lambda *_: times.append(clock[0]) or (404, b""))
    fetch("silo", since="2023-01-01")
    assert [later - earlier for earlier, later in pairwise(times)] == [0.25] * 3


def test_the_command_reports_each_source_and_no_key_reaches_any_output(services, tmp_path, monkeypatch):
    services.now = pd.Timestamp.now("Australia/Brisbane").tz_localize(None)
    monkeypatch.setenv("OPEN_METEO_API_KEY", KEY)
    own = {"url": services.url, "since": f"{services.now - pd.Timedelta(days=3):%Y-%m-%d}"}
    sources = dict.fromkeys(["silo", "open_meteo", "price_and_demand"], own)
    settings = {"region": "NSW1", "sources": sources, "monitoring": {"webhook": f"{services.url}/hook"}}
    write_files(tmp_path, {"gridpeak.yml": json.dumps(settings)})
    services.faults = {
        "archive": [(400, json.dumps({"error": True, "reason": f"The key {KEY} is invalid"}).encode())],
        "silo": [(200, f"Sorry, {EMAIL} is blocked".encode())],
    }
    said = gridpeak("fetch", tmp_path, status=1) + gridpeak("status", tmp_path, status=1)
    assert "The key *** is invalid" in said and "Sorry, *** is blocked" in said and "long-term-fetch is failing" in said
    assert "price_and_demand, demand: " in said and any(tmp_path.rglob("PRICE_AND_DEMAND_*.csv"))
    assert "silo, weather: 0 new" not in gridpeak("fetch", tmp_path)
    assert [one["event"] for one in services.posted] == ["failed", "recovered"]
    assert {headers["X-Api-Key"] for path, _, headers in services.requests if "archive" in path} == {KEY}
    assert not any(headers["X-Api-Key"] for path, _, headers in services.requests if "archive" not in path)
    written = "".join(file.read_text() for file in tmp_path.rglob("*.*") if file.is_file())
    assert not any(secret in said + written + str(services.posted) for secret in (KEY, EMAIL))


def test_a_region_and_a_place_are_enough_to_list_demand_and_weather(tmp_path):
    said = gridpeak("init", tmp_path, "--region", "vic1", "--latitude", "-37.8", "--longitude", "145")
    settings = read_settings(tmp_path / "gridpeak.yml")
    assert [feed.kind for feed in feeds(settings)] == ["demand", "weather"] and "non-commercial" in said
    assert settings.sources.open_meteo.all_places == [(-37.8, 145)]


def test_nothing_is_contacted_unless_it_is_listed(tmp_path):
    gridpeak("init", tmp_path, "--region", "NSW1")
    assert list(feeds(read_settings(tmp_path / "gridpeak.yml"))) == []
    assert "nothing was contacted" in gridpeak("fetch", tmp_path)


@pytest.mark.parametrize(
    ("sources", "said"),
    [
        ("{nemwebb: }", "Did you mean 'sources.nemweb'"),
        ("{nemweb: {url: 'file:///data'}}", "Write it as https://host/path"),
        (f"{{open_meteo: {{url: 'http://127.0.0.1/?apikey={KEY}'}}}}", "cannot be that"),
        ("{silo: {latitude: -30}}", "Give both latitude and longitude"),
    ],
)
def test_a_bad_source_is_explained(tmp_path, sources, said):
    with pytest.raises(InputError, match=f"gridpeak.yml, row 1: .*{said}"):
        read_settings(write_files(tmp_path, {"gridpeak.yml": f"sources: {sources}"}) / "gridpeak.yml")
