"""The Celery tasks. Their names and arguments outlive a deploy, in Redis."""

from collections.abc import Callable
from threading import Event as Flag
from typing import Any

from kombu.exceptions import OperationalError
from redis import RedisError
from sqlalchemy.exc import SQLAlchemyError

from shared.config.settings import Settings
from shared.db.database import Database
from shared.deliveries.delivery_store import Target, configured_targets
from shared.deliveries.leases import Lease
from shared.pipeline import erasure, late_campaigns, purging
from shared.pipeline.inbox import Inbox
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import Role, Tally, Vitals
from workers.backfill.conversions import import_conversions
from workers.backfill.ga4 import backfill_ga4
from workers.backfill.logs import backfill_logs
from workers.backfill.set_aside import backfill_set_aside
from workers.backfill.stats import backfill_stats
from workers.backfill.step import Step
from workers.backfill.webhooks import backfill_webhooks
from workers.catching_up import CatchingUp
from workers.celery_app import create_celery, queue_of
from workers.clock import Clock
from workers.delivery.courier import Courier
from workers.delivery.lookout import Lookout
from workers.delivery.watermark import Watermark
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
    def __init__(self, settings: Settings, role: Role, stopping: Flag) -> None:
        # Ingest keeps one to itself while it waits for events.
        redis = connect_redis(settings.redis_url, connections=2 if role is Role.STORE else 1)
        database = Database(settings.database_url)
        self.app = app = create_celery(settings.redis_url, redis)
        self.vitals, self.targets = Vitals(redis), configured_targets(settings)
        self.tallies, self.clock = Tallies(self.vitals), Clock(self.vitals, database)
        inbox, policy = Inbox(redis), Policy.of(settings)
        ingest = Ingest(inbox, database, policy, self.tallies)
        totalling = Totalling(database, inbox, settings.report_timezone)
        catching_up = CatchingUp(database, policy)
        watermark = Watermark(inbox)
        lookout = Lookout(database, watermark)
        couriers = {
            each: Courier(each, settings, database, watermark, stopping) for each in self.targets
        }

        @app.task(name="clickseal.ingest", shared=False)
        def ingest_batch() -> int:
            return ingest.ingest_batch()

        @app.task(name="clickseal.purge", shared=False)
        def purge(keep_days: int) -> int:
            self.clock.check()
            totalling.check_zone()
            purged = purging.purge_some(database, keep_days)
            self.tallies.add(Tally.PURGED_UNSENT, purged.unsent_deliveries)
            return int(purged.has_more)

        @app.task(name="clickseal.total", shared=False)
        def total() -> int:
            return totalling.take_step()

        @app.task(name="clickseal.erase", shared=False)
        def erase() -> int:
            with database.writing() as db:
                return erasure.continue_any(db) or late_campaigns.continue_any(db)

        @app.task(name="clickseal.catch_up", shared=False)
        def catch_up() -> int:
            return catching_up.take_step()

        @app.task(name="clickseal.send_due", shared=False)
        def send_due(target: Target) -> int:
            return couriers[target].send_due(queue_retry) if lookout.sees_work(target) else 0

        # If this fails or is dropped, the rows fall due again.
        @app.task(
            name="clickseal.send_again",
            shared=False,
            queue=queue_of(Role.SEND),
            throws=(SQLAlchemyError,),
        )
        def send_again(target: Target, token: str, keys: list[str]) -> None:
            if target in couriers:
                couriers[target].send_again(token, keys, queue_retry)

        @app.task(name=BACKFILL_TASK, shared=False, ignore_result=False)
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
