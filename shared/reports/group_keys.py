"""SQL for the key that a row is grouped by. Time zones' offsets come from Python."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    Date,
    DateTime,
    FromClause,
    Text,
    case,
    cast,
    func,
    literal,
    literal_column,
    select,
)

from shared import days, timestamps
from shared.days import WeekStart
from shared.db import bulk
from shared.db.columns import Key
from shared.db.database import is_postgresql
from shared.events.tables import link_labels
from shared.reports.filters import FLAGS, EventFilter
from shared.totals.dimensions import PERIODS, value_of
from shared.totals.page_names import PAGE

Sql = ColumnElement[Any]

_KEY = Column("key", Key)


def key_of(db: Connection, source: FromClause, name: str, wanted: EventFilter) -> Sql:
    """The key of that dimension. For a page, `source` must be selected from `with_pages`."""
    time = source.c.timestamp
    if name in PERIODS:
        key = _period(db, name, time, _offset(db, time, wanted.zone), wanted.week_start)
    elif name == "timestamp" and is_postgresql(db):
        key = func.to_char(func.timezone("UTC", time), 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')
    elif name in FLAGS:
        key = case((source.c[name], "true"), (~source.c[name], "false"))
    else:
        key = func.nullif(PAGE if name == "page" else cast(value_of(source, name), Text), "")
    return cast(key, Key)


def answered_key(name: str | None, key: str | bool | None) -> str | bool | None:
    """A key as the API gives it: a flag's is `true` or `false`, not text."""
    return key == "true" if key and name in FLAGS else key


def is_one_of(db: Connection, key: Sql, keys: Sequence[str | None]) -> Sql:
    """`key IN keys`, with one parameter, since a statement may have only so many."""
    listed = [{"key": each} for each in keys if each is not None]
    named = key.in_(select(bulk.unpacked(db, listed, _KEY)))
    return named | key.is_(None) if None in keys else named


def with_pages(source: FromClause, link_hash: Sql) -> FromClause:
    return source.outerjoin(link_labels, link_labels.c.link_hash == link_hash)


def period_of_day(db: Connection, name: str, day: Sql, week_start: WeekStart) -> Sql:
    """The key of a day's period: a week's first day, or a month like `2026-03`."""
    if name == "week" and is_postgresql(db):
        # PostgreSQL's weeks start on Monday.
        shift: Sql = literal_column(f"interval '{int(week_start == 'sunday')} day'")
        monday = func.date_trunc("week", cast(day, DateTime).op("+")(shift))
        return cast(cast(monday.op("-")(shift), Date), Text)
    if name == "week":
        return func.date(day, "-6 days", "weekday 0" if week_start == "sunday" else "weekday 1")
    return func.substr(day, 1, 7) if name == "month" else day


def _period(db: Connection, name: str, time: Sql, offset: Sql, week_start: WeekStart) -> Sql:
    """The key of a time's period. An hour's is its start, in UTC."""
    if is_postgresql(db):
        shift = offset * literal_column("interval '1 second'")
        local = func.timezone("UTC", time).op("+")(shift)
        day: Sql = cast(cast(local, Date), Text)
        start: Sql = func.date_trunc("hour", local).op("-")(shift)
        hour = func.to_char(start, 'YYYY-MM-DD"T"HH24:MI":00.000Z"')
    else:
        ahead, back = (cast(each, Text) + " seconds" for each in (offset, -offset))
        day = func.date(time, ahead)
        start = func.strftime("%Y-%m-%d %H:00", time, ahead)
        hour = func.strftime("%Y-%m-%dT%H:%M:00.000Z", start, back)
    return hour if name == "hour" else period_of_day(db, name, day, week_start)


def _offset(db: Connection, time: Sql, zone: str) -> Sql:
    if zone == "UTC":
        return literal(0)
    now = timestamps.now()
    earliest = min(db.scalar(select(func.min(time))) or now, now)
    (_, first), *changes = days.offsets(zone, int(earliest[:4]), int(now[:4]) + 1)
    later = [(time >= since, seconds) for since, seconds in reversed(changes)]
    return case(*later, else_=first) if later else literal(first)
