"""Logs what a route wrote straight to the database, by queueing it for a worker."""

from collections.abc import Sequence

from msgspec.structs import replace

from shared.events.event import Event
from shared.messages.message import Sent
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import Record, encode_record
from shared.pipeline.spool import Spool
from shared.redis.tallies import Tallies
from web.background import Threads


class RecordLog:
    def __init__(self, spool: Spool, inbox: Inbox, threads: Threads, tallies: Tallies) -> None:
        self._spool, self._inbox, self._threads, self._tallies = spool, inbox, threads, tallies

    async def add(self, done: Sequence[Record | Event]) -> None:
        """Queue them. A worker stores them again, which changes nothing, and logs them."""
        await self.add_documents(documents_of(done))

    async def add_documents(self, done: Sequence[bytes]) -> None:
        if done:
            await self._threads.run(lambda: self._spool.queue(self._inbox, done, self._tallies))


def documents_of(done: Sequence[Record | Event]) -> list[bytes]:
    return [encode_record(replace(x, address=None) if isinstance(x, Sent) else x) for x in done]
