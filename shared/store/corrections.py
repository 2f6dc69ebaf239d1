"""Labels that depend on other events: link sweeps, and nonces that were used twice.

A correction only ever adds a reason, so events settle the same way in any order of arrival.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy

from sqlalchemy import Column, Connection, and_, select

from shared import timestamps
from shared.db import bulk, events
from shared.db.database import Lock, lock
from shared.db.messages import MessageKey, key_of
from shared.db.tables import Instant
from shared.db.tables import events as table
from shared.event import Event, Reason
from shared.kinds import Kind

SWEEP_LINKS = 3
SWEEP_WINDOW_MS = 2000

_CORRECTIONS = (Reason.LINK_SWEEP, Reason.DUPLICATE)
_SINCE, _UNTIL = Column("since", Instant), Column("until", Instant)


def stored_neighbours(db: Connection, batch: Sequence[Event]) -> list[Event]:
    """Stored events that this batch could change, or be changed by. Its messages are locked."""
    found = []
    if spans := [_span(key, clicks) for key, clicks in _clicks_by_message(batch).items()]:
        span = bulk.unpacked(db, spans, table.c.tenant_id, table.c.message_id, _SINCE, _UNTIL)
        nearby = and_(
            table.c.message_id == span.c.message_id,
            table.c.tenant_id == span.c.tenant_id,
            table.c.timestamp.between(span.c.since, span.c.until),
        )
        query = select(table).select_from(span).join(table, nearby)
        found += events.fetch(db, query.where(table.c.kind == Kind.EMAIL_CLICK.value))
    if nonces := [event.nonce_hash for event in batch if event.nonce_hash]:
        lock(db, Lock.NONCES)
        found += events.matching(db, bulk.among(db, table.c.nonce_hash, nonces))
    return found


def corrected(known: dict[str, Event], copies: Iterable[Event]) -> dict[str, Event]:
    """New versions, by id, of the known events that need one.

    `copies` are further sightings of known events, such as a correction's line in a log.
    """
    changed: dict[str, Event] = {}

    def add(event_id: str, reason: Reason) -> None:
        if reason not in known[event_id].reason_codes:
            changed.setdefault(event_id, copy(known[event_id])).flag(reason)

    for sighting in copies:
        for reason in _CORRECTIONS:
            if reason in sighting.reason_codes and sighting.event_id in known:
                add(sighting.event_id, reason)
    for clicks in _clicks_by_message(known.values()).values():
        for event in _swept(clicks):
            add(event.event_id, Reason.LINK_SWEEP)
    for event in _later_uses_of_a_nonce(known.values()):
        add(event.event_id, Reason.DUPLICATE)
    return changed


def _clicks_by_message(batch: Iterable[Event]) -> dict[MessageKey, list[Event]]:
    clicks = defaultdict(list)
    for event in batch:
        if event.kind is Kind.EMAIL_CLICK and (key := key_of(event)):
            clicks[key].append(event)
    return clicks


def _span(key: MessageKey, clicks: list[Event]) -> dict[str, str]:
    times = [timestamps.to_ms(click.timestamp) for click in clicks]
    return {
        **key._asdict(),
        "since": timestamps.from_ms(min(times) - SWEEP_WINDOW_MS),
        "until": timestamps.from_ms(max(times) + SWEEP_WINDOW_MS),
    }


def _swept(clicks: list[Event]) -> Iterator[Event]:
    """The clicks of one message that fall in any window holding enough different links."""
    if len(clicks) < SWEEP_LINKS:
        return
    clicks.sort(key=events.position)
    times = [timestamps.to_ms(click.timestamp) for click in clicks]
    in_window: Counter[str | None] = Counter()
    first = yielded = 0
    for last, click in enumerate(clicks):
        in_window[click.link_hash] += 1
        while times[last] - times[first] > SWEEP_WINDOW_MS:
            in_window -= Counter([clicks[first].link_hash])
            first += 1
        if len(in_window) >= SWEEP_LINKS:
            yield from clicks[max(first, yielded) : last + 1]
            yielded = last + 1


def _later_uses_of_a_nonce(known: Iterable[Event]) -> Iterator[Event]:
    seen = set()
    for use in sorted((e for e in known if e.nonce_hash and e.counted), key=events.position):
        if use.nonce_hash in seen:
            yield use
        seen.add(use.nonce_hash)
