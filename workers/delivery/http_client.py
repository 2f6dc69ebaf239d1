"""Sending one HTTP request to GA4 or the webhook, and reading its answer."""

import ssl
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import requests
import urllib3
from msgspec import Struct
from requests.adapters import HTTPAdapter
from urllib3.util import create_urllib3_context

from shared.deliveries.leases import Delivery

_HEADERS = {"User-Agent": "Clickseal", "Accept": "*/*", "Content-Type": "application/json"}
_CONNECT_SECONDS = 3
_FAILURES = (OSError, urllib3.exceptions.HTTPError)
_MAX_ANSWER_BYTES = 64 * 1024


class HttpResult(Struct, frozen=True):
    status: int | None
    error: str | None
    """Why it failed. Never the exception's text, which quotes the URL and so GA4's secret."""
    retry_after: float = 0
    body: bytes = b""


class Post(NamedTuple):
    json: bytes
    headers: Mapping[str, str] = {}


class _Adapter(HTTPAdapter):
    """An adapter for one URL, whose connections all share the trusted certificates.

    Otherwise each connection would load its own, which takes far longer than a request.
    """

    def __init__(self, connections: int, verify: object) -> None:
        super().__init__(pool_maxsize=connections)
        self._trusted = verify if isinstance(verify, str) else requests.utils.DEFAULT_CA_BUNDLE_PATH
        self._pool: Any = None
        self._lock = threading.Lock()

    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        with self._lock:
            if not self._pool:
                self._pool = super().get_connection_with_tls_context(*arguments, **options)
        return self._pool

    def build_connection_pool_key_attributes(self, *arguments: Any, **options: Any) -> Any:
        host, tls = super().build_connection_pool_key_attributes(*arguments, **options)
        return host, (tls | {"ssl_context": self._context()} if host["scheme"] == "https" else tls)

    def proxy_manager_for(self, proxy: str, **options: Any) -> Any:
        tls = {"proxy_ssl_context": self._context()} if proxy.startswith("https:") else {}
        return super().proxy_manager_for(proxy, **options, **tls)

    def cert_verify(self, *arguments: Any, **options: Any) -> None:
        """The context verifies, and has the certificates already."""

    def _context(self) -> ssl.SSLContext:
        context = create_urllib3_context()
        if Path(self._trusted).is_dir():
            context.load_verify_locations(capath=self._trusted)
        else:
            context.load_verify_locations(self._trusted)
        return context


class HttpClient:
    """Posts to one URL. The URL, proxies and certificates are read once, not for each request."""

    def __init__(self, url: str, connections: int, read_seconds: float) -> None:
        environment = requests.Session().merge_environment_settings(url, {}, True, None, None)
        self._url, self._adapter = url, _Adapter(connections, environment["verify"])
        self._timeout, self._proxies = (_CONNECT_SECONDS, read_seconds), environment["proxies"]

    @cached_property
    def _template(self) -> requests.PreparedRequest:
        return requests.Request("POST", self._url, _HEADERS).prepare()

    def send(self, post: Post) -> HttpResult:
        try:
            request = self._template.copy()
            request.headers.update(post.headers)
            request.prepare_body(post.json, files=None)
            # Straight to the adapter, which follows no redirect.
            response = self._adapter.send(request, timeout=self._timeout, proxies=self._proxies)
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
    post_for: Callable[[Delivery], Post]
    is_final: Callable[[int], bool]
    """Whether a refusal with this status is not worth another try."""
    read_seconds: float
    connections: int
    """The most that one worker opens."""
