"""Requests for work that needs archived events. They wait in tables until `worker.py` does it."""

import hashlib
from collections.abc import Mapping, Sequence

from sqlalchemy import Connection, Table, func, select, update

from shared import timestamps
from shared.archive.state import archived_until, count_moves, is_rebuilding
from shared.archive.tables import late_events, links_to_check, releases, wanted_clicks
from shared.db import bulk
from shared.events import event_store
from shared.events.event import Event, encode_event
from shared.messages.message import KEY, MessageKey, among, same_message
from shared.messages.tables import IS_WANTED, outbound_messages, released_messages
from shared.timestamps import Timestamp
from shared.totals.coverage import purge_horizon

# How far apart an event and one that it corrects can be: a single-use link's day, and a margin.
_REACH_MS = 2 * 86_400_000


def within_reach(first: Timestamp, last: Timestamp) -> tuple[Timestamp, Timestamp]:
    """The period whose events can correct, or be corrected by, those from `first` to `last`."""
    since, until = timestamps.to_ms(first) - _REACH_MS, timestamps.to_ms(last) + _REACH_MS
    return timestamps.from_ms(max(since, 0)), timestamps.from_ms(until)


def defer_archived_events(
    db: Connection, batch: list[Event], paths: Mapping[str, str]
) -> list[Event]:
    """Queue the events that may repeat or correct an archived one, and return the others."""
    if (until := archived_until(db)) <= purge_horizon(db).kept_since:
        return batch
    _, limit = within_reach(until, until)
    defer_events(db, [event for event in batch if event.timestamp < limit], paths)
    return [event for event in batch if event.timestamp >= limit]


def defer_events(db: Connection, batch: Sequence[Event], paths: Mapping[str, str]) -> None:
    """Queue events, to be stored once the archived ones around them are restored."""
    rows = []
    for event in batch:
        # Not by its id: a correction's line has the same id as the event that it corrects.
        document = encode_event(event)
        key = f"{event.timestamp} {hashlib.sha256(document).hexdigest()[:32]}"
        path = paths.get(event.link_hash or "")
        rows.append({"key": key, "document": document.decode(), "path": path})
    if rows:
        # In one order, so that two workers cannot deadlock.
        rows.sort(key=lambda row: row["key"] or "")
        db.execute(bulk.insert_rows(db, late_events, rows).on_conflict_do_nothing())


def request_clicks(db: Connection, event_ids: Sequence[str]) -> None:
    """Ask for those that the database lacks to be restored, and matched with their conversions."""
    if event_ids and count_moves(db):
        stored = {click.event_id for click in event_store.by_ids(db, event_ids)}
        _enqueue(db, wanted_clicks, [each for each in event_ids if each not in stored])


def request_restore(
    db: Connection, keys: Sequence[MessageKey], *, for_a_refusal: bool = False
) -> int:
    """Ask for changed messages' events to be restored, and for the change to be applied to them.

    Returns how many of the messages have archived events.
    """
    if not keys or not db.scalar(select(released_messages.c.last_at).limit(1)):
        return 0
    these = among(db, released_messages, keys)
    values = {"is_wanted": True} | ({"has_a_refusal": True} if for_a_refusal else {})
    return db.execute(update(released_messages).where(these).values(values)).rowcount


def request_purge(db: Connection, until: Timestamp) -> bool:
    """Ask for messages' events from before `until` to be restored. True once they are.

    The purge remembers their links and campaigns, so that an erasure can still take those out.
    """
    if archived_until(db) <= purge_horizon(db).kept_since:
        return True
    ready = releases.c.purge_ready
    db.execute(update(releases).values(purge_wanted=until))
    db.execute(update(releases).where(ready > until).values(purge_ready=until))
    return bool(db.scalar(select(ready)) == until)


def defer_link_names(db: Connection, link_hashes: Sequence[str]) -> bool:
    """Queue the links, and return true, if only ClickHouse knows for now which are in use."""
    if is_deferred := is_rebuilding(db):
        _enqueue(db, links_to_check, link_hashes)
    return is_deferred


def count_requests(db: Connection) -> int:
    """How many late events, conversions and changed messages are waiting."""
    counts = (
        select(func.count()).select_from(late_events),
        select(func.count()).select_from(wanted_clicks),
        select(func.count()).select_from(released_messages).where(IS_WANTED),
    )
    return sum(db.scalar(count) or 0 for count in counts)


def count_erasures(db: Connection) -> int:
    """How many erased messages still have archived events."""
    is_erased = ~select(*KEY).where(same_message(outbound_messages, released_messages)).exists()
    query = select(func.count()).select_from(released_messages).where(IS_WANTED, is_erased)
    return db.scalar(query) or 0


def _enqueue(db: Connection, queue: Table, keys: Sequence[str]) -> None:
    (column,) = queue.primary_key
    rows = [{column.key: key} for key in sorted(set(keys))]
    db.execute(bulk.insert_rows(db, queue, rows).on_conflict_do_nothing())
