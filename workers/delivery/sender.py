"""Sends one target's deliveries, many at once, and records how each went."""

import math
import random
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from shared.config.settings import Settings
from shared.db.database import Database, Lock, lock
from shared.deliveries import delivery_store, leases
from shared.deliveries.delivery_store import State, Target
from shared.deliveries.leases import Delivery, Lease
from shared.logs import log
from workers.delivery import one_processor
from workers.delivery.ga4 import ga4_endpoint
from workers.delivery.http_client import HttpClient
from workers.delivery.readiness import IngestProgress
from workers.delivery.webhook import webhook_endpoint

BATCH_SIZE = 256
BATCHES_AT_ONCE = 2
"""Two, so that one keeps the connections busy while the other's results are recorded."""
# With the HTTP client's timeouts, this keeps a batch within its lease.
_START_WITHIN_SECONDS = 10
# The first retries are Celery tasks. Later ones wait in the database, not in a worker's memory.
_CELERY_RETRIES = 6
_MAX_DELAY_SECONDS = 120
_MAX_RETRY_AFTER_SECONDS = 6 * 3600
_CELERY_GRACE_SECONDS = 10

QueueRetry = Callable[[Lease, list[str], float], bool]
"""Ask Celery for a retry after some seconds. Says whether it could."""
_ENDPOINTS = {Target.GA4: ga4_endpoint, Target.WEBHOOK: webhook_endpoint}


class _Result(NamedTuple):
    state: State
    error: str | None = None
    earlier_attempts: int = 0
    retry_after: float = 0


class Sender:
    def __init__(
        self,
        target: Target,
        settings: Settings,
        database: Database,
        progress: IngestProgress,
        stopping: threading.Event,
    ) -> None:
        self._target, self._database, self._stopping = target, database, stopping
        self._progress = progress
        self._endpoint = endpoint = _ENDPOINTS[target](settings)
        self._client = HttpClient(endpoint.url, endpoint.connections, endpoint.read_seconds)
        self._threads = ThreadPoolExecutor(endpoint.connections)

    def send_due(self, queue_retry: QueueRetry) -> int:
        stored_until = self._progress.stored_until()
        with self._database.writing() as db:
            lease = leases.take_due(db, self._target, stored_until, BATCH_SIZE)
        return self._send(lease, queue_retry)

    def send_again(self, token: str, keys: Sequence[str], queue_retry: QueueRetry) -> int:
        with self._database.writing() as db:
            lease = leases.take_again(db, self._target, token, keys)
        return self._send(lease, queue_retry)

    def _send(self, lease: Lease, queue_retry: QueueRetry) -> int:
        deadline = time.monotonic() + _START_WITHIN_SECONDS
        attempt = partial(self._attempt, one_processor.choose(), deadline)
        keys_by_result: dict[_Result | None, list[str]] = defaultdict(list)
        results = self._threads.map(attempt, lease.deliveries)
        for delivery, result in zip(lease.deliveries, results, strict=True):
            keys_by_result[result].append(delivery.key)
        for result, keys in keys_by_result.items():
            self._commit_with_retries(self._settle(lease, keys, result, queue_retry))
        return len(lease.deliveries)

    def _attempt(
        self, processor: int | None, deadline: float, delivery: Delivery
    ) -> _Result | None:
        """Send one delivery. Return `None`, without trying, if stopping or past the deadline."""
        one_processor.move_this_thread(processor)
        if self._stopping.is_set() or time.monotonic() > deadline:
            return None
        if delivery.owed_since < delivery_store.expired_before():
            return _Result(State.EXPIRED)
        try:
            answer = self._client.send(self._endpoint.post_for(delivery))
        except Exception as error:
            # If this escaped, the batch's other deliveries would not be recorded as sent.
            return _Result(State.DEAD, f"no request could be made: {type(error).__name__}")
        if not answer.error:
            return _Result(State.SENT)
        if answer.status and self._endpoint.is_final(answer.status):
            return _Result(State.DEAD, answer.error)
        retry_after = math.ceil(min(answer.retry_after, _MAX_RETRY_AFTER_SECONDS))
        return _Result(State.PENDING, answer.error, delivery.attempts, retry_after)

    def _settle(
        self, lease: Lease, keys: list[str], result: _Result | None, queue_retry: QueueRetry
    ) -> Callable[[Connection], None]:
        """Queue a retry if one is needed, and return the change that the rows need."""
        if result is None:
            return lambda db: leases.release(db, lease, keys)
        state, error, attempts, retry_after = result
        if state is not State.SENT:
            log.warning(
                "%d deliveries to %s are %s: %s", len(keys), lease.target, state, error or "too old"
            )
        if state is not State.PENDING:
            return lambda db: leases.finish(db, lease, keys, state, error)
        delay = min(2 ** min(attempts, 10), _MAX_DELAY_SECONDS) * random.uniform(0.5, 1)
        delay = max(delay, retry_after)
        is_soon = attempts < _CELERY_RETRIES and delay <= _MAX_DELAY_SECONDS
        if is_soon and queue_retry(lease, keys, delay):
            delay += _CELERY_GRACE_SECONDS
        return lambda db: leases.postpone(db, lease, keys, delay, error)

    def _commit_with_retries(self, change: Callable[[Connection], None]) -> None:
        """Retry through a database outage: a delivery not recorded as sent would be sent again."""
        while True:
            try:
                with self._database.writing() as db:
                    lock(db, Lock.DELIVERIES)
                    return change(db)
            except SQLAlchemyError:
                if self._stopping.wait(1):
                    raise
