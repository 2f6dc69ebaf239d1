"""What every subject's tables are made of. A change to a table needs a migration in alembic/."""

from datetime import datetime
from typing import Any

from sqlalchemy import (
    DateTime,
    Dialect,
    Index,
    MetaData,
    Text,
    TypeDecorator,
    text,
)
from sqlalchemy.types import TypeEngine

from shared import timestamps
from shared.timestamps import Timestamp


class Instant(TypeDecorator[Timestamp]):
    """A `Timestamp`: `timestamptz` in PostgreSQL, and the same text in SQLite."""

    impl = Text
    cache_ok = True

    def load_dialect_impl(self, dialect: Dialect) -> TypeEngine[Any]:
        return DateTime(timezone=True) if dialect.name == "postgresql" else Text()

    def process_bind_param(self, value: Timestamp | None, dialect: Dialect) -> Any:
        return datetime.fromisoformat(value) if value and dialect.name == "postgresql" else value

    def process_result_value(self, value: Any, dialect: Dialect) -> Timestamp | None:
        return timestamps.from_datetime(value) if isinstance(value, datetime) else value


# Indexed text compares as bytes: faster than by language, and the same in both databases.
Key = Text().with_variant(Text(collation="C"), "postgresql")

metadata = MetaData()


def partial_index(name: str, *columns: str, where: str) -> Index:
    return Index(name, *columns, postgresql_where=text(where), sqlite_where=text(where))
