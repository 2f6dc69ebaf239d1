"""Scrubbing: after an erasure, clearing its address from the files in DATA_DIR."""

import os
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from redis import Redis, RedisError
from sqlalchemy import select

from shared.config.settings import Settings
from shared.db.bulk import CHUNK
from shared.db.database import Database, truncate_wal
from shared.logs import Outage
from shared.messages import message_store, recipients
from shared.messages.message import MessageKey, Sent
from shared.messages.tables import outbound_messages
from shared.pipeline.records import START, decode_record

EVERY_SECONDS = 15

_ADDRESS = re.compile(rb',"address":"((?:[^"\\]|\\.)*)".*\n')


class Scrubber:
    """Scrubs one step after a request, by when Redis has freed the entries that were stored.

    Requests are files, so they outlive a restart and cost the servers nothing to look for.
    """

    def __init__(self, settings: Settings, database: Database, redis: Redis) -> None:
        self._settings, self._database, self._redis = settings, database, redis
        self._requested = settings.data_dir / "scrub.requested"
        self._due = settings.data_dir / "scrub.due"
        self._outage = Outage("clearing erased addresses from DATA_DIR")

    def request(self) -> None:
        with suppress(OSError):  # A folder that is missing or read-only holds nothing of ours.
            self._requested.touch()

    def take_step(self) -> None:
        for path in self._settings.spool_dir.glob("*.jsonl"):
            with suppress(FileNotFoundError):
                self._scrub_spool_file(path)
        if self._due.exists():
            try:
                self._scrub_sqlite()
                self._scrub_embedded_redis()
            except (TimeoutError, RedisError) as error:
                self._outage.failed(error)  # Too much work for the schedule's quick retries.
                return
            self._outage.succeeded()
            self._due.unlink(missing_ok=True)
        with suppress(FileNotFoundError):
            self._requested.replace(self._due)

    def _scrub_spool_file(self, path: Path) -> None:
        """Overwrite erased addresses with spaces. No line moves, so the file may be in use."""
        with path.open("r+b") as file:
            offset = 0
            while lines := list(islice(file, CHUNK)):
                addressed = []
                for line in lines:
                    if line.startswith(START + b'"erased"'):  # No worker sees it until Redis is up.
                        self.request()
                    elif line.startswith(START + b'"sent"') and (found := _ADDRESS.search(line)):
                        with suppress(ValueError):
                            if isinstance(sent := decode_record(line), Sent):
                                addressed.append((sent, offset + found.start(1), len(found[1])))
                    offset += len(line)
                erased = self._erased([sent for sent, _, _ in addressed])
                for sent, start, length in addressed:
                    if sent.key in erased:
                        os.pwrite(file.fileno(), b" " * length, start)

    def _erased(self, batch: list[Sent]) -> set[MessageKey]:
        if not batch:
            return set()
        with self._database.reading() as db:
            erased = message_store.erased(db, [sent.key for sent in batch])
            return erased.union(recipients.erased_while_queued(db, batch))

    def _scrub_sqlite(self) -> None:
        if self._database.engine.dialect.name != "sqlite":
            return
        with self._database.reading() as db:
            address = outbound_messages.c.address
            has_addresses = db.scalar(select(address).where(address.is_not(None)).limit(1))
        if has_addresses or self._settings.store_addresses:
            # Even with secure_delete, a page can keep a copy of a row that moved to another.
            # VACUUM would clear that too, but it rewrites every event.
            with self._database.writing() as db:
                db.exec_driver_sql("CREATE TEMP TABLE kept AS SELECT * FROM outbound_messages")
                db.exec_driver_sql("DELETE FROM outbound_messages")
                db.exec_driver_sql("INSERT INTO outbound_messages SELECT * FROM kept")
                db.exec_driver_sql("DROP TABLE kept")
        truncate_wal(self._database)

    def _scrub_embedded_redis(self) -> None:
        folder = self._settings.data_dir
        if self._settings.redis_url.startswith("unix:") and any(folder.glob("appendonly*")):
            self._redis.bgrewriteaof()
