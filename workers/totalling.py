"""Rolls events up into totals. It stays behind ingest, so that new events change no total."""

from contextlib import suppress

from redis import RedisError
from sqlalchemy import select

from shared import archive, legacy_data, timestamps
from shared.db.database import Database, Lock, lock
from shared.events.tables import events
from shared.logs import log
from shared.pipeline.inbox import Inbox
from shared.totals import roll_up
from shared.totals.coverage import read_coverage

EVERY_SECONDS = 10
# Long enough for the clicks of a scanner's sweep to be recognised and corrected.
_BEHIND_SECONDS = 10


class Totalling:
    def __init__(self, database: Database, inbox: Inbox, zone: str) -> None:
        self._database, self._inbox, self._zone = database, inbox, zone
        self._has_checked_zone = self._has_warned = False

    def check_zone(self) -> None:
        """Restart the totals if the zone changed. Only once, or workers that differ would loop."""
        if not self._has_checked_zone:
            with self._database.writing() as db:
                legacy_data.copy_daily_totals(db)
                if read_coverage(db).zone != self._zone:
                    try:
                        archive.check_can_rebuild(db)
                    except archive.CannotRebuild as error:
                        if not self._has_warned:
                            log.warning("the totals stay in their old time zone for now: %s", error)
                        self._has_warned = True
                        return
                    roll_up.restart(db, self._zone)
            self._has_checked_zone = True

    def take_step(self) -> int:
        """Total a chunk of events. Returns 1 if there may be more."""
        self.check_zone()
        waited = 0.0
        with suppress(RedisError):
            waited = self._inbox.backlog().oldest_seconds
        limit = timestamps.now(-waited - _BEHIND_SECONDS)
        with self._database.writing() as db:
            legacy_data.copy_daily_totals(db)
            new = select(events.c.timestamp).where(events.c.timestamp >= read_coverage(db).until)
            first = db.scalar(new.order_by(events.c.timestamp).limit(1))
            if not first or first >= limit:
                return 0
            lock(db, Lock.EVENTS)
            return int(not archive.is_rebuilding(db) and roll_up.take_step(db, limit))
