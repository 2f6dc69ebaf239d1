"""Removing events: old ones by RETENTION_DAYS, and one message's on request."""

from sqlalchemy import Connection, delete

from shared import timestamps
from shared.db import bulk, events, tables
from shared.db.database import Database, Lock, lock
from shared.db.events import purge_horizon
from shared.db.messages import MessageKey, belongs_to
from shared.event import Event
from shared.store import deliveries, totals

_CHUNK = 2000


def purge_some(database: Database, keep_days: int) -> int:
    """Delete a chunk of the events from whole days older than `keep_days`. Returns how many."""
    before_day = timestamps.day_of(timestamps.now(-keep_days * 86400))
    with database.writing() as db:
        if purge_horizon(db) < timestamps.start_of(before_day):
            # Marked first: from here on, reports take those days from the totals.
            lock(db, Lock.EVENTS)
            db.execute(
                bulk.upsert(db, tables.purges)
                .values(before_day=before_day)
                .on_conflict_do_nothing()
            )
    with database.writing() as db:
        old = events.page(db, [tables.events.c.timestamp < purge_horizon(db)], limit=_CHUNK)
        _delete(db, old, keep_sent_emails=True)
    return len(old)


def erase_message(database: Database, key: MessageKey) -> None:
    """Only a hash of the message's key is kept, so that its later events are dropped."""
    with database.writing() as db:
        lock(db, Lock.EVENTS)
        found = events.matching(db, belongs_to(tables.events, key))
        _delete(db, found, keep_sent_emails=False)
        totals.adjust(db, added=[], removed=found)
        db.execute(
            delete(tables.outbound_messages).where(belongs_to(tables.outbound_messages, key))
        )
        tombstone = bulk.upsert(db, tables.erased_messages).values(message_hash=key.hash)
        db.execute(tombstone.on_conflict_do_nothing())
        totals.forget_unused_labels(db, [event.link_hash for event in found if event.link_hash])


def _delete(db: Connection, found: list[Event], *, keep_sent_emails: bool) -> None:
    if found:
        deliveries.forget(db, found, keep_sent_emails=keep_sent_emails)
        event_ids = [event.event_id for event in found]
        db.execute(delete(tables.events).where(bulk.among(db, tables.events.c.event_id, event_ids)))
