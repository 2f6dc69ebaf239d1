"""An import's account of its rows: from the file's own sums to what its orders total."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct

from shared.conversions.money import ZERO

_MAX_NAMED = 20

EFFECTS = {
    "ledger": {
        "yes": "every row is added to the totals once, whichever files it is in",
        "no": "an order's rows replace its earlier sums, and its negative rows are refunds",
    },
    "same_txid": {"add": "their sums are added up", "last": "only the latest row's sums count"},
    "status": {
        "approved": "the row's sums count, so choose it if they are what is left after a refund",
        "pending": "they count only as pending",
        "rejected": "the order counts for nothing",
        "refunded": "the row's sums are what went back, and are subtracted",
    },
}
"""What each answer to a question does to the sums."""


class Part(StrEnum):
    """A line of the account. Those between the first and the last explain their difference."""

    FILE = "In the file"
    REPEATS = "Repeated or corrected in the file"
    PENDING = "Pending"
    REJECTED = "Rejected"
    REFUNDS = "Refunds"
    NOT_APPLIED = "Not applied"
    STORED = "From what is already stored"
    TOTAL = "Its orders total"


class Entry(NamedTuple):
    currency: str
    label: str
    payout: Decimal
    amount: Decimal


class Account(Struct):
    rows: int = 0
    sums: dict[str, dict[Part, dict[str, Decimal]]] = {}
    """`payout` and `amount`, by currency and part."""
    not_applied: list[str] = []
    """A sentence for each of the first rows that would change an order, and do not."""
    more_not_applied: int = 0
    remarks: list[str] = []

    def add(
        self, currency: str | None, part: Part, sums: Mapping[str, Decimal], sign: int = 1
    ) -> None:
        if sums:
            totals = self.sums.setdefault(currency or "", {}).setdefault(part, {})
            for name, value in sums.items():
                totals[name] = totals.get(name, ZERO) + sign * value

    def name(self, line: int, reason: str) -> None:
        if len(self.not_applied) < _MAX_NAMED:
            self.not_applied.append(f"Line {line} is not applied: {reason}.")
        else:
            self.more_not_applied += 1

    def remark(self, sentence: str) -> None:
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def table(self) -> Iterator[Entry]:
        """For each currency: the file's sums, each difference, and the approved total."""
        for currency, parts in sorted(self.sums.items()):
            for part in Part:
                sums = [parts.get(part, {}).get(name, ZERO) for name in ("payout", "amount")]
                if any(sums) or part in (Part.FILE, Part.TOTAL):
                    yield Entry(currency, part.value, *sums)
