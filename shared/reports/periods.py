"""Comparing a period with the one before it."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import Generic, Literal, NamedTuple, TypeVar

from msgspec.structs import replace

from shared import days, timestamps
from shared.reports.filters import EventFilter
from shared.timestamps import Timestamp

T = TypeVar("T")
Unit = Literal["week", "month", "year"]


class Period(EventFilter, frozen=True):
    unit: Unit | None = None
    """Set for a week, month or year of the calendar, or as much of it as has passed."""


class Comparison(NamedTuple, Generic[T]):
    now: T
    before: T


def compare(wanted: EventFilter, read: Callable[[EventFilter], T]) -> Comparison[T]:
    return Comparison(read(wanted), read(previous_period(wanted)))


def previous_period(wanted: EventFilter) -> EventFilter:
    """The week, month, year or as many days before, cut to the part of `wanted` that has passed."""
    if not wanted.start or not wanted.end:
        raise ValueError("only a period with a start and an end has one before it")
    if isinstance(wanted, Period) and wanted.unit:
        passed = wanted.start, min(wanted.end, timestamps.now())
        start, end = (_one_earlier(each, wanted.unit, wanted.zone) for each in passed)
        return replace(wanted, start=start, end=end)
    first, after = (days.day_of(each, wanted.zone) for each in (wanted.start, wanted.end))
    length = (date.fromisoformat(after) - date.fromisoformat(first)).days
    start = days.start_of(max(days.later(first, -length), days.FIRST_DAY), wanted.zone)
    end, now = wanted.start, timestamps.now()
    if wanted.end > now:
        elapsed = max(timestamps.to_ms(now) - timestamps.to_ms(wanted.start), 0)
        end = min(end, timestamps.from_ms(timestamps.to_ms(start) + elapsed))
    return replace(wanted, start=start, end=end)


def _one_earlier(moment: Timestamp, unit: Unit, zone: str) -> Timestamp:
    """The same local time in the unit before, or the end of a month that is too short for it."""
    local = days.local(moment, zone)
    if unit == "week":
        return timestamps.from_datetime(local - timedelta(weeks=1))
    year, month = divmod(local.year * 12 + local.month - 1 - (12 if unit == "year" else 1), 12)
    first = local.replace(year, month + 1, 1)
    month_end = days.start_of(days.Span.MONTH.next(first.date().isoformat()), zone)
    return min(timestamps.from_datetime(first + timedelta(local.day - 1)), month_end)
