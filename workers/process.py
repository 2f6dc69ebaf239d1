"""One Celery worker process, in one of the two roles."""

import logging
import os
import sys
import warnings
from functools import partial
from threading import Event as Flag

from celery import signals
from celery.exceptions import SecurityWarning

from shared.config.settings import Settings
from shared.redis.vitals import Role
from workers import ingest
from workers.celery_app import create_celery, queue_of
from workers.schedule import Schedule
from workers.tasks import Tasks


def run_worker(settings: Settings, role: Role) -> None:
    """Work until a signal. On the threads pool, SIGTERM lets running tasks finish."""
    _quieten_celery()
    app, stopping = create_celery(settings.redis_url), Flag()
    tasks, schedule = Tasks(app, settings, stopping), Schedule(stopping)
    if role is Role.SEND:
        os.nice(10)  # Where processors are short, redirects and ingest go first.

    def start(**_: object) -> None:
        schedule.every(2, "the heartbeat", partial(tasks.vitals.beat, role))
        if role is Role.SEND:
            for target in tasks.targets:
                schedule.every(0.25, f"sending to {target}", partial(tasks.send_due, target))
            return
        # The pause lets a batch gather: a transaction costs the same for one event as for many.
        # A longer one shows in redirects' latency, since Redis hands a batch over in one step.
        schedule.every(0.05, "ingest", tasks.ingest_batch, full=ingest.BATCH_SIZE)
        if settings.retention_days:
            schedule.every(600, "the purge", partial(tasks.purge, settings.retention_days))

    signals.celeryd_after_setup.connect(start, weak=False)
    signals.worker_shutting_down.connect(lambda **_: stopping.set(), weak=False)
    try:
        app.Worker(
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


def _quieten_celery() -> None:
    # Standard output is for events, which are written to the descriptor itself.
    sys.stdout = sys.__stdout__ = sys.stderr  # type: ignore[misc, assignment]
    signals.setup_logging.connect(lambda **_: None, weak=False)
    # The schedule reports an outage in one line, where the consumer would repeat a traceback.
    logging.getLogger("celery.worker.consumer").setLevel(logging.CRITICAL + 1)
    # Its warning about root is for the sake of pickled tasks, which we don't accept.
    warnings.filterwarnings("ignore", category=SecurityWarning)
