"""From a conversion's reports to its figures. A conversion is the sum of its lines.

A line is a sale or a refund. The two are kept apart, so that a refund
never replaces a sale, and either can come first.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from clickseal import InvalidInput
from shared.conversions.money import ZERO
from shared.conversions.postback import Postback, Status
from shared.timestamps import Timestamp

Sums = dict[str, Decimal]
"""`payout` and `amount`, where they are known."""

FULL_REFUND = ()
"""The key of a refund that names no line and gives no sums."""


class Figures(NamedTuple):
    status: Status
    currency: str | None
    sums: Sums
    """Less refunds. A rejected conversion shows what it was for."""
    still_pending: Sums | None = None
    """Of an approved conversion that also has pending lines."""
    refunded: Decimal | None = None
    only_refunds: bool = False


class _Line(Struct):
    status: Status | None = None
    currency: str | None = None
    sums: Sums = {}
    seen: set[tuple[str, Decimal]] = set()
    """Every sum that was reported for it, so that a late retry is known as one."""


class _Lines(Struct):
    sales: dict[str, _Line] = {}
    refunds: dict[object, _Line] = {}
    """With negative sums. One with none takes back the sale of its name, or with no name, all."""
    status: Status | None = None
    """From reports about the whole conversion. New lines start with it."""
    refunded: Decimal = ZERO
    refunded_at: Timestamp = ""
    disputes: dict[str | None, Decimal] = {}
    last_refund: Postback | None = None
    refund_came_first: bool = False
    old_refunds: set[object] = set()
    """Refunds of an earlier version of the sale. A repeat of one must not apply to the new."""
    reinstated_by: Postback | None = None


def figures_of(reports: Sequence[Postback]) -> Figures:
    """Add up one conversion's reports, which are in the order of `history.in_order`."""
    lines = _Lines()
    for report in _with_deletion_last(reports):
        if report.deleted and not (lines.sales or report.sums):
            continue
        if report.disputed is not None:
            lines.disputes[report.line] = report.disputed
        elif report.is_refund:
            _add_refund(lines, report)
        elif min(report.sums.values(), default=0) < 0 and report.status is not Status.REJECTED:
            _add_with_both_signs(lines, report)
        else:
            _add_sale(lines, report)
        if report.refunded and report.refunded > lines.refunded:
            lines.refunded = report.refunded
            lines.refunded_at = max(lines.refunded_at, report.changed_at or report.timestamp)
    return _add_up(lines)


def _with_deletion_last(reports: Sequence[Postback]) -> list[Postback]:
    """A deletion stands until the order is restored, or is reported as approved or pending."""
    deletion = []
    for report in reports:
        is_live = report.status in (Status.APPROVED, Status.PENDING) and not report.is_refund
        if report.deleted is not None or is_live:
            deletion = [report] if report.deleted else []
    return [report for report in reports if not report.deleted] + deletion


def _add_with_both_signs(lines: _Lines, report: Postback) -> None:
    """The negative sum subtracts. The other may be the refund's, so it replaces no sale."""
    back, sold = replace(report, amount=None), replace(report, payout=None)
    if sold.is_negative:
        back, sold = sold, back
    sale = lines.sales.get(report.line or "")
    if not sale or sale.sums == sold.sums:
        _add_sale(lines, sold)
    _add_refund(lines, back)


def _add_refund(lines: _Lines, report: Postback) -> None:
    sums = {name: -abs(value) for name, value in report.sums.items()}
    key = report.line or tuple(sums.items()) or FULL_REFUND
    since = lines.reinstated_by and lines.reinstated_by.changed_at
    is_later = since and (report.changed_at or "") > since
    if key in lines.old_refunds and not (is_later or _follows(report, lines.reinstated_by)):
        return
    if key not in lines.refunds:
        lines.refund_came_first, lines.last_refund = not lines.sales, report
        lines.refunded_at = max(lines.refunded_at, report.changed_at or report.timestamp)
    line = lines.refunds.setdefault(key, _Line())
    # Networks reverse a sale by sending it again, negative and rejected.
    is_reversal = report.status is Status.REJECTED and not report.line
    if report.status is Status.REFUNDED or (is_reversal and line.status in (None, Status.REFUNDED)):
        line.status = Status.REFUNDED if line.status is not Status.APPROVED else line.status
        line.sums, line.currency = line.sums | sums, report.currency or line.currency
    else:
        _update(line, report, sums)


def _add_sale(lines: _Lines, report: Postback) -> None:
    name, sums = report.line or "", report.sums
    if lines.refunded_at and _is_fully_refunded(lines):
        if _reinstates(lines, report):
            _reinstate(lines, report)
        elif (sale := lines.sales.get(name)) and sums and sale.seen.issuperset(sums.items()):
            sale.status = _next_status(sale.status, report.status)
            return  # A retry, whose sums may have been corrected since.
    if not sums and _is_only_a_refund(lines, name):
        _update(lines.refunds[name], report, {})
    elif name or sums:
        _update(lines.sales.setdefault(name, _Line(lines.status)), report, sums)
    elif report.status is not Status.UNCHANGED or report.refunded is None:
        lines.status = _next_status(lines.status, report.status)
        # A sale that is rejected and approved again still has its refunds.
        keeps_refunds = lines.sales and report.status is Status.REJECTED
        for line in (*lines.sales.values(), *(() if keeps_refunds else lines.refunds.values())):
            if line.status is not Status.REFUNDED:
                line.status = _next_status(line.status, report.status)


