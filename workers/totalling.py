"""The roll-up, as a worker runs it: a little behind ingest, which then has nothing to total."""

from contextlib import suppress

from redis import RedisError
from sqlalchemy import select

from shared import first_release, timestamps
from shared.db.database import Database
from shared.events.tables import events
from shared.pipeline.inbox import Inbox
from shared.totals import roll_up
from shared.totals.coverage import read_coverage

EVERY_SECONDS = 10
# By then, a sweep has been corrected.
_BEHIND_SECONDS = 10


class Totalling:
    def __init__(self, database: Database, inbox: Inbox, zone: str) -> None:
        self._database, self._inbox, self._zone = database, inbox, zone
        self._has_checked_zone = False

    def check_zone(self) -> None:
        """Only at the start, so that two workers with different settings don't undo each other."""
        if not self._has_checked_zone:
            with self._database.writing() as db:
                first_release.copy_daily_totals(db)
                if read_coverage(db).zone != self._zone:
                    roll_up.restart(db, self._zone)
            self._has_checked_zone = True

    def take_step(self) -> int:
        """Returns 1 if there may be more."""
        self.check_zone()
        waited = 0.0
        with suppress(RedisError):
            waited = self._inbox.backlog().oldest_seconds
        limit = timestamps.now(-waited - _BEHIND_SECONDS)
        with self._database.writing() as db:
            first_release.copy_daily_totals(db)
            new = select(events.c.timestamp).where(events.c.timestamp >= read_coverage(db).until)
            first = db.scalar(new.order_by(events.c.timestamp).limit(1))
            return int(bool(first and first < limit and roll_up.take_step(db, limit)))
