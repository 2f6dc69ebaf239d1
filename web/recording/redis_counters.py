"""One Redis script that counts the address, spends the nonce and queues the event."""

import hashlib
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import hiredis
import msgspec
from redis.asyncio import ConnectionPool
from redis.exceptions import NoScriptError

from shared.events.event import encode_event
from shared.reasons import Reason
from shared.redis import scripts
from shared.redis.client import connection_options
from shared.redis.keys import INBOX, PROBE
from shared.redis.scripts import THROTTLED, UNRECORDED
from web.recording.visit import PASSED, Deposit, FreeHit, Hit, Verdict, Visit

_SCRIPT_HASH = hashlib.sha1(scripts.RECORD.encode()).hexdigest()
_pack = msgspec.msgpack.Encoder().encode


class RedisCounters:
    """Holds one connection, and makes one call at a time. The caller sets the deadline."""

    def __init__(self, url: str, duplicate_window_ms: int) -> None:
        self._pool = ConnectionPool.from_url(url, socket_timeout=None, **connection_options(url))
        self._connection = self._pool.connection_class(**self._pool.connection_kwargs)
        self._window = duplicate_window_ms

    async def check(self, hits: Sequence[Hit]) -> list[Verdict]:
        """With no hits, tests that Redis takes writes."""
        keys = [INBOX, PROBE]
        rows = _pack([_row(hit, keys) for hit in hits])
        arguments = (len(keys), *keys, self._window, rows)
        try:
            verdicts = await self._call("EVALSHA", _SCRIPT_HASH, *arguments)
        except NoScriptError:
            verdicts = await self._call("EVAL", scripts.RECORD, *arguments)
        return [_verdict(x) if x else PASSED for x in verdicts.split(b";")] if hits else []

    async def connect(self) -> None:
        """Hosted Redis closes idle connections. That is no outage: a new one will do."""
        await self._pool.ensure_connection(self._connection)

    async def disconnect(self) -> None:
        await self._connection.disconnect(nowait=True)

    async def _call(self, *command: Any) -> bytes:
        packed = hiredis.pack_command(command)
        await self._connection.send_packed_command(packed, check_health=False)
        reply: bytes = await self._connection.read_response()
        return reply


def _row(hit: Hit, keys: list[str]) -> tuple[object, ...]:
    """The hit's arguments. Its keys are added to `keys`."""
    keys.append(hit.counter_key)
    if isinstance(hit, Deposit):
        return True, hit.limit, _text(hit.when_over), hit.record.decode(), ""
    if not isinstance(hit, Visit):
        return isinstance(hit, FreeHit), hit.limit, _text(hit.when_over)
    event = encode_event(hit.event).decode()
    row = (
        False,
        hit.limit,
        _text(hit.when_over),
        event,
        hit.subject.page,
        hit.stamp,
        bool(hit.repeats_key),
    )
    if hit.repeats_key:
        keys.append(hit.repeats_key)
    if nonce := hit.nonce:
        keys.append(nonce.key)
        return (*row, nonce.spender, str(nonce.lives_ms))
    if hit.duplicate_key:
        keys.append(hit.duplicate_key)
    return row


@cache
def _text(verdict: Verdict) -> str:
    """In Redis a verdict is its reasons, joined by commas."""
    return THROTTLED if verdict.is_throttled else ",".join(verdict.reasons)


@lru_cache(maxsize=256)
def _verdict(text: bytes) -> Verdict:
    listed, _, first_stamp = text.decode().partition("=")
    names = listed.split(",")
    reasons = tuple(Reason(name) for name in names if name not in ("", THROTTLED, UNRECORDED))
    return Verdict(reasons, THROTTLED in names, UNRECORDED in names, first_stamp)
