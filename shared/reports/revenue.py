"""What clicks earned. A conversion counts under its click's labels, and at its click's time."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct
from sqlalchemy import (
    Connection,
    Float,
    FromClause,
    Select,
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
from shared.reports import gaps
from shared.reports.conversions import AWAITS_ITS_SALE, check_label, click_conditions
from shared.reports.counts import count
from shared.reports.filters import EventFilter, within
from shared.reports.group_keys import Sql, is_one_of, key_of, with_pages
from shared.reports.questions import Question, Rank
from shared.totals.dimensions import PERIODS, each_reason

Sums = dict[str, Decimal]
"""By currency."""

_row = conversions.c
_IS_APPROVED, _IS_PENDING = (_row.status == x.value for x in (Status.APPROVED, Status.PENDING))
_SUMS = {
    "payout": case((_IS_APPROVED, _row.payout_millionths)),
    "pending_payout": case(
        (_IS_PENDING, _row.payout_millionths), (_IS_APPROVED, _row.payout_still_pending_millionths)
    ),
    "amount": case((_IS_APPROVED, _row.amount_millionths)),
    "refunded": _row.refunded_millionths,
}
_IS_LIVE = _row.status != Status.REJECTED.value


class Earnings(Struct):
    key: str | bool | None = None
    clicks: int | None = 0
    """Those that were counted. If a purge has left them unknown, they and both rates are null."""
    conversions: int = 0
    """Approved and pending."""
    conversion_rate: float | None = None
    payout: Sums = {}
    pending_payout: Sums = {}
    amount: Sums = {}
    """Less refunds."""
    refunded: Sums = {}
    earnings_per_click: Sums | None = {}


def earnings(
    db: Connection,
    wanted: EventFilter,
    group_by: str | None,
    limit: int,
    offset: int = 0,
    *,
    only_named: bool = False,
    currency: str | None = None,
) -> list[Earnings]:
    """The groups that have conversions, the best-earning first.

    Currencies can't be compared, so groups are ranked in `currency`, or else in the commonest.
    """
    rows = _rows(db, wanted, group_by)
    keys: Sequence[str | None] = [None]
    if group_by:
        query = _ranked_keys(rows, group_by, currency or db.scalar(_currencies(rows).limit(1)))
        query = query.where(rows.c.key.is_not(None)) if only_named else query
        keys = db.scalars(query.limit(limit).offset(offset)).all()
    groups = {key: Earnings(key) for key in keys}
    if keys:
        _add_money(db, rows, groups)
        _add_clicks(db, wanted, group_by, groups)
    return [_with_rates(each) for each in groups.values()]


def revenue(
    db: Connection, wanted: EventFilter, group_by: str | None, limit: int
) -> list[Earnings]:
    """As `earnings`, and then the groups that have only clicks."""
    found = earnings(db, wanted, group_by, limit)
    if group_by and (len(found) < limit or group_by in PERIODS):
        known, purged = {each.key for each in found}, gaps.in_counts(db, wanted, group_by)
        for each in count(db, wanted, Question(group_by, limit + len(known)))[0]:
            if each.counted_clicks and each.key not in known:
                clicks = None if purged.touch(group_by, each.key) else each.counted_clicks
                found.append(_with_rates(Earnings(each.key, clicks)))
    return (sorted(found, key=lambda x: str(x.key)) if group_by in PERIODS else found)[:limit]


def unmatched(db: Connection, wanted: EventFilter) -> Earnings:
    """The conversions with no click. Every click has a kind, so these are those with none."""
    group = Earnings()
    _add_money(db, _rows(db, wanted, "kind"), {None: group})
    return group


def currencies(db: Connection, wanted: EventFilter) -> Sequence[str]:
    """Those that the conversions are in, the commonest first."""
    return db.scalars(_currencies(_rows(db, wanted, None))).all()


def converting_kinds(db: Connection, access: Access) -> tuple[str, ...]:
    """The kinds of link that have ever led to a conversion. Others may carry no click id."""
    query = select(_row.kind).distinct().where(_row.kind.is_not(None))
    query = query.where(*click_conditions(EventFilter().seen_by(access)))
    return tuple(sorted(db.scalars(query)))


def of_counted_clicks(
    db: Connection, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None]
) -> dict[str | None, Earnings]:
    """Each group without the conversions whose click is unknown or was not counted."""
    groups = {key: Earnings(key) for key in keys}
    if keys:
        _add_money(db, _rows(db, wanted.narrowed("counted", (True,)), group_by), groups)
        _add_clicks(db, wanted, group_by, groups)
    return {key: _with_rates(group) for key, group in groups.items()}


def without_sales(
    db: Connection, wanted: EventFilter, group_by: str, limit: int, offset: int
) -> list[Earnings]:
    """The named groups that have counted clicks and no conversion, the most clicked first."""
    sold = set(db.scalars(select(_rows(db, wanted, group_by).c.key).distinct()))
    sold.add(None)
    (clicked,) = count(db, wanted, Question(group_by, len(sold) + offset + limit, 0, Rank.COUNTED))
    unsold = [x for x in clicked if x.counted_clicks and x.key not in sold]
    return [Earnings(x.key, x.counted_clicks) for x in unsold[offset : offset + limit]]


def _rows(db: Connection, wanted: EventFilter, group_by: str | None) -> Subquery:
    source: FromClause = conversions
    key: Sql = null()
    if group_by == "reasonCodes":
        source, key = each_reason(db, conversions, conversions.c.reasonCodes)
    elif group_by:
        key = key_of(db, conversions, check_label(group_by), wanted)
        source = with_pages(source, conversions.c.link_hash) if group_by == "page" else source
    sums = (column.label(name) for name, column in _SUMS.items())
    is_counted = (_IS_LIVE & _row.only_refunds.is_not(True)).label("is_counted")
    query = select(cast(key, Key).label("key"), _row.currency, is_counted, *sums)
    return (
        query.select_from(source)
        .where(
            _IS_LIVE | _row.refunded_millionths.is_not(None),
            ~AWAITS_ITS_SALE,
            *click_conditions(wanted),
            *within(conversions.c.timestamp, wanted.start, wanted.end),
        )
        .subquery()
    )


def _currencies(rows: Subquery) -> Select[str]:
    query = select(rows.c.currency).where(rows.c.currency.is_not(None)).group_by(rows.c.currency)
    return query.order_by(func.count().desc(), rows.c.currency)


def _ranked_keys(rows: Subquery, group_by: str, currency: str | None) -> Select[str | None]:
    """By payout, and then by amount, which decides in a shop that has no payouts."""
    sums = [
        func.coalesce(func.sum(cast(rows.c[name], Float)).filter(rows.c.currency == currency), 0)
        for name in ("payout", "amount")
    ]
    by_size = [] if group_by in PERIODS else [each.desc() for each in (*sums, func.count())]
    return select(rows.c.key).group_by(rows.c.key).order_by(*by_size, rows.c.key.nulls_last())


def _add_clicks(
    db: Connection, wanted: EventFilter, group_by: str | None, groups: dict[str | None, Earnings]
) -> None:
    for each in count(db, wanted, Question(group_by, keys=list(groups)))[0]:
        groups[each.key].clicks = each.counted_clicks
    purged = gaps.in_counts(db, wanted, group_by)
    for key, group in groups.items():
        if purged.touch(group_by, key):
            group.clicks = None


def _add_money(db: Connection, rows: Subquery, groups: dict[str | None, Earnings]) -> None:
    # In two parts, since SQLite's sums overflow at 2⁶³.
    parts = [func.sum(rows.c[x].op(each)(money.MILLION)) for x in _SUMS for each in "/%"]
    query = select(
        rows.c.key, rows.c.currency, func.count().filter(rows.c.is_counted), *parts
    ).group_by(*rows.c[:2])
    query = query.where(is_one_of(db, rows.c.key, list(groups))).order_by(rows.c.currency)
    for key, currency, number, *sums in db.execute(query):
        groups[key].conversions += number
        for name, whole, rest in zip(_SUMS, sums[::2], sums[1::2], strict=True):
            if whole is not None:
                total = money.from_millionths(int(whole) * money.MILLION + int(rest))
                getattr(groups[key], name)[currency] = total


def _with_rates(group: Earnings) -> Earnings:
    if group.clicks is None:
        group.earnings_per_click = None
    elif group.clicks:
        group.conversion_rate = group.conversions / group.clicks
        group.earnings_per_click = {
            currency: money.from_millionths(money.to_millionths(total / group.clicks))
            for currency, total in group.payout.items()
        }
    return group
