"""The chart of clicks and opens over time."""

import math
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from shared import days, timestamps
from shared.days import Span
from shared.reports.counts import Count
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


class Chart(NamedTuple):
    bars: list[tuple[Bucket, int, int]]
    """Each bar's bucket, clicks and opens."""
    ticks: list[int]
    label_every: int
    has_clicks: bool
    has_opens: bool
    measure: str = "Clicks"

    def as_table(self) -> Table:
        columns = [Column(self.measure), *[Column("Opens")] * self.has_opens]
        rows = [
            Row(x.title, x.url, [*amounts[: len(columns)]], amounts[0]) for x, *amounts in self.bars
        ]
        return Table("time", "Over time", "When", columns, rows)


def chart(selection: Selection, counts: list[Count]) -> Chart:
    by_key = {count.key: shown(count, selection.view.rank) for count in counts}
    buckets = _hours(selection) if selection.step == "hour" else _spans(selection)
    bars = [(bucket, *by_key.get(bucket.key, (0, 0))) for bucket in buckets]
    clicks, opens = max(bar[1] for bar in bars), max(bar[2] for bar in bars)
    label_every = math.ceil(len(bars) / _MOST_LABELS)
    return Chart(bars, _ticks(max(clicks, opens, 1)), label_every, bool(clicks), bool(opens))


def _ticks(top: int) -> list[int]:
    """Round numbers from 0 to just over the top."""
    steps = (digit * 10**power for power in range(20) for digit in (1, 2, 5))
    step = next(each for each in steps if each * 5 >= top)
    return list(range(0, top + step, step))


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
        last, day = min(days.later(span.next(first), -1), selection.last), date.fromisoformat(first)
        url = selection.during(None, first, last)
        if span is Span.MONTH:
            yield Bucket(first[:7], f"{day:%b %Y}", f"{day:%B %Y}", url)
        else:
            yield Bucket(first, f"{day.day} {day:%b}", f"{day:%a} {long_date(first)}", url)
        first = span.next(first)


def long_date(day: str) -> str:
    return f"{int(day[8:])} {date.fromisoformat(day):%b %Y}"
