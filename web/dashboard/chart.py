"""The chart of clicks and opens, or of money, over time."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from shared import days, timestamps
from shared.days import Span
from shared.reports.groupings import Count
from web.dashboard.rankings import shown
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table

_MOST_LABELS = 6
_HOUR_MS = 3_600_000


class Bucket(NamedTuple):
    key: str
    label: str
    title: str
    url: str


class Series(NamedTuple):
    title: str
    colour: str
    """A class in chart.css."""
    values: Mapping[str, int | Decimal]
    """By bucket key."""

    def at(self, bucket: Bucket) -> int | Decimal:
        return self.values.get(bucket.key, 0)


class Chart(NamedTuple):
    title: str
    buckets: list[Bucket]
    series: list[Series]
    show: Callable[[Any], str] = "{:,}".format
    currencies: Sequence[str] = ()
    """The currencies on offer. The first is charted."""
    note: str = ""

    @property
    def label_every(self) -> int:
        return math.ceil(len(self.buckets) / _MOST_LABELS)

    @property
    def ticks(self) -> list[int]:
        """Round numbers that span 0 and every value."""
        values = [0, *(each.at(bucket) for each in self.series for bucket in self.buckets)]
        low, high = math.floor(min(values)), math.ceil(max(values) if any(values) else 1)
        steps = (digit * 10**power for power in range(20) for digit in (1, 2, 5))
        step = next(each for each in steps if each * 5 >= high - low)
        return list(range(low // step * step, high + step, step))

    def as_table(self) -> Table:
        columns = [Column(each.title, self.show) for each in self.series]
        rows = []
        for bucket in self.buckets:
            values = [each.at(bucket) for each in self.series]
            rows.append(Row(bucket.title, bucket.url, [*values], max(float(values[0]), 0)))
        return Table("time", self.title, "When", columns, rows)


def chart(selection: Selection, counts: list[Count]) -> Chart:
    by_key = {str(count.key): shown(count, selection.view.rank) for count in counts}
    both = [
        Series(title, title.lower(), {key: amounts[at] for key, amounts in by_key.items()})
        for at, title in enumerate(("Clicks", "Opens"))
    ]
    series = [each for each in both if any(each.values.values())]
    return Chart("Over time", buckets_of(selection), series or both[:1])


def buckets_of(selection: Selection) -> list[Bucket]:
    return list(_hours(selection) if selection.step == "hour" else _spans(selection))


def _hours(selection: Selection) -> Iterator[Bucket]:
    start, end = (timestamps.to_ms(x or "") for x in (selection.wanted.start, selection.wanted.end))
    # A clock can change by half an hour, so each half is looked at.
    seen = set()
    for moment in map(timestamps.from_ms, range(start, end, _HOUR_MS // 2)):
        hour = days.local(moment, selection.zone)
        key = timestamps.from_ms(timestamps.to_ms(moment) - hour.minute * 60_000)
        if key not in seen:
            seen.add(key)
            day, time = hour.date().isoformat(), f"{hour:%H}:00"
            label = time if selection.length == 1 else f"{hour:%a} {time}"
            yield Bucket(key, label, f"{long_date(day)}, {time}", selection.during(None, day, day))


def _spans(selection: Selection) -> Iterator[Bucket]:
    span, first = Span(selection.step), selection.first
    while first <= selection.last:
        after = span.next(first, selection.week_start)
        last, day = min(days.later(after, -1), selection.last), date.fromisoformat(first)
        url, label = selection.during(None, first, last), f"{day.day} {day:%b}"
        if span is Span.MONTH:
            yield Bucket(first[:7], f"{day:%b %Y}", f"{day:%B %Y}", url)
        else:
            title = f"{day:%a} {long_date(first)}" + f" to {long_date(last)}" * (last > first)
            yield Bucket(span.first(first, selection.week_start), label, title, url)
        first = after


def long_date(day: str) -> str:
    return f"{int(day[8:])} {date.fromisoformat(day):%b %Y}"
