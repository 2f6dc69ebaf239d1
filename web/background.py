"""Work that is kept off the request path: blocking calls, and jobs that repeat."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from redis import RedisError
from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from shared.db.database import Database
from shared.logs import Outage

UNAVAILABLE = (RedisError, SQLAlchemyError, TimeoutError)

T = TypeVar("T")


class Lane:
    """A few threads for one kind of blocking work, so that a hung server stalls only its own."""

    def __init__(self, threads: int, timeout_seconds: float | None) -> None:
        self._executor = ThreadPoolExecutor(threads)
        # Callers wait here, not in the executor's queue, which would keep what they gave up on.
        self._free = asyncio.Semaphore(threads)
        self._timeout_seconds = timeout_seconds

    async def run(self, work: Callable[[], T]) -> T:
        async with asyncio.timeout(self._timeout_seconds):
            await self._free.acquire()
            running = asyncio.get_running_loop().run_in_executor(self._executor, work)
            running.add_done_callback(self._finished)
            return await asyncio.shield(running)

    def _finished(self, running: asyncio.Future[Any]) -> None:
        self._free.release()
        if not running.cancelled():
            running.exception()  # Read, or asyncio would log it for a caller that has left.


class DatabaseLane(Lane):
    def __init__(self, database: Database, threads: int, timeout_seconds: float) -> None:
        super().__init__(threads, timeout_seconds)
        self.database = database

    async def read(self, query: Callable[[Connection], T]) -> T:
        return await self._within(self.database.reading, query)

    async def write(self, change: Callable[[Connection], T]) -> T:
        return await self._within(self.database.writing, change)

    async def _within(self, transaction: Callable[[], Any], work: Callable[[Connection], T]) -> T:
        def run() -> T:
            with transaction() as db:
                return work(db)

        return await self.run(run)


class Jobs:
    def __init__(self) -> None:
        self._tasks: list[asyncio.Task[None]] = []

    def start(self, job: Coroutine[Any, Any, None]) -> None:
        self._tasks.append(asyncio.create_task(job))

    def every(self, seconds: float, what: str, job: Callable[[], Awaitable[None]]) -> None:
        async def repeat() -> None:
            outage = Outage(what)
            while True:
                try:
                    await job()
                    outage.succeeded()
                except Exception as error:
                    outage.failed(error)
                await asyncio.sleep(seconds)

        self.start(repeat())

    async def stop(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        self._tasks.clear()
