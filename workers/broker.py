"""Celery's Redis transport, with a connection of its own only for waiting on a queue."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from kombu.transport import redis


class _Channel(redis.Channel):
    def __init__(self, transport: Any, **options: Any) -> None:
        self._shared = transport.client.transport_options["shared_client"]()
        vars(self)["client"] = self._shared  # For the first ping. A consumer then makes its own.
        super().__init__(transport, **options)
        del vars(self)["client"]

    @contextmanager
    def conn_or_acquire(self, client: Any = None) -> Iterator[Any]:
        yield client or self._shared


class Transport(redis.Transport):
    Channel = _Channel
