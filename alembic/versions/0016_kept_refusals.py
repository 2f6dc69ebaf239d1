"""What lets a reader's choice reach them in any order: after an erasure, or before registration."""

import sqlalchemy as sa
from alembic import op

revision = "0016"
down_revision = "0015"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "erased_message_recipients",
        sa.Column("message_hash", KEY, primary_key=True),
        sa.Column("recipient", KEY, primary_key=True),
    )
    op.create_table(
        "unmatched_choices",
        sa.Column("message_hash", KEY, primary_key=True),
        sa.Column("recipient", KEY, primary_key=True),
        sa.Column("chosen_at", INSTANT, primary_key=True),
        sa.Column("tracking", sa.Text, nullable=False),
    )
    op.create_table(
        "forgotten_choices",
        sa.Column("recipient", KEY, primary_key=True),
        sa.Column("until", INSTANT, nullable=False),
    )
