"""Requests to one service: one at a time, at a set pace, bounded in time and size, and made again if they may pass."""

import ssl
import time
from collections.abc import Collection, Mapping
from itertools import count
from typing import Self
from urllib.parse import quote, quote_plus

import httpx

from gridpeak import __version__
from gridpeak.errors import FetchError
from gridpeak.settings.sources import Source

# AEMO turns away a client that does not look like a recent browser.
_AGENT = (
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/130.0.0.0 Safari/537.36 "
    f"gridpeak/{__version__}"
)
_SILENCE_S = 30
_MOST_REDIRECTS = 5
_MINUTE_S = 61
_LONGEST_WAIT_S = 120
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


class Absent(FetchError):
    """The service has no such file."""


class BadFile(FetchError):
    """One reply cannot be used, and others may be."""


class _Passing(Exception):
    def __init__(self, cause: str, wait_s: float = 0) -> None:
        super().__init__(cause)
        self.wait_s = wait_s


def new_client(address: str) -> httpx.Client:
    """Return a client that trusts the system's certificates, and uses its proxy for all but this machine."""
    is_remote = httpx.URL(address).host not in _LOOPBACK
    return httpx.Client(verify=ssl.create_default_context(), trust_env=is_remote, timeout=_SILENCE_S)


class Service:
    """A FetchError that is neither Absent nor BadFile means that nothing more should be asked of it for now."""

    def __init__(
        self,
        source: Source,
        gap_s: float,
        headers: Mapping[str, str] | None = None,
        secrets: Collection[str] = (),
        passing: Collection[int] = (),
    ) -> None:
        """`gap_s` is the least time between requests. `passing` are statuses by which it asks a client to slow down."""
        self.url, self._source, self._gap_s = source.url, source, gap_s
        self._headers, self._passing = {"User-Agent": _AGENT, **(headers or {})}, {408, 429, *passing}
        self._secrets = [form(secret) for secret in secrets if secret for form in (str, quote, quote_plus)]
        self._deadline, self._next_at = time.monotonic() + 60 * source.max_minutes, 0.0
        self._client = new_client(source.url)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def get(self, url: str, parameters: Mapping[str, str] | None = None) -> bytes:
        """Return the whole body of a successful reply."""
        for attempt in count():
            self.pause(self._next_at - time.monotonic())
            self._next_at = time.monotonic() + self._gap_s
            try:
                return self._once(httpx.URL(url, params=parameters) if parameters else httpx.URL(url))
            except _Passing as fault:
                if attempt == self._source.retries or fault.wait_s > _LONGEST_WAIT_S:
                    raise FetchError(f"{url} {fault}. The next fetch carries on from there.") from None
                self.pause(max(fault.wait_s, self._source.retry_seconds * 2**attempt))
        raise AssertionError

    def pause(self, seconds: float) -> None:
        """Wait, unless that would pass the time allowed."""
        if time.monotonic() + max(seconds, 0) > self._deadline:
            raise FetchError(f"{self.url} has had its max_minutes. The next fetch carries on from there.")
        time.sleep(max(seconds, 0))

    def quoted(self, text: str) -> str:
        """Return the start of what the service said, on one line and without any secret that it repeats."""
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return "".join(filter(str.isprintable, " ".join(text.split())))[:200]

    def _once(self, url: httpx.URL) -> bytes:
        shown = url.copy_with(query=None)
        try:
            for _ in range(_MOST_REDIRECTS):
                with self._client.stream("GET", url, headers=self._headers) as reply:
                    if reply.next_request is None:
                        return self._accepted(shown, reply, self._body(shown, reply))
                    if not _is_same_service(url, reply.next_request.url):
                        host = self.quoted(reply.next_request.url.host)
                        raise FetchError(f"{shown} has moved to {host}. If you trust that, set the source's url.")
                    url = reply.next_request.url
        except httpx.HTTPError as error:
            raise _Passing(f"did not answer in full ({self.quoted(str(error)) or type(error).__name__})") from None
        raise FetchError(f"{shown} redirects without end. Check the source's url.")

    def _body(self, shown: httpx.URL, reply: httpx.Response) -> bytes:
        body = bytearray()
        for piece in reply.iter_bytes():
            body += piece
            self.pause(0)
            if len(body) > self._source.max_file_mb * 1e6:
                raise BadFile(f"{shown} is larger than max_file_mb. If it is sound, raise that setting.")
        return bytes(body)

    def _accepted(self, shown: httpx.URL, reply: httpx.Response, body: bytes) -> bytes:
        if reply.status_code == 200:
            return body
        text = body[:4096].decode(errors="replace")
        said = f"answered {reply.status_code} ({self.quoted(text) or reply.reason_phrase})"
        if reply.status_code in (404, 410):
            raise Absent(f"{shown} {said}.")
        if reply.status_code in self._passing or reply.is_server_error:
            raise _Passing(said, _wait_asked(reply, text))
        raise FetchError(f"{shown} {said}. Check the source's settings, and any key.")


def _is_same_service(old: httpx.URL, new: httpx.URL) -> bool:
    hosts = {one.host.removeprefix("www.").removeprefix("customer-") for one in (old, new)}
    return len(hosts) == 1 and old.port == new.port and new.scheme in ("https", old.scheme)


def _wait_asked(reply: httpx.Response, text: str) -> float:
    """Open-Meteo sends no Retry-After, and names the limit that was reached."""
    if (asked := reply.headers.get("Retry-After", "")).isdecimal():
        return float(asked)
    if reply.status_code == 429 and any(limit in text for limit in ("Hourly", "Daily", "Monthly")):
        return 3600
    return _MINUTE_S if reply.status_code == 429 and "Minutely" in text else 0
