"""Finding links by their addresses."""

import sqlalchemy as sa
from alembic import op

revision = "0025"
down_revision = "0024"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "link_addresses",
        sa.Column("address", KEY, primary_key=True),
        sa.Column("tracking_code", KEY, nullable=False),
    )
    op.create_index("link_addresses_by_code", "link_addresses", ["tracking_code"])
