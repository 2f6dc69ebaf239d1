"""Taking deliveries to send, and recording how they went.

A lease is a token on the rows and a `due_at` in the future. If its holder dies, or Celery drops
the retry that carries the token, the rows fall due again and get a new one.
"""

import secrets
from collections.abc import Sequence

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Select, or_, select, update

from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.state import Conversion
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.deliveries.delivery_store import LONGEST_HOLD_SECONDS, UNSENT, State, Target, keyed
from shared.deliveries.ga4_sales import PREFIX, Entry, conversion_id_in, lost_by_undo
from shared.deliveries.tables import deliveries, sent_totals
from shared.events import event_store
from shared.events.event import Event
from shared.timestamps import Timestamp

LEASE_SECONDS = 30
_VALUE = (deliveries.c.currency, deliveries.c.value_millionths, deliveries.c.transaction_id)
ORPHANED = "the event was deleted"


class Delivery(Struct):
    key: str
    subject: Event | Conversion
    attempts: int
    owed_since: Timestamp
    entry: Entry | None = None
    """For a conversion's delivery to GA4."""


class Lease(Struct):
    target: Target
    token: str
    deliveries: list[Delivery]


def targets_due_soon(db: Connection) -> list[Target]:
    """Targets with deliveries that are due, or that will be when their hold ends."""
    soon = timestamps.now(LONGEST_HOLD_SECONDS + 2)
    found = db.execute(select(*(_due(each, soon).exists() for each in Target))).one()
    return [target for target, is_due in zip(Target, found, strict=True) if is_due]


def take_due(db: Connection, target: Target, stored_until: Timestamp | None, limit: int) -> Lease:
    """Lease what is due. An email click also waits until all events of its hold are stored."""
    settled = ~deliveries.c.awaits_sweep
    if stored_until:
        settled = or_(settled, deliveries.c.due_at <= stored_until, deliveries.c.attempts > 0)
    due = _due(target, timestamps.now()).where(settled).order_by(deliveries.c.due_at)
    keys = db.scalars(due.limit(limit).with_for_update(skip_locked=True)).all()
    return _lease(db, target, keyed(db, target, keys)) if keys else Lease(target, "", [])


def take_again(db: Connection, target: Target, token: str, keys: Sequence[str]) -> Lease:
    """Lease a retry's rows again, unless another worker has taken them since."""
    lock(db, Lock.DELIVERIES)
    return _lease(db, target, keyed(db, target, keys) & (deliveries.c.lease == token))


def finish(
    db: Connection, lease: Lease, keys: Sequence[str], state: State, error: str | None
) -> None:
    """End the deliveries as sent, dead or expired."""
    finished = _update(
        db,
        lease,
        keys,
        state=state.value,
        last_error=error,
        lease=None,
        due_at=timestamps.now(),
        attempts=deliveries.c.attempts + 1,
    )
    if state is State.SENT:
        add = bulk.upsert(db, sent_totals).values(target=lease.target.value, sent=finished)
        more = {"sent": sent_totals.c.sent + add.excluded.sent}
        db.execute(add.on_conflict_do_update(index_elements=[sent_totals.c.target], set_=more))


def postpone(
    db: Connection, lease: Lease, keys: Sequence[str], seconds: float, error: str | None
) -> None:
    """Keep the deliveries pending, under the same token, for the schedule to take up later."""
    _update(
        db,
        lease,
        keys,
        last_error=error,
        due_at=timestamps.now(seconds),
        attempts=deliveries.c.attempts + 1,
    )


def release(db: Connection, lease: Lease, keys: Sequence[str]) -> None:
    """Hand back deliveries that were not tried."""
    _update(db, lease, keys, lease=None, due_at=timestamps.now())


def _due(target: Target, by: Timestamp) -> Select[str]:
    pending = (UNSENT, deliveries.c.state == State.PENDING.value, deliveries.c.due_at <= by)
    return select(deliveries.c.once_key).where(deliveries.c.target == target.value, *pending)


def _lease(db: Connection, target: Target, rows: ColumnElement[bool]) -> Lease:
    token = secrets.token_hex(8)
    leased = db.execute(
        update(deliveries)
        .where(rows)
        .values(lease=token, due_at=timestamps.now(LEASE_SECONDS))
        .returning(*deliveries.c["event_id", "once_key", "attempts", "event_time"], *_VALUE)
    ).all()
    of_events = [row.event_id for row in leased if not row.once_key.startswith(PREFIX)]
    of_sales = [conversion_id_in(row.once_key) for row in leased if row.once_key.startswith(PREFIX)]
    events = {event.event_id: event for event in event_store.by_ids(db, of_events)}
    sales = {
        x.conversion.conversion_id: x.conversion for x in conversion_store.by_ids(db, of_sales)
    }
    if target is Target.GA4:
        sales |= lost_by_undo(db, sales.values())
    lease, orphans = Lease(target, token, []), []
    for event_id, key, attempts, time, *value in leased:
        if event := events.get(event_id):
            lease.deliveries.append(Delivery(key, event, attempts, time))
        elif key.startswith(PREFIX) and (sale := sales.get(conversion_id_in(key))):
            entry = (
                Entry.read(key, value[0], value[1], value[2], sale)
                if target is Target.GA4
                else None
            )
            lease.deliveries.append(Delivery(key, sale, attempts, time, entry))
        else:
            orphans.append(key)
    if orphans:
        finish(db, lease, orphans, State.DEAD, ORPHANED)
    return lease


def _update(db: Connection, lease: Lease, keys: Sequence[str], /, **values: object) -> int:
    held = (keyed(db, lease.target, keys), deliveries.c.lease == lease.token)
    return db.execute(update(deliveries).where(*held).values(values)).rowcount
