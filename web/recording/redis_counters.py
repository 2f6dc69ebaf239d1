"""One Redis script that counts the address, spends the nonce and queues the event."""

import hashlib
from collections.abc import Sequence
from functools import cache

import msgspec
from redis.asyncio import ConnectionPool
from redis.exceptions import NoScriptError

from shared.event import Reason, encode_event
from shared.redis import scripts
from shared.redis.client import connection_options
from shared.redis.keys import INBOX
from web.recording.visit import THROTTLED, Hit, Verdict, Visit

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
        arguments = (1, INBOX, self._window, _pack([_row(hit) for hit in hits]))
        # Hosted Redis closes idle connections. That is no outage: a new one will do.
        await self._pool.ensure_connection(self._connection)
        try:
            verdicts = await self._call("EVALSHA", _SCRIPT_HASH, *arguments)
        except NoScriptError:
            verdicts = await self._call("EVAL", scripts.RECORD, *arguments)
        return list(map(_verdict, verdicts.split(b";")))

    async def disconnect(self) -> None:
        await self._connection.disconnect(nowait=True)

    async def _call(self, *command: object) -> bytes:
        await self._connection.send_command(*command, check_health=False)
        reply: bytes = await self._connection.read_response()
        return reply


def _row(hit: Hit) -> tuple[object, ...]:
    if not isinstance(hit, Visit):
        return hit.counter_key, hit.limit, _text(hit.when_over)
    event = encode_event(hit.event).decode()
    row = (hit.counter_key, hit.limit, _text(hit.when_over), event, hit.path, hit.duplicate_key)
    return (*row, hit.nonce.key, str(hit.nonce.spend_for_ms)) if hit.nonce else row


@cache
def _text(verdict: Verdict) -> str:
    """In Redis a verdict is its reasons, joined by commas."""
    return scripts.THROTTLED if verdict.is_throttled else ",".join(verdict.reasons)


@cache
def _verdict(text: bytes) -> Verdict:
    if text.decode() == scripts.THROTTLED:
        return THROTTLED
    return Verdict(tuple(Reason(name) for name in text.decode().split(",") if name))
