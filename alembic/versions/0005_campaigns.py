"""When messages were sent, and campaigns' totals. Workers take up the messages already there."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "campaign_totals",
        sa.Column("seconds", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("starts", INSTANT, primary_key=True),
        *(sa.Column(name, KEY, primary_key=True) for name in ("tenant_id", "campaign")),
        *(
            sa.Column(name, sa.BigInteger, nullable=False)
            for name in ("total", "prefetched", "opened", "clicked")
        ),
    )
    op.create_table(
        "renamings",
        *(sa.Column(name, KEY, primary_key=True) for name in ("tenant_id", "message_id")),
    )
    op.add_column("outbound_messages", sa.Column("sent_at", INSTANT))
    op.add_column("outbound_messages", sa.Column("outcome", sa.Text, server_default="unknown"))
