"""Archiving: deleting events older than DATABASE_DAYS, once ClickHouse holds exact copies."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, case, delete, select, update

from shared import days, timestamps
from shared.archive.state import note_move
from shared.archive.tables import releases
from shared.clickhouse.client import IS_LISTED, ClickHouse, listing
from shared.clickhouse.state import START, read_state
from shared.clickhouse.tables import clickhouse_changes, clickhouse_state
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Database, Lock, lock
from shared.deliveries import delivery_store
from shared.deliveries.delivery_store import UNSENT, Target, keyed, once_key
from shared.deliveries.tables import deliveries
from shared.events import event_store
from shared.events.event import Event
from shared.events.event_store import Position
from shared.events.tables import events
from shared.messages import message_store
from shared.messages.message import MessageKey, among, key_of, keys_of
from shared.messages.tables import released_messages, renamings
from shared.timestamps import Timestamp
from shared.totals.coverage import read_coverage


class Archived(NamedTuple):
    events: int
    cursor: Position | None
    """Where the next step starts, or `None` after the last."""


def archive_some(
    database: Database, clickhouse: ClickHouse, keep_days: int, cursor: Position | None = None
) -> Archived:
    """Archive what it can of a chunk of the events of whole days older than `keep_days`."""
    with database.reading() as db:
        since, until = _period(db, keep_days)
        inside = [events.c.timestamp >= since, events.c.timestamp < until]
        page = event_store.page(db, inside, after=cursor, limit=CHUNK)
        candidates = _unneeded(db, page)
    cursor = event_store.position(page[-1]) if len(page) == CHUNK else None
    if not candidates or not (held := _exact_copies(clickhouse, candidates)):
        return Archived(0, cursor)
    with database.writing() as db:
        lock(db, Lock.EVENTS)
        # Anything may have changed while ClickHouse was being asked.
        since, until = _period(db, keep_days)
        now_stored = event_store.by_ids(db, list(held))
        same = [x for x in now_stored if x == held[x.event_id] and since <= x.timestamp < until]
        if going := _unneeded(db, same):
            _remove(db, going)
    return Archived(len(going), cursor)


def _period(db: Connection, keep_days: int) -> tuple[Timestamp, Timestamp]:
    """The time that may be archived: totalled, copied, and not about to be purged."""
    coverage, state = read_coverage(db), read_state(db)
    purge_wanted = db.scalar(select(releases.c.purge_wanted)) or START
    since = max(coverage.kept_since, purge_wanted)
    if not state:
        return since, since
    day = days.day_of(timestamps.now(-keep_days * 86400), coverage.zone)
    return since, min(days.start_of(day, coverage.zone), coverage.until, state.copied_until)


def _unneeded(db: Connection, batch: Sequence[Event]) -> list[Event]:
    """Those with no change still to copy, no unsent delivery, and no unfinished work."""
    if not batch:
        return []
    noted = clickhouse_changes.c.event_id
    needed = set(
        db.scalars(select(noted).where(bulk.among(db, noted, [x.event_id for x in batch])))
    )
    for target in Target:
        theirs = keyed(db, target, [once_key(target, event) for event in batch])
        needed.update(db.scalars(select(deliveries.c.event_id).where(theirs, UNSENT)))
    keys = keys_of(batch)
    busy = message_store.erased(db, keys) | message_store.awaiting_restore(db, keys)
    busy.update(
        MessageKey(*x) for x in db.execute(select(renamings).where(among(db, renamings, keys)))
    )
    return [x for x in batch if x.event_id not in needed and key_of(x) not in busy]


def _exact_copies(clickhouse: ClickHouse, batch: Sequence[Event]) -> dict[str, Event]:
    """By id, those of the events that ClickHouse has, with every field the same."""
    found: list[Event] = []
    for parameters in listing(map(event_store.position, batch)):
        found += clickhouse.events(f"WHERE {IS_LISTED}", parameters)
    ours = {event.event_id: event for event in batch}
    return {event.event_id: event for event in found if event == ours[event.event_id]}


def _remove(db: Connection, going: Sequence[Event]) -> None:
    """Delete the events. Unlike an erasure, it changes neither the totals nor ClickHouse."""
    until = timestamps.just_after(max(event.timestamp for event in going))
    is_earlier = clickhouse_state.c.released_until < until
    db.execute(update(clickhouse_state).where(is_earlier).values(released_until=until))
    note_move(db)
    _note_messages(db, going)
    delivery_store.forget(db, going, keep_sent_emails=True)
    ids = [event.event_id for event in going]
    db.execute(delete(events).where(bulk.among(db, events.c.event_id, ids)))


def _note_messages(db: Connection, archived: Sequence[Event]) -> None:
    """Record the times of each message's first and last archived events."""
    times: dict[MessageKey, list[Timestamp]] = {}
    for event in archived:
        if key := key_of(event):
            times.setdefault(key, []).append(event.timestamp)
    rows = [
        {**key._asdict(), "first_at": min(each), "last_at": max(each), "is_wanted": False}
        for key, each in times.items()
    ]
    if rows:
        insert = bulk.insert_rows(db, released_messages, rows)
        old, new = released_messages.c, insert.excluded
        widest = {
            "first_at": case((new.first_at < old.first_at, new.first_at), else_=old.first_at),
            "last_at": case((new.last_at > old.last_at, new.last_at), else_=old.last_at),
        }
        db.execute(insert.on_conflict_do_update(index_elements=MessageKey._fields, set_=widest))
