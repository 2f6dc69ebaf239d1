"""The tables of deliveries."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Integer,
    Table,
    Text,
)

from shared.db.columns import Instant, Key, metadata, partial_index

deliveries = Table(
    "deliveries",
    metadata,
    Column("target", Key, primary_key=True),
    Column("once_key", Key, primary_key=True),
    Column("event_id", Key, nullable=False),
    Column("event_time", Instant, nullable=False),
    Column("state", Key, nullable=False),
    Column("due_at", Instant, nullable=False),
    Column("awaits_sweep", Boolean, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("lease", Text),
    Column("last_error", Text),
    # Of a purchase or a refund for GA4.
    Column("currency", Text),
    Column("value_millionths", BigInteger),
    Column("transaction_id", Text),
    partial_index("deliveries_unsent", "target", "state", "due_at", where="state <> 'sent'"),
)

sent_totals = Table(
    "sent_totals",
    metadata,
    Column("target", Key, primary_key=True),
    Column("sent", BigInteger, nullable=False),
)
