"""Which campaign a message's purged events count in, so that erasing it takes them out."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    key = ("tenant_id", "message_id", "campaign", "kind", "day")
    op.create_table(
        "purged_campaigns",
        *(sa.Column(name, KEY, primary_key=True) for name in key),
        sa.Column("total", sa.BigInteger, nullable=False),
        sa.Column("counted", sa.BigInteger, nullable=False),
    )
