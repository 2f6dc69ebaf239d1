"""Keeping a process's overrides current. `CodeCache` calls this from its polls."""

import asyncio

from redis import Redis
from sqlalchemy import Connection

from shared.links import override_store, signing_store
from shared.links.override import Override
from shared.redis import keys
from shared.redis.scripts import NO_REVISION
from shared.snapshot import Backup, Contents, Snapshot
from web.pools import Pools
from web.recording.overrides import Overrides
from web.recording.recorder import Recorder


class _Stored(Contents):
    revision: int = 0
    """The links' revision when an override last changed."""
    overrides: tuple[Override, ...] = ()


class OverrideCache:
    def __init__(self, recorder: Recorder, redis: Redis, pools: Pools) -> None:
        self._recorder, lookups = recorder, pools.lookups
        backup = Backup(redis, keys.OVERRIDES, pools.redis.run)
        self._stored = Snapshot(
            "overrides", _Stored(), lookups.database, self._read, lookups.run, backup
        )
        self._read_at = self._backed_up_at = NO_REVISION

    async def follow_database(self, revision: int) -> None:
        """Catch up with the links' revision. The database is asked only if that is new."""
        if revision != self._read_at or self._stored.outage.ongoing:
            await self._stored.refresh()
        await self._put_in_force()

    async def follow_redis(self, revision: int) -> None:
        """The same from Redis's copy, while the database is down."""
        if revision > self._read_at:
            await self._stored.restore()
        await self._put_in_force()

    async def back_up(self, *, recheck: bool) -> None:
        """Copy a change to Redis. With `recheck`, Redis may have lost what it was given."""
        if recheck:
            self._backed_up_at = NO_REVISION
        revision = self._stored.contents.revision
        if revision != self._backed_up_at and await self._stored.back_up():
            self._backed_up_at = revision

    def _read(self, db: Connection) -> _Stored:
        # Revisions are read before rows, so that a change in between is read again.
        latest, stored = signing_store.signing_state(db)[0], self._stored.contents
        if (revision := override_store.last_revision(db)) != stored.revision:
            stored = _Stored(revision=revision, overrides=tuple(override_store.active(db)))
        self._read_at = latest
        return stored

    async def _put_in_force(self) -> None:
        if (stored := self._stored.contents).revision != self._recorder.overrides.revision:
            # In a thread, since indexing thousands would hold up redirects.
            indexed = await asyncio.to_thread(Overrides, stored.overrides, stored.revision)
            self._recorder.overrides = indexed
