"""`backfill ga4`: queue deliveries for the counted events and the sales that GA4 never got."""

from collections import Counter

from sqlalchemy import select

from shared.conversions import conversion_store
from shared.conversions.tables import conversions
from shared.db.bulk import CHUNK
from shared.db.database import Database, Lock, lock
from shared.deliveries import conversion_deliveries, delivery_store
from shared.deliveries.delivery_store import State, Target
from shared.events import event_store
from shared.events.tables import events
from shared.reports.filters import EventFilter, within
from shared.timestamps import Timestamp
from workers.backfill import Step


def backfill_ga4(
    database: Database,
    cursor: list[str] | str | None,
    *,
    since: Timestamp | None,
    until: Timestamp | None,
    dry_run: bool = False,
    with_conversions: bool = True,
) -> Step:
    """The cursor is the last event's position; after the events, the last conversion's id."""
    if isinstance(cursor, str):
        return _queue_conversions(database, cursor, since, until, dry_run)
    conditions = [*EventFilter(since, until).conditions(), events.c.counted]
    with database.writing(dry_run=dry_run) as db:
        # Exclusive, so that no event is corrected between being read and being queued.
        lock(db, Lock.EVENTS)
        page = event_store.page(
            db, conditions, after=(cursor[0], cursor[1]) if cursor else None, limit=CHUNK
        )
        by_key = delivery_store.earliest_by_key(Target.GA4, page)
        states = delivery_store.states(db, Target.GA4, list(by_key))
        held_back = sum(not delivery_store.is_owed(Target.GA4, event) for event in page)
        repeats, missing = len(page) - held_back - len(by_key), {}
        counts = Counter({"not shared": held_back, "repeats within a message": repeats})
        expired_before = delivery_store.expired_before()
        for key, event in by_key.items():
            if states.get(key) in (State.SENT, State.PENDING):
                counts[f"already {states[key]}"] += 1
            elif event.timestamp < expired_before:
                counts["expired"] += 1
            else:
                missing[key] = event
        delivery_store.schedule_again(db, Target.GA4, missing)
    after_the_events = "" if with_conversions else None
    return Step(
        counts={**counts, "queued": len(missing)},
        cursor=event_store.position(page[-1]) if len(page) == CHUNK else after_the_events,
    )


def _queue_conversions(
    database: Database, after: str, since: Timestamp | None, until: Timestamp | None, dry_run: bool
) -> Step:
    since, key = max(since or "", delivery_store.expired_before()), conversions.c.conversion_id
    query = select(conversions).where(key > after, *within(conversions.c.changed_at, since, until))
    with database.writing(dry_run=dry_run) as db:
        lock(db, Lock.EVENTS)
        page = [x.conversion for x in conversion_store.fetch(db, query.order_by(key).limit(CHUNK))]
        queued = conversion_deliveries.schedule(db, page, [Target.GA4])
    cursor = page[-1].conversion_id if len(page) == CHUNK else None
    return Step(counts={"conversions queued": queued}, cursor=cursor)
