"""Work that needs events which the database has let go of. It waits here for a worker.

The worker is `workers/database_days.py`. Without DATABASE_DAYS, these tables stay empty.
"""

import hashlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, Table, delete, select

from shared.db import bulk
from shared.events.event import Event, decode_event, encode_event
from shared.events.tables import late_events, releases, wanted_clicks


class LateEvents(NamedTuple):
    keys: list[str]
    events: list[Event]
    paths: dict[str, str]
    """By link hash."""


def add_late_events(db: Connection, batch: Sequence[Event], paths: Mapping[str, str]) -> None:
    rows = []
    for event in batch:
        # Not by its id: a correction's line has the same id as the event that it corrects.
        document = encode_event(event)
        rows.append(
            {
                "key": f"{event.timestamp} {hashlib.sha256(document).hexdigest()[:32]}",
                "document": document.decode(),
                "path": paths.get(event.link_hash or ""),
            }
        )
    # In one order, so that two workers cannot deadlock.
    rows.sort(key=lambda row: row["key"] or "")
    db.execute(bulk.insert_rows(db, late_events, rows).on_conflict_do_nothing())


def first_late_events(db: Connection, limit: int) -> LateEvents:
    rows = db.execute(select(late_events).order_by(late_events.c.key).limit(limit)).all()
    batch = [decode_event(row.document.encode()) for row in rows]
    pairs = zip(batch, rows, strict=True)
    paths = {event.link_hash: row.path for event, row in pairs if event.link_hash and row.path}
    return LateEvents([row.key for row in rows], batch, paths)


def want_clicks(db: Connection, event_ids: Sequence[str]) -> None:
    """For conversions whose clicks are not in the database, if it has ever let any go."""
    if event_ids and db.scalar(select(releases.c.id)):
        add_keys(db, wanted_clicks, event_ids)


def add_keys(db: Connection, table: Table, keys: Sequence[str]) -> None:
    (column,) = table.primary_key
    rows = [{column.key: key} for key in sorted(set(keys))]
    db.execute(bulk.insert_rows(db, table, rows).on_conflict_do_nothing())


def first_keys(db: Connection, table: Table, limit: int) -> list[str]:
    (column,) = table.primary_key
    return list(db.scalars(select(column).order_by(column).limit(limit)))


def remove_keys(db: Connection, table: Table, keys: Sequence[str]) -> None:
    (column,) = table.primary_key
    db.execute(delete(table).where(bulk.among(db, column, keys)))
