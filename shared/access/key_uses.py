"""Recording when each key was last used, in the background and at most once a minute."""

import asyncio
import time

from sqlalchemy import func, update
from sqlalchemy.exc import SQLAlchemyError

from shared import timestamps
from shared.access.tables import api_keys, extended_keys
from shared.db.database import Database
from shared.logs import Outage
from shared.timestamps import Timestamp

_EVERY_SECONDS, _RETRY_SECONDS = 60, 2


class KeyUses:
    def __init__(self, database: Database) -> None:
        self._database, self._outage = database, Outage("recording keys' last use")
        self._due_at: dict[str, float] = {}
        self._unsaved: dict[str, Timestamp] = {}
        self._saving: asyncio.Task[None] | None = None

    async def process_shutdown(self, *_: object) -> None:
        """Give up on uses that are not saved yet."""
        if self._saving:
            self._saving.cancel()
            await asyncio.wait([self._saving])

    def note(self, key_id: str | None) -> None:
        """Note a valid key's use. This never waits, so it works while the database is down."""
        if key_id and time.monotonic() >= self._due_at.get(key_id, 0):
            self._due_at[key_id] = time.monotonic() + _EVERY_SECONDS
            self._unsaved[key_id] = timestamps.now()
            if not self._saving or self._saving.done():
                self._saving = asyncio.create_task(self._save_all())

    async def _save_all(self) -> None:
        while self._unsaved:
            key_id, at = self._unsaved.popitem()
            try:
                await asyncio.to_thread(self._save, key_id, at)
                self._outage.succeeded()
            except SQLAlchemyError as error:
                self._unsaved.setdefault(key_id, at)
                self._outage.failed(error)
                await asyncio.sleep(_RETRY_SECONDS)

    def _save(self, key_id: str, at: Timestamp) -> None:
        with self._database.writing() as db:
            for table in (api_keys, extended_keys):
                is_later = func.coalesce(table.c.last_used_at < at, True)
                change = update(table).where(table.c.id == key_id, is_later)
                db.execute(change.values(last_used_at=at))