def _reinstates(lines: _Lines, report: Postback) -> bool:
    """Whether this report reinstates a fully refunded sale."""
    if report.status is Status.REJECTED or not (report.sums or report.status is Status.APPROVED):
        return False
    if line := lines.sales.get(report.line or ""):
        has_other_sums = any(name in line.sums for name, _ in report.sums.items() - line.seen)
    else:  # After a refund that came first, a new line is just the next item of its sale.
        has_other_sums = (
            bool(report.sums) and FULL_REFUND in lines.refunds and not lines.refund_came_first
        )
    is_later = (report.changed_at or "") > lines.refunded_at or _follows(report, lines.last_refund)
    return has_other_sums or is_later


def _follows(row: Postback, other: Postback | None) -> bool:
    """Whether both are rows of one file, and `row` has the later date."""
    return bool(other and other.file == row.file and other.date and (row.date or "") > other.date)


def _reinstate(lines: _Lines, report: Postback) -> None:
    lines.old_refunds |= {key for key, line in lines.refunds.items() if line.sums}
    lines.refunds, lines.refunded, lines.reinstated_by = {}, ZERO, report
    if report.sums:
        lines.sales, lines.status = {}, None


def _is_only_a_refund(lines: _Lines, name: str) -> bool:
    """If an item has that name too, a status is the item's."""
    refund, sale = lines.refunds.get(name), lines.sales.get(name)
    return bool(refund and refund.sums and not (sale and sale.sums))


def _update(line: _Line, report: Postback, sums: Sums) -> None:
    line.seen.update(sums.items())
    line.status = _next_status(line.status, report.status)
    is_same_currency = report.currency == line.currency or not sums or not line.sums
    if report.status is Status.PENDING and line.status is not Status.PENDING:
        # It is older than what settled the line, so it only fills gaps.
        line.sums = sums | line.sums if is_same_currency else line.sums
        line.currency = line.currency or report.currency
    elif sums:
        line.sums = line.sums | sums if is_same_currency else sums
        line.currency = report.currency


def _next_status(old: Status | None, reported: Status | None) -> Status:
    if reported is None:
        return Status.REJECTED if old is Status.REJECTED else Status.APPROVED
    if reported is Status.UNCHANGED:
        return old or Status.APPROVED
    return old or reported if reported is Status.PENDING else reported


def _add_up(lines: _Lines) -> Figures:
    sales = list(lines.sales.values())
    currency = one_currency(x.currency for x in (*sales, *lines.refunds.values()) if x.sums)
    if not sales:
        return _without_a_sale(lines, currency)
    if not (live := [line for line in sales if line.status is not Status.REJECTED]):
        return Figures(Status.REJECTED, currency, _sum(sales))
    if _is_fully_refunded(lines):
        return Figures(Status.REJECTED, currency, _sum(live), refunded=_sum(live).get("amount"))
    back = _settled_refunds(lines)
    pending = [x for x in (*live, *_live_refunds(lines)) if x.status is Status.PENDING]
    refunded = -back.sums["amount"] if back.sums.get("amount") else None
    if approved := [line for line in live if line.status is Status.APPROVED]:
        sums = _sum([*approved, back])
        return Figures(Status.APPROVED, currency, sums, _sum(pending) or None, refunded)
    return Figures(Status.PENDING, currency, _sum([*pending, back]), refunded=refunded)


def _without_a_sale(lines: _Lines, currency: str | None) -> Figures:
    """A negative sum moves the totals by itself. Other kinds of refund wait for their sale."""
    refunds = list(lines.refunds.values())
    for status in (Status.APPROVED, Status.PENDING):
        if sums := _sum(line for line in refunds if line.status is status):
            is_back = status is Status.APPROVED and sums.get("amount")
            return Figures(status, currency, sums, None, -sums["amount"] if is_back else None, True)
    if refunds:
        return Figures(Status.REJECTED, currency, {k: -x for k, x in _sum(refunds).items()})
    return Figures(lines.status or Status.PENDING, None, {}, only_refunds=not lines.status)


def _is_fully_refunded(lines: _Lines) -> bool:
    sold = _sum(line for line in lines.sales.values() if line.status is not Status.REJECTED)
    back = _settled_refunds(lines).sums
    return FULL_REFUND in lines.refunds or any(
        0 < x <= -back.get(name, ZERO) for name, x in sold.items()
    )


def _settled_refunds(lines: _Lines) -> _Line:
    """The refunds that are settled. `refunded` is a running total, so it includes their amounts."""
    sums = _sum(line for line in _live_refunds(lines) if line.status is not Status.PENDING)
    has_amount = any("amount" in line.sums for line in lines.sales.values())
    if has_amount and lines.refunded > -sums.get("amount", ZERO):
        sums["amount"] = -lines.refunded
    if has_amount and (disputed := sum(lines.disputes.values())):
        sums["amount"] = sums.get("amount", ZERO) - disputed
    return _Line(sums=sums)


def _live_refunds(lines: _Lines) -> Iterable[_Line]:
    for key, refund in lines.refunds.items():
        sale = lines.sales.get(key) if isinstance(key, str) else None
        if Status.REJECTED not in (refund.status, sale and sale.status):
            whole = {name: -x for name, x in sale.sums.items()} if sale else {}
            yield _Line(refund.status, sums=refund.sums or whole)


def _sum(lines: Iterable[_Line]) -> Sums:
    return added(line.sums for line in lines)


def added(parts: Iterable[Sums]) -> Sums:
    sums: Sums = {}
    for part in parts:
        for name, value in part.items():
            sums[name] = sums.get(name, ZERO) + value
    return sums


def one_currency(currencies: Iterable[str | None]) -> str | None:
    if len(named := set(filter(None, currencies))) > 1:
        raise InvalidInput(f"one conversion has sums in both {' and '.join(sorted(named))}")
    return next(iter(named), None)
