"""One loopback server that stands in for NEMWEB, AEMO's monthly files, SILO, Open-Meteo and a webhook.

It follows what is published of each service's paths, listings, layouts and errors. Its numbers are made up.
"""

import io
import json
import re
import threading
import zipfile
from collections import Counter
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd

CURRENT, ARCHIVE = "/Reports/Current/DispatchIS_Reports/", "/Reports/ARCHIVE/DispatchIS_Reports/"
PV_CURRENT, PV_ARCHIVE = "/Reports/CURRENT/ROOFTOP_PV/ACTUAL/", "/Reports/ARCHIVE/ROOFTOP_PV/ACTUAL/"
MONTHLY = "/Data_Archive/Wholesale_Electricity/MMSDM/{0:%Y}/MMSDM_{0:%Y_%m}/MMSDM_Historical_Data_SQLLoader/DATA/"
DAY, FIVE_MINUTES = pd.Timedelta(days=1), pd.Timedelta(minutes=5)


def temperature_c(times):
    """At times in UTC, in a southern city ten hours ahead."""
    days = (times - pd.Timestamp("2000-01-01")) / DAY
    spells = 3 * np.sin(days * 1.1) + 2 * np.sin(days * 0.37)
    return np.asarray(18 + 6 * np.cos(2 * np.pi * (days - 20) / 365.25) + 4 * np.cos(2 * np.pi * (days - 0.2)) + spells)


def demand_mw(ends):
    """At times in market time."""
    days = np.asarray((ends - pd.Timestamp("2000-01-01")) / DAY)
    temperature = temperature_c(ends - pd.Timedelta(hours=10))
    weather = 150 * np.maximum(temperature - 21, 0) + 120 * np.maximum(15 - temperature, 0)
    return (7000 - 900 * np.cos(2 * np.pi * (days - 0.2)) + weather + 40 * np.sin(days * 977)).round(2)


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return data.getvalue()


def _report(name, header, rows):
    text = "\r\n".join(["C,NEMP.WORLD,REPORT,AEMO,PUBLIC", f"I,{header}", *rows, 'C,"END OF REPORT",9', ""])
    return zipped({name.replace(".zip", ".CSV"): text})


def dispatch_file(name, ends):
    rows = [
        f'D,DISPATCH,REGIONSUM,8,"{end:%Y/%m/%d %H:%M:%S}",NSW1,0,{total},{initial}'
        for end, total, initial in zip(ends, demand_mw(ends), demand_mw(ends - FIVE_MINUTES), strict=True)
    ]
    return _report(name, "DISPATCH,REGIONSUM,8,SETTLEMENTDATE,REGIONID,INTERVENTION,TOTALDEMAND,INITIALSUPPLY", rows)


def dispatch_name(end):
    return f"PUBLIC_DISPATCHIS_{end:%Y%m%d%H%M}_{end.value // 10**11:016d}.zip"


def _pv_file(stamp):
    end, name = stamp - 6 * FIVE_MINUTES, f"PUBLIC_ROOFTOP_PV_ACTUAL_MEASUREMENT_{stamp:%Y%m%d%H%M%S}_{7:016d}.zip"
    row = f'D,ROOFTOP,ACTUAL,2,"{end:%Y/%m/%d %H:%M:%S}",NSW1,{max(0, 900 - 150 * abs(end.hour - 12))},1,MEASUREMENT'
    return name, _report(name, "ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,QI,TYPE", [row])


