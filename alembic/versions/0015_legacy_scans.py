"""Scans of legacy data that have yet to finish. Links' names get one, if there are any."""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "legacy_scans",
        sa.Column("table_name", KEY, primary_key=True),
        sa.Column("last_key", KEY, nullable=False),
    )
    op.execute(
        "INSERT INTO legacy_scans SELECT 'link_labels', '' WHERE EXISTS (SELECT 1 FROM link_labels)"
    )
