"""A message notes when it was given its campaign, so that logs can be replayed in any order."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("outbound_messages", sa.Column("campaign_arrived", sa.BigInteger))
