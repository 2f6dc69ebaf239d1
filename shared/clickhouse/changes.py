"""Notes of changes to events that ClickHouse may have already. Workers copy those again."""

import secrets
from collections.abc import Sequence

from sqlalchemy import Connection, select

from shared import timestamps
from shared.clickhouse.tables import clickhouse_changes, clickhouse_state
from shared.db import bulk
from shared.events.event import Event

_CLAIMED_UNTIL = select(clickhouse_state.c.claimed_until)


def note_changes(db: Connection, changed: Sequence[Event], removed: Sequence[Event] = ()) -> None:
    """Call it in the transaction that inserts, changes or removes the events, under `Lock.EVENTS`.

    It goes by the state's row and not by a setting, so no process can forget a note.
    """
    if not (changed or removed) or not (claimed_until := db.scalar(_CLAIMED_UNTIL)):
        return
    # A claim never passes the present, so an event that is dated later needs a note as well.
    now = timestamps.now()
    notes = [(x, False) for x in changed if not claimed_until <= x.timestamp <= now]
    notes += [(x, True) for x in removed]
    note_id = new_note_id()
    rows = [
        {"note_id": note_id, "event_id": x.event_id, "timestamp": x.timestamp, "is_removed": gone}
        for x, gone in notes
    ]
    if rows:
        db.execute(bulk.insert_rows(db, clickhouse_changes, rows))


def new_note_id() -> str:
    """It sorts by time. A second change gets a note of its own, which outlasts the first's."""
    return f"{timestamps.now()} {secrets.token_hex(6)}"
