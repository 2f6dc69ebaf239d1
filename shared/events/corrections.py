"""Rules that need other events to decide: link sweeps, and nonces that were used twice.

A correction adds a reason. Or, where Redis answered too late, it replaces Redis's verdict with
the one that the visitor got. Either way, the result is the same in any order of arrival.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from typing import NamedTuple

from msgspec.structs import replace
from sqlalchemy import Connection

from shared import timestamps
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.events import event_store
from shared.events.event import Event, Network
from shared.events.tables import events as table
from shared.kinds import Kind
from shared.reasons import Reason

SWEEP_LINKS = 3
SWEEP_WINDOW_MS = 2000

_CORRECTIONS = (Reason.LINK_SWEEP, Reason.HOSTED_MACHINE, Reason.DUPLICATE)


class _Source(NamedTuple):
    """One message, clicked from one network. A mailing's many readers can share a message id."""

    tenant_id: str
    message_id: str
    subnet_hash: str


def stored_neighbours(db: Connection, batch: Sequence[Event]) -> list[Event]:
    """Stored events that this batch could correct, or be corrected by.

    The caller has locked the batch's messages.
    """
    windows = [window for each in _clicks_by_source(batch).items() for window in _windows(*each)]
    found = event_store.email_clicks_in(db, windows)
    if nonces := [event.nonce_hash for event in batch if event.nonce_hash]:
        lock(db, Lock.NONCES)
        found += event_store.matching(
            db, bulk.among(db, table.c.nonce_hash, nonces), table.c.counted
        )
    return found


def corrected(
    known: dict[str, Event], copies: Sequence[Event], *, finds_sweeps: bool
) -> dict[str, Event]:
    """New versions, by id, of the known events that need one.

    `copies` are further sightings of known events, such as a correction's line in a log.
    """
    changed = {
        sighting.event_id: _as_answered(known[sighting.event_id], sighting)
        for sighting in copies
        if sighting.redis_late and not known.get(sighting.event_id, sighting).redis_late
    }
    current = known | changed

    def add(event_id: str, reason: Reason) -> None:
        if reason not in current[event_id].reason_codes:
            changed.setdefault(event_id, copy(known[event_id])).flag(reason)

    for sighting in copies:
        stored = current.get(sighting.event_id) if sighting.reason_codes else None
        if stored and stored.redis_late == sighting.redis_late:
            for reason in _CORRECTIONS:
                if reason in sighting.reason_codes:
                    add(sighting.event_id, reason)
    for clicks in _clicks_by_source(current.values() if finds_sweeps else ()).values():
        for event in _swept(clicks):
            add(event.event_id, Reason.LINK_SWEEP)
    for event in _later_uses_of_a_nonce(current.values()):
        add(event.event_id, Reason.DUPLICATE)
    return changed


def _as_answered(stored: Event, answered: Event) -> Event:
    event = replace(answered, campaign=stored.campaign)
    if Reason.LINK_SWEEP in stored.reason_codes:
        event.flag(Reason.LINK_SWEEP)
    return event


def _clicks_by_source(batch: Iterable[Event]) -> dict[_Source, list[Event]]:
    clicks = defaultdict(list)
    for event in batch:
        # Apple's relay brings many people through one network.
        is_watched = event.kind is Kind.EMAIL_CLICK and event.network != Network.RELAY
        if is_watched and event.tenant_id is not None and event.message_id is not None:
            source = _Source(event.tenant_id, event.message_id, event.subnet_hash or "")
            clicks[source].append(event)
    return clicks


def _windows(source: _Source, clicks: list[Event]) -> Iterator[event_store.TimeWindow]:
    """The windows round the clicks, joined where they overlap. The gaps are not read."""
    windows: list[list[int]] = []
    for ms in sorted(timestamps.to_ms(click.timestamp) for click in clicks):
        if not windows or ms - SWEEP_WINDOW_MS > windows[-1][1]:
            windows.append([ms - SWEEP_WINDOW_MS, 0])
        windows[-1][1] = ms + SWEEP_WINDOW_MS
    for window in windows:
        since, until = map(timestamps.from_ms, window)
        yield event_store.TimeWindow(
            source.tenant_id, source.message_id, since, until, source.subnet_hash
        )


def _swept(clicks: list[Event]) -> Iterator[Event]:
    """The clicks of one message that fall in any window holding enough different links."""
    if len(clicks) < SWEEP_LINKS:
        return
    clicks.sort(key=event_store.position)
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
    for use in sorted((e for e in known if e.nonce_hash and e.counted), key=event_store.position):
        if use.nonce_hash in seen:
            yield use
        seen.add(use.nonce_hash)
