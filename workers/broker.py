"""Celery's Redis transport, with a connection of its own only for waiting on a queue."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from kombu.transport import redis


class _Channel(redis.Channel):
    def __init__(self, transport: Any, **options: Any) -> None:
        self._shared = transport.client.transport_options["shared_client"]()
        # `client` is a cached property, which the base class pings. Lending it ours for that
        # leaves it to be made only by a consumer, which blocks on it.
        vars(self)["client"] = self._shared
        super().__init__(transport, **options)
        del vars(self)["client"]

    @contextmanager
    def conn_or_acquire(self, client: Any = None) -> Iterator[Any]:
        yield client or self._shared


class Transport(redis.Transport):
    Channel = _Channel
