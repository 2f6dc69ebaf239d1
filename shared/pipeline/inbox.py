"""The inbox: a Redis stream of events that have been answered, but not yet stored.

An entry has four fields. Entries outlive a deploy, so a change to them needs a new version.

    v        "1" for an event, and "4" (formerly "2" or "3") for a record. A worker sets aside a
             version that it doesn't know, and a newer worker then stores it.
    event    the event, or the record, as JSON
    reasons  what the counters added to it, separated by commas
    path     the destination's path and REPORT_QUERY_PARAMS, for reports; no log has it
"""

import time
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any

from msgspec import Struct
from redis import Redis, ResponseError

from clickseal.signing import now_ms
from shared import timestamps
from shared.conversions.postback import Postback
from shared.events.event import Event, decode_event
from shared.events.set_aside import Unreadable
from shared.messages.message import Sent
from shared.pipeline.records import START, Record, decode_record, encode_record
from shared.redis import scripts
from shared.redis.keys import INBOX, LAGGING_EVENTS, LATE_EVENTS, PROBE
from shared.redis.scripts import GROUP, RECORD_VERSION, VERSION
from shared.redis.vitals import Vitals

RECLAIM_AFTER_MS = 10_000
# After an outage, spools start to replay within this time, and pause no longer between chunks.
SETTLE_SECONDS = 5

# Batches change hands by how long they have been idle, so workers need no names of their own.
_CONSUMER = "worker"
_VERSIONS = (VERSION.encode(), b"2", b"3", RECORD_VERSION.encode())
_BLOCK_MS = 1000
_RECLAIM_EVERY_SECONDS = 2
_REMEMBER_SECONDS = 24 * 3600


class Batch(Struct):
    entry_ids: list[bytes] = []
    events: list[Event] = []
    records: list[Record] = []
    paths: dict[str, str] = {}
    """By link hash."""
    unreadable: list[Unreadable] = []
    redelivered: bool = False


class Backlog(Struct):
    events: int
    oldest_seconds: float


