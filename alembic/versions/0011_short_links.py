"""Short links, and the labels, rules and expiry of tracking codes."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
IS_SHORT = sa.text("short_code IS NOT NULL")


def upgrade() -> None:
    op.add_column("tracking_codes", sa.Column("short_code", KEY))
    for name in ("options", "keywords"):
        op.add_column("tracking_codes", sa.Column(name, sa.Text))
    for name, column in (("by_code", "short_code"), ("by_revision", "revision")):
        op.create_index(
            f"short_links_{name}",
            "tracking_codes",
            [column],
            postgresql_where=IS_SHORT,
            sqlite_where=IS_SHORT,
        )
