"""Reading and writing rows of `events`."""

from collections.abc import Iterable, Sequence
from typing import Any

import msgspec
from msgspec import Struct
from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    FromClause,
    Row,
    Select,
    Text,
    and_,
    bindparam,
    cast,
    delete,
    func,
    select,
    update,
)

from shared.db import bulk
from shared.db.columns import Instant
from shared.db.paging import paged
from shared.events.event import FIELDS, Event
from shared.events.tables import events
from shared.kinds import Kind
from shared.timestamps import Timestamp

Position = tuple[Timestamp, str]
"""An event's place in time order: its timestamp and its id."""

_ALSO_CORRECTED = ("redis_late", "device", "browser", "os")
_SINCE, _UNTIL = Column("since", Instant), Column("until", Instant)


class TimeWindow(Struct):
    """A period in which to look for one message's clicks."""

    tenant_id: str
    message_id: str
    since: Timestamp
    until: Timestamp
    subnet_hash: str | None = None
    """To look at one network only."""


def position(event: Event) -> Position:
    return event.timestamp, event.event_id


def has_reason(code: str, source: FromClause = events) -> ColumnElement[bool]:
    return cast(source.c.reasonCodes, Text).contains(f'"{code}"', autoescape=True)


def insert_unseen(db: Connection, batch: Sequence[Event]) -> list[Event]:
    """Insert the events whose ids are new, and return those."""
    # In one order, so that two workers with the same events cannot deadlock.
    ordered = sorted(batch, key=lambda event: event.event_id)
    insert = bulk.insert_rows(db, events, ordered).on_conflict_do_nothing(
        index_elements=["event_id"]
    )
    inserted = set(db.scalars(insert.returning(events.c.event_id)).all())
    return [event for event in batch if event.event_id in inserted]


def save_corrections(db: Connection, corrected: Sequence[Event]) -> None:
    if corrected:
        db.execute(
            update(events).where(events.c.event_id == bindparam("id")),
            [
                {
                    "id": event.event_id,
                    "decision": event.decision.value,
                    "reasonCodes": event.reason_codes,
                    "agent": event.agent.value,
                    "counted": event.counted,
                    **{name: getattr(event, name) for name in _ALSO_CORRECTED},
                }
                for event in corrected
            ],
        )


def remove(db: Connection, *conditions: ColumnElement[bool], limit: int) -> list[Event]:
    """Delete up to `limit` matching events, and return them. No two callers get the same."""
    some = select(events.c.event_id).where(*conditions).order_by(events.c.timestamp).limit(limit)
    chosen = bulk.among(db, events.c.event_id, db.scalars(some).all())
    return [_event(row) for row in db.execute(delete(events).where(chosen).returning(events)).all()]


def by_ids(db: Connection, event_ids: Sequence[str]) -> list[Event]:
    return matching(db, bulk.among(db, events.c.event_id, event_ids)) if event_ids else []


def matching(db: Connection, *conditions: ColumnElement[bool]) -> list[Event]:
    return fetch(db, select(events).where(*conditions))


def email_clicks_in(
    db: Connection, windows: Sequence[TimeWindow], *conditions: ColumnElement[bool]
) -> list[Event]:
    if not windows:
        return []
    key = events.c["tenant_id", "message_id", "subnet_hash"]
    window = bulk.unpacked(db, windows, *key, _SINCE, _UNTIL)
    inside = and_(
        events.c.message_id == window.c.message_id,
        events.c.tenant_id == window.c.tenant_id,
        events.c.timestamp.between(window.c.since, window.c.until),
        window.c.subnet_hash.is_(None)
        | (func.coalesce(events.c.subnet_hash, "") == window.c.subnet_hash),
    )
    query = select(events).select_from(window).join(events, inside)
    return fetch(db, query.where(events.c.kind == Kind.EMAIL_CLICK.value, *conditions))


def page(
    db: Connection,
    conditions: Iterable[ColumnElement[bool]],
    *,
    after: Position | None = None,
    limit: int,
    offset: int = 0,
    newest_first: bool = False,
) -> list[Event]:
    order = (events.c.timestamp, events.c.event_id)
    query = select(events).where(*conditions)
    query = paged(query, order, after=after, limit=limit, offset=offset, newest_first=newest_first)
    return fetch(db, query)


def fetch(db: Connection, query: Select[*tuple[Any, ...]]) -> list[Event]:
    """Run a query that selects the columns of `events`."""
    return [_event(row) for row in db.execute(query).all()]


def _event(row: Row[*tuple[Any, ...]]) -> Event:
    return msgspec.convert(dict(zip(FIELDS, row, strict=True)), Event)
