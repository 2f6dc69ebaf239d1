"""Comparing a period with the one before it."""

from collections.abc import Callable
from datetime import date
from typing import Generic, NamedTuple, TypeVar

from msgspec.structs import replace

from shared import days, timestamps
from shared.reports.filters import EventFilter

T = TypeVar("T")


class Comparison(NamedTuple, Generic[T]):
    now: T
    before: T


def compare(wanted: EventFilter, read: Callable[[EventFilter], T]) -> Comparison[T]:
    return Comparison(read(wanted), read(previous_period(wanted)))


def previous_period(wanted: EventFilter) -> EventFilter:
    """As many whole days before `wanted`, cut to the part of `wanted` that has passed."""
    if not wanted.start or not wanted.end:
        raise ValueError("only a period with a start and an end has one before it")
    first, after = (days.day_of(each, wanted.zone) for each in (wanted.start, wanted.end))
    length = (date.fromisoformat(after) - date.fromisoformat(first)).days
    start = days.start_of(max(days.later(first, -length), days.FIRST_DAY), wanted.zone)
    end, now = wanted.start, timestamps.now()
    if wanted.end > now:
        elapsed = max(timestamps.to_ms(now) - timestamps.to_ms(wanted.start), 0)
        end = min(end, timestamps.from_ms(timestamps.to_ms(start) + elapsed))
    return replace(wanted, start=start, end=end)
