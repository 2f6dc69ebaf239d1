"""Signs that an order's rows would give a wrong sum. Each stops the import, to ask."""

from collections.abc import Sequence

from shared.conversions import lines
from shared.conversions.postback import Postback
from shared.conversions.state import Conversion
from shared.imports.account import answers
from shared.imports.errors import BadRow, Question
from shared.imports.rows import OrderRow


def may_be_a_ledger(line: int) -> BadRow:
    problem = f"the file looks like a ledger. {answers('ledger', '--ledger', '--no-ledger')}"
    return BadRow(line, problem, Question("ledger"))


def check_is_no_ledger(rows: Sequence[OrderRow], stored: Sequence[Postback]) -> None:
    """Ask if a ledger has the order already, or its negative rows are no simple refunds."""
    if any(x.is_movement for x in stored):
        raise may_be_a_ledger(rows[0].line)
    if not (back := [row for row in rows if row.report.is_negative]):
        return
    sales = [row.report for row in rows if row.report.sums and not row.report.is_refund]
    sold = lines.added(x.sums for x in sales)
    left = lines.added([sold, *(row.report.sums for row in back)])
    earlier = [x.sums for x in stored if x.sums and not (x.is_refund or x.line)]
    is_uneven = min(left.values()) <= 0 and any(left.values())
    is_another_sale = earlier and sold not in earlier and not any(x.line for x in sales)
    if any(row.is_discount for row in back) or (sales and (is_uneven or is_another_sale)):
        raise may_be_a_ledger(back[0].line)


def check_sums_are_gross(rows: Sequence[OrderRow], stored: Sequence[Postback], header: str) -> None:
    """Ask if an amount, whose column has this header, seems to be what its refund has left."""
    for row in rows:
        amount, refunded = row.report.amount, row.report.refunded
        if amount is not None and refunded and amount >= 0:
            was_sold_for_both = any(x.amount == amount + refunded for x in stored)
            if was_sold_for_both or refunded > amount or "net" in header.lower():
                advice = answers("sums", "--sums gross", "--sums net")
                problem = f"its amount may have had its refund taken off. {advice}"
                raise BadRow(row.line, problem, Question("sums"))


def check_is_no_copy(row: OrderRow, of_its_click: Sequence[tuple[Conversion, Postback]]) -> None:
    """Refuse a sale that another file gave without its txid, or with one where this has none."""
    new = row.report
    for order, old in of_its_click:
        if bool(order.txid) == bool(new.txid) or order.type != new.type:
            continue
        is_dated = new.date and old.occurred_at != old.timestamp
        if is_dated and old.occurred_at[:10] != new.occurred_at[:10]:
            continue
        if order.status != "rejected" and new.sums:
            raise BadRow(
                row.line,
                f"it would count twice: its click's sale was imported "
                f"{'with' if order.txid else 'without'} the order's id. Read the same "
                "columns as then, or undo that import in the history first",
            )
