"""The tables of tracking codes and of the signing state."""

from sqlalchemy import (
    BigInteger,
    Column,
    Index,
    Integer,
    Table,
    Text,
)

from shared.db.columns import Key, metadata

# A deleted code keeps its row, without a destination, so that caches hear of the change.
tracking_codes = Table(
    "tracking_codes",
    metadata,
    Column("tracking_code", Key, primary_key=True),
    Column("destination", Text),
    Column("revision", BigInteger, nullable=False),
    Index("tracking_codes_by_revision", "revision"),
)

# One row. Its revision rises with every change to itself or to a tracking code.
link_signing = Table(
    "link_signing",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("revision", BigInteger, nullable=False),
    Column("state", Text, nullable=False),
)
