"""Where a count comes from: the longest totals that fit its range, and events for what is left."""

from typing import NamedTuple

from shared import days
from shared.days import FIRST_DAY, LAST_DAY, Day, Span
from shared.reports.filters import EventFilter, Times
from shared.timestamps import Timestamp
from shared.totals.coverage import Coverage
from shared.totals.dimensions import IN_EVERY_TOTAL, PERIODS, TOTALLED


class Stretch(NamedTuple):
    """A run of daily, weekly or monthly totals."""

    span: Span
    first: Day
    after: Day


class Plan(NamedTuple):
    """The range's middle comes from totals, and its edges from events.

    | events | days | weeks | months | weeks | days | events |
    """

    events: tuple[Times, ...]
    dimension: str = ""
    totals: tuple[Stretch, ...] = ()
    totalled: Times | None = None
    """The time of the stored events that `totals` stand for."""


def plan(coverage: Coverage, wanted: EventFilter, group_by: str | None) -> Plan:
    start, end = wanted.not_before(coverage.kept_since).times
    if not (dimension := _dimension_holding(wanted, group_by)):
        return Plan(((start, end),))

    first, after = purged_days(coverage, wanted)
    spans = [span for span in Span if group_by not in PERIODS or span in (group_by, Span.DAY)]
    if group_by == "week" and wanted.week_start != "monday":
        spans = [Span.DAY]  # The weekly totals start on Monday.
    stretches = _stretches(first, after, spans, coverage)
    purged = Plan(((start, end),), dimension, stretches)
    if group_by in PERIODS and wanted.zone != coverage.zone:
        return purged

    first, after, (since, until) = _whole_days(coverage, start, end)
    if since >= until:
        return purged
    return purged._replace(
        events=((start, since), (until, end)),
        totals=stretches + _stretches(first, after, spans, coverage),
        totalled=(since, until),
    )


def purged_days(coverage: Coverage, wanted: EventFilter) -> tuple[Day, Day]:
    """The range's first purged day, and the day after its last. Only their totals are left."""
    first = days.first_whole_day(wanted.start, wanted.zone) if wanted.start else FIRST_DAY
    after = days.day_of(wanted.end, wanted.zone) if wanted.end else LAST_DAY
    return first, min(after, coverage.kept_day)


def _dimension_holding(wanted: EventFilter, group_by: str | None) -> str | None:
    """The dimension whose totals can answer this, if any.

    Totals are kept by day, kind and tenant, and by one other field at a time.
    """
    names = wanted.fields.keys() - {"counted"} | {group_by or "day"}
    names = {"link_hash" if name == "page" else name for name in names}
    others = names.difference(IN_EVERY_TOTAL, Span) or {"agent"}
    # An event with two reasons is in the totals of both, and one with none is in no reason's.
    reasons = wanted.fields.get("reasonCodes", ())
    if len(reasons) > 1 or None in reasons or (reasons and group_by == "reasonCodes"):
        return None
    if len(others) > 1:
        return None
    return name if (name := others.pop()) in TOTALLED else None


def _whole_days(
    coverage: Coverage, start: Timestamp, end: Timestamp | None
) -> tuple[Day, Day, tuple[Timestamp, Timestamp]]:
    """The range's whole days that are totalled: the first, the one after, and their times."""
    zone = coverage.zone
    first = days.first_whole_day(start, zone)
    if first <= coverage.restart_day:
        is_whole = days.start_of(coverage.restart_day, zone) == coverage.kept_since
        first = days.later(coverage.restart_day, not is_whole)
    if end and end < coverage.until:
        after = days.day_of(end, zone)
        return first, after, (days.start_of(first, zone), days.start_of(after, zone))
    return first, days.later(coverage.open_day, 1), (days.start_of(first, zone), coverage.until)


def _stretches(
    first: Day, after: Day, spans: list[Span], coverage: Coverage
) -> tuple[Stretch, ...]:
    if first >= after:
        return ()
    span, *shorter = spans
    if not shorter:
        return (Stretch(span, first, after),)
    low = span.next(days.later(first, -1))
    # The latest week and month hold the days that are complete so far.
    high = coverage.open_day if after >= coverage.open_day else span.first(after)
    if low >= high:
        return _stretches(first, after, shorter, coverage)
    before, rest = (_stretches(*edge, shorter, coverage) for edge in ((first, low), (high, after)))
    return (*before, Stretch(span, low, high), *rest)
