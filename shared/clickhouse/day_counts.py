"""How many events ClickHouse should hold of each UTC day. A lower count means that it lost some.

Only events before `State.counted_until` are counted, so new ones can't hide a loss.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from sqlalchemy import Connection, delete, select, update

from shared import days
from shared.clickhouse import changes
from shared.clickhouse.changes import Note
from shared.clickhouse.client import ClickHouse, time_parameter
from shared.clickhouse.tables import clickhouse_days
from shared.clickhouse.writing import LONG_TIMEOUT_SECONDS, TIMEOUT_SECONDS
from shared.days import Day
from shared.db import bulk
from shared.timestamps import Timestamp

_ROW = clickhouse_days.c
_COUNT = f"""
    SELECT toString(toDate(timestamp)), countIf(timestamp < {time_parameter("before")}),
           countIf(timestamp < {time_parameter("after")}), countIf(version = {{version:UInt64}})
    FROM events FINAL WHERE {{which}} GROUP BY 1
"""


class Count(NamedTuple):
    before: int = 0
    """Events in the time that earlier steps copied."""
    after: int = 0
    """Those, and the events in the time that this step copied."""
    written: int = 0
    """Rows of this step's version."""


def day_of(time: Timestamp) -> Day:
    return days.day_of(time, "UTC")


def count_all(clickhouse: ClickHouse, until: Timestamp) -> dict[Day, int]:
    parameters = {"before": until, "after": until, "version": 0}
    rows = clickhouse.rows(_COUNT.replace("{which}", "1"), parameters, timeout=LONG_TIMEOUT_SECONDS)
    return {day: count for day, count, *_ in rows}


def count_some(
    clickhouse: ClickHouse,
    chosen: Collection[Day],
    *,
    before: Timestamp,
    after: Timestamp,
    version: int,
) -> dict[Day, Count]:
    if not chosen:
        return {}
    sql = _COUNT.replace("{which}", "toDate(timestamp) IN {days:Array(Date)}")
    parameters = {"days": sorted(chosen), "before": before, "after": after, "version": version}
    found = {
        day: Count(*x) for day, *x in clickhouse.rows(sql, parameters, timeout=TIMEOUT_SECONDS)
    }
    return {day: found.get(day, Count()) for day in chosen}


def held(db: Connection) -> dict[Day, int]:
    """Each day's number of events, when it was last counted."""
    return {row.day: row.held for row in db.execute(select(_ROW.day, _ROW.held).order_by(_ROW.day))}


def expected(db: Connection) -> dict[Day, int]:
    """The fewest that each day can have with none lost.

    A running step may already have deleted the events that the oldest notes say were removed.
    """
    removed = _removals(changes.oldest_notes(db))
    return {day: max(count - removed[day], 0) for day, count in held(db).items()}


def expected_rows(db: Connection) -> int:
    return sum(expected(db).values())


def _removals(notes: Iterable[Note]) -> Counter[Day]:
    return Counter(day_of(note.timestamp) for note in notes if note.is_removed)


def note_removals(db: Connection, notes: Iterable[Note], version: int) -> None:
    if changed := list(_removals(notes)):
        these = bulk.among(db, _ROW.day, changed)
        db.execute(update(clickhouse_days).where(these).values(removal_version=version))


def with_removals_since(db: Connection, version: int) -> set[Day]:
    return set(db.scalars(select(_ROW.day).where(_ROW.removal_version >= version)))


def forget_before(db: Connection, time: Timestamp) -> None:
    db.execute(delete(clickhouse_days).where(_ROW.day < day_of(time)))
    db.execute(update(clickhouse_days).where(_ROW.day == day_of(time)).values(held=0))


def record(
    db: Connection, counts: Mapping[Day, int], notes: Iterable[Note] = (), purged: Day = ""
) -> None:
    """Save the counts, and each day's missing events: what it should hold, less what it does.

    Events that the notes say were removed are not missing. The day that a purge has just cut short
    keeps its number of missing events, because we don't know how many the purge took.
    """
    if not counts:
        return
    known = select(clickhouse_days).where(bulk.among(db, _ROW.day, list(counts)))
    accounted_for = _removals(notes) + Counter(counts)
    missing = {
        x.day: x.missing if x.day == purged else max(x.held + x.missing - accounted_for[x.day], 0)
        for x in db.execute(known)
    }
    rows = [{"day": x, "held": count, "missing": missing.get(x, 0)} for x, count in counts.items()]
    bulk.save(db, clickhouse_days, rows, ["held", "missing"])


def record_loss(db: Connection, counts: Mapping[Day, int], released_until: Timestamp) -> None:
    """Start from what is left. A day is missing events only if some were archived."""
    first_kept = days.first_whole_day(released_until, "UTC")
    db.execute(delete(clickhouse_days).where(_ROW.day >= first_kept))
    record(db, dict.fromkeys(held(db), 0) | dict(counts))
