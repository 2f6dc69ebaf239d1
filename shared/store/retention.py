"""Removing old events, by RETENTION_DAYS."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, delete

from clickseal.signing import now_ms
from shared import timestamps
from shared.db import bulk, events, tables
from shared.db.database import Database, Lock, clock_ms, lock
from shared.db.events import purge_horizon
from shared.event import Decision, Event
from shared.logs import log
from shared.store import deliveries
from shared.timestamps import Timestamp

CHUNK = 2000


class Purged(NamedTuple):
    events: int
    unsent_deliveries: int


def purge_some(database: Database, keep_days: int) -> Purged:
    """Delete a chunk of the events from whole days older than `keep_days`."""
    before_day = timestamps.day_of(timestamps.now(-keep_days * 86400))
    with database.writing() as db:
        if believable_horizon(db) < timestamps.start_of(before_day):
            # Marked first: from here on, reports take those days from the totals.
            lock(db, Lock.EVENTS)
            _mark(db, before_day)
    with database.writing() as db:
        lock(db, Lock.EVENTS, shared=True)
        old = events.remove(db, tables.events.c.timestamp < purge_horizon(db), limit=CHUNK)
        remember_clicks(db, old)
        return Purged(len(old), deliveries.forget(db, old, keep_sent_emails=True) if old else 0)


def believable_horizon(db: Connection) -> Timestamp:
    """A purge by a clock that was ahead can have marked days to come. That mark is taken back."""
    horizon = purge_horizon(db)
    if horizon <= timestamps.from_ms(now_ms()):
        return horizon
    today = timestamps.day_of(timestamps.from_ms(max(now_ms(), clock_ms(db) or 0)))
    if db.execute(delete(tables.purges).where(tables.purges.c.before_day > today)).rowcount:
        log.warning("a purge by a wrong clock had reached %s; events are kept again", horizon[:10])
        _mark(db, today)
    return purge_horizon(db)


def remember_clicks(db: Connection, purged: Sequence[Event]) -> None:
    """Which links a message's purged clicks went to. Erasing it must still reach their names."""
    table = tables.purged_clicks
    total: Counter[tuple[str, ...]] = Counter()
    counted: Counter[tuple[str, ...]] = Counter()
    for e in purged:
        if e.tenant_id and e.message_id and e.link_hash and e.decision is not Decision.BLOCK:
            key = (e.tenant_id, e.message_id, e.link_hash, timestamps.day_of(e.timestamp))
            total[key] += 1
            counted[key] += e.counted
    bulk.add_up(db, table, [(*key, total[key], counted[key]) for key in total])


def _mark(db: Connection, before_day: str) -> None:
    insert = bulk.upsert(db, tables.purges).values(before_day=before_day)
    db.execute(insert.on_conflict_do_nothing())
