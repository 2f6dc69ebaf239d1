"""A delivery is a row: one counted event, or conversion, to send to GA4 or the webhook."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from enum import StrEnum

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, and_, delete, func, literal_column, select, update

from shared import timestamps
from shared.config.settings import Settings
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.deliveries.tables import deliveries, sent_totals
from shared.events.event import Event
from shared.events.event_store import position
from shared.kinds import Kind
from shared.messages.early_clicks import EARLY_SECONDS, could_be_early
from shared.reasons import Reason
from shared.redis.vitals import RECENT_SECONDS
from shared.timestamps import Timestamp

# GA4 silently re-dates anything older than 72 hours.
MAX_AGE_SECONDS = 71 * 3600
# An email click waits out the sweep window, and a second more for the last click to be queued.
_SWEEP_HOLD_SECONDS = 3
LONGEST_HOLD_SECONDS = EARLY_SECONDS + _SWEEP_HOLD_SECONDS

# A literal, because neither database uses a partial index for a bound value.
UNSENT = deliveries.c.state != literal_column("'sent'")
UNTRIED = and_(deliveries.c.attempts == 0, deliveries.c.lease.is_(None))
_NONCE_KEY, _EMAIL_KEY = "nonce:", "email:"


class Target(StrEnum):
    GA4 = "ga4"
    WEBHOOK = "webhook"


class State(StrEnum):
    PENDING = "pending"
    SENT = "sent"
    DEAD = "dead"
    EXPIRED = "expired"


GIVEN_UP = deliveries.c.state.in_([State.DEAD.value, State.EXPIRED.value])


class DeliveryHealth(Struct):
    sent: int
    pending: int
    dead: int
    expired: int
    last_error: str | None
    is_failing: bool
    """Some are being tried again, or were given up in the last hour."""


def configured_targets(settings: Settings) -> list[Target]:
    configured = {
        Target.GA4: settings.ga4_measurement_id and settings.ga4_api_secret,
        Target.WEBHOOK: settings.webhook_url,
    }
    return [target for target in Target if configured[target]]


def expired_before() -> Timestamp:
    return timestamps.now(-MAX_AGE_SECONDS)


def once_key(target: Target, event: Event) -> str:
    """The deduplication key: of the events that share one, only one is delivered."""
    if event.nonce_hash:
        return f"{_NONCE_KEY}{event.nonce_hash}"
    if event.message_id is not None and target is Target.GA4:
        parts = [event.tenant_id, event.message_id, event.kind, event.link_hash]
        return f"{_EMAIL_KEY}{hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:40]}"
    return event.event_id


def keyed(db: Connection, target: Target, keys: Sequence[str]) -> ColumnElement[bool]:
    return and_(deliveries.c.target == target.value, bulk.among(db, deliveries.c.once_key, keys))


def is_owed(target: Target, event: Event) -> bool:
    return event.counted and not (target is Target.GA4 and Reason.NOT_SHARED in event.reason_codes)


def earliest_by_key(target: Target, batch: Iterable[Event]) -> dict[str, Event]:
    owed = sorted((event for event in batch if is_owed(target, event)), key=position, reverse=True)
    return {once_key(target, event): event for event in owed}


def schedule(db: Connection, target: Target, batch: Iterable[Event]) -> None:
    """Add a delivery for each counted event, unless an earlier event has one with its key."""
    now = timestamps.now()
    rows = [
        {
            "target": target,
            "once_key": key,
            "event_id": event.event_id,
            "event_time": event.timestamp,
            "state": State.PENDING,
            "awaits_sweep": (held := event.kind is Kind.EMAIL_CLICK),
            "due_at": _end_of_hold(event, now) if held else now,
            "attempts": 0,
        }
        for key, event in sorted(earliest_by_key(target, batch).items())
    ]
    if rows:
        insert = bulk.insert_rows(db, deliveries, rows)
        db.execute(
            insert.on_conflict_do_update(
                index_elements=list(deliveries.primary_key),
                set_={name: insert.excluded[name] for name in ("event_id", "event_time", "due_at")},
                where=and_(UNTRIED, insert.excluded.event_time < deliveries.c.event_time),
            )
        )


def withdraw(db: Connection, target: Target, uncounted: Sequence[Event]) -> list[Event]:
    """Delete the unsent deliveries of events that no longer count. Returns those events."""
    if not uncounted:
        return []
    # A single-use link's delivery stays once tried: another use must not be sent in its place.
    replaceable = UNTRIED | ~deliveries.c.once_key.startswith(_NONCE_KEY)
    unsent = delete(deliveries).where(_of(db, target, uncounted), UNSENT, replaceable)
    withdrawn = set(db.scalars(unsent.returning(deliveries.c.event_id)).all())
    return [event for event in uncounted if event.event_id in withdrawn]


def states(db: Connection, target: Target, keys: Sequence[str]) -> dict[str, str]:
    rows = db.execute(
        select(deliveries.c.once_key, deliveries.c.state).where(keyed(db, target, keys))
    )
    return {row.once_key: row.state for row in rows}


def schedule_again(db: Connection, target: Target, by_key: dict[str, Event]) -> None:
    """As `schedule`, replacing deliveries that are dead or expired."""
    lock(db, Lock.DELIVERIES)
    db.execute(delete(deliveries).where(keyed(db, target, list(by_key)), GIVEN_UP))
    schedule(db, target, by_key.values())


def revive(db: Connection, target: Target, after: str, limit: int) -> list[str]:
    """Make a page of dead or expired deliveries pending again. Returns their keys."""
    lock(db, Lock.DELIVERIES)
    key, now = deliveries.c.once_key, timestamps.now()
    given_up = select(key).where(deliveries.c.target == target.value, UNSENT, GIVEN_UP)
    keys = list(db.scalars(given_up.where(key > after).order_by(key).limit(limit)))
    afresh = {"state": State.PENDING.value, "event_time": now, "due_at": now, "attempts": 1}
    db.execute(update(deliveries).where(keyed(db, target, keys)).values(afresh))
    return keys


def count_unsent(db: Connection, target: Target, *conditions: ColumnElement[bool]) -> Counter[str]:
    """How many unsent deliveries are in each state."""
    query = select(deliveries.c.state, func.count().label("number")).group_by(deliveries.c.state)
    rows = db.execute(query.where(deliveries.c.target == target.value, UNSENT, *conditions))
    return Counter({row.state: row.number for row in rows})


def forget(db: Connection, removed: Sequence[Event], *, keep_sent_emails: bool) -> int:
    """Delete removed events' deliveries, and return how many were pending.

    A sent email's row, if kept, stops a later open of that message from being sent as its first.
    """
    is_sent_email = and_(~UNSENT, deliveries.c.once_key.startswith(_EMAIL_KEY))
    lock(db, Lock.DELIVERIES)
    pending = 0
    for target in Target:
        rows = delete(deliveries).where(_of(db, target, removed)).returning(deliveries.c.state)
        states = db.scalars(rows.where(~is_sent_email) if keep_sent_emails else rows).all()
        pending += states.count(State.PENDING)
    return pending


def health(db: Connection, target: Target) -> DeliveryHealth:
    counts = count_unsent(db, target)
    last_error = select(deliveries.c.last_error).where(
        deliveries.c.target == target.value, UNSENT, deliveries.c.last_error.is_not(None)
    )
    failing = select(deliveries.c.once_key).where(
        deliveries.c.target == target.value,
        UNSENT,
        deliveries.c.attempts > 0,
        (deliveries.c.state == State.PENDING.value) & deliveries.c.last_error.is_not(None)
        | GIVEN_UP & (deliveries.c.due_at > timestamps.now(-RECENT_SECONDS)),
    )
    return DeliveryHealth(
        sent=db.scalar(select(sent_totals.c.sent).where(sent_totals.c.target == target.value)) or 0,
        pending=counts[State.PENDING],
        dead=counts[State.DEAD],
        expired=counts[State.EXPIRED],
        last_error=db.scalar(last_error.order_by(deliveries.c.due_at.desc()).limit(1)),
        is_failing=db.scalar(failing.limit(1)) is not None,
    )


def _end_of_hold(click: Event, now: Timestamp) -> Timestamp:
    """When an email click may be sent. One from a hosting network waits longer."""
    ms = timestamps.to_ms(now)
    if could_be_early(click):
        ms = max(ms, min(timestamps.to_ms(click.timestamp), ms) + EARLY_SECONDS * 1000)
    return timestamps.from_ms(ms + _SWEEP_HOLD_SECONDS * 1000)


def _of(db: Connection, target: Target, batch: Sequence[Event]) -> ColumnElement[bool]:
    return and_(
        keyed(db, target, [once_key(target, event) for event in batch]),
        bulk.among(db, deliveries.c.event_id, [event.event_id for event in batch]),
    )
