"""Which messages have events that only ClickHouse holds, and which of them need those back.

A change to a message reaches its events in the database at once, and marks it as wanted. A worker
then brings the others back, and makes the change again.
"""

from collections.abc import Sequence

from sqlalchemy import (
    ColumnElement,
    Connection,
    FromClause,
    ScalarSelect,
    case,
    delete,
    func,
    literal_column,
    select,
    update,
)

from shared.db import bulk
from shared.events.event import Event
from shared.messages.message import KEY, MessageKey, among, key_of, same_message
from shared.messages.tables import outbound_messages, released_messages
from shared.timestamps import Timestamp

_row = released_messages.c
_KEY = (_row.tenant_id, _row.message_id)
# Spelled as in the partial index, or SQLite would not use that.
IS_WANTED: ColumnElement[bool] = literal_column("is_wanted")


def remember(db: Connection, released: Sequence[Event]) -> None:
    times: dict[MessageKey, list[Timestamp]] = {}
    for event in released:
        if key := key_of(event):
            times.setdefault(key, []).append(event.timestamp)
    rows = [
        {**key._asdict(), "first_at": min(each), "last_at": max(each), "is_wanted": False}
        for key, each in times.items()
    ]
    if rows:
        insert = bulk.insert_rows(db, released_messages, rows)
        new = insert.excluded
        widest = {
            "first_at": case((new.first_at < _row.first_at, new.first_at), else_=_row.first_at),
            "last_at": case((new.last_at > _row.last_at, new.last_at), else_=_row.last_at),
        }
        db.execute(insert.on_conflict_do_update(index_elements=_KEY, set_=widest))


def want_back(db: Connection, keys: Sequence[MessageKey], *, for_a_refusal: bool = False) -> int:
    """Returns how many of the messages have such events."""
    if not keys or not db.scalar(select(_row.last_at).limit(1)):
        return 0
    these = among(db, released_messages, keys)
    values = {"is_wanted": True} | ({"has_a_refusal": True} if for_a_refusal else {})
    return db.execute(update(released_messages).where(these).values(values)).rowcount


def wanted_among(db: Connection, keys: Sequence[MessageKey]) -> set[MessageKey]:
    query = select(*_KEY).where(among(db, released_messages, keys), IS_WANTED)
    return {MessageKey(*row) for row in db.execute(query)}


def first_wanted(db: Connection, limit: int) -> dict[MessageKey, tuple[Timestamp, Timestamp]]:
    """With the times of each one's first and last such event."""
    query = select(*_KEY, _row.first_at, _row.last_at).where(IS_WANTED).order_by(_row.first_at)
    return {MessageKey(*x[:2]): (x.first_at, x.last_at) for x in db.execute(query.limit(limit))}


def note_back_until(
    db: Connection, keys: Sequence[MessageKey], time: Timestamp
) -> dict[MessageKey, bool]:
    """Their events before `time` are in the database again.

    Returns the messages that are now whole, and whether each was wanted for a refusal.
    """
    these = among(db, released_messages, keys)
    whole = delete(released_messages).where(these, _row.last_at < time)
    rows = db.execute(whole.returning(*_KEY, _row.has_a_refusal)).all()
    found = {MessageKey(*row[:2]): bool(row.has_a_refusal) for row in rows}
    db.execute(update(released_messages).where(these, _row.first_at < time).values(first_at=time))
    return found


def forget_before(db: Connection, time: Timestamp) -> None:
    """Every message's events before `time` are in the database again."""
    db.execute(delete(released_messages).where(_row.last_at < time, ~IS_WANTED))


def count_erased(db: Connection) -> int:
    """Erased messages that still have such events."""
    is_erased = ~select(*KEY).where(same_message(outbound_messages, released_messages)).exists()
    query = select(func.count()).select_from(released_messages).where(IS_WANTED, is_erased)
    return db.scalar(query) or 0


def last_time_of(message: FromClause) -> ScalarSelect[Timestamp]:
    """The time of a message's last such event, or null. `message` has a message's key."""
    return select(_row.last_at).where(same_message(released_messages, message)).scalar_subquery()
