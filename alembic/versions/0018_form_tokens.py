"""The dashboard's forms that have been acted on."""

import sqlalchemy as sa
from alembic import op

revision = "0018"
down_revision = "0017"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "form_tokens",
        sa.Column("token_hash", KEY, primary_key=True),
        sa.Column("location", sa.Text),
        sa.Column("expires_at", INSTANT, nullable=False),
    )
