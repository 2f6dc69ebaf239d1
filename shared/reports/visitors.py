"""Counting distinct visitors in the database."""

from collections.abc import Sequence

from sqlalchemy import Connection, FromClause, distinct, func, literal, null, select, union_all

from shared.db.database import is_postgresql
from shared.events.tables import events
from shared.reports.filters import EventFilter
from shared.reports.group_keys import Sql, is_one_of
from shared.reports.sources import Query, event_rows
from shared.totals.dimensions import each_reason


def unique_visitors(
    db: Connection, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None]
) -> tuple[int, dict[str | None, int]]:
    """Among the counted events: in all, and in the groups with those keys."""
    times = [(wanted.start or "", wanted.end)]
    counted = event_rows(db, wanted, times, [group_by or "kind"]).where(events.c.counted)
    rows = counted.add_columns(_visitor(db).label("visitor")).subquery()
    source: FromClause = rows
    key: Sql = rows.c[0]
    if group_by == "reasonCodes":
        source, key = each_reason(db, rows, key)
    if is_postgresql(db) and group_by != "reasonCodes":
        overall, each = _in_one_pass(db, rows, keys)
    else:
        different = func.count(distinct(rows.c.visitor))
        overall = select(literal(0), null(), different)
        each = select(literal(1), key, different).select_from(source).group_by(key)
        each = each.where(is_one_of(db, key, keys))
    found = {(kind, key): number for kind, key, number in db.execute(union_all(each, overall))}
    return found[0, None], {key: found.get((1, key), 0) for key in keys}


def _in_one_pass(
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
