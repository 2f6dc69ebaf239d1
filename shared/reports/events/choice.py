"""The one place that chooses whether a report reads events from the database or from ClickHouse.

ClickHouse answers when it is set, reachable and up to date. The database answers otherwise, and
also where an index makes it as quick. Archived events (DATABASE_DAYS) come from
ClickHouse or not at all: then a report raises `EventsUnavailable`, and gives no number.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from msgspec.structs import replace
from sqlalchemy import Connection, select, union_all

from shared import days, timestamps
from shared.clickhouse.state import START, State, lost_days, read_state
from shared.clickhouse.tables import clickhouse_changes
from shared.events.event import Event
from shared.messages.message import MessageKey
from shared.reports.counting_sql import Query
from shared.reports.events.clickhouse import ClickHouseEvents
from shared.reports.events.clickhouse_reader import Queries
from shared.reports.events.database import DatabaseEvents
from shared.reports.events.source import (
    EventSource,
    EventsUnavailable,
    Paging,
    Reading,
    Visitors,
    times_left,
)
from shared.reports.filters import EventFilter, Times
from shared.reports.gaps import days_with_events
from shared.reports.groupings import Grouping, Rank
from shared.timestamps import Timestamp
from shared.totals.coverage import Coverage

T = TypeVar("T")


class ChosenEvents:
    """An `EventSource` that passes each call on to the right one of the other two."""

    def __init__(self, db: Connection, coverage: Coverage, queries: Queries | None) -> None:
        self._db, self._coverage, self._queries = db, coverage, queries
        self._database = DatabaseEvents(db)
        self._state = read_state(db) or State("")

    def groups(
        self,
        wanted: EventFilter,
        times: Sequence[Times],
        groupings: Sequence[Grouping],
        reading: Reading,
    ) -> list[Query]:
        if reading is Reading.ALL and (
            whole := self._if_current(times, lambda x: x.groups(wanted, times, groupings, reading))
        ):
            return whole
        earlier, later = self._split(wanted, times, blocked=reading is Reading.BLOCKED)
        found = self._database.groups(wanted, later, groupings, reading)
        for number, grouping in enumerate(groupings if earlier else ()):
            # No blocked event is counted, so a ranking of counted events can do without them.
            if reading is not Reading.BLOCKED or grouping.rank is not Rank.COUNTED:
                every_group = [grouping._replace(limit=None)]
                more = self._clickhouse(earlier).groups(wanted, earlier, every_group, reading)
                found[number] = select(union_all(found[number], *more).subquery())
        return found

    def visitors(
        self, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None], counted: int
    ) -> Visitors:
        kept = wanted.not_before(self._coverage.kept_since)
        return self._from_one(kept, lambda x: x.visitors(kept, group_by, keys, counted))

    def messages(self, wanted: EventFilter) -> Query:
        return self._from_one(wanted, lambda x: x.messages(wanted))

    def clicks_by_message(self, wanted: EventFilter) -> Query:
        return self._from_one(wanted, lambda x: x.clicks_by_message(wanted))

    def message_counts(self, key: MessageKey, times: Times) -> list[int]:
        earlier, (later,) = self._split(EventFilter(), [times])
        parts = [self._database.message_counts(key, later)]
        parts += [self._clickhouse(earlier).message_counts(key, each) for each in earlier]
        return [sum(each) for each in zip(*parts, strict=True)]

    def page(self, wanted: EventFilter, page: Paging) -> list[Event]:
        times = times_left(wanted, page)
        is_indexed = not wanted.fields or wanted.fields.keys() & {"event_id", "message_id"}
        if not is_indexed:
            found = self._if_current([times], lambda x: x.page(wanted, page))
            if found is not None:
                return found
        earlier, ((since, _),) = self._split(wanted, [times])
        if not earlier:
            return self._database.page(wanted, page)
        readers: list[Callable[[Paging], list[Event]]] = [
            lambda rest: self._database.page(replace(wanted, start=since), rest),
            lambda rest: self._clickhouse(earlier).page(replace(wanted, end=earlier[0][1]), rest),
        ]
        first, second = readers if page.newest_first else reversed(readers)
        found = first(page)
        if len(found) == page.limit:
            return found
        if page.offset and not found:  # How much of the offset is left isn't known.
            return self._from_one(wanted, lambda x: x.page(wanted, page))
        return found + second(page._replace(limit=page.limit - len(found), offset=0))

    def _from_one(self, wanted: EventFilter, ask: Callable[[EventSource], T]) -> T:
        """Ask a single source, for an answer that can't be put together from two parts."""
        times = [wanted.times]
        if not self._split(wanted, times)[0]:
            found = self._if_current(times, ask)
            return ask(self._database) if found is None else found
        source = self._clickhouse(times)
        if not self._state.is_current and (wanted.end or timestamps.END) > self._state.copied_until:
            raise self._unavailable("it is behind")
        return ask(source)

    def _if_current(self, times: Sequence[Times], ask: Callable[[EventSource], T]) -> T | None:
        """ClickHouse's answer, if it is up to date and gives one."""
        if self._state.is_current and self._queries:
            with suppress(EventsUnavailable):
                return ask(self._clickhouse(times))
        return None

    def _clickhouse(self, times: Sequence[Times]) -> EventSource:
        """ClickHouse, if it can be trusted with the events of those times that only it holds."""
        if not self._queries:
            raise self._unavailable("CLICKHOUSE_URL is not set")
        if self._state.has_released and (lost := self._lost_days(times)):
            which = lost[0] if len(lost) == 1 else f"{len(lost)} days, {lost[0]} to {lost[-1]}"
            raise self._unavailable(f"it has lost events of {which} (UTC)")
        if not self._state.is_current and self._lacks_changes():
            raise self._unavailable("it is behind")
        return ClickHouseEvents(self._db, self._queries, self._coverage.kept_since)

    def _lost_days(self, times: Sequence[Times]) -> list[days.Day]:
        return [
            day
            for day in lost_days(self._db)
            for since, until in [(days.start_of(day, "UTC"), days.end_of(day, "UTC"))]
            if any(start < until and since < (end or timestamps.END) for start, end in times)
        ]

    def _lacks_changes(self) -> bool:
        """Whether a copy that is behind may be wrong about the archived events too."""
        time = clickhouse_changes.c.timestamp
        waiting = select(time).where(time < self._state.released_until).limit(1)
        return not self._state.complete_at or self._db.scalar(waiting) is not None

    def _split(
        self, wanted: EventFilter, times: Sequence[Times], *, blocked: bool = False
    ) -> tuple[list[Times], list[Times]]:
        """The times that have archived events, and the times after those."""
        if not self._state.has_released:
            return [], list(times)
        edge, kept_since = self._state.released_until, self._coverage.kept_since
        before = [(max(start, kept_since, START), min(end or edge, edge)) for start, end in times]
        earlier: list[Times] = [
            (start, end)
            for start, end in before
            if start < end and self._may_have_events(wanted, start, end, blocked=blocked)
        ]
        return earlier, [(max(start, edge), end) for start, end in times] if earlier else [*times]

    def _may_have_events(
        self, wanted: EventFilter, start: Timestamp, end: Timestamp, *, blocked: bool
    ) -> bool:
        first, after = days.later(start[:10], -1), days.later(end[:10], 2)
        query = days_with_events(wanted, first, after, blocked=blocked)
        return end > self._coverage.until or self._db.scalar(query.limit(1)) is not None

    def _unavailable(self, reason: str) -> EventsUnavailable:
        return EventsUnavailable(
            f"Events before {self._state.released_until} are kept only in ClickHouse, and "
            f"{reason}. Later events can still be reported on."
        )
