"""Inbox entries that could not be stored as events. They are kept whole, and counted."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import Connection, delete, func, select

from shared.db import bulk
from shared.events.event import storable_text
from shared.events.tables import set_aside
from shared.redis.scripts import VERSION


class Unreadable(Struct):
    """An entry that is set aside, whole, for someone to look at."""

    entry_id: str
    reason: str
    payload: bytes

    def fields(self) -> dict[bytes, bytes]:
        """The inbox entry's fields. If the database refused it, only its event was kept."""
        if self.payload.startswith(b"{"):
            return {b"v": VERSION.encode(), b"event": self.payload}
        return dict(line.partition(b"=")[::2] for line in self.payload.split(b"\n"))


def add(db: Connection, entries: Sequence[Unreadable]) -> None:
    rows = [asdict(entry) | {"reason": storable_text(entry.reason)} for entry in entries]
    db.execute(bulk.upsert(db, set_aside).on_conflict_do_nothing(), rows)


def count(db: Connection) -> int:
    return db.scalar(select(func.count()).select_from(set_aside)) or 0


def after(
    db: Connection, entry_id: str, limit: int, reasons: Sequence[str] = ()
) -> list[Unreadable]:
    query = select(set_aside).where(set_aside.c.entry_id > entry_id)
    if reasons:
        query = query.where(set_aside.c.reason.in_(reasons))
    return [Unreadable(*row) for row in db.execute(query.order_by("entry_id").limit(limit))]


def remove(db: Connection, entry_id: str) -> None:
    db.execute(delete(set_aside).where(set_aside.c.entry_id == entry_id))
