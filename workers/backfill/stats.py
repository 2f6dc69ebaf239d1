"""`backfill stats`: rebuild daily totals, a day at a time, and then messages' times."""

from sqlalchemy import Connection

from shared import timestamps
from shared.db.database import Database, Lock, lock
from shared.db.events import purge_horizon
from shared.db.messages import MessageKey
from shared.reports.filters import EventFilter
from shared.store import messages, totals
from workers.backfill.step import Step

_MESSAGES_AT_ONCE = 2000


def backfill_stats(
    database: Database, cursor: str | list[str] | None, *, dry_run: bool = False
) -> Step:
    """The cursor is the next day; after the days, the last message's key."""
    with database.writing(dry_run=dry_run) as db:
        lock(db, Lock.EVENTS)
        if isinstance(cursor, list):
            return _rebuild_messages(db, MessageKey(*cursor))
        # A purged day has only its totals left.
        first = max(cursor or "", timestamps.day_of(purge_horizon(db)))
        if day := totals.first_day_from(db, first):
            return _rebuild_day(db, day)
        return _rebuild_messages(db, None)


def _rebuild_day(db: Connection, day: str) -> Step:
    start, end = timestamps.start_of(day), timestamps.start_of(day, 1)
    totals.rebuild_day(db, day)
    messages.create_missing(db, *EventFilter(start, end).conditions())
    return Step(counts={"days rebuilt": 1}, cursor=timestamps.day_of(end))


def _rebuild_messages(db: Connection, after: MessageKey | None) -> Step:
    keys = messages.keys_after(db, after, _MESSAGES_AT_ONCE)
    messages.recompute_times(db, keys, purge_horizon(db))
    cursor = list(keys[-1]) if len(keys) == _MESSAGES_AT_ONCE else None
    return Step(counts={"messages rebuilt": len(keys)}, cursor=cursor)
