"""One Celery worker process, in one of the two roles."""

import logging
import os
import sys
import threading
import warnings
from contextlib import suppress
from functools import partial
from pathlib import Path

from celery import signals
from celery.exceptions import SecurityWarning
from redis import RedisError

from shared.archive import worker as archiving
from shared.config.settings import Settings
from shared.logs import log
from shared.open_files import allow_open_files
from shared.problems import Cause
from shared.redis.vitals import Role
from workers import clickhouse_copy, clock, ingest, legacy_upgrade, scrubbing, totalling
from workers.celery_app import queue_of
from workers.delivery import sender
from workers.schedule import Schedule
from workers.tasks import Tasks

# A SQLite writer polls for the lock every 0.1 s. Other tasks pause longer, so that ingest gets it.
_ROOM_FOR_INGEST_SECONDS = 0.11


def run_worker(settings: Settings, role: Role) -> None:
    """Work until a signal. On the threads pool, SIGTERM lets running tasks finish."""
    _quieten_celery()
    stopping = threading.Event()
    tasks, schedule = Tasks(settings, role, stopping), Schedule(stopping)
    if role is Role.SEND:
        os.nice(10)  # Where processors are short, redirects and ingest go first.
        allow_open_files(1024)  # For the connections to GA4 and the webhook.

    def beat() -> None:
        tasks.tallies.report()
        if tasks.vitals.beat(role):
            tasks.legacy_data.note_old_worker()
        if cause := schedule.stuck("ingest"):
            tasks.vitals.report(Cause.INGEST_STALLED, f"ingest is stalled: {cause}", 5)

    def start(**_: object) -> None:
        with suppress(TimeoutError):
            tasks.clock.check()
        schedule.every(clock.CHECK_EVERY_SECONDS, "checking the clock", tasks.clock.check)
        schedule.every(3, "the heartbeat", beat)
        if role is Role.SEND:
            for target in list(tasks.senders) * sender.BATCHES_AT_ONCE:
                schedule.every(0.25, f"sending to {target}", partial(tasks.send_due, target))
            return
        # The pause lets a batch gather: a transaction costs the same for one event as for many.
        # A longer one shows in redirects' latency, since Redis hands a batch over in one step.
        schedule.every(0.05, "ingest", tasks.ingest.ingest_batch, full=ingest.BATCH_SIZE)
        between_batches = partial(schedule.every, rest=_ROOM_FOR_INGEST_SECONDS)
        between_batches(totalling.EVERY_SECONDS, "totalling", tasks.totalling.take_step)
        between_batches(
            legacy_upgrade.EVERY_SECONDS, "upgrading legacy data", tasks.legacy_data.take_step
        )
        between_batches(5, "erasing and renaming", tasks.erase)
        schedule.every(scrubbing.EVERY_SECONDS, "scrubbing", tasks.scrubber.take_step)
        # Under opt-out, events wait only if the setting has just been changed.
        seconds = 600 if settings.email_consent_default == "both" else 2
        between_batches(seconds, "storing events that waited", tasks.ingest.store_waiting)
        if tasks.archive:
            between_batches(archiving.EVERY_SECONDS, "archiving", tasks.archive.take_step)
        clickhouse_copy.start(schedule, settings, tasks.database, tasks.tallies)
        if days := settings.retention_days:
            between_batches(600, "the purge", partial(tasks.purge, days))

    signals.celeryd_after_setup.connect(start, weak=False)
    signals.worker_shutting_down.connect(lambda **_: stopping.set(), weak=False)
    try:
        tasks.app.Worker(
            queues=[queue_of(role)],
            pool="threads",
            concurrency=2,
            quiet=True,
            without_mingle=True,
            without_gossip=True,
            without_heartbeat=True,
        ).start()
    finally:
        schedule.stop()
        with suppress(RedisError):
            tasks.tallies.report(is_last=True)
        log.info("the %s worker has stopped", role)


def _quieten_celery() -> None:
    # Standard output is for events, which are written to the descriptor itself.
    sys.stdout = sys.stderr
    # Celery prints its shutdown notices to this stream, without a timestamp.
    sys.__stdout__ = Path(os.devnull).open("w")  # type: ignore[misc]  # noqa: SIM115
    signals.setup_logging.connect(lambda **_: None, weak=False)
    # The schedule reports an outage in one line, where the consumer would repeat a traceback.
    logging.getLogger("celery.worker.consumer").setLevel(logging.CRITICAL + 1)
    # Celery's warning about running as root concerns pickled tasks, which we don't accept.
    warnings.filterwarnings("ignore", category=SecurityWarning)
