"""Restoring archived events to the database, as they were and without moving any total.

No transaction is open while ClickHouse is asked.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, select, union

from shared.archive.state import archived_until, count_moves, note_move
from shared.clickhouse import day_counts, writing
from shared.clickhouse.client import IN_PERIOD, ClickHouse
from shared.clickhouse.state import lost_days, read_state
from shared.clickhouse.tables import clickhouse_changes
from shared.db import bulk
from shared.db.database import Database, Lock, lock
from shared.events import event_store
from shared.events.event import Event
from shared.events.tables import events
from shared.timestamps import Timestamp
from shared.totals.coverage import purge_horizon


class StaleFetch(Exception):
    """Events were archived, restored or lost during the fetch. Try again."""


class Restore:
    """One attempt: fetch, and then store. Create it before reading which work is to be done."""

    def __init__(self, db: Connection, database: Database, clickhouse: ClickHouse) -> None:
        self._database, self._clickhouse = database, clickhouse
        self._state, self._conditions = read_state(db), _conditions(db)
        self._fetched: dict[str, Event] = {}
        self.since, self.until = purge_horizon(db).kept_since, archived_until(db)

    def fetch_chunk(
        self, since: Timestamp, until: Timestamp, condition: str = "true", **values: Sequence[str]
    ) -> Timestamp:
        """As `fetch`, for about a chunk of the events. Returns the time before which it has all."""
        where, parameters = self._query(since, until, condition, values)
        until = self._clickhouse.end_of_chunk(parameters["since"], where, parameters) or until
        self.fetch(since, until, condition, **values)
        return until

    def fetch(
        self, since: Timestamp, until: Timestamp, condition: str, **values: Sequence[str]
    ) -> None:
        """Read the archived events that an SQL condition selects."""
        where, parameters = self._query(since, until, condition, values)
        listed = self._clickhouse.rows(f"SELECT DISTINCT event_id FROM events {where}", parameters)
        # Check first and read second, so that no erased event is restored. If its erasure was
        # copied before the check, ClickHouse lacks it. If not, the database knows of it.
        if missing := self._unknown_to_the_database([event_id for (event_id,) in listed]):
            found = self._clickhouse.events(where, parameters)
            self._fetched |= {x.event_id: x for x in found if x.event_id in missing}

    @contextmanager
    def storing(self) -> Iterator[Connection]:
        """A transaction in which the fetched events are in the database. Raises `StaleFetch`."""
        self._check_for_a_new_loss()
        with self._database.writing() as db:
            lock(db, Lock.EVENTS)
            if _conditions(db) != self._conditions:
                raise StaleFetch
            note_move(db)
            event_store.insert_unseen(db, list(self._fetched.values()))
            yield db

    def _check_for_a_new_loss(self) -> None:
        """Stop if ClickHouse has just lost events: a repeat of one would be stored as new."""
        survey, state = writing.survey(self._clickhouse), self._state
        with self._database.reading() as db:
            expected = day_counts.expected_rows(db)
        if not state or survey.copy_id != state.copy_id:
            raise StaleFetch
        if survey.version < state.copied_version or survey.rows < expected:
            raise StaleFetch

    def _unknown_to_the_database(self, ids: Sequence[str]) -> set[str]:
        """An event in `clickhouse_changes` with no row was deleted, and must not come back."""
        with self._database.reading() as db:
            columns = (events.c.event_id, clickhouse_changes.c.event_id)
            known = union(*(select(x).where(bulk.among(db, x, ids)) for x in columns))
            return set(ids).difference(db.scalars(known))

    def _query(
        self, since: Timestamp, until: Timestamp, condition: str, values: Mapping[str, object]
    ) -> tuple[str, dict[str, Any]]:
        period = {"since": max(since, self.since), "until": min(until, self.until)}
        return f"WHERE {IN_PERIOD} AND ({condition})", {**values, **period}


def _conditions(db: Connection) -> object:
    """All that must stay the same from the start of a restore to its end."""
    state = read_state(db)
    is_filled = bool(state and state.complete_at)
    return count_moves(db), is_filled, purge_horizon(db), lost_days(db)
