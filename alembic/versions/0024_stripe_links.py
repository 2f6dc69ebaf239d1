"""What Stripe's subscriptions, invoices and payment intents belong to."""

import sqlalchemy as sa
from alembic import op

revision = "0024"
down_revision = "0023"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "stripe_links",
        sa.Column("id", KEY, primary_key=True),
        sa.Column("parent", KEY, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("report", sa.Text),
    )
    op.create_index("stripe_links_by_parent", "stripe_links", ["parent"])
