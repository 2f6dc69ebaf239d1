"""`backfill stats`: rebuild the totals, a day at a time, and then messages' times."""

import time

from sqlalchemy import Connection, func, select

from shared import archive, days, timestamps
from shared.db.bulk import CHUNK
from shared.db.database import Database, Lock, lock
from shared.events.tables import events
from shared.messages import message_store
from shared.messages.campaign_totals import recounting
from shared.messages.message import MessageKey
from shared.reports.filters import EventFilter
from shared.timestamps import Timestamp
from shared.totals import roll_up
from shared.totals.coverage import purge_horizon, read_coverage
from workers.backfill import Step


def backfill_stats(
    database: Database,
    cursor: str | list[str] | None,
    *,
    zone: str | None = None,
    dry_run: bool = False,
) -> Step:
    """The cursor is the start of the next day; after the days, the last message's key."""
    if isinstance(cursor, str) and not dry_run and _waits_for_the_archive(database):
        return Step(counts={}, cursor=cursor)
    with database.writing(dry_run=dry_run) as db:
        lock(db, Lock.EVENTS)
        if isinstance(cursor, list):
            return _rebuild_messages(db, MessageKey(*cursor))
        coverage = read_coverage(db)
        zone = zone or coverage.zone
        if cursor is None:
            archive.check_can_rebuild(db)
            roll_up.restart(db, zone)
        if not dry_run and archive.is_rebuilding(db):
            return Step(counts={}, cursor=coverage.kept_since)
        # A purged day has only its totals left.
        since = max(timestamps.parse(cursor or days.FIRST_DAY), coverage.kept_since)
        if first := db.scalar(
            select(func.min(events.c.timestamp)).where(events.c.timestamp >= since)
        ):
            return _rebuild_day(db, first, zone, dry_run)
        return _rebuild_messages(db, None)


def _waits_for_the_archive(database: Database) -> bool:
    """Whether the archive's worker is still totalling archived days. If so, give it a moment."""
    with database.reading() as db:
        if not archive.is_rebuilding(db):
            return False
    time.sleep(0.5)
    return True


def _rebuild_day(db: Connection, first: Timestamp, zone: str, dry_run: bool) -> Step:
    end = days.end_of(days.day_of(first, zone), zone)
    if not dry_run and roll_up.take_step(db, min(end, timestamps.now())):
        return Step(counts={}, cursor=first)
    message_store.create_missing(db, *EventFilter(first, end).conditions())
    return Step(counts={"days rebuilt": 1}, cursor=end)


def _rebuild_messages(db: Connection, after: MessageKey | None) -> Step:
    keys = message_store.keys_after(db, after, CHUNK)
    with recounting(db, keys):
        message_store.recompute_times(db, keys, purge_horizon(db).kept_since)
    cursor = list(keys[-1]) if len(keys) == CHUNK else None
    return Step(counts={"messages rebuilt": len(keys)}, cursor=cursor)
