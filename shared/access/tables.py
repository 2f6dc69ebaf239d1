"""The tables of keys and sessions."""

from sqlalchemy import (
    Column,
    Table,
    Text,
)

from shared.db.columns import Instant, Key, metadata

api_keys = Table(
    "api_keys",
    metadata,
    Column("id", Key, primary_key=True),
    Column("name", Text, nullable=False),
    Column("scope", Text, nullable=False),
    Column("tenant_id", Text),
    Column("created_at", Instant, nullable=False),
    Column("key_hash", Text, nullable=False),
)

# Who is signed in to the dashboard. One with no key signed in with ADMIN_TOKEN.
sessions = Table(
    "sessions",
    metadata,
    Column("session_hash", Key, primary_key=True),
    Column("key_id", Key),
    Column("expires_at", Instant, nullable=False),
)
