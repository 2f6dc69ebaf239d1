"""An import's account of its rows: from the file's own sums to what its orders total."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct

from shared.conversions.money import ZERO

_MAX_NAMED, _NAMES = 20, ("payout", "amount")

Balance = dict[tuple[str, str], Decimal]
"""Sums by their currency and name: `payout` or `amount`."""

EFFECTS = {
    "ledger": {
        "yes": "every row is added to the totals once, whichever files it is in",
        "no": "an order's rows replace its earlier sums, and its negative rows are refunds",
    },
    "same_txid": {"add": "their sums are added up", "last": "only the latest row's sums count"},
    "sums": {
        "gross": "the refund is subtracted from the amount",
        "net": "the amount is what is left, and counts as it is",
    },
    "status": {
        "approved": "the row's sums count, so choose it if they are what is left after a refund",
        "pending": "they count only as pending",
        "rejected": "the order counts for nothing",
        "refunded": "the row's sums are what went back, and are subtracted",
    },
}
"""What each answer to a question does to the sums."""


def answers(question: str, *options: str) -> str:
    """For a command's message: the option for each of a question's answers, and its effect."""
    effects = zip(options, EFFECTS[question].values(), strict=True)
    return "Give " + "; or ".join(f"{option}: {effect}" for option, effect in effects)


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
    parts: dict[Part, Balance] = {}
    not_applied: list[str] = []
    """A sentence for each of the first rows that would change an order, and do not."""
    more_not_applied: int = 0
    remarks: list[str] = []
    hashes: dict[str, str] = {}
    """Of a ledger's rows: `values_hash` of what they say, `rows_hash` of what they are known by."""

    def enter(self, rows: int, steps: Iterable[tuple[Part, Balance]]) -> None:
        """Add an order. Each step gives its sums once that part has been applied."""
        self.rows += rows
        before: Balance = {}
        for part, after in steps:
            changes = self.parts.setdefault(part, {})
            for key in before.keys() | after.keys():
                changes[key] = changes.get(key, ZERO) + after.get(key, ZERO) - before.get(key, ZERO)
            before = after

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
        for currency in sorted({key[0] for sums in self.parts.values() for key in sums}):
            total = [ZERO, ZERO]
            for part in Part:
                sums = [self.parts.get(part, {}).get((currency, x), ZERO) for x in _NAMES]
                total = [a + b for a, b in zip(total, sums, strict=True)]
                if any(sums) or part is Part.FILE:
                    yield Entry(currency, part.value, *sums)
            yield Entry(currency, Part.TOTAL.value, *total)
