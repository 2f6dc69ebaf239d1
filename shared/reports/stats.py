"""Counts of events: from the events themselves, and from the daily totals."""

from typing import Any

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import ColumnElement, Connection, Select, distinct, func, null, select

from shared import timestamps
from shared.db import bulk
from shared.db.dimensions import PERIODS, TOTALLED, grouped_by
from shared.db.events import purge_horizon
from shared.db.tables import Key, daily_totals, events, link_labels
from shared.reports.filters import EventFilter

_IN_EVERY_TOTAL = ("day", "kind", "tenant_id")


class Group(Struct, omit_defaults=True):
    key: str | bool | None
    total: int
    counted: int
    unique: int
    """Different visitors among the counted events that are still stored."""
    label: str | None = None
    """A link's host and path."""


class Stats(Struct):
    total: int
    counted: int
    unique: int
    groups: list[Group]
    truncated: bool


def stats(db: Connection, wanted: EventFilter, group_by: str | None, limit: int) -> Stats:
    group_by = "link_hash" if group_by == "link" else group_by
    (overall,) = _groups(db, wanted, None, None)
    groups = _groups(db, wanted, group_by, limit + 1) if group_by else []
    shown = labelled(db, groups[:limit]) if group_by == "link_hash" else groups[:limit]
    return Stats(overall.total, overall.counted, overall.unique, shown, len(groups) > limit)


def from_totals(
    db: Connection, wanted: EventFilter, group_by: str | None, *, top: int | None = None
) -> list[Group]:
    """Groups without `unique`; none if daily totals don't hold what was asked.

    `top` keeps that many named groups: those with the most counted events.
    """
    dimensions = {*wanted.fields, group_by or "day"}.difference(_IN_EVERY_TOTAL) or {"agent"}
    dimension = dimensions.pop()
    if dimensions or dimension not in TOTALLED:
        return []

    def column(name: str) -> ColumnElement[Any]:
        return daily_totals.c[name if name in _IN_EVERY_TOTAL else "value"]

    total, counted = func.sum(daily_totals.c.total), func.sum(daily_totals.c.counted)
    query = select(column(group_by) if group_by else null(), total, counted).where(
        daily_totals.c.dimension == dimension,
        *(column(name) == value for name, value in wanted.fields.items()),
    )
    # Only days that lie wholly within the range.
    if wanted.start:
        day = timestamps.day_of(wanted.start)
        is_whole = wanted.start == timestamps.start_of(day)
        query = query.where(daily_totals.c.day >= day if is_whole else daily_totals.c.day > day)
    if wanted.end:
        query = query.where(daily_totals.c.day < timestamps.day_of(wanted.end))
    if group_by:
        query = query.group_by(column(group_by))
        if top:
            query = query.where(column(group_by) != "").limit(top)
            query = query.order_by(counted.desc(), total.desc(), column(group_by))
    return [
        Group(row[0] or None, int(row[1]), int(row[2]), 0) for row in db.execute(query) if row[1]
    ]


def labelled(db: Connection, links: list[Group]) -> list[Group]:
    hashes = [str(group.key) for group in links]
    rows = db.execute(select(link_labels).where(bulk.among(db, link_labels.c.link_hash, hashes)))
    labels = {row.link_hash: row.label for row in rows}
    return [replace(group, label=labels.get(group.key)) for group in links]


def _groups(
    db: Connection, wanted: EventFilter, group_by: str | None, limit: int | None
) -> list[Group]:
    """Stored events, plus the totals of purged days."""
    kept_since = purge_horizon(db)
    purged = from_totals(
        db, replace(wanted, end=min(wanted.end or kept_since, kept_since)), group_by
    )
    kept = replace(wanted, start=max(wanted.start or kept_since, kept_since))
    # With purged days to add, any group could still reach the top.
    query = _count_events(db, kept, group_by).limit(None if purged else limit)
    groups = {row[0]: Group(*row) for row in db.execute(query)}
    for old in purged:
        group = groups.setdefault(old.key, Group(old.key, 0, 0, 0))
        group.total += old.total
        group.counted += old.counted
    by_key = sorted(groups.values(), key=lambda group: str(group.key))
    return by_key if group_by in PERIODS else sorted(by_key, key=lambda group: -group.total)


def _count_events(
    db: Connection, wanted: EventFilter, group_by: str | None
) -> Select[*tuple[Any, ...]]:
    source, key = grouped_by(db, group_by) if group_by else (events, null())
    visitor = (events.c.ip_hash + events.c.ua_hash).cast(Key)
    rows = (
        select(key.label("key"), events.c.counted, visitor.label("visitor"))
        .select_from(source)
        .where(*wanted.conditions())
        .subquery()
    )
    counts = (
        func.count(),
        func.count().filter(rows.c.counted),
        func.count(distinct(rows.c.visitor)).filter(rows.c.counted),
    )
    if not group_by:
        return select(null(), *counts).select_from(rows)
    order = [rows.c.key] if group_by in PERIODS else [func.count().desc(), rows.c.key]
    return select(rows.c.key, *counts).group_by(rows.c.key).order_by(*order)
