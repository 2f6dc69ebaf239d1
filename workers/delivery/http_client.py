"""Sending one HTTP request to GA4 or the webhook, and reading its answer."""

import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import requests
import urllib3
from msgspec import Struct
from requests import Request
from requests.adapters import HTTPAdapter

from shared.deliveries.leases import Delivery

_CONNECT_SECONDS = 3
_FAILURES = (OSError, urllib3.exceptions.HTTPError)
_MAX_ANSWER_BYTES = 64 * 1024


class HttpResult(Struct, frozen=True):
    status: int | None
    error: str | None
    """Why it failed. Never the exception's text, which quotes the URL and so GA4's secret."""
    retry_after: float = 0
    body: bytes = b""


class HttpClient:
    def __init__(self, url: str, connections: int, read_seconds: float) -> None:
        self._session, self._read_seconds = requests.Session(), read_seconds
        self._session.headers["User-Agent"] = "Clickseal"
        self._adapter = HTTPAdapter(pool_maxsize=connections)
        # Proxies and certificates are read from the environment once, not for each request.
        self._options: Any = self._session.merge_environment_settings(url, {}, True, None, None)
        self._session.trust_env = False

    def send(self, request: requests.Request) -> HttpResult:
        try:
            # Straight to the adapter, which follows no redirect.
            response = self._adapter.send(
                self._session.prepare_request(request),
                timeout=(_CONNECT_SECONDS, self._read_seconds),
                **self._options,
            )
        except _FAILURES as error:
            return HttpResult(None, f"no answer: {type(error).__name__}")
        with response:
            status, body = response.status_code, _read_briefly(response.raw)
        if 200 <= status < 300:
            return HttpResult(status, None, body=body)
        return HttpResult(
            status, f"HTTP {status}", _seconds(response.headers.get("Retry-After", ""))
        )


def _read_briefly(stream: Any) -> bytes:
    """Read for a second at most. A body that is read whole frees its connection for reuse."""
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


class Endpoint(NamedTuple):
    """What differs between GA4 and the webhook."""

    url: str
    request_for: Callable[[Delivery], Request]
    is_final: Callable[[int], bool]
    """Whether a refusal with this status is not worth another try."""
    read_seconds: float
