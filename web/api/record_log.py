"""Logs what a route wrote straight to the database, by queueing it for a worker."""

from collections.abc import Sequence

from msgspec.structs import replace

from shared.events.event import Event
from shared.messages.message import Sent
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import Record, encode_record
from shared.pipeline.spool import Spool
from web.background import Threads


class RecordLog:
    def __init__(self, spool: Spool, inbox: Inbox, threads: Threads) -> None:
        self._spool, self._inbox, self._threads = spool, inbox, threads

    async def add(self, done: Sequence[Record | Event]) -> None:
        """Queue them. A worker stores them again, which changes nothing, and logs them."""
        documents = [
            encode_record(replace(each, address=None) if isinstance(each, Sent) else each)
            for each in done
        ]
        if documents:
            await self._threads.run(lambda: self._spool.queue(self._inbox, documents))
