"""Several rows of one order: repeats, changes of status, items, or refunds."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from shared.conversions.money import ZERO
from shared.conversions.movements import Key, key_of
from shared.conversions.postback import Postback, Status
from shared.imports.account import answers
from shared.imports.errors import BadRow, Question
from shared.imports.rows import OrderRow

_SAME_TXID = ("--same-txid add", "--same-txid last")
_PENDING_ITEMS = "pending items"
"""The line for pending items, while others are approved. It is stored, so never rename it."""


def reports_of(rows: Sequence[OrderRow], same_txid: str | None) -> list[Postback]:
    """The reports that one conversion's rows make. `rows` are in the file's order."""
    if len(rows) == 1:
        return [rows[0].report]
    rows = _without_empty(rows)
    if same_txid != "last":
        _name_equal_refunds(rows)
    reports = [row.report for row in rows]
    for alike in _sharing_a_line(rows):
        if not same_txid:
            _refuse_possible_items(alike)
        elif same_txid == "add":
            added = {row.report.sequence for row in alike}
            reports = _added(alike) + [x for x in reports if x.sequence not in added]
    # Of rows that say the same, the last one counts.
    last = {content(report): report for report in reversed(reports)}
    return list(reversed(last.values()))


def reports_of_ledger(rows: Sequence[OrderRow], stored: Sequence[Postback]) -> list[Postback]:
    """Each movement once. Rows with one `line` must be repeats, or changes of its status.

    A later file may also correct a row's sums, but not their sign or its date.
    """
    versions: dict[Key, list[Postback]] = defaultdict(list)
    for old in stored:
        if old.is_movement:
            versions[key_of(old)].append(old)
    firsts: dict[Key, OrderRow] = {}
    for row in rows:
        new = row.report
        first = firsts.setdefault(key := key_of(new), row)
        has_other_values = (first.report.sums, first.others) != (new.sums, row.others)
        if has_other_values or (first.report.status is new.status and _differ(first.report, new)):
            raise _sharing_an_id(row, f"line {first.line}", "Give")
        if versions[key] and all(_differ(old, new) for old in versions[key]):
            raise _sharing_an_id(row, "an earlier file's row", "Undo that import. For both, give")
    return list({content(row.report): row.report for row in rows}.values())


def reports_of_export(rows: Sequence[OrderRow]) -> list[Postback]:
    """The sale and any refund. An export has an order's present state, but its first date."""
    # Stripe also lists the failed attempts at a payment.
    sale = max((row.report for row in reversed(rows)), key=_payment_progress)
    sale.click_id = sale.click_id or _any_click_id(rows)
    refunded = sale.refunded
    if sale.status is Status.REFUNDED and sale.amount:
        sale.status, refunded = Status.APPROVED, sale.amount
    if not refunded:
        return [replace(sale, refunded=None)]
    # The refund has no date. With the order's, the webhook of its payment would seem newer.
    refund = replace(sale, status=Status.UNCHANGED, refunded=refunded, changed_at=None)
    return [replace(sale, refunded=None), replace(refund, currency=None, payout=None, amount=None)]


def clearing_pending_items(stored: Sequence[Postback], new: Sequence[Postback]) -> list[Postback]:
    """A report that clears an earlier file's pending items, which a new total includes."""
    earlier = [x for x in stored if x.line == _PENDING_ITEMS]
    totals = list(filter(_is_unnamed_sale, new))
    if not earlier or not totals or any(x.line == _PENDING_ITEMS for x in new):
        return []
    zeros: dict[str, Any] = {name: ZERO for x in earlier for name in x.sums}
    return [replace(totals[-1], line=_PENDING_ITEMS, status=Status.REJECTED, **zeros)]


def content(x: Postback) -> tuple[object, ...]:
    """What a row says, without when it was imported."""
    return (
        x.click_id,
        x.status,
        x.line,
        x.currency,
        x.payout,
        x.amount,
        x.refunded,
        _time(x) or None,
    )


def _differ(a: Postback, b: Postback) -> bool:
    """Whether two movements differ in sign, or in date by more than its seconds."""
    has_other_date = bool(a.date and b.date and a.date[:16] != b.date[:16])
    return has_other_date or any(x * b.sums.get(name, ZERO) < 0 for name, x in a.sums.items())


def _sharing_an_id(row: OrderRow, other: str, advice: str) -> BadRow:
    return BadRow(
        row.line,
        f"it has the id of {other}, with other values, so one of them would be lost. "
        f"{advice} --column line= to count every row, or name a column of rows' own ids",
        Question("column", "line"),
    )


def _time(report: Postback) -> str:
    """What orders the rows of one file."""
    return report.changed_at or report.date or ""


def _sharing_a_line(rows: Sequence[OrderRow]) -> list[list[OrderRow]]:
    """Groups of rows of which each would replace the one before. Sales with no line are one."""
    groups = defaultdict(list)
    for row in rows:
        if (report := row.report).sums and (report.line or not report.is_refund):
            groups[report.line, report.is_refund].append(row)
    return [group for group in groups.values() if len(group) > 1]


