"""One HTTP request, and whether its failure is worth another try."""

from contextlib import suppress
from typing import Any

import requests
import urllib3
from msgspec import Struct
from requests.adapters import HTTPAdapter

_CONNECT_SECONDS, _READ_SECONDS = 3, 10
_FAILURES = (OSError, urllib3.exceptions.HTTPError)
_MAX_ANSWER_BYTES = 64 * 1024


class Answer(Struct, frozen=True):
    error: str | None
    """In our own words: the library's quote the URL, and GA4's secret is in it."""
    may_retry: bool = False
    body: bytes = b""


class Transport:
    def __init__(self, url: str, connections: int) -> None:
        self._session = requests.Session()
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
                timeout=(_CONNECT_SECONDS, _READ_SECONDS),
                **self._options,
            )
        except _FAILURES as error:
            return Answer(f"no answer: {type(error).__name__}", may_retry=True)
        status, body = response.status_code, b""
        # The status alone decides. Reading the body frees the connection for the next request.
        with response, suppress(*_FAILURES):
            body = response.raw.read(_MAX_ANSWER_BYTES, decode_content=True)
        if 200 <= status < 300:
            return Answer(None, body=body)
        return Answer(f"HTTP {status}", may_retry=status == 429 or status >= 500)
