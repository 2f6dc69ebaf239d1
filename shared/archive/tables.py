"""The archive's tables. `released_messages` is with the messages, whose own queries join it."""

from sqlalchemy import BigInteger, Column, Integer, Table, Text

from shared.db.columns import Instant, Key, metadata

# One row, once an event has been archived.
releases = Table(
    "releases",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("moves", BigInteger, nullable=False),  # How often events were archived or restored.
    # Up to when a purge needs messages' events restored, and how far restoring has come.
    Column("purge_wanted", Instant, nullable=False),
    Column("purge_ready", Instant, nullable=False),
)

# The queues of `requests.py`.
late_events = Table(
    "late_events",
    metadata,
    Column("key", Key, primary_key=True),
    Column("document", Text, nullable=False),
    Column("path", Text),
)
wanted_clicks = Table("wanted_clicks", metadata, Column("event_id", Key, primary_key=True))
links_to_check = Table("links_to_check", metadata, Column("link_hash", Key, primary_key=True))
