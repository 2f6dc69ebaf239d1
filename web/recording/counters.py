"""Rate limits, double clicks and nonces: counted in Redis, or in this process without it."""

import hashlib
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import hiredis
import msgspec
from redis.asyncio import ConnectionPool
from redis.exceptions import NoScriptError

from clickseal.signing import now_ms
from shared.events.event import encode_event
from shared.reasons import Reason
from shared.redis import scripts
from shared.redis.client import connection_options
from shared.redis.keys import INBOX, PROBE
from shared.redis.scripts import (
    ALLOWED_REPEATS,
    COUNTER_SECONDS,
    FLOOD_FACTOR,
    REPEATS_SECONDS,
    THROTTLED,
    UNRECORDED,
    HitParts,
)
from web.bounded import Bounded
from web.recording.visit import PASSED, Hit, Nonce, Verdict, Visit

_SCRIPT_HASH = hashlib.sha1(scripts.RECORD.encode()).hexdigest()
_pack = msgspec.msgpack.Encoder().encode


class RedisCounters:
    """Holds one connection, and makes one call at a time. The caller sets the deadline."""

    def __init__(self, url: str, duplicate_window_ms: int) -> None:
        self._pool = ConnectionPool.from_url(url, socket_timeout=None, **connection_options(url))
        self._connection = self._pool.connection_class(**self._pool.connection_kwargs)
        self._window = duplicate_window_ms

    async def check(self, hits: Sequence[Hit]) -> list[Verdict]:
        """Queue the hits' events and return their verdicts. An empty list tests a write."""
        keys = [INBOX, PROBE]
        rows = _pack([_parts(hit, keys) for hit in hits])
        arguments = (len(keys), *keys, self._window, rows)
        try:
            verdicts = await self._call("EVALSHA", _SCRIPT_HASH, *arguments)
        except NoScriptError:
            verdicts = await self._call("EVAL", scripts.RECORD, *arguments)
        return [_verdict(x) if x else PASSED for x in verdicts.split(b";")] if hits else []

    async def connect(self) -> None:
        """Connect, or reconnect if a hosted Redis has closed the idle connection."""
        await self._pool.ensure_connection(self._connection)

    async def disconnect(self) -> None:
        await self._connection.disconnect(nowait=True)

    async def _call(self, *command: Any) -> bytes:
        packed = hiredis.pack_command(command)
        await self._connection.send_packed_command(packed, check_health=False)
        reply: bytes = await self._connection.read_response()
        return reply


def _parts(hit: Hit, keys: list[str]) -> HitParts:
    """The hit's keys are added to `keys`."""
    keys.append(hit.counter_key)
    parts = HitParts(len(keys), hit.limit, _text(hit.when_over))
    if not isinstance(hit, Visit):
        parts.entry, parts.is_record, parts.check_only = hit.record.decode(), True, hit.check_only
        return parts
    parts.entry, parts.path = encode_event(hit.event).decode(), hit.subject.page
    if hit.repeats_key:
        keys.append(hit.repeats_key)
        parts.repeats = len(keys)
    if nonce := hit.nonce:
        keys.append(nonce.key)
        parts.nonce, parts.spender, parts.lives_ms = len(keys), nonce.spender, str(nonce.lives_ms)
    elif hit.duplicate_key:
        keys.append(hit.duplicate_key)
        parts.duplicate, parts.stamp = len(keys), hit.stamp
    return parts


@cache
def _text(verdict: Verdict) -> str:
    """A verdict as the Redis script takes it: `THROTTLED`, or its reasons joined by commas."""
    return THROTTLED if verdict.is_throttled else ",".join(verdict.reasons)


@lru_cache(maxsize=256)
def _verdict(text: bytes) -> Verdict:
    listed, _, first_stamp = text.decode().partition("=")
    names = listed.split(",")
    reasons = tuple(Reason(name) for name in names if name not in ("", THROTTLED, UNRECORDED))
    return Verdict(reasons, THROTTLED in names, UNRECORDED in names, first_stamp)


_CAPACITY = 50_000


class LocalCounters:
    """What one process counts for itself while Redis is slow or down."""

    def __init__(self, duplicate_window_ms: int) -> None:
        self.unchecked: Bounded[Nonce] = Bounded(_CAPACITY)
        """The nonces spent here, until Redis has been told of them."""
        self._window_ms = duplicate_window_ms
        self._counts: Bounded[tuple[int, int]] = Bounded(_CAPACITY)
        self._stamps: Bounded[str] = Bounded(_CAPACITY)

    def check(self, hit: Hit) -> Verdict:
        """The verdict that `scripts.RECORD` would give. The tests run the same cases on both."""
        count = self._count(hit.counter_key, COUNTER_SECONDS * 1000, hit.check_only)
        verdict = hit.when_over if count > hit.limit else Verdict()
        if not isinstance(hit, Visit) or verdict.is_throttled:
            return verdict
        reasons, first = verdict.reasons, ""
        if hit.nonce:
            reasons += (self._spend(hit.nonce),)
        elif not reasons and self._count(hit.duplicate_key, self._window_ms) > 1:
            reasons, first = (Reason.DUPLICATE,), self._stamps.get(hit.duplicate_key) or ""
        elif not reasons and hit.stamp:
            self._stamps.put(hit.duplicate_key, hit.stamp)
        if reasons in ((), (Reason.REPLAY_UNCHECKED,)) and self._is_repeated(hit.repeats_key):
            reasons += (Reason.REPEATED_CLICKS,)
        return Verdict(reasons, is_unrecorded=count > hit.limit * FLOOD_FACTOR, first_stamp=first)

    def refuses(self, nonce: Nonce) -> bool:
        spent = self.unchecked.get(nonce.key)
        return spent is not None and nonce.is_refused(spent.spender)

    def _spend(self, nonce: Nonce) -> Reason:
        if self.refuses(nonce):
            return Reason.REPLAY_ATTEMPT
        if nonce.spender:
            self.unchecked.put(nonce.key, nonce)
        return Reason.REPLAY_UNCHECKED

    def _is_repeated(self, key: str) -> bool:
        return bool(key) and self._count(key, REPEATS_SECONDS * 1000) > ALLOWED_REPEATS

    def _count(self, key: str, window_ms: int, check_only: bool = False) -> int:
        now = now_ms()
        count, ends = self._counts.get(key) or (0, 0)
        if ends <= now:
            count, ends = 0, now + window_ms
        if not check_only:
            self._counts.put(key, (count + 1, ends))
        return count + 1
