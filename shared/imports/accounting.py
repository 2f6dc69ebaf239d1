"""Entering one order in the account: from its rows as written to what it will total."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from shared.conversions import history
from shared.conversions.lines import Figures
from shared.conversions.money import ZERO
from shared.conversions.movements import figures_of
from shared.conversions.outcomes import Outcome, outcomes
from shared.conversions.postback import Postback, Status
from shared.conversions.state import StoredConversion
from shared.imports.account import Account, Balance, Part
from shared.imports.rows import OrderRow

_UNCOUNTED = {Status.PENDING: Part.PENDING, Status.REJECTED: Part.REJECTED}


def enter(
    account: Account,
    rows: Sequence[OrderRow],
    reports: list[Postback],
    old: StoredConversion | None,
) -> None:
    """Account for an order's rows, which make these reports."""
    stored = history.in_effect(old.reports) if old else []
    new = [replace(report) for report in reports]
    history.note_arrival(new, stored)
    new.sort(key=history.arrival)
    ordered = history.in_order(new)
    alone = figures_of(ordered)
    steps = list(_within_the_file(rows, ordered, alone))
    if stored:
        if_latest = figures_of([*history.in_order(stored), *ordered])
        after = figures_of(history.in_order(history.in_effect([*stored, *new])))
        steps += [(Part.STORED, _counted(if_latest)), (Part.NOT_APPLIED, _counted(after))]
        if not alone == if_latest == after:
            lines = {row.report.sequence: row.line for row in rows}
            for report, outcome in zip(reports, outcomes(old, reports), strict=True):
                if reason := _why_not_applied(report, outcome, stored, after):
                    account.name(lines[report.sequence], reason)
    account.enter(len(rows), steps)


def _within_the_file(
    rows: Sequence[OrderRow], ordered: list[Postback], alone: Figures
) -> Iterator[tuple[Part, Balance]]:
    """The order's sums after each part of the account that the file alone decides."""
    written = [row.as_written for row in rows]
    yield Part.FILE, (in_the_file := _sum(written))
    if in_the_file == _counted(alone):
        return
    yield Part.REFUNDS, _sum(row.report for row in rows)
    yield Part.REJECTED, _sum(row.report for row in rows if row.report.status != Status.REJECTED)
    latest = {(x.line, x.is_refund and x.sequence): x for x in ordered if x.sums}
    live = [x for x in latest.values() if x.status is not Status.REJECTED]
    yield Part.REPEATS, _sum(live)
    yield Part.PENDING, _sum(x for x in live if x.status is not Status.PENDING)
    has_refunds = any(x.is_refund or x.refunded for x in ordered)
    rest = Part.REFUNDS if has_refunds else _UNCOUNTED.get(alone.status, Part.REPEATS)
    yield rest, _counted(alone)


def _why_not_applied(
    row: Postback, outcome: Outcome, stored: list[Postback], after: Figures
) -> str | None:
    order = row.txid or row.click_id or "its order"
    if outcome is Outcome.IN_A_LEDGER:
        return f"{order} is the sum of a ledger's rows"
    if outcome is Outcome.OLDER:
        if any(x.file == row.file for x in stored):
            return f"it was imported before, and {order} has changed since"
        if row.status is Status.PENDING and after.status is not Status.PENDING:
            return f"{order} is already {after.status}, and can't become pending again"
        return f"what is stored for {order} is newer"
    is_a_sale = row.sums and not row.is_refund and row.status is not Status.REJECTED
    if is_a_sale and after.status is figures_of(history.in_order(stored)).status is Status.REJECTED:
        return f"{order} is already rejected or refunded, and the row doesn't reinstate it"
    return None


def _counted(figures: Figures) -> Balance:
    return _sum([figures] if figures.status is Status.APPROVED else [])


def _sum(parts: Iterable[Postback | Figures]) -> Balance:
    sums: Balance = {}
    for part in parts:
        for name, value in part.sums.items():
            key = part.currency or "", name
            sums[key] = sums.get(key, ZERO) + value
    return sums
