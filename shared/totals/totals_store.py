"""Adding events to the totals, which make reports quick and outlive a purge."""

from collections.abc import Iterable, Sequence
from typing import Any

import msgspec
from sqlalchemy import (
    Column,
    Connection,
    FromClause,
    Integer,
    Select,
    Subquery,
    case,
    column,
    func,
    literal,
    select,
    table,
    true,
    union_all,
)

from shared.days import Day
from shared.db import bulk
from shared.db.columns import Key
from shared.events.event import Event
from shared.events.tables import events
from shared.totals.coverage import Coverage, read_coverage
from shared.totals.dimensions import DIMENSIONS, TOTALLED, each_reason, is_blocked, value_of
from shared.totals.tables import totals

SOURCE_COLUMNS = [each for each in events.c if each.key in (*DIMENSIONS, "decision", "counted")]
_DAY, _SIGN, _STARTS = Column("day", Key), Column("sign", Integer), Column("starts", Key)
_SOURCE = table("source", *(column(x.key, x.type) for x in (*SOURCE_COLUMNS, _DAY, _SIGN)))
_cells_by_dialect: dict[str, Subquery] = {}


def adjust(db: Connection, added: Sequence[Event], removed: Sequence[Event] = ()) -> None:
    """Change the totals for events before `until`. The roll-up will add the later ones."""
    coverage = read_coverage(db)
    rows = [
        msgspec.to_builtins(event) | {"day": coverage.day_of(event.timestamp), "sign": sign}
        for sign, batch in ((1, added), (-1, removed))
        for event in batch
        if coverage.kept_since <= event.timestamp < coverage.until
    ]
    if rows:
        source = select(bulk.unpacked(db, rows, *SOURCE_COLUMNS, _DAY, _SIGN))
        add(db, coverage, source, {row["day"] for row in rows}, may_lower=bool(removed))


def add(
    db: Connection,
    coverage: Coverage,
    source: Select[*tuple[Any, ...]],
    days: Iterable[Day],
    *,
    may_lower: bool = False,
) -> None:
    """`source` has `SOURCE_COLUMNS`, a `day` among `days`, and a `sign` of 1 or -1."""
    by_key = (each.label(key) for key, each in source.selected_columns.items())
    read_once = source.with_only_columns(*by_key).cte(_SOURCE.name)
    cells = _all_cells(db)
    listed = [
        {"day": day, "span": span, "starts": starts}
        for day in days
        for span, starts in coverage.spans_holding(day)
    ]
    spans = bulk.unpacked(db, listed, _DAY, totals.c.span, _STARTS)
    key = (cells.c.dimension, spans.c.span, spans.c.starts, *cells.c["kind", "tenant_id", "value"])
    sums = select(*key, func.sum(cells.c.total), func.sum(cells.c.counted))
    sums = sums.where(cells.c.day == spans.c.day).group_by(*key)
    # In one order, so that two workers cannot deadlock.
    insert = bulk.upsert(db, totals).from_select(list(totals.c), sums.order_by(*key))
    bulk.add_up_from(db, totals, insert.add_cte(read_once), may_lower=may_lower)


def _all_cells(db: Connection) -> Subquery:
    """Every dimension's sums of `_SOURCE`. Building it is slow, so it is done once."""
    if (dialect := db.dialect.name) not in _cells_by_dialect:
        each = (_cells(db, _SOURCE, name) for name in TOTALLED)
        _cells_by_dialect[dialect] = union_all(*each).subquery()
    return _cells_by_dialect[dialect]


def _cells(db: Connection, source: FromClause, name: str) -> Select[*tuple[Any, ...]]:
    rows, value = source, value_of(source, name)
    if name == "reasonCodes":
        rows, value = each_reason(db, source, value)
    each = (
        select(
            source.c.day,
            source.c.kind,
            func.coalesce(source.c.tenant_id, "").label("tenant_id"),
            func.coalesce(value, "").cast(Key).label("value"),
            source.c.sign,
            case((source.c.counted, source.c.sign), else_=0).label("counted"),
        )
        .select_from(rows)
        .where(~is_blocked(source) if DIMENSIONS[name].leaves_out_blocked else true())
        .subquery()
    )
    cell = each.c["day", "kind", "tenant_id", "value"]
    sums = (func.sum(each.c.sign).label("total"), func.sum(each.c.counted).label("counted"))
    return select(literal(name).label("dimension"), *cell, *sums).group_by(*cell)
