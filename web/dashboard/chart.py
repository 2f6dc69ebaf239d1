"""The bars of the clicks-and-opens chart."""

from datetime import date, timedelta

from msgspec import Struct

from shared.reports.stats import Group

_MAX_BARS = 92


class Bar(Struct):
    first_day: date
    last_day: date
    clicks: int = 0
    opens: int = 0


def bars(first: date, last: date, all_kinds: list[Group], opens: list[Group]) -> list[Bar]:
    """Counted events, from groups by day. Over a long range a bar covers several days."""
    days = (last - first).days + 1
    span = max(1, -(-days // _MAX_BARS))
    found = [
        Bar(first + timedelta(start), first + timedelta(min(start + span, days) - 1))
        for start in range(0, days, span)
    ]
    opens_by_day = {day.key: day.counted for day in opens}
    for day in all_kinds:
        bar = found[(date.fromisoformat(str(day.key)) - first).days // span]
        bar.opens += opens_by_day.get(day.key, 0)
        bar.clicks += day.counted - opens_by_day.get(day.key, 0)
    return found
