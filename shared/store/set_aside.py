"""Inbox entries that could not be stored as events. They are kept whole, and counted."""

from collections.abc import Sequence

from sqlalchemy import Connection, delete, func, select

from shared.db import bulk
from shared.db.tables import set_aside
from shared.event import storable_text
from shared.redis.inbox import Unreadable

# What its workers say of a record: from the inbox, and from a spool that its web process replayed.
_BY_THE_FIRST_RELEASE = ("unknown version", "Object missing required field `event_id`")


def add(db: Connection, entries: Sequence[Unreadable]) -> None:
    rows = [
        {
            "entry_id": entry.entry_id,
            "reason": storable_text(entry.reason),
            "payload": entry.payload,
        }
        for entry in entries
    ]
    db.execute(bulk.upsert(db, set_aside).on_conflict_do_nothing(), rows)


def count(db: Connection) -> int:
    return db.scalar(select(func.count()).select_from(set_aside)) or 0


def after(db: Connection, entry_id: str, limit: int, *, only_records: bool) -> list[Unreadable]:
    query = select(set_aside).where(set_aside.c.entry_id > entry_id)
    if only_records:
        query = query.where(set_aside.c.reason.in_(_BY_THE_FIRST_RELEASE))
    return [Unreadable(*row) for row in db.execute(query.order_by("entry_id").limit(limit))]


def remove(db: Connection, entry_id: str) -> None:
    db.execute(delete(set_aside).where(set_aside.c.entry_id == entry_id))
