"""From the inbox to the database and the log. A batch is acknowledged only after both."""

from collections.abc import Sequence

from sqlalchemy.exc import DataError, IntegrityError

from shared.db.database import Database
from shared.event import Event, encode_event, encode_lines
from shared.logs import first_line, log, print_event_lines
from shared.redis.inbox import Batch, Inbox, Unreadable
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from shared.store import set_aside
from shared.store.deliveries import Target
from shared.store.events import add_events

BATCH_SIZE = 2000

# An event's own fault. Any other error is the database's, and the batch waits for it.
UNSTORABLE = (DataError, IntegrityError, ValueError, OverflowError)


class Ingest:
    """After an error, the next call takes the same batch up where it stopped."""

    def __init__(
        self, inbox: Inbox, database: Database, forward_to: Sequence[Target], tallies: Tallies
    ) -> None:
        self._tallies = tallies
        self._inbox, self._database, self._forward_to = inbox, database, forward_to
        self._batch: Batch | None = None
        self._is_stored = False

    def ingest_batch(self) -> int:
        """Returns how many entries there were."""
        if self._batch is None:
            self._batch, self._is_stored = self._inbox.claim(BATCH_SIZE), False
        batch = self._batch
        if not self._is_stored:
            try:
                self._store(batch, batch.events)
                self._set_aside(batch.unreadable)
            except Exception:
                batch.redelivered = True
                raise
            self._is_stored = True
        self._inbox.acknowledge(batch)
        self._batch = None
        return len(batch.entry_ids)

    def _store(self, batch: Batch, events: list[Event]) -> None:
        if not events:
            return
        try:
            with self._database.writing() as db:
                stored = add_events(db, events, paths=batch.paths, forward_to=self._forward_to)
        except UNSTORABLE as error:
            if len(events) == 1:
                (event,) = events
                self._set_aside(
                    [Unreadable(event.event_id, first_line(error), encode_event(event))]
                )
            else:
                self._store(batch, events[: len(events) // 2])
                self._store(batch, events[len(events) // 2 :])
            return
        self._tallies.add(Tally.TOO_OLD, stored.too_old)
        self._tallies.add(Tally.ERASED, stored.erased)
        # An earlier try may have committed and then died before it wrote its lines.
        again = stored.changes.unchanged if batch.redelivered else []
        print_event_lines(encode_lines([*again, *stored.changes.corrected, *stored.changes.new]))

    def _set_aside(self, entries: list[Unreadable]) -> None:
        if entries:
            with self._database.writing() as db:
                set_aside.add(db, entries)
            log.warning("could not store %d entries; they are in the table set_aside", len(entries))
