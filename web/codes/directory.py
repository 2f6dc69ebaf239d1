"""What a web process knows of tracking codes: its own cache, then Redis, then the database."""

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
from web.bounded import Bounded
from web.jobs import Jobs
from web.lanes import UNAVAILABLE, DatabaseLane, Lane

_CAPACITY = 10_000
_POLL_SECONDS = 1.5  # A change is to reach every process within two seconds.


class Directory:
    def __init__(self, settings: Settings, database: Database, redis: Redis) -> None:
        self.signing = LinkSigning(settings, SigningState())
        self._settings, self._state = settings, SigningState()
        self._revision = NO_REVISION
        self._cache: Bounded[Destination] = Bounded(_CAPACITY)
        self._mirror = RedisCopy(redis)
        self._database = DatabaseLane(database, threads=2, timeout_seconds=1)
        self._mirror_reads = Lane(threads=2, timeout_seconds=0.5)
        self._mirror_writes = Lane(threads=1, timeout_seconds=1)
        self._following = asyncio.Lock()
        self._mirror_answers = True

    async def start(self, jobs: Jobs) -> None:
        await self.refresh()
        jobs.every(_POLL_SECONDS, "reading tracking codes from the database", self._follow)
        jobs.every(_POLL_SECONDS, "copying tracking codes to Redis", self._update_mirror)

    async def refresh(self) -> None:
        """Take up a change now. If that fails, polling will."""
        with suppress(*UNAVAILABLE):
            await self._follow()
            await self._update_mirror()

    async def destination(self, tracking_code: str) -> Destination | None:
        if known := self._cache.get(tracking_code):
            return known
        revision = self._revision
        # Until the signing state has been read, a revoked key could have passed the link.
        if revision == NO_REVISION or not (url := await self._look_up(tracking_code)):
            return None
        found = check_destination(url)
        if self._revision == revision:  # Otherwise this may be older than what was just applied.
            self._cache.put(tracking_code, found)
        return found

    async def _look_up(self, code: str) -> str | None:
        url = None
        if self._mirror_answers:
            try:
                mirrored, url = await self._mirror_reads.run(
                    partial(self._mirror.destination_of, code)
                )
                if mirrored >= self._revision:
                    return url
            except UNAVAILABLE:
                self._mirror_answers = False
        with suppress(*UNAVAILABLE):
            return await self._database.read(lambda db: tracking_codes.destination_of(db, code))
        return url

    async def _follow(self) -> None:
        async with self._following:
            try:
                self._apply(*await self._database.read(self._read_changes))
            except UNAVAILABLE:
                await self._follow_mirror()
                raise
            finally:
                # Rebuilt each time, since a retired key's grace runs out with no change.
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

    async def _follow_mirror(self) -> None:
        with suppress(*UNAVAILABLE):
            revision, state = await self._mirror_reads.run(self._mirror.signing_state)
            self._mirror_answers = True
            if revision > self._revision:
                self._cache.clear()
                self._revision, self._state = revision, state

    async def _update_mirror(self) -> None:
        catch_up = partial(self._mirror.catch_up, self._database.database, self._revision)
        await self._mirror_writes.run(catch_up)
        self._mirror_answers = True
