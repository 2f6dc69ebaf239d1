"""Removing old events, by RETENTION_DAYS."""

from typing import NamedTuple

from sqlalchemy import Connection, delete, exists, select

from clickseal.signing import now_ms
from shared import archive, days, timestamps
from shared.days import Day, Span
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Database, Lock, clock_ms, lock
from shared.deliveries import delivery_store
from shared.events import event_store
from shared.events.tables import events
from shared.logs import log
from shared.timestamps import Timestamp
from shared.totals import purged_clicks, roll_up
from shared.totals.coverage import Coverage, purge_horizon, read_coverage
from shared.totals.tables import purges, totals


class Purged(NamedTuple):
    events: int
    unsent_deliveries: int
    has_more: bool


def purge_some(database: Database, keep_days: int, *, has_clickhouse: bool = True) -> Purged:
    """Delete a chunk of the events from whole days older than `keep_days`."""
    with database.writing() as db:
        lock(db, Lock.EVENTS)
        kept_since, zone = checked_horizon(db), read_coverage(db).zone
        day = days.day_of(timestamps.now(-keep_days * 86400), zone)
        if kept_since < (start := days.start_of(day, zone)) and purge_horizon(db).kept_day < day:
            if _waits_for_the_archive(db, start, has_clickhouse):
                return Purged(0, 0, has_more=False)
            if roll_up.take_step(db, start):  # Only what is in the totals may go.
                return Purged(0, 0, has_more=True)
            _mark(db, day, start)
    with database.writing() as db:
        lock(db, Lock.EVENTS, shared=True)
        coverage = read_coverage(db)
        old = event_store.remove(db, events.c.timestamp < coverage.kept_since, limit=CHUNK)
        purged_clicks.remember(db, coverage, old)
        unsent = delivery_store.forget(db, old, keep_sent_emails=True) if old else 0
        return Purged(len(old), unsent, has_more=len(old) == CHUNK)


def checked_horizon(db: Connection) -> Timestamp:
    """`kept_since`, after undoing it if a wrong clock has put it in the future."""
    day, horizon = purge_horizon(db)
    if horizon <= timestamps.from_ms(now_ms()):
        return horizon
    coverage, server_ms = read_coverage(db), clock_ms(db)
    zone = coverage.zone
    today = days.day_of(timestamps.from_ms(max(now_ms(), server_ms or 0)), zone)
    if server_ms is None and _has_seen_later_days(db, coverage, today):
        return horizon
    if db.execute(delete(purges).where(purges.c.before_day > today)).rowcount:
        log.warning("a purge by a wrong clock had reached %s; events are kept again", day)
        _mark(db, today, days.start_of(today, zone))
    return purge_horizon(db).kept_since


def _waits_for_the_archive(db: Connection, start: Timestamp, has_clickhouse: bool) -> bool:
    """Whether archived events have yet to be totalled, or messages' ones restored.

    If CLICKHOUSE_URL was removed, they can't be restored, and the purge must not stop for ever.
    """
    if has_clickhouse and not archive.request_purge(db, start):
        return True
    return archive.is_rebuilding(db) and read_coverage(db).until < start


def _has_seen_later_days(db: Connection, coverage: Coverage, today: Day) -> bool:
    """Whether the events show that our own clock is behind, where there is no server to ask.

    A clock that jumps ahead purges up to a day that has no events, nor have those before it.
    """
    purged = exists().where(
        totals.c.dimension == "agent",
        totals.c.span == Span.DAY.value,
        totals.c.day > today,
        totals.c.day < coverage.kept_day,
    )
    next_day = days.end_of(coverage.kept_day, coverage.zone)
    kept = exists().where(events.c.timestamp >= coverage.kept_since, events.c.timestamp < next_day)
    return bool(db.scalar(select(purged | kept)))


def _mark(db: Connection, day: Day, start: Timestamp) -> None:
    """Record the new `kept_since`. Reports now read earlier days from the totals alone."""
    insert = bulk.upsert(db, purges).values(before_day=day, before_time=start)
    db.execute(insert.on_conflict_do_nothing())
