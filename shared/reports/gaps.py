"""Gaps: the purged days that a report lacks. A figure that depends on one is unknown."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sqlalchemy import Select, select

from shared import days, timestamps
from shared.days import FIRST_DAY, Day, Span
from shared.reasons import BLOCKING
from shared.reports.filters import EventFilter, is_among
from shared.reports.plan import plan, purged_days
from shared.timestamps import Timestamp
from shared.totals.coverage import Coverage
from shared.totals.dimensions import DIMENSIONS, IN_EVERY_TOTAL, PERIODS
from shared.totals.tables import totals

_Range = tuple[Timestamp, Timestamp]

_HOUR_MS = 3_600_000
_OF_ALL = totals.c.dimension == "agent"
_OF_BLOCKED = (totals.c.dimension == "reasonCodes") & totals.c.value.in_(sorted(map(str, BLOCKING)))


class Gaps(NamedTuple):
    times: Sequence[_Range]
    """Each purged day's start and end."""
    zone: str
    group_by: str | None

    def may_be_incomplete(self, key: object = None) -> bool:
        """Whether the group with this key may lack events. With no key, whether any group may."""
        if not self.times or self.group_by not in PERIODS or not isinstance(key, str):
            return bool(self.times)
        if self.group_by == "hour":
            start, end = key, timestamps.from_ms(timestamps.to_ms(key) + _HOUR_MS)
        else:
            first = f"{key}-01"[:10]
            after = (
                days.later(first, 7) if self.group_by == "week" else Span(self.group_by).next(first)
            )
            start, end = (days.start_of(x, self.zone) for x in (first, after))
        return any(since < end and start < until for since, until in self.times)


class GapFinder:
    def __init__(self, coverage: Coverage, read: Callable[[Select[Day]], Sequence[Day]]) -> None:
        self._coverage, self._read = coverage, read

    def in_events(self, wanted: EventFilter, group_by: str | None) -> Gaps:
        """The gaps in what only events can answer: every purged day of the range that had any."""
        return Gaps(list(self._purged(wanted).values()), wanted.zone, group_by)

    def in_counts(self, wanted: EventFilter, group_by: str | None, *, uncounted: bool) -> Gaps:
        """The gaps in a count of counted events, or with `uncounted`, of the others as well."""
        purged = self._purged(wanted)
        if not purged or not (dimension := plan(self._coverage, wanted, group_by).dimension):
            return self.in_events(wanted, group_by)
        lacks_blocked = uncounted and DIMENSIONS[dimension].leaves_out_blocked
        blocked = self._purged(wanted, blocked=True) if lacks_blocked else {}
        first, after = purged_days(self._coverage, wanted)

        def is_counted_whole(day: Day, start: Timestamp, end: Timestamp) -> bool:
            is_inside = (wanted.start or "") <= start and end <= (wanted.end or end)
            is_one_group = group_by not in PERIODS or (start, end) == _times(day, wanted.zone)
            return first <= day < after and is_inside and is_one_group and day not in blocked

        missing = [times for day, times in purged.items() if not is_counted_whole(day, *times)]
        return Gaps(missing, wanted.zone, group_by)

    def _purged(self, wanted: EventFilter, *, blocked: bool = False) -> dict[Day, _Range]:
        """The range's purged days that had any event, or any blocked one, with their times."""
        coverage, kept_since = self._coverage, self._coverage.kept_since
        start, end = wanted.start or "", min(wanted.end or kept_since, kept_since)
        if start >= end or coverage.kept_day == FIRST_DAY:
            return {}
        first = days.later(start[:10], -2) if start else ""
        after = min(days.later(end[:10], 3), coverage.kept_day)
        found = {}
        for day in self._read(days_with_events(wanted, first, after, blocked=blocked).distinct()):
            # Before `restart_day`, a day was totalled in a zone that is no longer known.
            since, until = _times(day, coverage.zone, margin=int(day < coverage.restart_day))
            if since < end and start < until:
                found[day] = since, min(until, kept_since)
        return found


def days_with_events(wanted: EventFilter, first: Day, after: Day, *, blocked: bool) -> Select[Day]:
    """The days whose totals show any event of the filter's kinds and tenants, or a blocked one."""
    return select(totals.c.day).where(
        _OF_BLOCKED if blocked else _OF_ALL,
        totals.c.span == Span.DAY.value,
        totals.c.day >= first,
        totals.c.day < after,
        *(is_among(totals.c[x], x, wanted.fields[x]) for x in IN_EVERY_TOTAL if x in wanted.fields),
    )


def _times(day: Day, zone: str, margin: int = 0) -> _Range:
    first, after = days.later(day, -margin), days.later(day, 1 + margin)
    return days.start_of(first, zone), days.start_of(after, zone)
