"""Erasing a message: it is barred at once, and its events go a chunk at a time."""

from sqlalchemy import Connection, delete, func, select

from shared.db import bulk, events, tables
from shared.db.database import Database, Lock, lock
from shared.db.messages import MessageKey, belongs_to
from shared.kinds import Kind
from shared.store import deliveries, totals
from shared.store.retention import CHUNK


def begin(db: Connection, key: MessageKey) -> None:
    """Only a hash of the message's key is kept in the end, so that its later events are dropped."""
    lock(db, Lock.EVENTS)
    db.execute(delete(tables.outbound_messages).where(belongs_to(tables.outbound_messages, key)))
    for table, row in (
        (tables.erased_messages, {"message_hash": key.hash}),
        (tables.erasures, key._asdict()),
    ):
        db.execute(bulk.upsert(db, table).values(row).on_conflict_do_nothing())


def take_step(db: Connection, key: MessageKey) -> bool:
    """Returns whether there is more to do."""
    lock(db, Lock.EVENTS)
    if found := events.remove(db, belongs_to(tables.events, key), limit=CHUNK):
        deliveries.forget(db, found, keep_sent_emails=False)
        totals.adjust(db, added=[], removed=found)
        totals.forget_unused_labels(db, list({each.link_hash for each in found if each.link_hash}))
    if len(found) == CHUNK or _forget_purged_clicks(db, key) == CHUNK:
        return True
    db.execute(delete(tables.erasures).where(belongs_to(tables.erasures, key)))
    return False


def continue_any(database: Database) -> int:
    """For a worker. Returns 1 if it took a step."""
    with database.reading() as db:
        if not (waiting := db.execute(select(tables.erasures).limit(1)).first()):
            return 0
    with database.writing() as db:
        take_step(db, MessageKey(*waiting))
    return 1


def unfinished(db: Connection) -> int:
    return db.scalar(select(func.count()).select_from(tables.erasures)) or 0


def _forget_purged_clicks(db: Connection, key: MessageKey) -> int:
    table = tables.purged_clicks
    clicks = db.execute(select(table).where(belongs_to(table, key)).limit(CHUNK)).all()
    if clicks:
        kind = Kind.EMAIL_CLICK.value
        cells = [
            ("link_hash", c.day, kind, c.tenant_id, c.link_hash, -c.total, -c.counted)
            for c in clicks
        ]
        bulk.add_up(db, tables.daily_totals, cells)
        bulk.add_up(db, table, [(*c[:-2], -c.total, -c.counted) for c in clicks])
        totals.forget_unused_labels(db, [c.link_hash for c in clicks])
    return len(clicks)
