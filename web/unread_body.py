"""Discarding the part of a request's body that its route did not read.

Most clients read no answer until they have sent the whole body. If the connection closed before
then, they would see a broken pipe in place of the 413 or 401 that is waiting for them.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

_MAX_BYTES = 64 * 1024 * 1024
_MAX_SECONDS = 25


class Body:
    """Wraps ASGI's `receive`, to know whether the body has ended."""

    def __init__(self, receive: Callable[[], Awaitable[dict[str, Any]]]) -> None:
        self._receive, self._has_ended = receive, False

    async def receive(self) -> dict[str, Any]:
        message = await self._receive()
        if not message.get("more_body"):
            self._has_ended = True
        return message

    async def discard_rest(self) -> None:
        if self._has_ended:
            return
        discarded = 0
        with suppress(TimeoutError):
            async with asyncio.timeout(_MAX_SECONDS):
                while not self._has_ended and discarded < _MAX_BYTES:
                    discarded += len((await self.receive()).get("body", b""))
