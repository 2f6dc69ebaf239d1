"""Overrides, and the clicks that each has caught."""

import sqlalchemy as sa
from alembic import op

revision = "0021"
down_revision = "0020"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "overrides",
        sa.Column("override_id", KEY, primary_key=True),
        sa.Column("fields", sa.Text, nullable=False),
        sa.Column("keywords", sa.Text, nullable=False),
        sa.Column("is_active", sa.Boolean, nullable=False),
        sa.Column("position", sa.BigInteger, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
    )
    op.create_index("overrides_by_position", "overrides", ["is_active", "position"])
    op.create_index("overrides_by_revision", "overrides", ["revision"])
    op.create_table(
        "override_clicks",
        sa.Column("override_id", KEY, primary_key=True),
        sa.Column("total", sa.BigInteger, nullable=False),
    )
