"""The tables of events, of links' names, and of what could not be stored."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Index,
    LargeBinary,
    Table,
    Text,
)

from shared.db.columns import Instant, Key, metadata, partial_index

events = Table(
    "events",
    metadata,
    Column("event_id", Key, primary_key=True),
    Column("timestamp", Instant, nullable=False),
    Column("kind", Text, nullable=False),
    Column("decision", Text, nullable=False),
    Column("reason_codes", JSON, nullable=False, key="reasonCodes"),
    Column("agent", Text, nullable=False),
    Column("counted", Boolean, nullable=False),
    Column("country_detected", Text),
    Column("ip_hash", Text, nullable=False),
    Column("ua_hash", Text, nullable=False),
    Column("destination_host", Text),
    Column("link_hash", Text),
    Column("client_id", Text),
    Column("campaign", Text),
    Column("rid", Text),
    Column("pid", Text),
    Column("pl", Text),
    Column("ad_id", Text),
    Column("creative_id", Text),
    Column("dsp", Text),
    Column("tracking_code", Text),
    Column("nonce_hash", Key),
    Column("message_id", Key),
    Column("tenant_id", Key),
    Column("method", Text),
    Column("subnet_hash", Text),
    Column("redis_late", Boolean),
    Column("session_id", Text),
    Column("device", Text),
    Column("browser", Text),
    Column("os", Text),
    Column("referrer_host", Text),
    Column("network", Text),
    Index("events_by_time", "timestamp", "event_id"),
    partial_index(
        "events_by_message", "message_id", "tenant_id", "timestamp", where="message_id IS NOT NULL"
    ),
    partial_index("events_by_nonce", "nonce_hash", where="nonce_hash IS NOT NULL"),
    partial_index("events_blocked", "timestamp", where="decision = 'block'"),
)

link_labels = Table(
    "link_labels",
    metadata,
    Column("link_hash", Key, primary_key=True),
    Column("label", Text, nullable=False),
    Column("page", Text),
)

set_aside = Table(
    "set_aside",
    metadata,
    Column("entry_id", Key, primary_key=True),
    Column("reason", Text, nullable=False),
    Column("payload", LargeBinary, nullable=False),
)
