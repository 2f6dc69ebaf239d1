"""What a worker does. The schedule calls these methods, and Celery carries two of them.

Never change a Celery task's name or arguments: queued messages outlive a deploy.
"""

import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from kombu.exceptions import OperationalError
from redis import RedisError
from sqlalchemy.exc import SQLAlchemyError

from shared.archive.worker import ArchiveWorker
from shared.clickhouse.client import clickhouse_of
from shared.config.settings import Settings
from shared.db.database import Database
from shared.deliveries.delivery_store import Target, configured_targets
from shared.deliveries.leases import Lease
from shared.messages import recipients
from shared.pipeline import erasure, late_campaigns, purging
from shared.pipeline.inbox import Inbox
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import Role, Tally, Vitals
from workers.backfill import Step
from workers.backfill.conversions import import_conversions
from workers.backfill.events import backfill_logs, backfill_set_aside
from workers.backfill.ga4 import backfill_ga4
from workers.backfill.stats import backfill_stats
from workers.backfill.webhooks import backfill_webhooks
from workers.celery_app import create_celery, queue_of
from workers.clock import Clock
from workers.delivery.readiness import DueTargets, IngestProgress
from workers.delivery.sender import Sender
from workers.ingest import Ingest
from workers.legacy_upgrade import LegacyUpgrade
from workers.scrubbing import Scrubber
from workers.totalling import Totalling

BACKFILL_TASK = "clickseal.backfill"
BACKFILLS: dict[str, Callable[..., Step]] = {
    "conversions": import_conversions,
    "ga4": backfill_ga4,
    "logs": backfill_logs,
    "set-aside": backfill_set_aside,
    "stats": backfill_stats,
    "webhooks": backfill_webhooks,
}


class Tasks:
    def __init__(self, settings: Settings, role: Role, stopping: threading.Event) -> None:
        # Ingest blocks on a connection while it waits for events, so its worker needs two.
        redis = connect_redis(settings.redis_url, connections=2 if role is Role.STORE else 1)
        self.database = database = Database(settings.database_url, settings.database_connections)
        self._settings, self.vitals = settings, Vitals(redis)
        self.tallies, self.clock = Tallies(self.vitals), Clock(self.vitals, database)
        inbox, policy = Inbox(redis), Policy.of(settings)
        self.scrubber = Scrubber(settings, database, redis)
        self.ingest = Ingest(inbox, database, policy, self.tallies, self.scrubber.request)
        self.totalling = Totalling(database, inbox, settings.report_timezone)
        self.legacy_data = LegacyUpgrade(database, policy)
        self.archive = (clickhouse := clickhouse_of(settings)) and ArchiveWorker(
            database, clickhouse, policy, self.tallies, settings.database_days
        )
        progress = IngestProgress(inbox)
        self._due_targets = DueTargets(database, progress)
        self.senders = {
            target: Sender(target, settings, database, progress, stopping)
            for target in configured_targets(settings)
        }
        self.app = create_celery(settings.redis_url, redis)
        # Celery's check of a call's arguments, `typing`, miscounts those of a bound method.
        task = partial(self.app.task, shared=False, typing=False)
        task(self.backfill, name=BACKFILL_TASK, ignore_result=False)
        self._retry_task = task(
            self.send_again,
            name="clickseal.send_again",
            queue=queue_of(Role.SEND),
            throws=(SQLAlchemyError,),
        )

    def purge(self, keep_days: int) -> bool:
        """Purge one batch. Returns whether there is more."""
        self.clock.check()
        self.totalling.check_zone()
        has_clickhouse = bool(self._settings.clickhouse_url)
        purged = purging.purge_some(self.database, keep_days, has_clickhouse=has_clickhouse)
        self.tallies.add(Tally.PURGED_UNSENT, purged.unsent_deliveries)
        return purged.has_more

    def erase(self) -> int:
        with self.database.writing() as db:
            recipients.forget_old_erasures(db)
            return erasure.continue_any(db) or late_campaigns.continue_any(db)

    def send_due(self, target: Target) -> int:
        is_due = self._due_targets.includes(target)
        return self.senders[target].send_due(self._queue_retry) if is_due else 0

    def send_again(self, target: Target, token: str, keys: list[str]) -> None:
        """Retry deliveries. If this fails or is dropped, their rows fall due again."""
        if target in self.senders:
            self.senders[target].send_again(token, keys, self._queue_retry)

    def backfill(self, name: str, argument: Any, options: dict[str, Any]) -> Step:
        step = BACKFILLS[name](self.database, argument, **options)
        if name == "set-aside" or step["counts"].get("choices and erasures"):
            self.scrubber.request()
        return step

    def _queue_retry(self, lease: Lease, keys: list[str], seconds: float) -> bool:
        try:
            self._retry_task.apply_async((lease.target.value, lease.token, keys), countdown=seconds)
        except (OperationalError, RedisError):
            return False
        return True
