"""The history of changes, and when each key was last used."""

import sqlalchemy as sa
from alembic import op

revision = "0020"
down_revision = "0019"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
INSTANT = sa.Text().with_variant(sa.DateTime(timezone=True), "postgresql")


def upgrade() -> None:
    op.create_table(
        "history",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("at", INSTANT, nullable=False),
        sa.Column("author", sa.Text, nullable=False),
        sa.Column("action", KEY, nullable=False),
        sa.Column("subject", KEY, nullable=False),
        sa.Column("before", sa.Text),
        sa.Column("after", sa.Text),
        sa.Column("undoes", sa.BigInteger),
        sa.Column("part_of", sa.BigInteger, nullable=False),
    )
    op.create_index("history_by_import", "history", ["part_of", "id"])
    op.create_index("history_by_subject", "history", ["subject"])
    for table in ("api_keys", "extended_keys"):
        op.add_column(table, sa.Column("last_used_at", INSTANT))
