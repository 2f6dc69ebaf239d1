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

    keys: list[str]
    events: list[Event]
    paths: dict[str, str]
    is_forwarded: bool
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


def due(db: Connection) -> Due | None:
    """A chunk of the events that are due, all live or all from backfills."""
    query = select(waiting_events).where(_row.due_at <= timestamps.now()).limit(bulk.CHUNK)
    if not (found := db.execute(query).all()):
        return None
    rows = [row for row in found if row.is_forwarded == found[0].is_forwarded]
    events = [decode_event(row.document.encode()) for row in rows]
    paths = {
        x.link_hash: row.path
        for x, row in zip(events, rows, strict=True)
        if x.link_hash and row.path
    }
    expired = unregistered(db, keys_of(events))
    ready = [event for event in events if key_of(event) not in expired]
    return Due(
        [row.key for row in rows], ready, paths, found[0].is_forwarded, len(rows) - len(ready)
    )


def remove(db: Connection, keys: Sequence[str]) -> None:
    db.execute(delete(waiting_events).where(bulk.among(db, _row.key, keys)))
