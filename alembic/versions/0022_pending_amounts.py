"""The value of an approved conversion's pending lines."""

import sqlalchemy as sa
from alembic import op

revision = "0022"
down_revision = "0021"


def upgrade() -> None:
    op.add_column("conversions", sa.Column("amount_still_pending_millionths", sa.BigInteger))
