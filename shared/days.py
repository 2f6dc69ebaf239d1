"""Days, weeks and months in a time zone. A day is its date as text."""

from bisect import bisect_left
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum
from functools import cache, partial
from typing import Literal
from zoneinfo import ZoneInfo, available_timezones

from shared import timestamps
from shared.timestamps import Timestamp

Day = str
WeekStart = Literal["monday", "sunday"]

FIRST_DAY, LAST_DAY = "1970-01-01", "9999-01-01"
_DAY_SECONDS = 86400


class Span(StrEnum):
    MONTH = "month"
    WEEK = "week"
    DAY = "day"

    def first(self, day: Day, week_start: WeekStart = "monday") -> Day:
        """The first day of the span that `day` is in."""
        if self is Span.MONTH:
            return f"{day[:8]}01"
        if self is Span.WEEK:
            return later(day, -((date.fromisoformat(day).weekday() + (week_start == "sunday")) % 7))
        return day

    def next(self, day: Day, week_start: WeekStart = "monday") -> Day:
        """The first day of the span after the one that `day` is in."""
        longest = {"month": 31, "week": 7, "day": 1}[self]
        return self.first(later(self.first(day, week_start), longest), week_start)


def check_zone(name: str) -> str:
    """The zone's name as the time zone database spells it, or `ValueError`."""
    if not (zone := zones().get(name.strip().lower().replace(" ", "_"))):
        raise ValueError("must name a time zone, such as UTC or America/Sao_Paulo")
    return zone


@cache
def zones() -> dict[str, str]:
    return {name.lower(): name for name in sorted(available_timezones() - {"localtime", "Factory"})}


def later(day: Day, days: int) -> Day:
    return (date.fromisoformat(day) + timedelta(days)).isoformat()


def local(timestamp: Timestamp, zone: str) -> datetime:
    return datetime.fromisoformat(timestamp).astimezone(ZoneInfo(zone))


def day_of(timestamp: Timestamp, zone: str) -> Day:
    return timestamp[:10] if zone == "UTC" else local(timestamp, zone).date().isoformat()


def start_of(day: Day, zone: str) -> Timestamp:
    return timestamps.from_datetime(datetime.fromisoformat(day).replace(tzinfo=ZoneInfo(zone)))


def end_of(day: Day, zone: str) -> Timestamp:
    """Exclusive: it is the start of the next day."""
    return start_of(later(day, 1), zone)


def first_whole_day(timestamp: Timestamp, zone: str) -> Day:
    """The first day that starts at or after this moment."""
    day = day_of(timestamp, zone)
    return day if start_of(day, zone) >= timestamp else later(day, 1)


def offsets(zone: str, first_year: int, last_year: int) -> list[tuple[Timestamp, int]]:
    """The zone's seconds ahead of UTC in those years, each with the moment that it applies from."""
    start = _new_year(first_year)
    changes = [each for year in range(first_year, last_year + 1) for each in _changes(zone, year)]
    return [(timestamps.from_ms(at * 1000), _offset(zone, at)) for at in (start, *changes)]


@cache
def _changes(zone: str, year: int) -> list[int]:
    found = []
    for low in range(_new_year(year), _new_year(year + 1), _DAY_SECONDS):
        before, high = _offset(zone, low), low + _DAY_SECONDS
        if _offset(zone, high) != before:
            seconds = range(low, high + 1)
            found.append(low + bisect_left(seconds, True, key=partial(_differs, zone, before)))
    return found


def _differs(zone: str, offset: int, seconds: int) -> bool:
    return _offset(zone, seconds) != offset


def _offset(zone: str, seconds: int) -> int:
    return int(
        (datetime.fromtimestamp(seconds, ZoneInfo(zone)).utcoffset() or timedelta()).total_seconds()
    )


def _new_year(year: int) -> int:
    return int(datetime(year, 1, 1, tzinfo=UTC).timestamp())
