"""The tables of keys, sessions and forms' tokens."""

from typing import Any

from sqlalchemy import Column, Table, Text, literal, select, union_all

from shared.db.columns import Instant, Key, metadata


def _columns_of_a_key() -> list[Column[Any]]:
    return [
        Column("id", Key, primary_key=True),
        Column("name", Text, nullable=False),
        Column("scope", Text, nullable=False),
        Column("tenant_id", Text),
        Column("created_at", Instant, nullable=False),
        Column("key_hash", Text, nullable=False),
        Column("last_used_at", Instant),
    ]


api_keys = Table("api_keys", metadata, *_columns_of_a_key())

# Keys with filters (as JSON), or with the scope links or postback. Versions 0.1 and 0.2 may still
# run during an upgrade. In `api_keys`, they would ignore the filters and fail on the scopes.
extended_keys = Table(
    "extended_keys", metadata, *_columns_of_a_key(), Column("filters", Text, nullable=False)
)

all_keys = union_all(select(extended_keys), select(api_keys, literal("{}"))).subquery("all_keys")

# Who is signed in to the dashboard. One with no key signed in with ADMIN_TOKEN.
sessions = Table(
    "sessions",
    metadata,
    Column("session_hash", Key, primary_key=True),
    Column("key_id", Key),
    Column("expires_at", Instant, nullable=False),
)

# Forms that have been acted on, and the URL or outcome of each, which is NULL until it is known.
form_tokens = Table(
    "form_tokens",
    metadata,
    Column("token_hash", Key, primary_key=True),
    Column("location", Text),
    Column("expires_at", Instant, nullable=False),
)
