"""SQL that counts from events or from totals. Each query gives a key and `MEASURES`."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import (
    Column,
    Connection,
    Float,
    FromClause,
    Select,
    and_,
    case,
    cast,
    false,
    func,
    literal_column,
    null,
    or_,
    select,
)

from shared.db import bulk
from shared.db.columns import Key
from shared.events.tables import events
from shared.kinds import Kind
from shared.reports.filters import EventFilter, Times, is_among, within
from shared.reports.group_keys import Sql, key_of, period_of_day, with_pages
from shared.reports.plan import Plan
from shared.totals.dimensions import (
    IN_EVERY_TOTAL,
    PERIODS,
    each_reason,
)
from shared.totals.page_names import PAGE
from shared.totals.tables import totals

Query = Select[*tuple[Any, ...]]

MEASURES = ("total", "counted", "opens", "counted_opens")
_COUNTED: list[Column[Any]] = [Column("key", Key), *(Column(x, Float) for x in MEASURES)]
_OPEN: Sql = literal_column(f"'{Kind.EMAIL_OPEN}'")
_ZERO: Sql = literal_column("0")
_EMPTY: Sql = literal_column("''")


def event_rows(
    db: Connection, wanted: EventFilter, times: Sequence[Times], groupings: Sequence[str | None]
) -> Query:
    """The matching events: a column for each grouping, then `counted` and `is_open`."""
    keys = {
        name: events.c[name] if name == "reasonCodes" else key_of(db, events, name, wanted)
        for name in filter(None, groupings)
    }
    in_time = [and_(*within(events.c.timestamp, *x)) for x in times if not x[1] or x[0] < x[1]]
    return (
        select(*(key.label(f"by_{name}") for name, key in keys.items()))
        .add_columns(events.c.counted, (events.c.kind == _OPEN).label("is_open"))
        .select_from(with_pages(events, events.c.link_hash) if "page" in groupings else events)
        .where(*wanted.field_conditions(), or_(false(), *in_time))
    )


def from_events(db: Connection, rows: FromClause, group_by: str | None) -> Query:
    key: Sql = rows.c[f"by_{group_by}"] if group_by else null()
    source = rows
    if group_by == "reasonCodes":
        source, key = each_reason(db, rows, key)
    count, counted, is_open = func.count(), rows.c.counted, rows.c.is_open
    sums = (count, count.filter(counted), count.filter(is_open), count.filter(counted & is_open))
    query = select(*_named(key, *sums)).select_from(source)
    return query.group_by(key) if group_by else query


def from_counts(db: Connection, counts: Sequence[Sequence[object]]) -> Query:
    """Keys and `MEASURES` that were counted elsewhere."""
    listed = [dict(zip(("key", *MEASURES), each, strict=True)) for each in counts]
    return select(*_named(*bulk.unpacked(db, listed, *_COUNTED).c))


def by_page(links: FromClause) -> Query:
    """Counts by link, with each link's page as their key."""
    return select(*_named(PAGE, *links.c[MEASURES])).select_from(with_pages(links, links.c.key))


def from_totals(db: Connection, wanted: EventFilter, group_by: str | None, plan: Plan) -> Query:
    def column(name: str) -> Sql:
        return totals.c[name if name in IN_EVERY_TOTAL else "value"]

    fields = dict(wanted.fields)
    which = fields.pop("counted", (True, False))
    counted: Sql = totals.c.counted if True in which else _ZERO
    total = counted
    if False in which:
        total = totals.c.total if True in which else totals.c.total - totals.c.counted
    key: Sql = null()
    if group_by in PERIODS:
        key = period_of_day(db, group_by, totals.c.day, wanted.week_start)
    elif group_by:
        key = column(group_by)
    of_opens = [case((totals.c.kind == _OPEN, each), else_=_ZERO) for each in (total, counted)]
    stretches = (
        and_(totals.c.span == x.span.value, totals.c.day >= x.first, totals.c.day < x.after)
        for x in plan.totals
    )
    cells = (
        select(*_named(func.nullif(key, _EMPTY), total, counted, *of_opens))
        .where(totals.c.dimension == plan.dimension, or_(*stretches))
        .where(*(is_among(column(name), name, values) for name, values in fields.items()))
    )
    return by_page(added_up(cells.subquery()).subquery()) if group_by == "page" else cells


def added_up(parts: FromClause) -> Query:
    sums = (func.sum(parts.c[name]).label(name) for name in MEASURES)
    return select(parts.c.key, *sums).group_by(parts.c.key)


def _named(key: Sql, *sums: Sql) -> list[Sql]:
    """Label a key and `MEASURES`. PostgreSQL adds floats far faster, and exactly up to 2⁵³."""
    named = (cast(each, Float).label(name) for each, name in zip(sums, MEASURES, strict=True))
    return [cast(key, Key).label("key"), *named]
