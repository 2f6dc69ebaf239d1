"""When a link was made, and when its split began."""

import sqlalchemy as sa
from alembic import op

revision = "0019"
down_revision = "0018"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.add_column("tracking_codes", sa.Column("created_at", KEY, nullable=False, server_default=""))
    op.add_column("tracking_codes", sa.Column("split_hash", sa.Text))
    op.add_column("tracking_codes", sa.Column("split_since", INSTANT))
    op.create_index("tracking_codes_by_date", "tracking_codes", ["created_at", "revision"])
