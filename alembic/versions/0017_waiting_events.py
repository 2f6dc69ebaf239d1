"""Under opt-in, events that wait for their message's registration."""

import sqlalchemy as sa
from alembic import op

revision = "0017"
down_revision = "0016"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "waiting_events",
        sa.Column("key", KEY, primary_key=True),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("message_id", KEY, nullable=False),
        sa.Column("due_at", INSTANT, nullable=False),
        sa.Column("document", sa.Text, nullable=False),
        sa.Column("path", sa.Text),
        sa.Column("is_forwarded", sa.Boolean, nullable=False),
        sa.Index("waiting_by_message", "tenant_id", "message_id"),
        sa.Index("waiting_by_time", "due_at"),
    )
