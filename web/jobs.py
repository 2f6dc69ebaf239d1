"""Jobs that repeat beside the requests, for as long as the server runs."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from typing import Any

from shared.logs import Outage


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
