"""The table of changes."""

from sqlalchemy import BigInteger, Column, Index, Table, Text

from shared.db.columns import Instant, Key, metadata

history = Table(
    "history",
    metadata,
    Column("id", BigInteger, primary_key=True, autoincrement=False),
    Column("at", Instant, nullable=False),
    Column("author", Text, nullable=False),
    Column("action", Key, nullable=False),
    Column("subject", Key, nullable=False),
    # As JSON. NULL where the subject did not exist.
    Column("before", Text),
    Column("after", Text),
    Column("undoes", BigInteger),
    # An import has a row for each link that it changed. They hold its id, and are not listed.
    Column("part_of", BigInteger, nullable=False),
    Index("history_by_import", "part_of", "id"),
    Index("history_by_subject", "subject"),
)
