"""One HTTP request, and what came of it."""

import time
from contextlib import suppress
from typing import Any

import requests
import urllib3
from msgspec import Struct
from requests.adapters import HTTPAdapter

_CONNECT_SECONDS = 3
_FAILURES = (OSError, urllib3.exceptions.HTTPError)
_MAX_ANSWER_BYTES = 64 * 1024


class Answer(Struct, frozen=True):
    status: int | None
    error: str | None
    """In our own words: the library's quote the URL, and GA4's secret is in it."""
    retry_after: float = 0
    body: bytes = b""


class Transport:
    def __init__(self, url: str, connections: int, read_seconds: float) -> None:
        self._session, self._read_seconds = requests.Session(), read_seconds
        self._session.headers["User-Agent"] = "Clickseal"
        self._adapter = HTTPAdapter(pool_maxsize=connections)
        # Proxies and certificates are read from the environment once, not for each request.
        self._options: Any = self._session.merge_environment_settings(url, {}, True, None, None)
        self._session.trust_env = False

    def send(self, request: requests.Request) -> Answer:
        try:
            # Straight to the adapter, which follows no redirect.
            response = self._adapter.send(
                self._session.prepare_request(request),
                timeout=(_CONNECT_SECONDS, self._read_seconds),
                **self._options,
            )
        except _FAILURES as error:
            return Answer(None, f"no answer: {type(error).__name__}")
        with response:
            status, body = response.status_code, _read_briefly(response.raw)
        if 200 <= status < 300:
            return Answer(status, None, body=body)
        return Answer(status, f"HTTP {status}", _seconds(response.headers.get("Retry-After", "")))


def _read_briefly(stream: Any) -> bytes:
    """The status alone decides. Reading the body frees the connection for the next request."""
    body, deadline = b"", time.monotonic() + 1
    with suppress(*_FAILURES):
        while len(body) < _MAX_ANSWER_BYTES and time.monotonic() < deadline:
            if not (more := stream.read1(_MAX_ANSWER_BYTES, decode_content=True)):
                break
            body += more
    return body


def _seconds(retry_after: str) -> float:
    try:
        return urllib3.Retry().parse_retry_after(retry_after)
    except (urllib3.exceptions.InvalidHeader, ValueError, OverflowError):
        return 0
