"""Devices and referrers, totals in a time zone, pages, keys and sessions.

Workers fill the new totals. `migrate` builds the new index of `events` afterwards, without a lock.
"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def primary(*names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, KEY, primary_key=True) for name in names]


def required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "totals",
        *primary("dimension", "span", "day", "kind", "tenant_id", "value"),
        *required(sa.BigInteger, "total", "counted"),
    )
    op.create_table(
        "totals_coverage",
        *primary("zone"),
        *required(sa.Text, "since_day", "restart_day"),
        *required(INSTANT, "until"),
    )
    op.create_table(
        "api_keys",
        *primary("id"),
        *required(sa.Text, "name", "scope"),
        sa.Column("tenant_id", sa.Text),
        *required(INSTANT, "created_at"),
        *required(sa.Text, "key_hash"),
    )
    op.create_table(
        "sessions",
        *primary("session_hash"),
        sa.Column("key_id", KEY),
        *required(INSTANT, "expires_at"),
    )
    op.add_column("purges", sa.Column("before_time", INSTANT))
    for name in ("device", "browser", "os", "referrer_host", "network"):
        op.add_column("events", sa.Column(name, sa.Text))
    op.add_column("link_labels", sa.Column("page", sa.Text))
