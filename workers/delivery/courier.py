"""Sends one target's deliveries, many at once, and records how each went."""

import random
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Event as Flag

from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from shared.config.settings import Settings
from shared.db.database import Database
from shared.logs import log
from shared.redis.inbox import Inbox
from shared.store import deliveries, leases
from shared.store.deliveries import State, Target
from shared.store.leases import Delivery, Lease
from workers.delivery.ga4 import ga4_request
from workers.delivery.transport import Transport
from workers.delivery.watermark import Watermark
from workers.delivery.webhook import webhook_request

BATCH_SIZE = 256
_THREADS = 64
# With the transport's timeouts, this keeps a batch within its lease.
_START_WITHIN_SECONDS = 10
# Celery carries the first retries. Later ones wait in the database, not in a worker's memory.
_CELERY_RETRIES = 6
_MAX_DELAY_SECONDS = 120
_CELERY_GRACE_SECONDS = 10

QueueRetry = Callable[[Lease, list[str], float], bool]
"""Ask Celery for a retry after some seconds. Says whether it could."""
_Outcome = tuple[State, str | None, int] | None
"""The new state, the error, and the attempts before this one; or `None` if it was not tried."""


class Courier:
    def __init__(
        self, target: Target, settings: Settings, database: Database, inbox: Inbox, stopping: Flag
    ) -> None:
        self._target, self._database, self._stopping = target, database, stopping
        self._watermark = Watermark(inbox)
        build, url = {
            Target.GA4: (ga4_request, settings.ga4_endpoint),
            Target.WEBHOOK: (webhook_request, settings.webhook_url),
        }[target]
        self._request_for = partial(build, settings)
        self._transport = Transport(url, _THREADS)
        self._threads = ThreadPoolExecutor(_THREADS)

    def send_due(self, queue_retry: QueueRetry) -> int:
        stored_until = self._watermark.stored_until()
        with self._database.writing() as db:
            lease = leases.take_due(db, self._target, stored_until, BATCH_SIZE)
        return self._send(lease, queue_retry)

    def send_again(self, token: str, keys: Sequence[str], queue_retry: QueueRetry) -> int:
        with self._database.writing() as db:
            lease = leases.take_again(db, self._target, token, keys)
        return self._send(lease, queue_retry)

    def _send(self, lease: Lease, queue_retry: QueueRetry) -> int:
        attempt = partial(self._attempt, time.monotonic() + _START_WITHIN_SECONDS)
        keys_by_outcome: dict[_Outcome, list[str]] = defaultdict(list)
        outcomes = self._threads.map(attempt, lease.deliveries)
        for delivery, outcome in zip(lease.deliveries, outcomes, strict=True):
            keys_by_outcome[outcome].append(delivery.key)
        for outcome, keys in keys_by_outcome.items():
            self._persist(self._settle(lease, keys, outcome, queue_retry))
        return len(lease.deliveries)

    def _attempt(self, deadline: float, delivery: Delivery) -> _Outcome:
        if self._stopping.is_set() or time.monotonic() > deadline:
            return None
        if delivery.event.timestamp < deliveries.expired_before():
            return State.EXPIRED, None, 0
        answer = self._transport.send(self._request_for(delivery.event))
        if answer.may_retry:
            return State.PENDING, answer.error, delivery.attempts
        return State.DEAD if answer.error else State.SENT, answer.error, 0

    def _settle(
        self, lease: Lease, keys: list[str], outcome: _Outcome, queue_retry: QueueRetry
    ) -> Callable[[Connection], None]:
        """Queue a retry if one is needed, and return the change that the rows need."""
        if outcome is None:
            return lambda db: leases.release(db, lease, keys)
        state, error, attempts = outcome
        if state is not State.SENT:
            log.warning(
                "%d deliveries to %s are %s: %s", len(keys), lease.target, state, error or "too old"
            )
        if state is not State.PENDING:
            return lambda db: leases.finish(db, lease, keys, state, error)
        delay = min(2 ** min(attempts, 10), _MAX_DELAY_SECONDS) * random.uniform(0.5, 1)
        if attempts < _CELERY_RETRIES and queue_retry(lease, keys, delay):
            delay += _CELERY_GRACE_SECONDS
        return lambda db: leases.postpone(db, lease, keys, delay, error)

    def _persist(self, change: Callable[[Connection], None]) -> None:
        """Wait out a database outage: forgetting what was sent would send it twice."""
        while True:
            try:
                with self._database.writing() as db:
                    return change(db)
            except SQLAlchemyError:
                if self._stopping.wait(1):
                    raise
