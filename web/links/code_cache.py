"""Tracking codes' destinations: from this process's cache, then Redis, then the database."""

import asyncio
from contextlib import suppress
from functools import partial

from redis import Redis
from sqlalchemy import Connection

from clickseal import Destination
from clickseal.destination import check_destination
from shared.config.settings import Settings
from shared.db.database import Database
from shared.links import tracking_codes
from shared.links.redis_copy import RedisCopy
from shared.links.signing import LinkSigning, SigningState
from shared.links.tracking_codes import CodeChange
from shared.redis.scripts import NO_REVISION
from web.background import UNAVAILABLE, DatabaseThreads, Jobs, Threads
from web.bounded import Bounded

_CAPACITY = 10_000
_POLL_SECONDS = 1.5  # A change is to reach every process within two seconds.


class CodeCache:
    def __init__(self, settings: Settings, database: Database, redis: Redis) -> None:
        self.signing = LinkSigning(settings, SigningState())
        self._settings, self._state = settings, SigningState()
        self._revision = NO_REVISION
        self._cache: Bounded[Destination] = Bounded(_CAPACITY)
        self._redis_copy = RedisCopy(redis)
        self._database = DatabaseThreads(database, threads=2, timeout_seconds=1)
        self._redis_copy_reads = Threads(threads=2, timeout_seconds=0.5)
        self._redis_copy_writes = Threads(threads=1, timeout_seconds=1)
        self._reading = asyncio.Lock()
        self._redis_is_up = True

    async def start(self, jobs: Jobs) -> None:
        await self.refresh()
        jobs.every(
            _POLL_SECONDS, "reading tracking codes from the database", self._read_from_database
        )
        jobs.every(_POLL_SECONDS, "copying tracking codes to Redis", self._update_redis_copy)

    async def refresh(self) -> None:
        """Read changes now. A failure is ignored, since the next poll retries."""
        with suppress(*UNAVAILABLE):
            await self._read_from_database()
            await self._update_redis_copy()

    async def destination(self, tracking_code: str) -> Destination | None:
        if known := self._cache.get(tracking_code):
            return known
        revision = self._revision
        # Until the signing state is loaded, the link may have been verified with a revoked key.
        if revision == NO_REVISION or not (url := await self._look_up(tracking_code)):
            return None
        found = check_destination(url)
        if self._revision == revision:  # Otherwise a newer change came during the lookup.
            self._cache.put(tracking_code, found)
        return found

    async def _look_up(self, code: str) -> str | None:
        url = None
        if self._redis_is_up:
            try:
                copied_revision, url = await self._redis_copy_reads.run(
                    partial(self._redis_copy.destination_of, code)
                )
                if copied_revision >= self._revision:
                    return url
            except UNAVAILABLE:
                self._redis_is_up = False
        with suppress(*UNAVAILABLE):
            return await self._database.read(lambda db: tracking_codes.destination_of(db, code))
        return url

    async def _read_from_database(self) -> None:
        async with self._reading:
            try:
                self._apply(*await self._database.read(self._read_changes))
            except UNAVAILABLE:
                await self._read_from_redis_copy()
                raise
            finally:
                # Rebuilt each time, since an old key's grace period ends without any write.
                self.signing = LinkSigning(self._settings, self._state)

    def _read_changes(self, db: Connection) -> tuple[int, SigningState, list[CodeChange]]:
        latest, state = tracking_codes.signing_state(db)
        since = self._revision if self._revision <= latest else NO_REVISION
        return latest, state, tracking_codes.changes_since(db, since, _CAPACITY, newest_first=True)

    def _apply(self, revision: int, state: SigningState, changes: list[CodeChange]) -> None:
        if revision < self._revision or len(changes) == _CAPACITY:
            self._cache.clear()
        for change in reversed(changes):
            if change.destination:
                self._cache.put(change.tracking_code, check_destination(change.destination))
            else:
                self._cache.discard(change.tracking_code)
        self._revision, self._state = revision, state

    async def _read_from_redis_copy(self) -> None:
        with suppress(*UNAVAILABLE):
            revision, state = await self._redis_copy_reads.run(self._redis_copy.signing_state)
            self._redis_is_up = True
            if revision > self._revision:
                self._cache.clear()
                self._revision, self._state = revision, state

    async def _update_redis_copy(self) -> None:
        catch_up = partial(self._redis_copy.catch_up, self._database.database, self._revision)
        await self._redis_copy_writes.run(catch_up)
        self._redis_is_up = True
