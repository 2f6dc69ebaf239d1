"""What clicks earned. A conversion counts under its click's labels, and at its click's time."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import TypeVar

from msgspec import Struct
from sqlalchemy import (
    Connection,
    Float,
    FromClause,
    Subquery,
    case,
    cast,
    func,
    null,
    select,
)

from shared.access.scopes import Access
from shared.conversions import money
from shared.conversions.postback import Status
from shared.conversions.tables import conversions
from shared.db.columns import Key
from shared.reports.conversions import (
    AWAITS_ITS_SALE,
    IS_IN_TOTALS,
    IS_LIVE,
    check_label,
    click_conditions,
)
from shared.reports.counting_sql import Query
from shared.reports.filters import EventFilter, within
from shared.reports.group_keys import Sql, is_one_of, key_of, with_pages
from shared.reports.groupings import Grouping, Rank
from shared.reports.reader import Counts, ReportReader
from shared.totals.dimensions import PERIODS, each_reason

Sums = dict[str, Decimal]
"""By currency."""
Name = TypeVar("Name", bound=str | None)

_row = conversions.c
_IS_APPROVED, _IS_PENDING = (_row.status == x.value for x in (Status.APPROVED, Status.PENDING))
_SUMS = {
    "payout": case((_IS_APPROVED, _row.payout_millionths)),
    "pending_payout": case(
        (_IS_PENDING, _row.payout_millionths), (_IS_APPROVED, _row.payout_still_pending_millionths)
    ),
    "amount": case((_IS_APPROVED, _row.amount_millionths)),
    "pending_amount": case(
        (_IS_PENDING, _row.amount_millionths), (_IS_APPROVED, _row.amount_still_pending_millionths)
    ),
    "refunded": _row.refunded_millionths,
}
_IS_ORDER = IS_LIVE & _row.only_refunds.is_not(True)
_COUNTS = {
    "conversions": _IS_ORDER & (_row.type != "renewal"),
    "renewals": _IS_ORDER & (_row.type == "renewal"),
}


class Earnings(Struct):
    key: str | bool | None = None
    clicks: int | None = 0
    """Counted clicks. If a purge has left them unknown, they and both rates are null."""
    conversions: int = 0
    """Approved and pending sales and leads."""
    renewals: int = 0
    """Subscriptions' later payments. They are in the money, but not in `conversions`."""
    conversion_rate: float | None = None
    payout: Sums = {}
    pending_payout: Sums = {}
    amount: Sums = {}
    """Less refunds."""
    pending_amount: Sums = {}
    refunded: Sums = {}
    earnings_per_click: Sums | None = {}


Groups = dict[str | None, Earnings]
"""By key."""


def total(db: Connection, wanted: EventFilter) -> Earnings:
    """All the conversions and their money, without clicks or rates."""
    return _read(db, _sums(_rows(db, wanted, None))).get(None) or Earnings()


def earnings(
    db: Connection,
    wanted: EventFilter,
    group_by: str,
    limit: int,
    offset: int = 0,
    *,
    currency: str | None = None,
    ranked_by: Sequence[str] = ("payout", "amount"),
) -> Groups:
    """The groups that have conversions, the best-earning first, without clicks or rates.

    Currencies can't be compared, so groups are ranked in `currency`, or else in the commonest.
    """
    rows, sizes = _rows(db, wanted, group_by), []
    if group_by not in PERIODS:
        sizes = _sizes(rows, currency or next(iter(_currencies(db, rows)), None), ranked_by)
    groups = _sums(rows).add_columns(*sizes).subquery()
    order = [*(groups.c[each.name].desc() for each in sizes), groups.c.key.nulls_last()]
    ranked = select(groups, func.dense_rank().over(order_by=order).label("place")).subquery()
    page = select(ranked).where(ranked.c.place.between(offset + 1, offset + limit))
    return _read(db, page.order_by(ranked.c.place))


def revenue(
    reader: ReportReader, wanted: EventFilter, group_by: str | None, limit: int
) -> list[Earnings]:
    """`earnings` with their clicks and rates, and then the groups that have only clicks."""
    db = reader.db
    groups: Groups = (
        earnings(db, wanted, group_by, limit) if group_by else {None: total(db, wanted)}
    )
    groupings = [Grouping(group_by, keys=list(groups))]
    if group_by and (len(groups) < limit or group_by in PERIODS):
        groupings.append(Grouping(group_by, limit + len(groups)))
    for counts in reader.count(wanted, *groupings):
        for each in counts.rows:
            if each.counted_clicks:
                groups.setdefault(each.key, Earnings(each.key)).clicks = each.counted_clicks
    found = [_with_rates(each, counts) for each in groups.values()]
    return (sorted(found, key=lambda x: str(x.key)) if group_by in PERIODS else found)[:limit]


def currencies(db: Connection, wanted: EventFilter) -> dict[str, str]:
    """The conversions' currencies, the commonest first, each with the sum that brings in more.

    That is `payout`, or `amount` if more comes from sales with no payout, which are one's own.
    """
    return _currencies(db, _rows(db, wanted, None))


def unmatched(db: Connection, wanted: EventFilter) -> Earnings:
    """The conversions with no click. Every click has a kind, so these are those with none."""
    return total(db, wanted.narrowed("kind", (None,)))


