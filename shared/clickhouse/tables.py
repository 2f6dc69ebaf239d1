"""The database's tables about the copy in ClickHouse. They stay empty if it was never set up."""

from sqlalchemy import BigInteger, Boolean, Column, Table, Text

from shared.db.columns import Instant, Key, metadata

# One row at most. `state.py` says what it means.
clickhouse_state = Table(
    "clickhouse_state",
    metadata,
    Column("copy_id", Key, primary_key=True),
    Column("claimed_until", Instant, nullable=False),
    Column("copied_until", Instant, nullable=False),
    Column("released_until", Instant, nullable=False),
    Column("purged_until", Instant, nullable=False),
    Column("complete_at", Instant),
    Column("version", BigInteger, nullable=False),
    Column("copied_version", BigInteger, nullable=False),
    Column("lease_token", Text),
    Column("leased_until", Instant),
)

# Events that must be copied again, or deleted there. See `changes.py`.
clickhouse_changes = Table(
    "clickhouse_changes",
    metadata,
    Column("note_id", Key, primary_key=True),
    Column("event_id", Key, primary_key=True),
    Column("timestamp", Instant, nullable=False),
    Column("is_removed", Boolean, nullable=False),
)

# For each UTC day, how many events ClickHouse held when it was last counted, and how many it has
# lost that the database can't give it again.
clickhouse_days = Table(
    "clickhouse_days",
    metadata,
    Column("day", Key, primary_key=True),
    Column("held", BigInteger, nullable=False),
    Column("missing", BigInteger, nullable=False),
    Column("removal_version", BigInteger),  # Of the latest step that deleted any of its events.
)
