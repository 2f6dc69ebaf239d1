"""Reading events from the database."""

from collections.abc import Sequence

from sqlalchemy import Connection, FromClause, distinct, func, literal, null, select, union_all

from shared.db.database import is_postgresql
from shared.events import event_store
from shared.events.event import Event
from shared.events.tables import events
from shared.messages.message import TIMES, MessageKey, belongs_to, is_of
from shared.reports.counting_sql import Query, event_rows, from_events
from shared.reports.events.source import CLICKED_LINK, Paging, Reading, Visitors
from shared.reports.filters import EventFilter, Times, within
from shared.reports.group_keys import Sql, is_one_of
from shared.reports.groupings import Grouping
from shared.totals.dimensions import each_reason, is_blocked


class DatabaseEvents:
    """The `EventSource` that queries the `events` table."""

    def __init__(self, db: Connection) -> None:
        self._db = db

    def groups(
        self,
        wanted: EventFilter,
        times: Sequence[Times],
        groupings: Sequence[Grouping],
        reading: Reading,
    ) -> list[Query]:
        """Count each grouping, with one scan of the events between them."""
        names = [each.group_by for each in groupings]
        matching = event_rows(self._db, wanted, times, names)
        rows = (
            matching.where(is_blocked(events)) if reading is Reading.BLOCKED else matching
        ).cte()
        return [from_events(self._db, rows, name) for name in names]

    def visitors(
        self, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None], counted: int
    ) -> Visitors:
        matching = event_rows(self._db, wanted, [wanted.times], [group_by or "kind"])
        visitor = _visitor(self._db).label("visitor")
        rows = matching.where(events.c.counted).add_columns(visitor).subquery()
        source: FromClause = rows
        key: Sql = rows.c[0]
        if group_by == "reasonCodes":
            source, key = each_reason(self._db, rows, key)
        if is_postgresql(self._db) and group_by != "reasonCodes":
            overall, each = _visitors_in_one_pass(self._db, rows, keys)
        else:
            different = func.count(distinct(rows.c.visitor))
            overall = select(literal(0), null(), different)
            each = select(literal(1), key, different).select_from(source).group_by(key)
            each = each.where(is_one_of(self._db, key, keys))
        counts = self._db.execute(union_all(each, overall))
        found = {(is_a_group, key): number for is_a_group, key, number in counts}
        return Visitors(found[0, None], {key: found.get((1, key), 0) for key in keys})

    def page(self, wanted: EventFilter, page: Paging) -> list[Event]:
        return event_store.page(self._db, wanted.conditions(), **page._asdict())

    def message_counts(self, key: MessageKey, times: Times) -> list[int]:
        query = select(*(func.count().filter(is_of(*which)) for which in TIMES.values()))
        query = query.where(belongs_to(events, key), *within(events.c.timestamp, *times))
        return list(self._db.execute(query).one())

    def messages(self, wanted: EventFilter) -> Query:
        return select(events.c.tenant_id, events.c.message_id).where(*wanted.conditions())

    def clicks_by_message(self, wanted: EventFilter) -> Query:
        link = events.c[CLICKED_LINK]
        return select(*link, func.count()).where(*wanted.conditions()).group_by(*link)


def _visitors_in_one_pass(
    db: Connection, rows: FromClause, keys: Sequence[str | None]
) -> tuple[Query, Query]:
    """Collect each group's visitors in an array first. Sorting numbers alone is far faster."""
    key = rows.c[0]
    groups = (
        select(key.label("key"), func.array_agg(rows.c.visitor).label("seen")).group_by(key).cte()
    )
    everyone = select(func.unnest(groups.c.seen).label("visitor")).subquery()
    in_group = select(func.count(distinct(func.unnest(groups.c.seen).column_valued())))
    return (
        select(literal(0), null(), func.count(distinct(everyone.c.visitor))),
        select(literal(1), groups.c.key, in_group.scalar_subquery()).where(
            is_one_of(db, groups.c.key, keys)
        ),
    )


def _visitor(db: Connection) -> Sql:
    """What identifies a visitor. For email it is the message: one proxy serves many readers."""
    first = func.coalesce(events.c.message_id, events.c.ip_hash)
    second = func.coalesce(events.c.tenant_id, events.c.ua_hash)
    if is_postgresql(db):
        return func.hashtextextended(first, func.hashtextextended(second, 0))
    return first + "\n" + second
