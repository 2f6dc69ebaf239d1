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
    """Heroku's certificate is self-signed, so checking is asked for in the URL."""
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
        queue_class=_TakingTurns,
        timeout=TIMEOUT_SECONDS,
        socket_timeout=TIMEOUT_SECONDS,
        retry=Retry(NoBackoff(), 0),
        **connection_options(url),
    )
    pool.connection_class = type("Connection", (_LeavesReplicas, pool.connection_class), {})
    return Redis.from_pool(pool)


def is_from_a_replica(error: BaseException) -> bool:
    # Redis 6.2 wraps what a script met in an error of its own.
    kinds = (ReplicaError, ReadOnlyError, MasterDownError)
    return isinstance(error, kinds) or "read only replica" in str(error)


class _TakingTurns(LifoQueue[Any]):
    """A thread that gives a connection back can't take it again ahead of one that is waiting."""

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


class _LeavesReplicas:
    """A failover can leave a connection open to the old primary. A new one finds the new."""

    def read_response(self: Any, *arguments: Any, **options: Any) -> Any:
        try:
            return super().read_response(*arguments, **options)  # type: ignore[misc]
        except ResponseError as error:
            if not is_from_a_replica(error):
                raise
            self.disconnect()
            # No ResponseError, after which a pipeline would read on.
            raise ReplicaError(str(error)) from None
