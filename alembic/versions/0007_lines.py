"""Conversions keep all their reports and their refunds; GA4's deliveries keep their values."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

# Until now, a delivery was for whatever its conversion's value was.
GIVE_VALUES = """
UPDATE deliveries SET
  currency = (SELECT currency FROM conversions WHERE conversion_id = deliveries.event_id),
  value_millionths = (
    SELECT abs(coalesce(nullif(amount_millionths, 0), payout_millionths, 0))
    FROM conversions WHERE conversion_id = deliveries.event_id
  )
WHERE target = 'ga4' AND once_key > 'conversion:' AND once_key < 'conversion;'
"""


def upgrade() -> None:
    op.add_column("conversions", sa.Column("reports", sa.Text))
    op.add_column("conversions", sa.Column("only_refunds", sa.Boolean))
    for name in ("refunded", "payout_still_pending"):
        op.add_column("conversions", sa.Column(f"{name}_millionths", sa.BigInteger))
    is_stale = sa.text("reports IS NOT NULL AND postbacks <> '[]'")
    op.create_index(
        "conversions_to_redo",
        "conversions",
        ["conversion_id"],
        postgresql_where=is_stale,
        sqlite_where=is_stale,
    )
    op.add_column("deliveries", sa.Column("currency", sa.Text))
    op.add_column("deliveries", sa.Column("value_millionths", sa.BigInteger))
    op.execute(GIVE_VALUES.replace(":", r"\:"))
