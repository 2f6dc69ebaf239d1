"""Erasing in steps and after a purge; the network of a click; verdicts that came late."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def primary(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, KEY, primary_key=True) for name in names]


def upgrade() -> None:
    op.create_table("erasures", *primary("tenant_id", "message_id"))
    op.create_table(
        "purged_clicks",
        *primary("tenant_id", "message_id", "link_hash", "day"),
        sa.Column("total", sa.BigInteger, nullable=False),
        sa.Column("counted", sa.BigInteger, nullable=False),
    )
    op.add_column("events", sa.Column("subnet_hash", sa.Text))
    op.add_column("events", sa.Column("redis_late", sa.Boolean))
