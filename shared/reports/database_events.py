"""Reading events from the database."""

from collections.abc import Sequence

from sqlalchemy import Connection, func, select

from shared.events import event_store
from shared.events.event import Event
from shared.events.tables import events
from shared.messages.message import TIMES, MessageKey, belongs_to, is_of
from shared.reports.event_source import Page, Reading, Visitors
from shared.reports.filters import EventFilter, within
from shared.reports.plan import Times
from shared.reports.questions import Question
from shared.reports.sources import Query, event_rows, from_events
from shared.reports.visitors import unique_visitors
from shared.totals.dimensions import is_blocked


class DatabaseEvents:
    """An `EventSource`."""

    def __init__(self, db: Connection) -> None:
        self._db = db

    def groups(
        self,
        wanted: EventFilter,
        times: Sequence[Times],
        questions: Sequence[Question],
        reading: Reading,
    ) -> list[Query]:
        """The questions read the events once between them."""
        groupings = [each.group_by for each in questions]
        matching = event_rows(self._db, wanted, times, groupings)
        rows = (
            matching.where(is_blocked(events)) if reading is Reading.BLOCKED else matching
        ).cte()
        return [from_events(self._db, rows, name) for name in groupings]

    def visitors(
        self, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None], counted: int
    ) -> Visitors:
        return Visitors(*unique_visitors(self._db, wanted, group_by, keys))

    def page(self, wanted: EventFilter, page: Page) -> list[Event]:
        return event_store.page(self._db, wanted.conditions(), **page._asdict())

    def message_counts(self, key: MessageKey, times: Times) -> list[int]:
        query = select(*(func.count().filter(is_of(*which)) for which in TIMES.values()))
        query = query.where(belongs_to(events, key), *within(events.c.timestamp, *times))
        return list(self._db.execute(query).one())

    def messages(self, wanted: EventFilter) -> Query:
        return select(events.c.tenant_id, events.c.message_id).where(*wanted.conditions())
