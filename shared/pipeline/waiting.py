"""Under opt-in, an event waits for its message's registration, which says who its reader is."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, select, update

from shared import timestamps
from shared.db import bulk
from shared.events.event import Event, decode_event, encode_event
from shared.messages import message_store, recipients
from shared.messages.message import MessageKey, among, key_of, keys_of
from shared.pipeline.tables import waiting_events

MAX_SECONDS = 3600
MAX_EVENTS = 100_000

_row = waiting_events.c


class Due(NamedTuple):
    """Events that have stopped waiting. Those that expired are only counted."""

    events: list[Event]
    paths: dict[str, str]
    expired: int


def unregistered(db: Connection, keys: Sequence[MessageKey]) -> set[MessageKey]:
    if not keys:
        return set()
    registered = (message_store.sent_times(db, keys), recipients.of_messages(db, keys))
    return set(keys).difference(*registered, message_store.erased(db, keys))


def add(
    db: Connection, batch: Sequence[Event], paths: Mapping[str, str], *, is_forwarded: bool
) -> int:
    """Let the events wait. Returns how many found no room."""
    if not batch:
        return 0
    room = max(MAX_EVENTS - (db.scalar(select(func.count()).select_from(waiting_events)) or 0), 0)
    due_at = timestamps.now(MAX_SECONDS)
    rows = [
        {
            "key": hashlib.sha256(document := encode_event(event)).hexdigest(),
            "tenant_id": event.tenant_id,
            "message_id": event.message_id,
            "due_at": due_at,
            "document": document.decode(),
            "path": paths.get(event.link_hash or ""),
            "is_forwarded": is_forwarded,
        }
        for event in batch[:room]
    ]
    db.execute(bulk.insert_rows(db, waiting_events, rows).on_conflict_do_nothing())
    return len(batch) - len(rows)


def wake(db: Connection, keys: Sequence[MessageKey]) -> None:
    """Make due the events of messages that have been registered or erased."""
    if keys:
        theirs = among(db, waiting_events, keys)
        db.execute(update(waiting_events).where(theirs).values(due_at=timestamps.from_ms(0)))


def first_due(db: Connection) -> bool | None:
    """Whether the first event that is due is to be sent on, or `None` if none is due."""
    due = select(_row.is_forwarded).where(_row.due_at <= timestamps.now())
    is_forwarded: bool | None = db.scalar(due.limit(1))
    return is_forwarded


def take_due(db: Connection, is_forwarded: bool) -> Due:
    """Remove a chunk of the events that are due."""
    due = select(_row.key).where(_row.due_at <= timestamps.now(), _row.is_forwarded == is_forwarded)
    taking = delete(waiting_events).where(_row.key.in_(due.limit(bulk.CHUNK)))
    rows = db.execute(taking.returning(_row.document, _row.path)).all()
    taken = [(decode_event(document.encode()), path) for document, path in rows]
    expired = unregistered(db, keys_of(event for event, _ in taken))
    ready = [event for event, _ in taken if key_of(event) not in expired]
    paths = {event.link_hash: path for event, path in taken if event.link_hash and path}
    return Due(ready, paths, len(taken) - len(ready))