def _payment_progress(report: Postback) -> tuple[bool, bool, str]:
    is_live = report.status is not Status.REJECTED
    return is_live, report.status is not Status.PENDING, report.changed_at or ""


def _any_click_id(rows: Sequence[OrderRow]) -> str | None:
    return next(filter(None, (row.report.click_id for row in rows)), None)


def _is_unnamed_sale(report: Postback) -> bool:
    return bool(report.sums) and not report.line and not report.is_refund


def _without_empty(rows: Sequence[OrderRow]) -> list[OrderRow]:
    """The rows that have a status or sums. The others can only name the order's click."""
    kept = [
        row
        for row in rows
        if row.report.sums
        or row.report.refunded
        or row.report.status not in (None, Status.UNCHANGED)
    ] or [rows[0]]
    if not _any_click_id(kept):
        kept[0].report.click_id = _any_click_id(rows)
    return kept


def _name_equal_refunds(rows: Sequence[OrderRow]) -> None:
    """Give each further refund of the same sums a line, or they would count as one."""
    seen: dict[object, dict[str, int]] = defaultdict(dict)
    for row in rows:
        if (report := row.report).sums and report.is_refund and not report.line:
            equals = seen[report.status, report.payout, report.amount]
            if (number := equals.setdefault(row.others, len(equals) + 1)) > 1:
                sums = " ".join(f"{name} {abs(x)}" for name, x in report.sums.items())
                report.line = f"refund {number} of {sums}"


def _with_statuses(sales: Sequence[OrderRow]) -> list[tuple[Status | None, OrderRow]]:
    """Each row with its status. An empty one is that of the order's row above."""
    status, pairs = sales[0].report.status if sales else None, []
    for row in sales:
        status = status if row.report.status is Status.UNCHANGED else row.report.status
        pairs.append((status, row))
    return pairs


def _refuse_possible_items(sales: Sequence[OrderRow]) -> None:
    first_with: dict[Status | None, OrderRow] = {}
    for status, row in _with_statuses(sales):
        first_with.setdefault(status, row)
        for earlier_status, earlier in first_with.items():
            a, b = earlier.report, row.report
            has_other_sums = any(a.sums.get(name, x) != x for name, x in b.sums.items())
            has_other_cells = earlier.others != row.others
            if earlier_status is status:
                may_be_items = has_other_sums or has_other_cells
            else:
                may_be_items = has_other_sums and has_other_cells and _time(a) == _time(b)
            if may_be_items:
                raise BadRow(
                    row.line,
                    f"it has the id of line {earlier.line}, with other values, as an item or a "
                    f"correction would. {answers('same_txid', *_SAME_TXID)}",
                    Question("same_txid", str(earlier.line)),
                )


def _added(sales: Sequence[OrderRow]) -> list[Postback]:
    """The items' total. It gains no line, so that a postback of the order's total replaces it."""
    versions: dict[object, dict[Status | None, Postback]] = defaultdict(dict)
    for status, row in sorted(_with_statuses(sales), key=lambda x: _time(x[1].report)):
        if row.report.currency != sales[0].report.currency:
            raise BadRow(
                row.line, f"it can't be added to line {sales[0].line}: its currency differs"
            )
        versions[row.others, row.report.payout, row.report.amount][status] = row.report
    items: dict[Status | None, list[Postback]] = defaultdict(list)
    for by_status in versions.values():
        latest = max(map(_time, by_status.values()))
        for status, item in by_status.items():
            if _time(item) == latest:  # An earlier one is this item's earlier status.
                items[status].append(item)
    order = replace(
        min((row.report for row in sales), key=lambda x: x.occurred_at),
        click_id=_any_click_id(sales),
        changed_at=max(row.report.changed_at or "" for row in sales) or None,
        date=max(row.report.date or "" for row in sales) or None,
    )
    if order.line and len(items.keys() - {Status.REJECTED}) > 1:
        raise BadRow(
            sales[-1].line, f"it can't be added to line {sales[0].line}: its status differs"
        )
    rejected, pending = items.pop(Status.REJECTED, []), items.pop(Status.PENDING, [])
    if not items:
        return [_total(order, pending or rejected, Status.PENDING if pending else Status.REJECTED)]
    status = Status.APPROVED if Status.APPROVED in items else next(iter(items))
    reports = [_total(order, [x for each in items.values() for x in each], status)]
    if pending:
        reports.append(replace(_total(order, pending, Status.PENDING), line=_PENDING_ITEMS))
    return reports


def _total(order: Postback, items: list[Postback], status: Status | None) -> Postback:
    def total(name: str) -> Decimal | None:
        values = [value for x in items if (value := getattr(x, name)) is not None]
        return sum(values, ZERO) if values else None

    sums = {name: total(name) for name in ("payout", "amount", "refunded")}
    return replace(order, status=status, **sums)
