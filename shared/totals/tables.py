"""The tables of totals, and of how far they and the purge have come."""

from sqlalchemy import (
    BigInteger,
    Column,
    Table,
    Text,
)

from shared.db.columns import Instant, Key, metadata

# For these two, see `purged_clicks.py`.
purged_clicks = Table(
    "purged_clicks",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
    Column("link_hash", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

purged_campaigns = Table(
    "purged_campaigns",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
    Column("campaign", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

# Sums of events, for the span that starts on `day`. An empty `tenant_id` or `value` is none.
totals = Table(
    "totals",
    metadata,
    Column("dimension", Key, primary_key=True),
    Column("span", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    Column("tenant_id", Key, primary_key=True),
    Column("value", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

# One row at most. `shared.totals.coverage` says what it means.
totals_coverage = Table(
    "totals_coverage",
    metadata,
    Column("zone", Key, primary_key=True),
    Column("since_day", Text, nullable=False),  # Only `shared.legacy_data` reads it.
    Column("restart_day", Text, nullable=False),
    Column("until", Instant, nullable=False),
)

# Version 0.1's totals, by UTC day. `shared.legacy_data` copies them to `totals`.
daily_totals = Table(
    "daily_totals",
    metadata,
    Column("dimension", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    Column("tenant_id", Key, primary_key=True),
    Column("value", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

# The latest day is the first whose events are still kept. With no time, it began at midnight UTC.
purges = Table(
    "purges", metadata, Column("before_day", Key, primary_key=True), Column("before_time", Instant)
)