class Inbox:
    def __init__(self, redis: Redis) -> None:
        self._redis: Any = redis
        self._acknowledge = redis.register_script(scripts.ACKNOWLEDGE)
        self._next_reclaim = 0.0

    def append(self, documents: Iterable[bytes], paths: Iterable[str] = ()) -> None:
        """Queue events or records without counting them against any limit."""
        remaining_paths, redis_ms = iter(paths), cache(Vitals(self._redis).clock_ms)
        started_ms = now_ms()
        with self._redis.pipeline(transaction=False) as pipeline:
            for document in documents:
                path = next(remaining_paths, "")
                if is_record := document.startswith(START):
                    document = _with_arrival(document, redis_ms() - started_ms)
                version = RECORD_VERSION if is_record else VERSION
                pipeline.xadd(INBOX, {"v": version, "event": document, "reasons": "", "path": path})
            pipeline.execute()

    def announce_late_events(self, seconds_late: float) -> None:
        """Tell senders that old events are being queued, so that held email clicks wait."""
        key = LAGGING_EVENTS if seconds_late < SETTLE_SECONDS else LATE_EVENTS
        self._redis.set(key, "", ex=_REMEMBER_SECONDS)

    def seconds_unstored(self) -> float | None:
        """How far back events may still be missing from the database; `None` for any length."""
        with self._redis.pipeline(transaction=False) as pipeline:
            lives = pipeline.pttl(LATE_EVENTS).pttl(LAGGING_EVENTS).execute()
        since_late, since_lagging = (_REMEMBER_SECONDS - life / 1000 for life in lives)
        waited = self.backlog().oldest_seconds
        if since_late < waited + SETTLE_SECONDS:
            return None
        return waited + SETTLE_SECONDS if since_lagging < waited + SETTLE_SECONDS else waited

    def check_writable(self) -> None:
        """Raises if Redis refuses writes. A full one still answers reads."""
        self._redis.set(PROBE, "", px=1)

    def claim(self, count: int) -> Batch:
        """Take entries that a dead worker held, or else new ones, waiting briefly for some."""
        try:
            return self._claim(count)
        except ResponseError as error:
            if not str(error).startswith(("NOGROUP", "UNBLOCKED")):
                raise
        try:  # Redis is new, or was wiped.
            self._redis.xgroup_create(INBOX, GROUP, "0", mkstream=True)
        except ResponseError as error:
            if not str(error).startswith("BUSYGROUP"):
                raise
        return self._claim(count)

    def acknowledge(self, batch: Batch) -> None:
        if not (ids := batch.entry_ids):
            return
        try:
            self._acknowledge([INBOX], ids)
        except ResponseError:  # Scripts are refused. A transaction would fail on a full Redis.
            with self._redis.pipeline(transaction=False) as pipeline:
                pipeline.xdel(INBOX, *ids).xack(INBOX, GROUP, *ids).execute()

    def backlog(self) -> Backlog:
        with self._redis.pipeline(transaction=False) as pipeline:
            length, oldest, (seconds, micros) = (
                pipeline.xlen(INBOX).xrange(INBOX, count=1).time().execute()
            )
        if not oldest:
            return Backlog(0, 0)
        queued_ms = int(oldest[0][0].partition(b"-")[0])
        return Backlog(length, max(0, seconds + micros / 1e6 - queued_ms / 1000))

    def _claim(self, count: int) -> Batch:
        if time.monotonic() >= self._next_reclaim:
            held = self._redis.xautoclaim(INBOX, GROUP, _CONSUMER, RECLAIM_AFTER_MS, count=count)
            # An entry that was deleted by hand comes back as nothing.
            if entries := [entry for entry in held[1] if entry[0]]:
                return read_entries(entries, Batch(redelivered=True))
            self._next_reclaim = time.monotonic() + _RECLAIM_EVERY_SECONDS
        streams = self._redis.xreadgroup(GROUP, _CONSUMER, {INBOX: ">"}, count, _BLOCK_MS)
        return read_entries(streams[0][1] if streams else [], Batch())


def _with_arrival(document: bytes, redis_ahead_ms: int) -> bytes:
    """Date a spooled record's arrival by when it was spooled, not by when it is queued."""
    with suppress(ValueError):
        if isinstance(record := decode_record(document), Sent | Postback) and not record.arrived:
            record.arrived = (timestamps.to_ms(record.timestamp) + redis_ahead_ms) * 1000
            return encode_record(record)
    return document


def read_entries(entries: list[tuple[bytes, dict[bytes, bytes]]], batch: Batch) -> Batch:
    for entry_id, fields in entries:
        batch.entry_ids.append(entry_id)
        try:
            _read_entry(entry_id, fields, batch)
        except (ValueError, RecursionError) as error:
            payload = b"\n".join(name + b"=" + value for name, value in fields.items())
            batch.unreadable.append(Unreadable(entry_id.decode(), str(error), payload))
    return batch


def _read_entry(entry_id: bytes, fields: dict[bytes, bytes], batch: Batch) -> None:
    if fields.get(b"v") not in _VERSIONS:
        raise ValueError("unknown version")
    # Not by its version: 0.1 replays any line of a spool as version 1.
    if (document := fields.get(b"event", b"")).startswith(START):
        record = decode_record(document)
        if isinstance(record, Sent | Postback) and not record.arrived and b"-" in entry_id:
            ms, number = map(int, entry_id.split(b"-"))  # Redis made the id, from its own clock.
            record.arrived = ms * 1000 + number
        batch.records.append(record)
        return
    event = decode_event(document)
    if reasons := fields.get(b"reasons"):
        for reason in reasons.decode().split(","):
            event.flag(reason)
    if (path := fields.get(b"path")) and event.link_hash:
        batch.paths[event.link_hash] = path.decode()
    batch.events.append(event)
