"""Events as text that the database writes and ClickHouse reads. Python parses none of it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Connection,
    Integer,
    Select,
    Text,
    func,
    literal,
    select,
)

from shared.db import bulk
from shared.db.database import Database, is_postgresql, limit_time
from shared.events.tables import events
from shared.timestamps import Timestamp, just_after

EVENTS_AT_ONCE = 20_000
"""About 8 MB of text from PostgreSQL."""
_TIMEOUT_SECONDS = 30

COLUMNS = dict.fromkeys(events.c.keys(), "Nullable(String)") | {
    "timestamp": "DateTime64(3, 'UTC')",
    "reasonCodes": "String",  # JSON, as the database keeps it.
    "counted": "UInt8",
    "redis_late": "Nullable(UInt8)",
    "version": "UInt64",
}
"""Plainer types than the table's, which ClickHouse parses in half the time."""


class Document(NamedTuple):
    events: int
    format: str
    text: bytes


def end_of_chunk(db: Connection, start: Timestamp, limit: Timestamp) -> Timestamp:
    """Where a step that begins at `start` should end."""
    time = events.c.timestamp
    times = select(time).where(time >= start, time < limit).order_by(time)
    far = db.scalar(times.offset(EVENTS_AT_ONCE).limit(1))
    return max(far, just_after(start)) if far else limit


def between(
    database: Database, start: Timestamp, end: Timestamp, version: int
) -> Iterator[Document]:
    """One document, unless very many events share a millisecond."""
    if end > just_after(start):
        yield _document(database, version, events.c.timestamp >= start, events.c.timestamp < end)
        return
    event_id, after = events.c.event_id, ""
    while start < end:
        rest = (events.c.timestamp == start, event_id > after)
        ids = select(event_id).where(*rest).order_by(event_id)
        with database.reading() as db:
            last = db.scalar(ids.offset(EVENTS_AT_ONCE - 1).limit(1))
        yield _document(database, version, *rest, *([event_id <= last] if last else []))
        if not last:
            return
        after = last


def with_ids(
    database: Database, event_ids: Sequence[str], since: Timestamp, version: int
) -> Document:
    with database.reading() as db:
        is_listed = bulk.among(db, events.c.event_id, event_ids)
        return _read(db, version, is_listed, events.c.timestamp >= since)


def _document(database: Database, version: int, *conditions: ColumnElement[bool]) -> Document:
    with database.reading() as db:
        return _read(db, version, *conditions)


def _read(db: Connection, version: int, *conditions: ColumnElement[bool]) -> Document:
    limit_time(db, _TIMEOUT_SECONDS)
    values: dict[str, ColumnElement[Any]] = {each.key: each for each in events.c}
    values["version"] = literal(version, BigInteger)
    values |= {name: values[name].cast(Integer) for name in ("counted", "redis_late")}
    if is_postgresql(db):
        values["timestamp"] = func.timezone("UTC", events.c.timestamp)
        return _copied_out(db, select(*values.values()).where(*conditions))
    values["timestamp"] = func.rtrim(events.c.timestamp, "Z")
    pairs = (x for name, value in values.items() for x in (literal(name), value))
    as_json = func.json_group_array(func.json_object(*pairs), type_=Text)
    count, text = db.execute(select(func.count(), as_json).where(*conditions)).one()
    return Document(count, "JSONEachRow", text.encode())


def _copied_out(db: Connection, query: Select[*tuple[Any, ...]]) -> Document:
    """COPY's own format is ClickHouse's TabSeparated, and is several times quicker than JSON."""
    db.exec_driver_sql("SET LOCAL datestyle = ISO")
    compiled, text = query.compile(db), bytearray()
    driver: Any = db.connection.driver_connection
    with driver.cursor() as cursor:
        with cursor.copy(f"COPY ({compiled}) TO STDOUT", compiled.params) as lines:
            for line in lines:
                text += line
        return Document(cursor.rowcount, "TabSeparated", bytes(text))
