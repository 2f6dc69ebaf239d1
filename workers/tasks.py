"""The Celery tasks. Never change their names or arguments: queued messages outlive a deploy."""

import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from kombu.exceptions import OperationalError
from redis import RedisError
from sqlalchemy.exc import SQLAlchemyError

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
from workers.catching_up import CatchingUp
from workers.celery_app import create_celery, queue_of
from workers.clock import Clock
from workers.database_days import DatabaseDays
from workers.delivery.readiness import DueTargets, IngestProgress
from workers.delivery.sender import Sender
from workers.ingest import Ingest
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
        self.app = app = create_celery(settings.redis_url, redis)
        self.vitals, self.targets = Vitals(redis), configured_targets(settings)
        self.tallies, self.clock = Tallies(self.vitals), Clock(self.vitals, database)
        inbox, policy = Inbox(redis), Policy.of(settings)
        ingest = Ingest(inbox, database, policy, self.tallies)
        totalling = Totalling(database, inbox, settings.report_timezone)
        catching_up = CatchingUp(database, policy)
        self.database_days = (clickhouse := clickhouse_of(settings)) and DatabaseDays(
            database, clickhouse, policy, self.tallies, settings.database_days
        )
        progress = IngestProgress(inbox)
        due_targets = DueTargets(database, progress)
        senders = {
            each: Sender(each, settings, database, progress, stopping) for each in self.targets
        }
        task = partial(app.task, shared=False)

        @task(name="clickseal.ingest")
        def ingest_batch() -> int:
            return ingest.ingest_batch()

        @task(name="clickseal.purge")
        def purge(keep_days: int) -> int:
            self.clock.check()
            totalling.check_zone()
            purged = purging.purge_some(
                database, keep_days, has_clickhouse=bool(settings.clickhouse_url)
            )
            self.tallies.add(Tally.PURGED_UNSENT, purged.unsent_deliveries)
            return int(purged.has_more)

        @task(name="clickseal.total")
        def total() -> int:
            return totalling.take_step()

        @task(name="clickseal.erase")
        def erase() -> int:
            with database.writing() as db:
                recipients.forget_old_erasures(db)
                return erasure.continue_any(db) or late_campaigns.continue_any(db)

        @task(name="clickseal.catch_up")
        def catch_up() -> int:
            return catching_up.take_step()

        @task(name="clickseal.send_due")
        def send_due(target: Target) -> int:
            return senders[target].send_due(queue_retry) if due_targets.includes(target) else 0

        # If this fails or is dropped, the rows fall due again.
        @task(name="clickseal.send_again", queue=queue_of(Role.SEND), throws=(SQLAlchemyError,))
        def send_again(target: Target, token: str, keys: list[str]) -> None:
            if target in senders:
                senders[target].send_again(token, keys, queue_retry)

        @task(name=BACKFILL_TASK, ignore_result=False)
        def backfill(name: str, argument: Any, options: dict[str, Any]) -> Step:
            return BACKFILLS[name](database, argument, **options)

        def queue_retry(lease: Lease, keys: list[str], seconds: float) -> bool:
            try:
                send_again.apply_async((lease.target.value, lease.token, keys), countdown=seconds)
            except (OperationalError, RedisError):
                return False
            return True

        self.ingest_batch, self.purge, self.send_due = ingest_batch, purge, send_due
        self.erase, self.total, self.catch_up = erase, total, catch_up
