"""Notes of changes to events that ClickHouse may have already. Workers copy those again."""

import secrets
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, delete, false, insert, literal, select, tuple_

from shared import timestamps
from shared.clickhouse.tables import clickhouse_changes, clickhouse_state
from shared.db import bulk
from shared.events.event import Event
from shared.events.tables import events
from shared.timestamps import Timestamp

NOTES_AT_ONCE = 10_000
_CLAIMED_UNTIL = select(clickhouse_state.c.claimed_until)


class Note(NamedTuple):
    note_id: str
    event_id: str
    timestamp: Timestamp
    is_removed: bool


def note_changes(db: Connection, changed: Sequence[Event], removed: Sequence[Event] = ()) -> None:
    """Note the events, in the transaction that writes or removes them, under `Lock.EVENTS`.

    It reads `clickhouse_state` and no setting, so a process without CLICKHOUSE_URL notes them too.
    """
    if not (changed or removed) or not (claimed_until := db.scalar(_CLAIMED_UNTIL)):
        return
    # The copy's cursor stops at now, so an event that is dated later needs a note as well.
    now = timestamps.now()
    notes = [(x, False) for x in changed if not claimed_until <= x.timestamp <= now]
    notes += [(x, True) for x in removed]
    note_id = _new_note_id()
    rows = [
        {"note_id": note_id, "event_id": x.event_id, "timestamp": x.timestamp, "is_removed": gone}
        for x, gone in notes
    ]
    if rows:
        db.execute(bulk.insert_rows(db, clickhouse_changes, rows))


def note_future_events(db: Connection) -> None:
    """Note the events dated in the future that were stored before the copy was set up."""
    rows = select(literal(_new_note_id()), *events.c["event_id", "timestamp"], false())
    rows = rows.where(events.c.timestamp > timestamps.now())
    db.execute(insert(clickhouse_changes).from_select(list(clickhouse_changes.c), rows))


def oldest_notes(db: Connection) -> list[Note]:
    query = select(clickhouse_changes).order_by(*clickhouse_changes.primary_key)
    return [Note(*row) for row in db.execute(query.limit(NOTES_AT_ONCE))]


def forget_notes(db: Connection, notes: Sequence[Note]) -> None:
    if notes:
        key = list(clickhouse_changes.primary_key)
        rows = [{"note_id": note.note_id, "event_id": note.event_id} for note in notes]
        listed = select(bulk.unpacked(db, rows, *key))
        db.execute(delete(clickhouse_changes).where(tuple_(*key).in_(listed)))


def _new_note_id() -> str:
    """An id that sorts by time. A second change gets its own note, which outlasts the first."""
    return f"{timestamps.now()} {secrets.token_hex(6)}"
