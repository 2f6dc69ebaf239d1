"""How far events have been copied to ClickHouse. The tables stay empty without it."""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "clickhouse_state",
        sa.Column("copy_id", KEY, primary_key=True),
        sa.Column("claimed_until", INSTANT, nullable=False),
        sa.Column("copied_until", INSTANT, nullable=False),
        sa.Column("released_until", INSTANT, nullable=False),
        sa.Column("purged_until", INSTANT, nullable=False),
        sa.Column("complete_at", INSTANT),
        sa.Column("version", sa.BigInteger, nullable=False),
        sa.Column("copied_version", sa.BigInteger, nullable=False),
        sa.Column("lease_token", sa.Text),
        sa.Column("leased_until", INSTANT),
    )
    op.create_table(
        "clickhouse_changes",
        sa.Column("note_id", KEY, primary_key=True),
        sa.Column("event_id", KEY, primary_key=True),
        sa.Column("timestamp", INSTANT, nullable=False),
        sa.Column("is_removed", sa.Boolean, nullable=False),
    )
    op.create_table(
        "clickhouse_days",
        sa.Column("day", KEY, primary_key=True),
        sa.Column("held", sa.BigInteger, nullable=False),
        sa.Column("missing", sa.BigInteger, nullable=False),
        sa.Column("removal_version", sa.BigInteger),
    )