def converting_kinds(reader: ReportReader, access: Access) -> tuple[str, ...]:
    """The kinds of link that have ever led to a conversion. Others may carry no click id."""
    query = select(_row.kind).distinct().where(_row.kind.is_not(None), ~AWAITS_ITS_SALE)
    query = query.where(*click_conditions(EventFilter().seen_by(access)))
    return tuple(sorted(reader.cached_scalars(query)))


def of_counted_clicks(
    reader: ReportReader, wanted: EventFilter, keys: Mapping[Name, Sequence[str | None]]
) -> dict[Name, Groups]:
    """Groups with their rates, leaving out conversions whose click is unknown or was not counted.

    `keys` and the result are both by dimension. The dimension and key of the total are `None`.
    """
    clicks = reader.count(wanted, *(Grouping(name, keys=keys[name]) for name in keys))
    found = {}
    for name, counts in zip(keys, clicks, strict=True):
        rows = _rows(reader.db, wanted.narrowed("counted", (True,)), name)
        sold = _read(reader.db, _sums(rows).where(is_one_of(reader.db, rows.c.key, keys[name])))
        groups = {key: sold.get(key) or Earnings(key) for key in keys[name]}
        for each in counts.rows:
            groups[each.key].clicks = each.counted_clicks
        found[name] = {key: _with_rates(group, counts) for key, group in groups.items()}
    return found


def without_sales(reader: ReportReader, wanted: EventFilter, group_by: str, limit: int) -> Counts:
    """The named groups that have counted clicks and no conversion, the most clicked first."""
    sold = {None, *reader.db.scalars(select(_rows(reader.db, wanted, group_by).c.key).distinct())}
    (clicked,) = reader.count(wanted, Grouping(group_by, len(sold) + limit, rank=Rank.COUNTED))
    clicked.rows = [x for x in clicked.rows if x.counted_clicks and x.key not in sold][:limit]
    return clicked


def _rows(db: Connection, wanted: EventFilter, group_by: str | None) -> Subquery:
    source: FromClause = conversions
    key: Sql = null()
    if group_by == "reasonCodes":
        source, key = each_reason(db, conversions, conversions.c.reasonCodes)
    elif group_by:
        key = key_of(db, conversions, check_label(group_by), wanted)
        source = with_pages(source, conversions.c.link_hash) if group_by == "page" else source
    figures = (column.label(name) for name, column in (_COUNTS | _SUMS).items())
    query = select(cast(key, Key).label("key"), _row.currency, *figures)
    return (
        query.select_from(source)
        .where(
            IS_IN_TOTALS,
            ~AWAITS_ITS_SALE,
            *click_conditions(wanted),
            *within(conversions.c.timestamp, wanted.start, wanted.end),
        )
        .subquery()
    )


def _currencies(db: Connection, rows: Subquery) -> dict[str, str]:
    payout = cast(func.coalesce(rows.c.payout, rows.c.pending_payout), Float)
    amount = cast(func.coalesce(rows.c.amount, rows.c.pending_amount), Float)
    query = select(rows.c.currency, func.sum(payout), func.sum(amount).filter(payout.is_(None)))
    query = query.where(rows.c.currency.is_not(None)).group_by(rows.c.currency)
    found = db.execute(query.order_by(func.count().desc(), rows.c.currency))
    return {x: "payout" if abs(paid or 0) > abs(own or 0) else "amount" for x, paid, own in found}


def _sums(rows: Subquery) -> Query:
    """A row for each key and currency. Each sum has two parts, since SQLite overflows at 2⁶³."""
    parts = (
        func.sum(rows.c[name].op(operator)(money.MILLION)).label(f"{name}_{part}")
        for name in _SUMS
        for part, operator in (("whole", "/"), ("rest", "%"))
    )
    counts = (func.count().filter(rows.c[name]).label(name) for name in _COUNTS)
    return select(rows.c.key, rows.c.currency, *counts, *parts).group_by(*rows.c[:2])


def _sizes(rows: Subquery, currency: str | None, ranked_by: Sequence[str]) -> list[Sql]:
    """What ranks a key: each of those sums in turn, and then its number of rows."""
    sums = [
        func.coalesce(func.sum(cast(rows.c[name], Float)).filter(rows.c.currency == currency), 0)
        for name in ranked_by
    ]
    return [
        func.sum(each).over(partition_by=rows.c.key).label(f"size_{number}")
        for number, each in enumerate([*sums, func.count()])
    ]


def _read(db: Connection, sums: Query) -> Groups:
    groups: Groups = {}
    for row in db.execute(sums.order_by(sums.selected_columns.currency)).mappings():
        group = groups.setdefault(row["key"], Earnings(row["key"]))
        group.conversions += row["conversions"]
        group.renewals += row["renewals"]
        for name in _SUMS:
            if (whole := row[f"{name}_whole"]) is not None:
                millionths = int(whole) * money.MILLION + int(row[f"{name}_rest"])
                getattr(group, name)[row["currency"]] = money.from_millionths(millionths)
    return groups


def _with_rates(group: Earnings, clicks: Counts) -> Earnings:
    if clicks.gaps_in_counted.may_be_incomplete(group.key):
        group.clicks = None
        group.earnings_per_click = None
    elif group.clicks:
        group.conversion_rate = group.conversions / group.clicks
        group.earnings_per_click = {
            currency: money.from_millionths(money.to_millionths(payout / group.clicks))
            for currency, payout in group.payout.items()
        }
    return group
