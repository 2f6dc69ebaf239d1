"""Recipients, and their choices about tracking."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")
SUMS = ("untracked", "opens_only", "opens_only_opened", "clicks_only", "clicks_only_clicked")


def upgrade() -> None:
    op.create_table(
        "message_recipients",
        *(sa.Column(x, KEY, primary_key=True) for x in ("tenant_id", "message_id", "recipient")),
    )
    op.create_index("messages_by_recipient", "message_recipients", ["recipient"])
    op.create_table(
        "choices",
        sa.Column("chooser", KEY, primary_key=True),
        sa.Column("chosen_at", INSTANT, primary_key=True),
        sa.Column("tracking", sa.Text, nullable=False),
    )
    op.create_table(
        "erased_recipients",
        sa.Column("recipient", KEY, primary_key=True),
        sa.Column("erased_at", INSTANT, nullable=False),
    )
    for name in ("address", "signed_for", "tracking"):
        op.add_column("outbound_messages", sa.Column(name, sa.Text))
    for name in SUMS:
        column = sa.Column(name, sa.BigInteger, nullable=False, server_default="0")
        op.add_column("campaign_totals", column)
