"""Events, messages, totals, deliveries and tracking codes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def primary(*names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, KEY, primary_key=True) for name in names]


def required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]


def partial_index(name: str, table: str, columns: list[str], where: str) -> None:
    condition = sa.text(where)
    op.create_index(name, table, columns, postgresql_where=condition, sqlite_where=condition)


def upgrade() -> None:
    op.create_table(
        "events",
        *primary("event_id"),
        *required(INSTANT, "timestamp"),
        *required(sa.Text, "kind", "decision"),
        *required(sa.JSON, "reason_codes"),
        *required(sa.Text, "agent"),
        *required(sa.Boolean, "counted"),
        *optional(sa.Text, "country_detected"),
        *required(sa.Text, "ip_hash", "ua_hash"),
        *optional(sa.Text, "destination_host", "link_hash", "client_id", "campaign"),
        *optional(sa.Text, "rid", "pid", "pl", "ad_id", "creative_id", "dsp", "tracking_code"),
        *optional(KEY, "nonce_hash", "message_id", "tenant_id"),
        *optional(sa.Text, "method"),
    )
    op.create_index("events_by_time", "events", ["timestamp", "event_id"])
    by_message = ["message_id", "tenant_id", "timestamp"]
    partial_index("events_by_message", "events", by_message, "message_id IS NOT NULL")
    partial_index("events_by_nonce", "events", ["nonce_hash"], "nonce_hash IS NOT NULL")

    op.create_table(
        "outbound_messages",
        *primary("tenant_id", "message_id"),
        *optional(sa.Text, "campaign"),
        *optional(INSTANT, "opened_at", "clicked_at", "human_opened_at", "human_clicked_at"),
    )
    op.create_table("erased_messages", *primary("message_hash"))
    op.create_table(
        "daily_totals",
        *primary("dimension", "day", "kind", "tenant_id", "value"),
        *required(sa.BigInteger, "total", "counted"),
    )
    op.create_table("link_labels", *primary("link_hash"), *required(sa.Text, "label"))

    op.create_table(
        "deliveries",
        *primary("target", "once_key"),
        *required(KEY, "event_id"),
        *required(INSTANT, "event_time"),
        *required(KEY, "state"),
        *required(INSTANT, "due_at"),
        *required(sa.Boolean, "awaits_sweep"),
        *required(sa.Integer, "attempts"),
        *optional(sa.Text, "lease", "last_error"),
    )
    unsent = ["target", "state", "due_at"]
    partial_index("deliveries_unsent", "deliveries", unsent, "state <> 'sent'")
    op.create_table("sent_totals", *primary("target"), *required(sa.BigInteger, "sent"))

    op.create_table(
        "set_aside",
        *primary("entry_id"),
        *required(sa.Text, "reason"),
        *required(sa.LargeBinary, "payload"),
    )
    op.create_table("purges", *primary("before_day"))

    op.create_table(
        "tracking_codes",
        *primary("tracking_code"),
        *optional(sa.Text, "destination"),
        *required(sa.BigInteger, "revision"),
    )
    op.create_index("tracking_codes_by_revision", "tracking_codes", ["revision"])
    link_signing = op.create_table(
        "link_signing",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        *required(sa.BigInteger, "revision"),
        *required(sa.Text, "state"),
    )
    op.bulk_insert(link_signing, [{"id": 1, "revision": 0, "state": "{}"}])
