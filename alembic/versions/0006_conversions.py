"""Conversions."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")
LABELS = (
    "kind decision agent country_detected destination_host link_hash client_id session_id campaign "
    "rid pid pl ad_id creative_id dsp tracking_code device browser os referrer_host network"
)


def upgrade() -> None:
    op.create_table(
        "conversions",
        sa.Column("conversion_id", KEY, primary_key=True),
        *(sa.Column(x, sa.Text, nullable=False) for x in ("source", "type", "status", "postbacks")),
        *(
            sa.Column(x, INSTANT, nullable=False)
            for x in ("occurred_at", "changed_at", "clicks_since")
        ),
        *(sa.Column(x, sa.BigInteger) for x in ("payout_millionths", "amount_millionths")),
        *(sa.Column(x, KEY) for x in ("click_id", "event_id", "message_id", "tenant_id")),
        *(sa.Column(x, sa.Text) for x in ("txid", "currency", *LABELS.split())),
        sa.Column("timestamp", INSTANT),
        sa.Column("reason_codes", sa.JSON),
        sa.Column("counted", sa.Boolean),
    )
    op.create_index("conversions_by_time", "conversions", ["occurred_at", "conversion_id"])
    op.create_index("conversions_by_click_time", "conversions", ["timestamp"])
    op.create_index("conversions_by_click", "conversions", ["click_id"])
    has_message = sa.text("message_id IS NOT NULL")
    op.create_index(
        "conversions_by_message",
        "conversions",
        ["message_id"],
        postgresql_where=has_message,
        sqlite_where=has_message,
    )
