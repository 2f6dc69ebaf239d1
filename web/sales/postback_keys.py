"""The keys that `/postback` takes. A request never asks the database for one.

Each process polls the database, and keeps a copy of the hashes in Redis for a process that starts
while the database is down.
"""

import asyncio
import hashlib
from contextlib import suppress
from typing import Any

import msgspec
from msgspec import Struct
from redis import Redis

from clickseal.signing import now_ms, utf8
from shared.access import api_keys
from shared.config.settings import Settings
from shared.db.database import Database
from shared.redis import keys
from web.background import UNAVAILABLE, DatabaseThreads, Jobs, Threads

_POLL_SECONDS = 1.5


class _Snapshot(Struct):
    read_at_ms: int = 0
    sources: dict[str, str] = {}
    """By the key's hash, so that the time of a look-up tells nothing of a key."""


class PostbackKeys:
    def __init__(self, settings: Settings, database: Database, redis: Redis) -> None:
        self._configured = {_hash(key): source for source, key in settings.postback_keys.items()}
        self._stored, self._next_poll = _Snapshot(), asyncio.Event()
        self._redis: Any = redis
        self._database = DatabaseThreads(database, threads=1, timeout_seconds=2)
        self._redis_calls = Threads(threads=1, timeout_seconds=1)

    def start(self, jobs: Jobs) -> None:
        jobs.every(_POLL_SECONDS, "reading postbacks' keys", self._poll)

    async def source_of(self, key: str) -> str | None:
        """`None` for a wrong key. Raises `TimeoutError` if there is no way to tell."""
        hashed = _hash(key)
        if source := self._configured.get(hashed) or self._stored.sources.get(hashed):
            return source
        if not api_keys.KEY.fullmatch(key.strip()):
            return None
        # It may have been made a moment ago, and a sender doesn't retry what was refused.
        await self._next_poll.wait()
        if not self._stored.read_at_ms:
            raise TimeoutError("neither the database nor Redis has given postbacks' keys")
        return self._stored.sources.get(hashed)

    async def _poll(self) -> None:
        this_poll, self._next_poll = self._next_poll, asyncio.Event()
        try:
            self._stored = _Snapshot(now_ms(), await self._database.read(api_keys.postback_sources))
        except UNAVAILABLE:
            with suppress(*UNAVAILABLE):
                copy = await self._redis_calls.run(self._read_copy)
                self._stored = max(self._stored, copy, key=lambda each: each.read_at_ms)
            raise
        finally:
            this_poll.set()
        with suppress(*UNAVAILABLE):  # The next poll tries again.
            await self._redis_calls.run(self._update_copy)

    def _read_copy(self) -> _Snapshot:
        return msgspec.json.decode(self._redis.get(keys.POSTBACK_KEYS) or b"{}", type=_Snapshot)

    def _update_copy(self) -> None:
        if self._read_copy().sources != self._stored.sources:
            self._redis.set(keys.POSTBACK_KEYS, msgspec.json.encode(self._stored))


def _hash(key: str) -> str:
    """A `+` that was not escaped arrives as a space."""
    return hashlib.sha256(utf8(key.strip().replace(" ", "+"))).hexdigest()
