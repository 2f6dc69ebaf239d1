"""Connecting to Redis the same way from every process."""

import threading
from queue import Empty, LifoQueue
from typing import Any
from urllib.parse import parse_qs, urlsplit

import redis
from redis import BlockingConnectionPool, Redis, ResponseError
from redis.backoff import NoBackoff
from redis.exceptions import MasterDownError, ReadOnlyError
from redis.retry import Retry

TIMEOUT_SECONDS = 2


class ReplicaError(redis.ConnectionError):
    """The server has become a replica, and the connection to it has been closed."""


def checks_certificate(url: str) -> bool:
    """Whether the URL asks to verify TLS. It is off by default: Heroku's is self-signed."""
    return parse_qs(urlsplit(url).query).get("ssl_cert_reqs", [""])[0].lower().endswith("required")


def connection_options(url: str) -> dict[str, Any]:
    options: dict[str, Any] = {"protocol": 2, "socket_connect_timeout": TIMEOUT_SECONDS}
    if url.startswith("rediss://") and not checks_certificate(url):
        options |= {"ssl_cert_reqs": "none", "ssl_check_hostname": False}
    return options


def connect_redis(url: str, connections: int = 1) -> Redis:
    """A client that connects on first use, and fails soon. Callers decide what to retry.

    Hosted plans allow few connections, so threads take turns.
    """
    pool = BlockingConnectionPool.from_url(
        url,
        max_connections=connections,
        queue_class=_FairQueue,
        timeout=TIMEOUT_SECONDS,
        socket_timeout=TIMEOUT_SECONDS,
        retry=Retry(NoBackoff(), 0),
        **connection_options(url),
    )
    pool.connection_class = type(
        "Connection", (_ReconnectsAfterFailover, pool.connection_class), {}
    )
    return Redis.from_pool(pool)


def is_from_a_replica(error: BaseException) -> bool:
    # Redis 6.2 wraps what a script met in an error of its own.
    kinds = (ReplicaError, ReadOnlyError, MasterDownError)
    return isinstance(error, kinds) or "read only replica" in str(error)


class _FairQueue(LifoQueue[Any]):
    """A fair pool: a thread that returns a connection can't retake it ahead of waiting ones."""

    def __init__(self, size: int) -> None:
        super().__init__(size)
        self._next_in_line = threading.Lock()

    def get(self, block: bool = True, timeout: float | None = None) -> Any:
        if not self._next_in_line.acquire(timeout=TIMEOUT_SECONDS):
            raise Empty
        try:
            return super().get(block, timeout)
        finally:
            self._next_in_line.release()


class _ReconnectsAfterFailover:
    """After a failover, reconnect: this connection still leads to the old primary."""

    def read_response(self: Any, *arguments: Any, **options: Any) -> Any:
        try:
            return super().read_response(*arguments, **options)  # type: ignore[misc]
        except ResponseError as error:
            if not is_from_a_replica(error):
                raise
            self.disconnect()
            # Not a ResponseError: after one, a pipeline would keep reading the closed connection.
            raise ReplicaError(str(error)) from None
