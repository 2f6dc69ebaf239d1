"""Tracking codes' links: from this process's cache, then Redis, then the database."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from redis import Redis
from sqlalchemy import Connection

from clickseal.single_use import TRACKING_CODE
from shared.config.settings import Settings
from shared.links import link_store, signing_store
from shared.links.addresses import MAX_ADDRESS
from shared.links.link import Link
from shared.links.link_store import Revised
from shared.links.redis_copy import RedisCopy, short_key
from shared.links.signing import LinkSigning, SigningState
from shared.redis.scripts import NO_REVISION
from web.background import UNAVAILABLE, Jobs
from web.bounded import Bounded
from web.links.override_cache import OverrideCache
from web.pools import Pools

_CAPACITY = 10_000
_POLL_SECONDS = 1.5  # A change is to reach every process within two seconds.
_REDIS_SECONDS, _DATABASE_SECONDS = 0.5, 1  # How long a visitor may wait for each.

T = TypeVar("T")
_Found = tuple[int, Link | None]
_InRedis = Callable[[], _Found]
_InDatabase = Callable[[Connection], Link | None]


class CodesUnavailable(Exception):
    """The database is not answering, and Redis has no current copy of the codes to give."""


class CodeCache:
    def __init__(
        self, settings: Settings, redis: Redis, pools: Pools, overrides: OverrideCache
    ) -> None:
        self.signing = LinkSigning(settings, SigningState())
        self._settings, self._state = settings, SigningState()
        self._revision = NO_REVISION
        self._cache: Bounded[Link] = Bounded(2 * _CAPACITY)  # A short link has two entries.
        # Each address's code, or "" if no link has it, so that a visit by code needn't ask again.
        self._owners: Bounded[str] = Bounded(2 * _CAPACITY)
        self._may_have_addresses = True
        self._redis_copy = RedisCopy(redis)
        self._pools, self._overrides = pools, overrides
        self._reading = asyncio.Lock()
        self._redis_is_up, self._copy_failed = True, False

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

    async def link(self, tracking_code: str) -> Link | None:
        return self._cache.get(tracking_code) or await self._fetch(
            tracking_code,
            partial(self._redis_copy.find, tracking_code),
            lambda db: link_store.find(db, tracking_code),
        )

    async def short_link(self, code: str) -> Link | None:
        """The short link with this code, in any letter case."""
        if not TRACKING_CODE.fullmatch(code):
            return None
        return self._cache.get(key := short_key(code)) or await self._fetch(
            key,
            partial(self._redis_copy.find_short, code),
            lambda db: link_store.find_short(db, code),
        )

    async def link_at(self, address: str) -> Link | None:
        """The link that has exactly this address."""
        if (code := self._owners.get(address)) == "" or not self._may_have_addresses:
            return None
        if code and (link := self._cache.get(code)) and address in link.addresses:
            return link
        if len(address) > MAX_ADDRESS or "\0" in address:
            return None
        link, is_current = await self._answer(
            partial(self._redis_copy.find_at, address),
            lambda db: link_store.find_at(db, [address]).get(address),
        )
        if is_current:
            self._owners.put(address, link.tracking_code if link else "")
            if link:
                self._cache.put(link.tracking_code, link)
        return link

    def require_loaded(self) -> None:
        """Raise `CodesUnavailable` until the signing state is loaded: any key may have changed."""
        if self._revision == NO_REVISION:
            raise CodesUnavailable

    async def _fetch(self, key: str, in_redis: _InRedis, in_database: _InDatabase) -> Link | None:
        link, is_current = await self._answer(in_redis, in_database)
        if link and is_current:
            self._cache.put(key, link)
        return link

    async def _answer(
        self, in_redis: _InRedis, in_database: _InDatabase
    ) -> tuple[Link | None, bool]:
        """The link, and whether that answer may be cached."""
        self.require_loaded()
        revision = self._revision
        found_at, link = await self._look_up(in_redis, in_database)
        # Polls correct only what was true at this process's revision. A copy that is ahead of it
        # may be of a database that has since been restored.
        return link, revision == found_at == self._revision

    async def _look_up(self, in_redis: _InRedis, in_database: _InDatabase) -> _Found:
        """The link, and its revision. A stale copy is never used: it may hold a deleted link."""
        if self._redis_is_up:
            try:
                copied_revision, link = await self._ask_redis(in_redis)
                if copied_revision >= self._revision:
                    return copied_revision, link
            except UNAVAILABLE:
                self._redis_is_up = False
        try:
            return self._revision, await self._ask_database(in_database)
        except UNAVAILABLE as error:
            raise CodesUnavailable from error

    async def _read_from_database(self) -> None:
        async with self._reading:
            try:
                self._apply(*await self._ask_database(self._read_changes))
            except UNAVAILABLE:
                await self._read_from_redis_copy()
                raise
            finally:
                # Rebuilt each time, since an old key's grace period ends without any write.
                self.signing = LinkSigning(self._settings, self._state)
            await self._overrides.follow_database(self._revision)

    def _read_changes(self, db: Connection) -> tuple[int, SigningState, list[Revised], bool]:
        latest, state = signing_store.signing_state(db)
        since = self._revision if self._revision <= latest else NO_REVISION
        changes = link_store.changes_since(db, since, _CAPACITY, newest_first=True)
        return latest, state, changes, link_store.has_addresses(db)

    def _apply(
        self, revision: int, state: SigningState, changes: list[Revised], has_addresses: bool
    ) -> None:
        if revision < self._revision or len(changes) == _CAPACITY:
            self._clear()
        for code, link, _ in reversed(changes):
            if link:
                self._cache.put(code, link)
                for address in link.addresses:
                    self._owners.put(address, code)
            else:
                self._cache.discard(code)
            if link and link.short:
                self._cache.put(short_key(code), link)
            else:
                self._cache.discard(short_key(code))
        self._revision, self._state, self._may_have_addresses = revision, state, has_addresses

    def _clear(self) -> None:
        self._cache.clear()
        self._owners.clear()
        self._may_have_addresses = True

    async def _read_from_redis_copy(self) -> None:
        with suppress(*UNAVAILABLE):
            revision, state = await self._ask_redis(self._redis_copy.signing_state)
            self._redis_is_up = True
            if revision > self._revision:
                self._clear()
                self._revision, self._state = revision, state
            await self._overrides.follow_redis(revision)

    async def _update_redis_copy(self) -> None:
        catch_up = partial(self._redis_copy.catch_up, self._pools.lookups.database, self._revision)
        # A Redis that was away may have lost data, and a copy that timed out may have hidden that.
        had_failed, self._copy_failed = self._copy_failed, True
        async with asyncio.timeout(_DATABASE_SECONDS):
            was_empty = await self._pools.both_servers.run(catch_up)
        self._redis_is_up, self._copy_failed = True, False
        await self._overrides.back_up(recheck=was_empty or had_failed)

    async def _ask_redis(self, call: Callable[[], T]) -> T:
        async with asyncio.timeout(_REDIS_SECONDS):
            return await self._pools.redis.run(call)

    async def _ask_database(self, query: Callable[[Connection], T]) -> T:
        async with asyncio.timeout(_DATABASE_SECONDS):
            return await self._pools.lookups.read(query)
