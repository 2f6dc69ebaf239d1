"""Copying events to ClickHouse, a step at a time. A step that is cut short is simply repeated.

No transaction is open while ClickHouse is asked anything, so it can hang without holding a lock.
"""

import random
import secrets
from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import asdict
from sqlalchemy import Connection, func, insert, select

from shared import days, timestamps
from shared.clickhouse import changes, day_counts, documents, recovery, writing
from shared.clickhouse.changes import Note
from shared.clickhouse.client import ClickHouse, ClickHouseError
from shared.clickhouse.day_counts import day_of
from shared.clickhouse.lease import CopyLease, LeaseLost
from shared.clickhouse.state import START, State, read_state
from shared.clickhouse.tables import clickhouse_state
from shared.days import Day
from shared.db.database import Database, Lock, lock
from shared.events.tables import events
from shared.timestamps import Timestamp
from shared.totals.coverage import purge_horizon

_DAYS_AT_ONCE = 366
_QUIET_SECONDS = 3600


class _EventsLost(Exception):
    """ClickHouse has lost some of a day's events."""


class _OutOfStep(Exception):
    """One side was replaced or restored, or ClickHouse has events that no step wrote."""


class _Work(NamedTuple):
    """What one step copies: the events from `start` to `end`, the notes, and the purge."""

    start: Timestamp
    end: Timestamp
    notes: list[Note]
    kept_since: Timestamp
    is_purging: bool

    @property
    def is_empty(self) -> bool:
        return not (self.start < self.end or self.notes or self.is_purging)

    @property
    def purged_day(self) -> Day:
        return day_of(self.kept_since) if self.is_purging else ""

    @property
    def changed_days(self) -> set[Day]:
        return {self.purged_day, *(day_of(note.timestamp) for note in self.notes)} - {""}

    @property
    def days(self) -> set[Day]:
        found, day = self.changed_days, day_of(self.start)
        while self.start < self.end and days.start_of(day, "UTC") < self.end:
            found.add(day)
            day = days.later(day, 1)
        return found


def take_step(database: Database, clickhouse: ClickHouse, store: recovery.Store) -> bool:
    """Copy a chunk, unless another worker is copying. Returns whether there is more to do."""
    _set_up(database, clickhouse)
    with suppress(LeaseLost), CopyLease(database) as lease:
        try:
            _check_in_step(database, clickhouse, lease.state)
            return _copy(database, clickhouse, lease)
        except _EventsLost:
            recovery.refill(lease, clickhouse)
        except _OutOfStep:
            recovery.restart(lease, clickhouse, store)
        return True
    return False


def _set_up(database: Database, clickhouse: ClickHouse) -> None:
    """Add the state's row. From then on, changes are noted."""
    with database.reading() as db:
        if read_state(db):
            return
    survey = writing.survey(clickhouse)
    with database.writing() as db:
        lock(db, Lock.EVENTS)
        if not read_state(db):
            recovery.check_owner(clickhouse, survey, None)
            db.execute(insert(clickhouse_state).values(asdict(State(secrets.token_hex(16)))))
            changes.note_future_events(db)


def _check_in_step(database: Database, clickhouse: ClickHouse, state: State) -> None:
    survey = writing.survey(clickhouse)
    is_ours = not survey.version or survey.copy_id == state.copy_id
    if not (is_ours and state.copied_version <= survey.version <= state.version):
        raise _OutOfStep
    with database.reading() as db:
        if survey.rows < day_counts.expected_rows(db):
            raise _EventsLost


def _copy(database: Database, clickhouse: ClickHouse, lease: CopyLease) -> bool:
    began = timestamps.now()
    _advance_cursor(database, lease)
    with database.reading() as db:
        work = _find_work(db, lease.state)
    if work.kept_since < lease.state.purged_until:  # A purge by a wrong clock was undone.
        recovery.rewind(lease, work.kept_since)
        recovery.recount(lease, clickhouse)
        lease.renew(purged_until=work.kept_since)
        return True
    sent = 0 if work.is_empty else _write(database, clickhouse, lease, work)
    counts = _checked_counts(database, clickhouse, lease.state, work, sent)
    has_more = work.end < lease.state.claimed_until or len(work.notes) == changes.NOTES_AT_ONCE
    with lease.writing() as db:
        changes.forget_notes(db, work.notes)
        day_counts.record(db, counts, work.notes, work.purged_day)
        day_counts.note_removals(db, work.notes, lease.state.version)
        lease.save(
            db,
            copied_until=work.end,
            purged_until=work.kept_since,
            copied_version=lease.state.copied_version if work.is_empty else lease.state.version,
            complete_at=lease.state.complete_at if has_more else began,
        )
    return has_more


