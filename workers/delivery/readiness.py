"""When deliveries may be sent: which targets have any due, and how far ingest has come."""

import threading
import time

from redis import RedisError

from shared import timestamps
from shared.db.database import Database
from shared.deliveries import leases
from shared.deliveries.delivery_store import Target
from shared.pipeline.inbox import SETTLE_SECONDS, Inbox
from shared.timestamps import Timestamp


class IngestProgress:
    """How far ingest has come. Email clicks wait for it, as other clicks may reveal a scanner."""

    def __init__(self, inbox: Inbox) -> None:
        self._inbox = inbox
        self._outage_settles_at: Timestamp = ""

    def stored_until(self) -> Timestamp | None:
        """All events before this time are stored. `None` if a spool may still hold some."""
        try:
            self._inbox.check_writable()
            seconds = self._inbox.seconds_unstored()
        except RedisError:
            self._outage_settles_at = timestamps.now(SETTLE_SECONDS)
            return None
        if seconds is None or (until := timestamps.now(-seconds)) < self._outage_settles_at:
            return None
        return until

    def watch_for_outage(self) -> None:
        try:
            self._inbox.check_writable()
        except RedisError:
            self._outage_settles_at = timestamps.now(SETTLE_SECONDS)


class DueTargets:
    """The targets with deliveries due soon. One query a second serves all targets."""

    def __init__(self, database: Database, progress: IngestProgress) -> None:
        self._database, self._progress = database, progress
        self._targets: list[Target] = []
        self._refresh_at, self._lock = 0.0, threading.Lock()

    def includes(self, target: Target) -> bool:
        with self._lock:
            if time.monotonic() >= self._refresh_at:
                self._progress.watch_for_outage()
                with self._database.reading() as db:
                    self._targets = leases.targets_due_soon(db)
                self._refresh_at = time.monotonic() + 1
            return target in self._targets
