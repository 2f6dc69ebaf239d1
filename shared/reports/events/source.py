"""Everything that reports ask of events. The database and ClickHouse can each answer it."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple, Protocol

from clickseal import ClicksealError
from shared import timestamps
from shared.events.event import Event
from shared.events.event_store import Position
from shared.messages.message import MessageKey
from shared.reports.counting_sql import Query
from shared.reports.filters import EventFilter, Times
from shared.reports.groupings import Grouping

CLICKED_LINK = ("tenant_id", "message_id", "link_hash", "pl")


class EventsUnavailable(ClicksealError):
    """The events that a report needs can't be read now. The message is for whoever asked."""


class Reading(Enum):
    """Which events a count needs, given what it gets from totals."""

    ALL = auto()
    UNTOTALLED_EDGES = auto()
    """The few before and after the days that totals stand for."""
    BLOCKED = auto()
    """The blocked ones, which the totals of some dimensions leave out."""


class Paging(NamedTuple):
    limit: int
    offset: int = 0
    after: Position | None = None
    """The last event of the page before."""
    newest_first: bool = True


class Visitors(NamedTuple):
    overall: int
    by_key: dict[str | None, int]
    is_estimate: bool = False


class EventSource(Protocol):
    """A store of events. A `Query` runs in the database, to be joined to totals or messages."""

    def groups(
        self,
        wanted: EventFilter,
        times: Sequence[Times],
        groupings: Sequence[Grouping],
        reading: Reading,
    ) -> list[Query]:
        """For each grouping, keys and `MEASURES`. A key may come twice, and groups beyond the
        grouping's limit may come too. `times` stands in for the filter's own range."""

    def visitors(
        self, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None], counted: int
    ) -> Visitors:
        """Unique visitors among the `counted` counted events: overall, and in those groups."""

    def page(self, wanted: EventFilter, page: Paging) -> list[Event]:
        """A page of events, in order of time and then of id."""

    def message_counts(self, key: MessageKey, times: Times) -> list[int]:
        """How many of the message's events are of each sort in `TIMES`."""

    def messages(self, wanted: EventFilter) -> Query:
        """The tenant and id of each message that has a matching event."""

    def clicks_by_message(self, wanted: EventFilter) -> Query:
        """Each message's links: the `CLICKED_LINK` columns, and how many events match."""


def times_left(wanted: EventFilter, page: Paging) -> Times:
    """The part of the filter's range that this page and later ones can be in."""
    start, end = wanted.times
    if not page.after:
        return start, end
    if page.newest_first:
        return start, min(end or timestamps.END, timestamps.just_after(page.after[0]))
    return max(start, page.after[0]), end