def _advance_cursor(database: Database, lease: CopyLease) -> None:
    """Move the cursor, `claimed_until`, on to the newest stored event.

    If it went to the present while ingest has a backlog, each event in that would need a note.
    """
    time, claimed_until = events.c.timestamp, lease.state.claimed_until
    with database.reading() as db:
        is_new = (time >= claimed_until, time <= timestamps.now())
        newest = db.scalar(select(func.max(time)).where(*is_new))
    if newest or claimed_until < timestamps.now(-2 * _QUIET_SECONDS):
        until = max(timestamps.just_after(newest or START), timestamps.now(-_QUIET_SECONDS))
        # Once we have the lock, whoever read the old value has committed.
        with lease.writing(pause_ingest=True) as db:
            lease.save(db, claimed_until=until)


def _find_work(db: Connection, state: State) -> _Work:
    kept_since, limit = max(purge_horizon(db).kept_since, START), state.claimed_until
    time = events.c.timestamp
    waiting = (time >= max(state.copied_until, kept_since), time < limit)
    start = end = limit
    if first := db.scalar(select(func.min(time)).where(*waiting)):
        last_day = days.later(day_of(first), _DAYS_AT_ONCE)
        start = first
        end = documents.end_of_chunk(db, first, min(limit, days.start_of(last_day, "UTC")))
    notes = changes.oldest_notes(db)
    return _Work(start, end, notes, kept_since, is_purging=kept_since > state.purged_until)


def _write(database: Database, clickhouse: ClickHouse, lease: CopyLease, work: _Work) -> int:
    """Send a step's work. Returns how many events it sent from `start` to `end`."""
    removed = [(note.timestamp, note.event_id) for note in work.notes if note.is_removed]
    # By the clock too, so that a restored database doesn't use a version twice.
    version = max(lease.state.version + 1, timestamps.now_in_microseconds())
    seconds = writing.LONG_TIMEOUT_SECONDS if work.is_purging else writing.TIMEOUT_SECONDS
    with lease.writing(seconds=seconds) as db:
        lease.save(db, version=version)
        if work.is_purging:
            day_counts.forget_before(db, work.kept_since)
    writing.mark(clickhouse, lease.state.copy_id, version)
    if work.is_purging:
        writing.delete_before(clickhouse, work.kept_since, version)
    writing.delete_events(clickhouse, removed, version)
    # A noted event that is gone with no note of removal was archived, and stays in ClickHouse.
    if ids := list({note.event_id for note in work.notes}):
        writing.insert(clickhouse, documents.with_ids(database, ids, work.kept_since, version))
    sent = 0
    for document in documents.between(database, work.start, work.end, version):
        lease.renew()
        writing.insert(clickhouse, document)
        sent += document.events
    return sent


def _checked_counts(
    database: Database, clickhouse: ClickHouse, state: State, work: _Work, sent: int
) -> dict[Day, int]:
    """Count the days that were written to, and one at random, so that any loss shows in time."""
    with database.reading() as db:
        held, expected = day_counts.held(db), day_counts.expected(db)
    counts = day_counts.count_some(
        clickhouse,
        work.days.union(random.sample(list(expected), 1) if expected else ()),
        before=state.counted_until,
        after=max(work.end, state.counted_until),
        version=state.version,
    )
    if any(count.before < expected.get(day, 0) for day, count in counts.items()):
        raise _EventsLost
    is_refilling = work.start < min(work.end, state.counted_until)
    may_have_grown = work.days if is_refilling else work.changed_days
    if any(counts[day].before > held.get(day, 0) for day in counts.keys() - may_have_grown):
        raise _OutOfStep
    if sum(count.written for count in counts.values()) < sent:
        raise ClickHouseError(f"ClickHouse at {clickhouse.name} did not keep what it was sent")
    return {day: x.after for day, x in counts.items() if x.after or day in expected}
