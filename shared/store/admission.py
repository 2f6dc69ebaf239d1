"""The first step of storing: which events are let in, and under what campaign."""

from collections.abc import Sequence

from msgspec import Struct
from sqlalchemy import Connection

from shared.db.messages import MessageKey, key_of
from shared.event import Event
from shared.store import messages, retention


class Arrivals(Struct):
    events: list[Event]
    too_old: int
    erased: int


def admit(db: Connection, batch: Sequence[Event]) -> Arrivals:
    """Leave out the events of purged days and of erased messages. Locks the rest's messages."""
    kept_since = retention.believable_horizon(db)
    recent = [event for event in batch if event.timestamp >= kept_since]
    admitted = _attach_to_messages(db, recent)
    return Arrivals(admitted, len(batch) - len(recent), len(recent) - len(admitted))


def _attach_to_messages(db: Connection, batch: list[Event]) -> list[Event]:
    """Drop the events of erased messages, and give the rest their message's campaign."""
    keys = [key_of(event) for event in batch]
    if not (distinct := set(filter(None, keys))):
        return batch
    erased = messages.erased(db, list(distinct))
    campaigns = messages.lock_rows(db, dict.fromkeys(distinct - erased))
    # Lines from a log bring their campaign. It is the message's, but not its earlier events'.
    brought: dict[MessageKey, str | None] = {}
    for key, event in zip(keys, batch, strict=True):
        if key and key in campaigns:
            if event.campaign and not campaigns[key]:
                brought[key] = event.campaign
            event.campaign = event.campaign or campaigns[key]
    if brought:
        messages.lock_rows(db, brought)
    return [event for key, event in zip(keys, batch, strict=True) if key not in erased]
