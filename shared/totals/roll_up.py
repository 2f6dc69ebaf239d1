"""Adding new events to the totals, a step at a time. The same steps rebuild them."""

from msgspec.structs import replace
from sqlalchemy import (
    ColumnElement,
    Connection,
    and_,
    delete,
    func,
    insert,
    literal,
    select,
    update,
)

from shared import days, timestamps
from shared.days import Day, Span
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.events.tables import events
from shared.timestamps import Timestamp
from shared.totals.coverage import Coverage, read_coverage
from shared.totals.dimensions import TOTALLED
from shared.totals.tables import totals, totals_coverage
from shared.totals.totals_store import SOURCE_COLUMNS, add

# Ingest waits for a step.
_EVENTS_AT_ONCE = 25_000
_LONGER = (Span.WEEK, Span.MONTH)


def restart(db: Connection, zone: str) -> None:
    """Total the stored events afresh. Purged days stay as they are."""
    lock(db, Lock.EVENTS)
    old = read_coverage(db)
    _clear(db, totals.c.day == old.kept_day)
    _save(db, replace(old, zone=zone, restart_day=old.kept_day, until=old.kept_since))
    rebuild_weeks_and_months(db, old.kept_day, old.kept_day)


def take_step(db: Connection, limit: Timestamp) -> bool:
    """Total some events from before `limit`, all of one day. Returns whether there may be more."""
    lock(db, Lock.EVENTS)
    coverage = read_coverage(db)
    if limit <= coverage.until:
        return False
    times = select(events.c.timestamp).where(_between(coverage.until, limit)).limit(1)
    if not (first := db.scalar(times.order_by(events.c.timestamp))):
        _advance(db, coverage, limit)
        return False
    coverage = _advance(db, coverage, first)
    day = coverage.open_day
    end = min(limit, days.end_of(day, coverage.zone))
    if far := db.scalar(times.order_by(events.c.timestamp).offset(_EVENTS_AT_ONCE)):
        end = min(end, max(far, timestamps.just_after(first)))
    source = select(*SOURCE_COLUMNS, literal(day).label("day"), literal(1).label("sign"))
    add(db, coverage, source.where(_between(first, end)), [day])
    _advance(db, coverage, end)
    return end < limit


def rebuild_weeks_and_months(db: Connection, first: Day, last: Day) -> None:
    """Sum again, from their complete days, those that any day from `first` to `last` is in."""
    open_day = read_coverage(db).open_day
    for span in _LONGER:
        start = span.first(first)
        while start <= last:
            _clear(db, totals.c.span == span.value, totals.c.day == start)
            _add_days(db, span, start, min(span.next(start), open_day))
            start = span.next(start)


def _advance(db: Connection, coverage: Coverage, until: Timestamp) -> Coverage:
    """Move `until` on. Every event before it has been added."""
    left, reached = coverage.open_day, coverage.day_of(until)
    if reached > left:
        _clear(db, totals.c.day > left, totals.c.day <= reached)  # Rows from before a restart.
        for span in _LONGER:
            _add_days(db, span, left, days.later(left, 1))
    return _save(db, replace(coverage, until=until))


def _add_days(db: Connection, span: Span, first: Day, after: Day) -> None:
    """Add days' totals to those of the week or the month that they are in."""
    cell = totals.c["kind", "tenant_id", "value"]
    sums = (func.sum(totals.c.total), func.sum(totals.c.counted))
    rows = select(totals.c.dimension, literal(span.value), literal(span.first(first)), *cell, *sums)
    rows = rows.group_by(totals.c.dimension, *cell).where(
        totals.c.dimension.in_(TOTALLED),
        totals.c.span == Span.DAY.value,
        totals.c.day >= first,
        totals.c.day < after,
    )
    # In order, so that a dimension's rows lie together on the disk.
    ordered = rows.order_by(totals.c.dimension, *cell)
    adding = bulk.upsert(db, totals).from_select(list(totals.c), ordered)
    bulk.add_up_from(db, totals, adding, may_lower=False)


def _clear(db: Connection, *conditions: ColumnElement[bool]) -> None:
    by_the_key = (totals.c.dimension.in_(TOTALLED), totals.c.span.in_([x.value for x in Span]))
    db.execute(delete(totals).where(*by_the_key, *conditions))


def _save(db: Connection, coverage: Coverage) -> Coverage:
    row = {"zone": coverage.zone, "restart_day": coverage.restart_day, "until": coverage.until}
    if not db.execute(update(totals_coverage).values(row)).rowcount:
        db.execute(insert(totals_coverage).values(row | {"since_day": days.FIRST_DAY}))
    return coverage


def _between(start: Timestamp, end: Timestamp) -> ColumnElement[bool]:
    return and_(events.c.timestamp >= start, events.c.timestamp < end)
