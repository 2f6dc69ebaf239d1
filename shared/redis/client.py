"""Connecting to Redis the same way from every process."""

from typing import Any
from urllib.parse import parse_qs, urlsplit

from redis import Redis
from redis.backoff import NoBackoff
from redis.retry import Retry

TIMEOUT_SECONDS = 2


def checks_certificate(url: str) -> bool:
    """Heroku's certificate is self-signed, so checking is asked for in the URL."""
    return parse_qs(urlsplit(url).query).get("ssl_cert_reqs", [""])[0].lower().endswith("required")


def connection_options(url: str) -> dict[str, Any]:
    options: dict[str, Any] = {"protocol": 2, "socket_connect_timeout": TIMEOUT_SECONDS}
    if url.startswith("rediss://") and not checks_certificate(url):
        options |= {"ssl_cert_reqs": "none", "ssl_check_hostname": False}
    return options


def connect_redis(url: str) -> Redis:
    """A client that connects on first use, and fails soon. Callers decide what to retry."""
    return Redis.from_url(
        url,
        socket_timeout=TIMEOUT_SECONDS,
        retry=Retry(NoBackoff(), 0),
        **connection_options(url),
    )
