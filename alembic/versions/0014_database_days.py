"""Work that waits for events which only ClickHouse holds. Empty without DATABASE_DAYS."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "releases",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("moves", sa.BigInteger, nullable=False),
        sa.Column("purge_wanted", INSTANT, nullable=False),
        sa.Column("purge_ready", INSTANT, nullable=False),
    )
    op.create_table(
        "released_messages",
        sa.Column("tenant_id", KEY, primary_key=True),
        sa.Column("message_id", KEY, primary_key=True),
        sa.Column("first_at", INSTANT, nullable=False),
        sa.Column("last_at", INSTANT, nullable=False),
        sa.Column("is_wanted", sa.Boolean, nullable=False),
        sa.Column("has_a_refusal", sa.Boolean),
    )
    wanted = sa.text("is_wanted")
    op.create_index(
        "messages_to_bring_back",
        "released_messages",
        ["first_at"],
        postgresql_where=wanted,
        sqlite_where=wanted,
    )
    op.create_table(
        "late_events",
        sa.Column("key", KEY, primary_key=True),
        sa.Column("document", sa.Text, nullable=False),
        sa.Column("path", sa.Text),
    )
    op.create_table("wanted_clicks", sa.Column("event_id", KEY, primary_key=True))
    op.create_table("links_to_check", sa.Column("link_hash", KEY, primary_key=True))
