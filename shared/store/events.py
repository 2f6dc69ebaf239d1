"""Storing a batch of events, with everything that follows from them, in one transaction."""

from collections.abc import Sequence

from msgspec import Struct
from sqlalchemy import Connection

from shared.db import events, tables
from shared.db.database import Lock, lock
from shared.event import Event
from shared.store import corrections, deliveries, messages, retention, totals
from shared.store.deliveries import Target


class Stored(Struct):
    new: list[Event]
    corrected: list[Event]
    """Events stored earlier, as they now are."""
    unchanged: list[Event]
    """Events stored earlier that were in the batch, or are its neighbours."""
    too_old: int
    erased: int


def add_events(
    db: Connection,
    batch: Sequence[Event],
    *,
    paths: dict[str, str] | None = None,
    forward_to: Sequence[Target] = (),
) -> Stored:
    """Safe to repeat, in any order: only rows that are really inserted or changed move totals."""
    lock(db, Lock.EVENTS, shared=True)
    kept_since = retention.kept_since(db)
    recent = [event for event in batch if event.timestamp >= kept_since]
    batch_now = _attach_to_messages(db, recent)

    known = {event.event_id: event for event in corrections.stored_neighbours(db, batch_now)}
    first_sightings = {event.event_id: event for event in reversed(batch_now)}
    inserted = events.insert_unseen(db, list(first_sightings.values())[::-1])
    new_ids = {event.event_id for event in inserted}
    seen_before = events.by_ids(db, list(first_sightings.keys() - new_ids - known.keys()))
    known |= {event.event_id: event for event in (*seen_before, *inserted)}

    changed = corrections.corrected(
        known, (e for e in batch_now if e.reason_codes and e.event_id in known)
    )
    events.relabel(db, list(changed.values()))
    new = [changed.pop(event.event_id, event) for event in inserted]
    corrected = list(changed.values())

    messages.advance_times(db, new)
    if keys := [key for key in map(messages.key_of, corrected) if key]:
        messages.recompute_times(db, keys, kept_since)
    successors = {target: _withdraw(db, target, corrected) for target in Target}
    for target in forward_to:
        deliveries.schedule(db, target, [*new, *successors[target]])
    totals.label_links(db, new, paths or {})
    # Last, because every worker wants these rows.
    totals.adjust(db, [*new, *corrected], [known[event_id] for event_id in changed])

    unchanged = [known[event_id] for event_id in known.keys() - new_ids - changed.keys()]
    return Stored(new, corrected, unchanged, len(batch) - len(recent), len(recent) - len(batch_now))


def _attach_to_messages(db: Connection, batch: list[Event]) -> list[Event]:
    """Drop the events of erased messages, and give the rest their message's campaign."""
    keys = [messages.key_of(event) for event in batch]
    if not (distinct := set(filter(None, keys))):
        return batch
    erased = messages.erased(db, list(distinct))
    campaigns = messages.lock_rows(db, dict.fromkeys(distinct - erased))
    # Lines from a log bring their campaign. It is the message's, but not its earlier events'.
    brought: dict[messages.MessageKey, str | None] = {}
    for key, event in zip(keys, batch, strict=True):
        if key and key in campaigns:
            if event.campaign and not campaigns[key]:
                brought[key] = event.campaign
            event.campaign = event.campaign or campaigns[key]
    if brought:
        messages.lock_rows(db, brought)
    return [event for key, event in zip(keys, batch, strict=True) if key not in erased]


def _withdraw(db: Connection, target: Target, corrected: list[Event]) -> list[Event]:
    """Withdraw the deliveries of corrected events. Returns stored clicks that take their place."""
    if not corrected or not (freed := deliveries.withdraw(db, target, corrected)):
        return []
    keys = [key for key in map(messages.key_of, corrected) if key]
    counted = events.matching(db, messages.among(db, tables.events, keys), tables.events.c.counted)
    return [event for event in counted if deliveries.once_key(target, event) in freed]
