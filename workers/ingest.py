"""From the inbox to the database and the log. A batch is acknowledged only after both."""

import hashlib
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from msgspec.structs import replace
from sqlalchemy.exc import DataError, IntegrityError

from shared.db.database import Database
from shared.events import set_aside
from shared.events.event import Event, encode_event, encode_lines
from shared.events.set_aside import Unreadable
from shared.logs import first_line, log, print_event_lines
from shared.messages.message import Erased, Sent
from shared.pipeline import waiting
from shared.pipeline.inbox import Batch, Inbox
from shared.pipeline.records import Record, log_lines, loggable
from shared.pipeline.storing import Policy, add_events, add_records
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally

BATCH_SIZE = 2000
_RECIPIENTS_AT_ONCE = 10_000

# Errors caused by an event's content. After any other error, the whole batch is retried.
UNSTORABLE = (DataError, IntegrityError, ValueError, OverflowError)

Item = TypeVar("Item", Event, Record)


class Ingest:
    """Stores the inbox's batches. After an error, the next call resumes the same batch."""

    def __init__(
        self,
        inbox: Inbox,
        database: Database,
        policy: Policy,
        tallies: Tallies,
        on_erasure: Callable[[], None] = lambda: None,
    ) -> None:
        self._on_erasure = on_erasure
        self._inbox, self._database, self._policy, self._tallies = inbox, database, policy, tallies
        self._batch: Batch | None = None
        self._is_stored = False

    def ingest_batch(self) -> int:
        """Store and acknowledge one batch, and return its number of entries."""
        if self._batch is None:
            self._batch, self._is_stored = self._inbox.claim(BATCH_SIZE), False
        batch = self._batch
        if not self._is_stored:
            try:
                # Records first, so that a message's events find it registered.
                self._store(batch.records, partial(self._add_records, batch))
                self._store(batch.events, partial(self._add_events, batch))
                self._set_aside(batch.unreadable)
            except Exception:
                batch.redelivered = True
                raise
            self._is_stored = True
        self._inbox.acknowledge(batch)
        self._batch = None
        return len(batch.entry_ids)

    def store_waiting(self) -> bool:
        """Store or drop a chunk of events that have stopped waiting. Returns whether any had."""
        with self._database.reading() as db:
            if not (due := waiting.due(db)):
                return False
        policy = self._policy if due.is_forwarded else replace(self._policy, forward_to=())
        self._store(due.events, partial(self._add_events, Batch(paths=due.paths), policy=policy))
        with self._database.writing() as db:
            waiting.remove(db, due.keys)
        self._tallies.add(Tally.UNREGISTERED, due.expired)
        return True

    def _store(self, items: list[Item], add: Callable[[list[Item]], None]) -> None:
        """If the database refuses the list, bisect it, and set aside only the bad items."""
        try:
            if items:
                add(items)
        except UNSTORABLE as error:
            if len(items) == 1:
                data = loggable(encode_event(items[0]))
                name = getattr(items[0], "event_id", None) or hashlib.sha256(data).hexdigest()
                self._set_aside([Unreadable(name, first_line(error), data)])
            else:
                self._store_halves(items, add)

    def _store_halves(self, items: list[Item], add: Callable[[list[Item]], None]) -> None:
        self._store(items[: len(items) // 2], add)
        self._store(items[len(items) // 2 :], add)

    def _add_records(self, batch: Batch, records: list[Record]) -> None:
        named = sum(len(each.recipients) for each in records if isinstance(each, Sent))
        if named > _RECIPIENTS_AT_ONCE and len(records) > 1:
            self._store_halves(records, partial(self._add_records, batch))
            return
        with self._database.writing() as db:
            registered = add_records(db, records, self._policy)
        self._tallies.add(Tally.ERASED, len(registered.erased))
        to_log = [*records, *registered.to_log]
        if registered.erased or any(isinstance(each, Erased) for each in to_log):
            self._on_erasure()
        print_event_lines(log_lines(to_log))
        self._store(registered.to_store_again, partial(self._add_events, batch))

    def _add_events(self, batch: Batch, events: list[Event], policy: Policy | None = None) -> None:
        with self._database.writing() as db:
            stored = add_events(db, events, policy or self._policy, batch.paths)
        stored.tally_dropped(self._tallies)
        # An earlier try may have committed and then died before it wrote its lines.
        again = stored.changes.unchanged if batch.redelivered else []
        print_event_lines(encode_lines([*again, *stored.changes.corrected, *stored.changes.new]))

    def _set_aside(self, entries: list[Unreadable]) -> None:
        if entries:
            with self._database.writing() as db:
                set_aside.add(db, entries)
            log.warning("could not store %d entries; they are in the table set_aside", len(entries))
