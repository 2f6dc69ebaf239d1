"""The keys that the relay takes as passwords. While the database is down, a cached copy is used."""

import asyncio
import time

from sqlalchemy.exc import SQLAlchemyError

from shared.access import api_keys
from shared.access.scopes import Access, Scope
from shared.db.database import Database
from shared.logs import Outage

_PATIENCE_SECONDS = 2
_RETRY_SECONDS = 10


def looks_like_a_key(password: bytes) -> bool:
    return bool(api_keys.KEY.fullmatch(password.decode("latin-1").strip()))


class Keys:
    def __init__(self, database: Database) -> None:
        self._database, self._outage = database, Outage("reading keys")
        self._known: dict[str, Access] = {}
        self._reading: asyncio.Task[None] | None = None
        self._retry_at = 0.0

    @property
    def are_current(self) -> bool:
        return not self._outage.ongoing

    async def access_of(self, password: bytes) -> Access | None:
        await self.refresh()
        access = self._known.get(api_keys.hash_of(password.decode("latin-1")))
        return access if access and access.opens(Scope.SEND) else None

    async def refresh(self) -> None:
        if time.monotonic() < self._retry_at:
            return
        if not self._reading or self._reading.done():
            self._reading = asyncio.create_task(asyncio.to_thread(self._read))
        try:
            await asyncio.wait_for(asyncio.shield(self._reading), _PATIENCE_SECONDS)
            self._outage.succeeded()
        except (SQLAlchemyError, TimeoutError) as error:
            self._retry_at = time.monotonic() + _RETRY_SECONDS
            self._outage.failed(error)

    def _read(self) -> None:
        with self._database.reading() as db:
            self._known = api_keys.all_by_hash(db)
