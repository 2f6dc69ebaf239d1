"""Work off the request path: thread pools for blocking calls, and jobs that repeat."""

import asyncio
import threading
import time
from collections.abc import Awaitable, Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Generic, TypeVar

from redis import RedisError
from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from shared.db.database import Database, interrupter, limit_time
from shared.logs import Outage
from shared.reports.events.clickhouse_reader import ClickHouseReader
from shared.reports.reader import ReportReader
from web.request import Request

UNAVAILABLE = (RedisError, SQLAlchemyError, TimeoutError)

T = TypeVar("T")


class Threads:
    """A thread pool for one kind of blocking work, so that a hung server stalls no other kind."""

    def __init__(self, threads: int, timeout_seconds: float | None) -> None:
        self._executor = ThreadPoolExecutor(threads)
        # Callers wait on this, since the executor's queue would keep work that has timed out.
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


class DatabaseThreads(Threads):
    def __init__(
        self,
        database: Database,
        threads: int,
        timeout_seconds: float,
        reader: ClickHouseReader | None = None,
    ) -> None:
        super().__init__(threads, timeout_seconds)
        self.database, self._seconds, self._reader = database, timeout_seconds, reader

    async def read(self, query: Callable[[Connection], T]) -> T:
        return await self._within(self.database.reading, query)

    async def write(self, change: Callable[[Connection], T]) -> T:
        return await self._within(self.database.writing, change)

    async def report(self, req: Request, query: Callable[[ReportReader], T]) -> T:
        """Run a long read, and cancel its query on a timeout or if the client disconnects."""
        running = _Interruptible(query, self._seconds, self._reader)
        reading = asyncio.create_task(self._within(self.database.long_reading, running))
        left: asyncio.Future[Any] = req.disconnected()
        try:
            await asyncio.wait([reading, left], return_when=asyncio.FIRST_COMPLETED)
            if not reading.done():
                raise TimeoutError("the client left")
            return reading.result()
        finally:
            reading.cancel()
            left.cancel()
            running.end()

    async def _within(self, transaction: Callable[[], Any], work: Callable[[Connection], T]) -> T:
        def run() -> T:
            with transaction() as db:
                return work(db)

        return await self.run(run)


class _Interruptible(Generic[T]):
    """A report's work, which another thread can cancel."""

    def __init__(
        self, query: Callable[[ReportReader], T], seconds: float, reader: ClickHouseReader | None
    ) -> None:
        self._query, self._seconds, self._clickhouse = query, seconds, reader
        self._interrupt: Callable[[], None] | None = None
        self._is_ended = False
        # Held while interrupting, so that the connection cannot pass to another request.
        self._handover = threading.Lock()

    def __call__(self, db: Connection) -> T:
        self._reader = ReportReader(db, self._clickhouse, self._seconds)
        self._interrupt = interrupter(db)
        try:
            if self._is_ended:
                raise TimeoutError
            limit_time(db, self._seconds)
            return self._query(self._reader)
        finally:
            with self._handover:
                self._interrupt = None

    def end(self) -> None:
        self._is_ended = True
        if self._interrupt:
            threading.Thread(target=self._keep_interrupting, daemon=True).start()

    def _keep_interrupting(self) -> None:
        """Interrupt until the query ends: an interrupt between two statements has no effect."""
        while self._interrupt is not None:
            with self._handover, suppress(Exception):
                if self._interrupt is not None:
                    self._interrupt()
            if self._reader.clickhouse:
                self._reader.clickhouse.interrupt()
            time.sleep(0.05)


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
