"""`backfill ga4`: queue deliveries for the counted events that GA4 never got."""

from collections import Counter

from sqlalchemy import and_

from shared.db.bulk import CHUNK
from shared.db.database import Database, Lock, lock
from shared.deliveries import conversion_deliveries, delivery_store
from shared.deliveries.delivery_store import State, Target
from shared.deliveries.tables import deliveries
from shared.events import event_store
from shared.events.tables import events
from shared.reports.filters import EventFilter, within
from shared.timestamps import Timestamp
from workers.backfill import Step


def backfill_ga4(
    database: Database,
    cursor: list[str] | None,
    *,
    since: Timestamp | None,
    until: Timestamp | None,
    dry_run: bool = False,
) -> Step:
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
        in_range = and_(
            deliveries.c.target == Target.GA4.value,
            *within(deliveries.c.event_time, since, until),
        )
        counts["conversions queued"] = 0 if cursor else conversion_deliveries.revive(db, in_range)
    return Step(
        counts={**counts, "queued": len(missing)},
        cursor=event_store.position(page[-1]) if len(page) == CHUNK else None,
    )