class Services:
    """`now` is in market time. `faults` has, for a pattern of paths, the replies to give before the true one."""

    def __init__(self):
        self.files, self.faults, self.requests, self.posted = {}, {}, [], []
        self.now, self.is_down, self.revision = pd.Timestamp.now("Australia/Brisbane").tz_localize(None), False, 0
        self.first_month, self._made = pd.Timestamp("1998-12-01"), {}

    def publish_dispatch(self, now, archived_days=2, current=12 * FIVE_MINUTES):
        """List the five-minute files of the last while, and the archives of the days before today."""
        self.now = now = pd.Timestamp(now)
        files = {path: data for path, data in self.files.items() if not path.startswith((CURRENT, ARCHIVE))}
        files |= {CURRENT + name: data for name, data in self._five_minutes(now - current, now).items()}
        for day in pd.date_range(end=now.normalize() - DAY, periods=archived_days):
            files[f"{ARCHIVE}PUBLIC_DISPATCHIS_{day:%Y%m%d}.zip"] = zipped(self._five_minutes(day, day + DAY))
        self.files = files

    def publish_rooftop_pv(self, week, current):
        stamps = pd.date_range(week, periods=336 + current, freq="30min")
        self.files |= {PV_CURRENT + name: data for name, data in map(_pv_file, stamps[330:])}
        self.files[f"{PV_CURRENT}PUBLIC_ROOFTOP_PV_ACTUAL_SATELLITE_{stamps[-1]:%Y%m%d%H%M%S}_{7:016d}.zip"] = b"PK"
        archive = f"{PV_ARCHIVE}PUBLIC_ROOFTOP_PV_ACTUAL_MEASUREMENT_{stamps[0]:%Y%m%d}.zip"
        self.files[archive] = zipped(dict(map(_pv_file, stamps[:336])))

    def downloads(self):
        """How often each file was asked for."""
        return Counter(path for path, _, _ in self.requests if not path.endswith("/"))

    def _five_minutes(self, after, until):
        ends = pd.date_range(after + FIVE_MINUTES, until, freq="5min")
        for end in (end for end in ends if end not in self._made):
            self._made[end] = dispatch_file(dispatch_name(end), pd.DatetimeIndex([end]))
        return {dispatch_name(end): self._made[end] for end in ends}

    def reply(self, path, query):
        for pattern, replies in self.faults.items():
            if replies and re.search(pattern, path):
                return replies.pop(0)
        if self.is_down:
            return 503, b"Service Unavailable"
        if path in self.files:
            return 200, self.files[path]
        if path.endswith("/") and (inside := [one for one in self.files if one.startswith(path)]):
            return 200, self._listing(path, inside)
        if month := re.fullmatch(r"/aemo/data/nem/priceanddemand/PRICE_AND_DEMAND_(\d{6})_(NSW1|VIC1)\.csv", path):
            return self._month(pd.Timestamp(f"{month[1]}01"), month[2])
        if path == "/v1/archive":
            return self._open_meteo(query)
        if path in ("/cgi-bin/silo/PatchedPointDataset.php", "/cgi-bin/silo/DataDrillDataset.php"):
            return self._silo(query)
        return 404, b"Not Found"

    def _listing(self, path, inside):
        line = '  Monday, November 8, 2021  2:30 PM {:>12} <A HREF="{}">{}</A><br>'.format
        lines = [line(len(self.files[one]), one, one.removeprefix(path)) for one in inside]
        head = (
            f'<A HREF="/Reports/">[To Parent Directory]</A><br>{line("&lt;dir&gt;", path + "DUPLICATE/", "DUPLICATE")}'
        )
        return f"<html><body><H1>{path}</H1><pre>{head}{''.join(lines)}</pre></body></html>".encode()

    def _month(self, first, region):
        if not self.first_month <= first < self.now:
            return 404, b"Not Found"
        ends = pd.date_range(first, min(first + pd.offsets.MonthBegin(), self.now), freq="30min")[1:]
        rows = {"REGION": region, "SETTLEMENTDATE": ends.strftime("%Y/%m/%d %H:%M:%S"), "TOTALDEMAND": demand_mw(ends)}
        return 200, pd.DataFrame(rows).assign(RRP=80, PERIODTYPE="TRADE").to_csv(index=False).encode()

    def _open_meteo(self, query):
        if query["end_date"] > f"{self.now - pd.Timedelta(hours=10):%Y-%m-%d}" or query["timezone"] != "GMT":
            return 400, json.dumps({"error": True, "reason": "Parameter 'end_date' is out of allowed range"}).encode()
        times = pd.date_range(query["start_date"], f"{query['end_date']} 23:00", freq="h")
        sun = np.maximum(np.cos(2 * np.pi * (times.hour - 2.5) / 24), 0).to_numpy()
        is_in_m_s = query.get("wind_speed_unit") == "ms"
        known = {
            "temperature_2m": ("°C", temperature_c(times) + self.revision),
            "relative_humidity_2m": ("%", 60),
            "wind_speed_10m": ("m/s", 5) if is_in_m_s else ("km/h", 18),
            "shortwave_radiation": ("W/m²", 800 * sun),
            "direct_normal_irradiance": ("W/m²", 600 * sun),
            "diffuse_radiation": ("W/m²", 150 * sun),
        }
        columns = {f"{name} ({known[name][0]})": known[name][1] for name in query["hourly"].split(",")}
        rows = pd.DataFrame({"time": times.strftime("%Y-%m-%dT%H:%M"), **columns}).round(1).to_csv(index=False)
        place = f"{float(query['latitude']) + 0.02:.5f},{query['longitude']},40.0,0,GMT,GMT"
        return (
            200,
            f"latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n{place}\n\n{rows}".encode(),
        )

    def _silo(self, query):
        if "@" not in query.get("username", "") or query["finish"] >= f"{self.now:%Y%m%d}":
            return 200, f"Sorry, your request was not understood: {query}".encode()
        days = pd.date_range(query["start"], query["finish"])
        names = ["station"] if "station" in query else ["latitude", "longitude"]
        where, maxima = ",".join(query[name] for name in names), temperature_c(days + pd.Timedelta(hours=5))
        notes = ['"reference=XNJ"', f'"extracted={self.now:%Y%m%d}"', '"dataset=BoM Only"', *[""] * len(days)]
        rows = [
            f"{day:%Y-%m-%d},{hot + self.revision:5.1f},0,{hot - 9:5.1f},25, 15.2,42"
            for day, hot in zip(days, maxima, strict=True)
        ]
        rows += [",,,,,,"] * (3 - len(rows))
        columns = "YYYY-MM-DD,max_temp,max_temp_source,min_temp,min_temp_source,radiation,radiation_source,metadata"
        lines = [
            f"{','.join(names)},{columns}",
            *(f"{where},{row},{note}" for row, note in zip(rows, notes, strict=False)),
        ]
        return 200, "\n".join([*lines, ""]).encode()


@contextmanager
def stand_ins():
    """Yield the services, with their address as `url`. A reply is a status, a body and perhaps headers."""
    services = Services()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            parts = urlsplit(self.path)
            services.requests.append((parts.path, query := dict(parse_qsl(parts.query)), self.headers))
            self._send(*services.reply(parts.path, query))

        def do_POST(self):
            services.posted.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self._send(200, b"")

        def _send(self, status, body, headers=None):
            with suppress(ConnectionError):
                self.send_response(status)
                for name, value in ({"Content-Length": len(body)} | (headers or {})).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        services.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield services
        server.shutdown()
