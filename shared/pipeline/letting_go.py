"""Letting go of the events that are older than DATABASE_DAYS, once ClickHouse holds them."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, delete, select

from shared import days, timestamps
from shared.clickhouse import releases
from shared.clickhouse.client import IS_LISTED, ClickHouse, listing
from shared.clickhouse.state import read_state, release_until
from shared.clickhouse.tables import clickhouse_changes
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
from shared.messages import message_store, released
from shared.messages.message import MessageKey, among, key_of, keys_of
from shared.messages.tables import renamings
from shared.timestamps import Timestamp
from shared.totals.coverage import read_coverage


class LetGo(NamedTuple):
    events: int
    after: Position | None
    """Where the next step starts, or `None` after the last."""


def let_go_some(
    database: Database, clickhouse: ClickHouse, keep_days: int, after: Position | None = None
) -> LetGo:
    """Go through a chunk of the events of whole days older than `keep_days`."""
    with database.reading() as db:
        since, until = _period(db, keep_days)
        inside = [events.c.timestamp >= since, events.c.timestamp < until]
        page = event_store.page(db, inside, after=after, limit=CHUNK)
        candidates = _unneeded(db, page)
    after = event_store.position(page[-1]) if len(page) == CHUNK else None
    if not candidates or not (held := _held_there(clickhouse, candidates)):
        return LetGo(0, after)
    with database.writing() as db:
        lock(db, Lock.EVENTS)
        # Anything may have changed while ClickHouse was being asked.
        since, until = _period(db, keep_days)
        now_stored = event_store.by_ids(db, list(held))
        same = [x for x in now_stored if x == held[x.event_id] and since <= x.timestamp < until]
        if going := _unneeded(db, same):
            _remove(db, going)
    return LetGo(len(going), after)


def _period(db: Connection, keep_days: int) -> tuple[Timestamp, Timestamp]:
    """Only what is totalled and copied may go, and not what the purge is about to take."""
    coverage, state = read_coverage(db), read_state(db)
    _, purge_wanted = releases.purge_progress(db)
    since = max(coverage.kept_since, purge_wanted)
    if not state:
        return since, since
    day = days.day_of(timestamps.now(-keep_days * 86400), coverage.zone)
    return since, min(days.start_of(day, coverage.zone), coverage.until, state.copied_until)


def _unneeded(db: Connection, batch: Sequence[Event]) -> list[Event]:
    """Leaves out those with a change still to copy, an unsent delivery, or unfinished work."""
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
    busy = message_store.erased(db, keys) | released.wanted_among(db, keys)
    busy.update(
        MessageKey(*x) for x in db.execute(select(renamings).where(among(db, renamings, keys)))
    )
    return [x for x in batch if x.event_id not in needed and key_of(x) not in busy]


def _held_there(clickhouse: ClickHouse, batch: Sequence[Event]) -> dict[str, Event]:
    """By id, those of the events that ClickHouse has, with every field the same."""
    found: list[Event] = []
    for parameters in listing(map(event_store.position, batch)):
        found += clickhouse.events(f"WHERE {IS_LISTED}", parameters)
    ours = {event.event_id: event for event in batch}
    return {event.event_id: event for event in found if event == ours[event.event_id]}


def _remove(db: Connection, going: Sequence[Event]) -> None:
    """Unlike an erasure, it changes no total and leaves no note for the copy."""
    release_until(db, timestamps.just_after(max(event.timestamp for event in going)))
    releases.note_move(db)
    released.remember(db, going)
    delivery_store.forget(db, going, keep_sent_emails=True)
    ids = [event.event_id for event in going]
    db.execute(delete(events).where(bulk.among(db, events.c.event_id, ids)))
