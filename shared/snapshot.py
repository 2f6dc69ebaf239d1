"""A small table kept in memory, so that it can still be read while the database is down."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from typing import Any, Generic, NamedTuple, TypeVar

import msgspec
from msgspec import Struct
from msgspec.structs import replace
from redis import Redis, RedisError
from sqlalchemy import Connection

from clickseal.signing import now_ms
from shared.db.database import Database
from shared.logs import Outage

_TIMEOUT_SECONDS = 2


class Contents(Struct):
    """What a snapshot holds. A subclass adds the rows."""

    read_at_ms: int = 0
    """When they were read from the database, or 0 if they never were."""


C = TypeVar("C", bound=Contents)
InThread = Callable[[Callable[[], Any]], Awaitable[Any]]
"""Runs a blocking call, as `asyncio.to_thread` does."""


class Backup(NamedTuple):
    """Where Redis keeps the contents, for a process that starts while the database is down."""

    redis: Redis
    key: str
    in_thread: InThread


class Snapshot(Generic[C]):
    """Keep it current with `poll`, or call `refresh` when the table may have changed."""

    def __init__(
        self,
        name: str,
        empty: C,
        database: Database,
        read: Callable[[Connection], C],
        in_thread: InThread = asyncio.to_thread,
        backup: Backup | None = None,
    ) -> None:
        self.contents, self.outage = empty, Outage(f"reading {name}")
        self._database, self._read, self._in_thread = database, read, in_thread
        self._backup = backup
        self._reading: asyncio.Task[Exception | None] | None = None
        self._next_poll = asyncio.Event()
        self._retry_at = 0.0

    async def poll(self, seconds: float) -> None:
        """Refresh until cancelled."""
        try:
            while True:
                this_poll, self._next_poll = self._next_poll, asyncio.Event()
                await self.refresh()
                this_poll.set()
                await self.back_up()
                await asyncio.sleep(seconds)
        finally:
            if self._reading:
                self._reading.cancel()

    async def next_poll(self) -> None:
        """Wait for a poll that starts after this call."""
        await self._next_poll.wait()

    async def refresh(self, retry_seconds: float = 0) -> None:
        """Read the database, or else the backup. After a failure, skip it for `retry_seconds`."""
        if time.monotonic() < self._retry_at:
            return
        # Callers share one query, so a hung database holds only one thread.
        if not self._reading or self._reading.done():
            self._reading = asyncio.create_task(self._load())
        reading = self._reading
        await asyncio.wait([reading], timeout=_TIMEOUT_SECONDS)
        error = reading.result() if reading.done() else TimeoutError("no answer in time")
        if not error:
            self.outage.succeeded()
            return
        self.outage.failed(error)
        self._retry_at = time.monotonic() + retry_seconds
        await self.restore()

    async def restore(self) -> None:
        """Take the backup, if it is newer than the contents."""
        if (saved := await self._saved()) and saved.read_at_ms > self.contents.read_at_ms:
            self.contents = saved

    async def back_up(self) -> bool:
        """Copy the contents to Redis if they differ. Returns whether Redis now has them."""
        if not (backup := self._backup) or self.outage.ongoing or not self.contents.read_at_ms:
            return False
        saved, contents = await self._saved(), self.contents
        if saved and replace(saved, read_at_ms=contents.read_at_ms) != contents:
            document = msgspec.json.encode(contents)
            try:
                await backup.in_thread(lambda: backup.redis.set(backup.key, document))
            except (RedisError, TimeoutError):
                return False
        return saved is not None

    async def _load(self) -> Exception | None:
        """The error is returned, not raised, since every caller may have stopped waiting."""
        try:
            self.contents = await self._in_thread(self._query)
        except Exception as error:
            return error
        return None

    def _query(self) -> C:
        started = now_ms()
        with self._database.reading() as db:
            return replace(self._read(db), read_at_ms=started)

    async def _saved(self) -> C | None:
        """The backup's contents. `None` if Redis does not answer."""
        if not (backup := self._backup):
            return None
        try:
            document = await backup.in_thread(lambda: backup.redis.get(backup.key))
            return msgspec.json.decode(document or b"{}", type=type(self.contents))
        except (RedisError, TimeoutError):
            return None
        except msgspec.DecodeError:
            return type(self.contents)()
