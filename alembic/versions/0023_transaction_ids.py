"""The transaction id under which GA4 gets an order whose number another source has taken."""

import sqlalchemy as sa
from alembic import op

revision = "0023"
down_revision = "0022"


def upgrade() -> None:
    op.add_column("deliveries", sa.Column("transaction_id", sa.Text))
