"""The table of events that wait for their message's registration. See `waiting.py`."""

from sqlalchemy import Boolean, Column, Index, Table, Text

from shared.db.columns import Instant, Key, metadata

waiting_events = Table(
    "waiting_events",
    metadata,
    # A hash of the document, since a correction's line has the id of the event that it corrects.
    Column("key", Key, primary_key=True),
    Column("tenant_id", Key, nullable=False),
    Column("message_id", Key, nullable=False),
    Column("due_at", Instant, nullable=False),
    Column("document", Text, nullable=False),
    Column("path", Text),
    Column("is_forwarded", Boolean, nullable=False),  # A backfill's events are not sent on.
    Index("waiting_by_message", "tenant_id", "message_id"),
    Index("waiting_by_time", "due_at"),
)
