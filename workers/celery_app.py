"""Celery's configuration, for workers and for the commands that give them tasks."""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import parse_qs, urlsplit

from celery import Celery
from celery.backends.base import KeyValueStoreBackend
from kombu.transport import redis as kombu_redis
from redis import Redis

from shared.redis.client import TIMEOUT_SECONDS, checks_certificate
from shared.redis.vitals import Role

_RESULT_TTL_SECONDS = 600


def queue_of(role: Role) -> str:
    return f"clickseal.{role}"


def create_celery(redis_url: str, redis: Redis) -> Celery:
    url, tls = _for_kombu(redis_url)
    options = {
        "shared_client": lambda: redis,  # Celery would try to copy the client itself.
        "max_retries": 0,
        # Emulated acknowledgements write to Redis on connecting. If it is full, Celery leaks that
        # connection and tries again at once, which keeps it full. Leases redeliver in their place.
        "ack_emulation": False,
        "polling_interval": 2,  # How long one wait on a queue lasts. A task ends it at once.
        "socket_timeout": 5,
        "socket_connect_timeout": TIMEOUT_SECONDS,
    }
    app = Celery(
        "clickseal", broker=url, backend="workers.celery_app:PolledResults", set_as_current=False
    )
    app.conf.update(
        broker_use_ssl=tls,
        # Workers wait for Redis for ever. Publishers fail at once: the database is their fallback.
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        broker_channel_error_retry=True,
        broker_transport="workers.celery_app:SharedClientTransport",
        broker_transport_options=options,
        broker_pool_limit=1,
        task_ignore_result=True,
        task_publish_retry=False,
        result_client=redis,
        worker_cancel_long_running_tasks_on_connection_loss=True,
        worker_enable_remote_control=False,
        worker_prefetch_multiplier=1,
    )
    return app


def _for_kombu(redis_url: str) -> tuple[str, dict[str, Any] | None]:
    """The URL as Celery spells it, and the TLS options that redis-py would have chosen."""
    parts = urlsplit(redis_url)
    query = {name: values[0] for name, values in parse_qs(parts.query).items()}
    if parts.scheme == "unix":
        return f"redis+socket://{parts.netloc}{parts.path}?virtual_host={query.get('db', 0)}", None
    path = f"/{query['db']}" if "db" in query else parts.path
    url = f"{parts.scheme}://{parts.netloc}{path}"
    if parts.scheme == "redis":
        return url, None
    checks = checks_certificate(redis_url)
    files: dict[str, Any] = {
        name: query[name]
        for name in ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile")
        if name in query
    }
    verify = ssl.CERT_REQUIRED if checks else ssl.CERT_NONE
    return url, {"ssl_cert_reqs": verify, "ssl_check_hostname": checks, **files}


class _Channel(kombu_redis.Channel):
    def __init__(self, transport: Any, **options: Any) -> None:
        self._shared = transport.client.transport_options["shared_client"]()
        # `client` is a cached property, which the base class pings. Let it ping the shared
        # client, so that only a consumer, which blocks on its connection, opens a new one.
        vars(self)["client"] = self._shared
        super().__init__(transport, **options)
        del vars(self)["client"]

    @contextmanager
    def conn_or_acquire(self, client: Any = None) -> Iterator[Any]:
        yield client or self._shared


class SharedClientTransport(kombu_redis.Transport):
    """Opens a Redis connection only to wait on a queue. All else uses the process's client."""

    Channel = _Channel


class PolledResults(KeyValueStoreBackend):
    """Results as plain keys. Celery's own backend needs pub/sub, which a Redis ACL may forbid."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._redis = options["app"].conf.result_client

    def get(self, key: Any) -> Any:
        return self._redis.get(key)

    def set(self, key: Any, value: Any) -> None:
        self._redis.set(key, value, ex=_RESULT_TTL_SECONDS)

    def delete(self, key: Any) -> None:
        self._redis.delete(key)
