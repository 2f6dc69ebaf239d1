"""Storing a batch of events, with everything that follows from them, in one transaction."""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from sqlalchemy import Connection

from shared.db import events, tables
from shared.db.database import Lock, lock
from shared.db.messages import among, key_of
from shared.event import Event
from shared.store import deliveries, messages, totals
from shared.store.admission import admit
from shared.store.deliveries import Target
from shared.store.reconciliation import Changes, reconcile
from shared.timestamps import Timestamp


class Stored(Struct):
    changes: Changes
    too_old: int
    erased: int


def add_events(
    db: Connection,
    batch: Sequence[Event],
    *,
    paths: Mapping[str, str] | None = None,
    forward_to: Sequence[Target] = (),
) -> Stored:
    """Safe to repeat, in any order: only rows that are really inserted or changed move totals."""
    lock(db, Lock.EVENTS, shared=True)
    arrivals = admit(db, batch)
    changes = reconcile(db, arrivals.events)
    _update_messages(db, changes, arrivals.kept_since)
    _schedule_deliveries(db, changes, forward_to)
    totals.label_links(db, changes.new, paths or {})
    # Last, because every worker wants these rows.
    totals.adjust(db, changes.new + changes.corrected, changes.superseded)
    return Stored(changes, arrivals.too_old, arrivals.erased)


def _update_messages(db: Connection, changes: Changes, kept_since: Timestamp) -> None:
    messages.advance_times(db, changes.new)
    if keys := [key for key in map(key_of, changes.corrected) if key]:
        messages.recompute_times(db, keys, kept_since)


def _schedule_deliveries(db: Connection, changes: Changes, forward_to: Sequence[Target]) -> None:
    for target in Target:
        successors = _withdraw(db, target, changes.corrected)
        if target in forward_to:
            deliveries.schedule(db, target, changes.new + successors)


def _withdraw(db: Connection, target: Target, corrected: list[Event]) -> list[Event]:
    """Withdraw the deliveries of corrected events. Returns stored clicks that take their place."""
    if not corrected or not (freed := deliveries.withdraw(db, target, corrected)):
        return []
    keys = [key for key in map(key_of, corrected) if key]
    counted = events.matching(db, among(db, tables.events, keys), tables.events.c.counted)
    return [event for event in counted if deliveries.once_key(target, event) in freed]
