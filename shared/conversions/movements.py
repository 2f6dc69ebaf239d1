"""Ledgers: files in which each row is a movement of money, and an order is the sum of its rows."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal

import msgspec
from msgspec.structs import replace

from shared.conversions import lines
from shared.conversions.lines import Figures
from shared.conversions.money import ZERO
from shared.conversions.postback import Postback, Status

Key = tuple[str | None, bool]


def key_of(row: Postback) -> Key:
    """What the versions of a movement share. A sale's row marked `refunded` is another one."""
    return row.line, row.status is Status.REFUNDED and any(x > 0 for x in row.sums.values())


class Ledger:
    """Turns one file's rows into movements, each with a `line` that overlapping files agree on."""

    def __init__(self) -> None:
        self._seen = Counter[Key]()

    def mark(self, row: Postback, other_cells: str, *, is_discount: bool = False) -> None:
        row.is_movement, row.is_discount = True, is_discount
        if row.line:
            return
        # A row is still the same one when its status has changed, or its times have lost seconds.
        times = [(time or "")[:16] for time in (row.date, None if row.status else row.changed_at)]
        values = [row.conversion_id, row.currency, row.payout, row.amount, times, other_cells]
        row.line = hashlib.blake2b(msgspec.json.encode(values), digest_size=10).hexdigest()
        self._seen[key := key_of(row)] += 1
        row.line += f"-{self._seen[key]}"


def figures_of(reports: Sequence[Postback]) -> Figures:
    """Add up a conversion's reports. A ledger's rows take the place of all others."""
    if not (rows := list(current_rows(reports).values())):
        return lines.figures_of(reports)
    rows += _sale_outside_the_ledger(reports, rows)
    currency = lines.one_currency(x.currency for x in rows)
    if not (live := [x for x in rows if x.status is not Status.REJECTED]):
        return Figures(Status.REJECTED, currency, _total(rows))
    sums = _total(live)
    is_no_sale = bool(sums) and _worth(sums) <= 0
    if not (settled := [x for x in live if x.status is not Status.PENDING]):
        return Figures(Status.PENDING, currency, sums, only_refunds=is_no_sale)
    pending = _total(x for x in live if x.status is Status.PENDING)
    # A discount is no refund. One that comes back with a return makes that refund smaller.
    amounts = ((x, moved_by(x).get("amount", ZERO)) for x in settled)
    back = -sum((value for x, value in amounts if (value > 0) == x.is_discount), ZERO)
    back += sum(x.refunded or ZERO for x in settled if moved_by(x).get("amount", ZERO) > 0)
    return Figures(
        Status.APPROVED,
        currency,
        _total(settled),
        still_pending=pending or None,
        refunded=back if back > 0 else None,
        only_refunds=is_no_sale,
    )


def current_rows(reports: Iterable[Postback]) -> dict[Key, Postback]:
    """The latest version of each movement. `pending` never undoes another status."""
    rows: dict[Key, Postback] = {}
    for row in (each for each in reports if each.is_movement):
        old = rows.get(key := key_of(row))
        if old and row.status is Status.UNCHANGED:
            rows[key] = replace(row, status=old.status)
        elif not old or row.status is not Status.PENDING or old.status is Status.PENDING:
            rows[key] = row
    return rows


def moved_by(row: Postback) -> lines.Sums:
    """What a movement adds to its order."""
    sums = row.sums
    if row.status is Status.REFUNDED:
        return {name: -abs(value) for name, value in sums.items()}
    if row.refunded and sums.get("amount", ZERO) > 0:
        sums["amount"] -= row.refunded
    return sums


def _sale_outside_the_ledger(reports: Sequence[Postback], rows: list[Postback]) -> list[Postback]:
    """The sale that other reports tell of, for a ledger that has only its return or correction."""
    others = [replace(x, refunded=None) for x in reports if not (x.is_movement or x.is_refund)]
    moved = _total(x for x in rows if x.status is not Status.REJECTED)
    is_payout_alone = moved.get("payout") and all(x.amount == 0 for x in rows)
    if not others or not (_worth(moved) < 0 or is_payout_alone):
        return []
    sale = lines.figures_of(others)
    payout, amount = sale.sums.get("payout"), sale.sums.get("amount")
    earned = [x.payout for x in rows if x.payout and not x.is_refund]
    if is_payout_alone and earned and (payout in earned or not amount):
        return []  # The ledger has the sale itself, without its amount.
    status, currency = sale.status, sale.currency
    return [replace(others[0], status=status, currency=currency, payout=payout, amount=amount)]


def _total(rows: Iterable[Postback]) -> lines.Sums:
    return lines.added(map(moved_by, rows))


def _worth(sums: lines.Sums) -> Decimal:
    return sums.get("amount", sums.get("payout", ZERO))
