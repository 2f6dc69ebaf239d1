"""The purged time that a report can't account for. A figure that depends on it is unknown."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, select

from shared import days, timestamps
from shared.days import FIRST_DAY, Day, Span
from shared.reasons import BLOCKING
from shared.reports.filters import EventFilter, is_among
from shared.reports.plan import plan, purged_days
from shared.timestamps import Timestamp
from shared.totals.coverage import Coverage, read_coverage
from shared.totals.dimensions import DIMENSIONS, IN_EVERY_TOTAL, PERIODS
from shared.totals.tables import totals

_HOUR_MS = 3_600_000
_OF_ALL = totals.c.dimension == "agent"
_OF_BLOCKED = (totals.c.dimension == "reasonCodes") & totals.c.value.in_(sorted(map(str, BLOCKING)))


class Gaps(NamedTuple):
    times: Sequence[tuple[Timestamp, Timestamp]]
    """Each purged day's start and end."""
    zone: str

    def touch(self, group_by: str | None = None, key: object = None) -> bool:
        """Whether that group may lack events. With no group, whether the whole may."""
        if not self.times or group_by not in PERIODS or not isinstance(key, str):
            return bool(self.times)
        if group_by == "hour":
            start, end = key, timestamps.from_ms(timestamps.to_ms(key) + _HOUR_MS)
        else:
            first = f"{key}-01"[:10]
            after = days.later(first, 7) if group_by == "week" else Span(group_by).next(first)
            start, end = (days.start_of(x, self.zone) for x in (first, after))
        return any(since < end and start < until for since, until in self.times)


def in_events(db: Connection, wanted: EventFilter) -> Gaps:
    """For what only events can answer: every purged day of the range that had any."""
    return Gaps(list(_purged(db, read_coverage(db), wanted, _OF_ALL).values()), wanted.zone)


def in_counts(
    db: Connection, wanted: EventFilter, group_by: str | None = None, *, uncounted: bool = False
) -> Gaps:
    """For a count of counted events, or with `uncounted`, of the others as well."""
    coverage = read_coverage(db)
    purged = _purged(db, coverage, wanted, _OF_ALL)
    if not purged or not (dimension := plan(coverage, wanted, group_by).dimension):
        return Gaps(list(purged.values()), wanted.zone)
    lacks_blocked = uncounted and DIMENSIONS[dimension].leaves_out_blocked
    blocked = _purged(db, coverage, wanted, _OF_BLOCKED) if lacks_blocked else {}
    first, after = purged_days(coverage, wanted)

    def is_counted_whole(day: Day, start: Timestamp, end: Timestamp) -> bool:
        is_inside = (wanted.start or "") <= start and end <= (wanted.end or end)
        is_one_group = group_by not in PERIODS or (start, end) == _times(day, wanted.zone)
        return first <= day < after and is_inside and is_one_group and day not in blocked

    return Gaps([x for day, x in purged.items() if not is_counted_whole(day, *x)], wanted.zone)


def may_have_events(
    db: Connection, wanted: EventFilter, start: Timestamp, end: Timestamp, *, blocked: bool
) -> bool:
    """Whether totals show any event, or any blocked one, on the days around that time."""
    which = _OF_BLOCKED if blocked else _OF_ALL
    query = _days_with(wanted, which, days.later(start[:10], -1), days.later(end[:10], 2))
    return end > read_coverage(db).until or db.scalar(query.limit(1)) is not None


def _days_with(
    wanted: EventFilter, which: ColumnElement[bool], first: Day, after: Day
) -> Select[Day]:
    return select(totals.c.day).where(
        which,
        totals.c.span == Span.DAY.value,
        totals.c.day >= first,
        totals.c.day < after,
        *(is_among(totals.c[x], x, wanted.fields[x]) for x in IN_EVERY_TOTAL if x in wanted.fields),
    )


def _purged(
    db: Connection, coverage: Coverage, wanted: EventFilter, which: ColumnElement[bool]
) -> dict[Day, tuple[Timestamp, Timestamp]]:
    """The purged days that the range touches and that have such totals, with their times."""
    start, end = wanted.start or "", min(wanted.end or coverage.kept_since, coverage.kept_since)
    if start >= end or coverage.kept_day == FIRST_DAY:
        return {}
    first = days.later(start[:10], -2) if start else ""
    query = _days_with(wanted, which, first, min(days.later(end[:10], 3), coverage.kept_day))
    found = {}
    for day in db.scalars(query.distinct()):
        # Before `restart_day`, a day was totalled in a zone that is no longer known.
        since, until = _times(day, coverage.zone, margin=int(day < coverage.restart_day))
        if since < end and start < until:
            found[day] = since, min(until, coverage.kept_since)
    return found


def _times(day: Day, zone: str, margin: int = 0) -> tuple[Timestamp, Timestamp]:
    first, after = days.later(day, -margin), days.later(day, 1 + margin)
    return days.start_of(first, zone), days.start_of(after, zone)
