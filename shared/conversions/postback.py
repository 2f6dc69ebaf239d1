"""One report of a conversion: from a network's postback, a store's webhook or a file's row."""

import hashlib
import itertools
import time
from decimal import Decimal
from enum import StrEnum
from typing import Any, Literal

import msgspec
from msgspec import Struct

from shared import timestamps
from shared.timestamps import Timestamp

_sequence = itertools.count(time.time_ns() // 1000)


class Status(StrEnum):
    PENDING = "pending"
    APPROVED = "approved"
    REJECTED = "rejected"
    # Only a report can have these two. A conversion never does.
    REFUNDED = "refunded"
    UNCHANGED = "unchanged"


class Postback(Struct, tag_field="record", tag="conversion", omit_defaults=True, kw_only=True):
    timestamp: Timestamp
    sequence: int
    """With `timestamp`, tells this report from a repeat of it."""
    source: str
    type: Literal["sale", "lead", "renewal"]
    status: Status | None = None
    """With none, it approves what has not been rejected."""
    occurred_at: Timestamp
    clicks_since: Timestamp
    """An earlier click is too old, by ATTRIBUTION_DAYS."""
    txid: str | None = None
    click_id: str | None = None
    currency: str | None = None
    payout: Decimal | None = None
    amount: Decimal | None = None
    line: str | None = None
    """Names an item, a refund or a correction within the conversion."""
    refunded: Decimal | None = None
    """How much of `amount` has gone back so far."""
    disputed: Decimal | None = None
    """What the dispute named in `line` holds back now, besides `refunded`. It is 0 once won."""
    deleted: bool | None = None
    """The store has trashed the order, which rejects a known sale; or if false, restored it."""
    changed_at: Timestamp | None = None
    """When its source says that this became true."""
    file: str | None = None
    """For an imported row, a hash of all the rows that came with it."""
    import_id: str | None = None
    """For an imported row, which import it came by. Rows from before 0.4 have none."""
    date: Timestamp | None = None
    """A row's own date. It orders the rows of one file, and no others."""
    invoice: str | None = None
    payment_intent: str | None = None
    """A row of Stripe's export may name both, and its payment may be stored under either."""
    may_be_renewal: bool = False
    """It is a subscription's later invoice. Only a webhook tells if that ended a free trial."""
    is_movement: bool = False
    """It is a ledger's row, which is added to its order's other rows."""
    is_discount: bool = False
    is_undo: bool = False
    """It is no report, but takes back those of its conversion that have its `import_id`."""
    arrived: int | None = None
    """In microseconds, by Redis's clock: web processes' clocks may disagree."""
    status_is_implied: bool = False
    """Only in the log, whose readers expect a status in every line."""

    @property
    def conversion_id(self) -> str:
        kind = "sale" if self.type == "renewal" else self.type  # Its refund may not know which.
        name = [self.source, kind, self.txid, None if self.txid else self.click_id]
        if self.is_movement and not (self.txid or self.click_id):
            name.append(self.line)  # The row is an order of its own.
        return hashlib.sha256(msgspec.json.encode(name)).hexdigest()[:32]

    @property
    def sums(self) -> dict[str, Decimal]:
        """Those of `payout` and `amount` that it gives."""
        both = (("payout", self.payout), ("amount", self.amount))
        return {name: value for name, value in both if value is not None}

    @property
    def is_negative(self) -> bool:
        values = self.sums.values()
        return any(values) and max(values) <= 0

    @property
    def is_refund(self) -> bool:
        return self.status is Status.REFUNDED or self.is_negative


def new_postback(
    source: str, attribution_days: int, occurred_at: Timestamp | None, **fields: Any
) -> Postback:
    """A report that is received now."""
    now = timestamps.now()
    oldest_ms = timestamps.to_ms(occurred_at or now) - attribution_days * 86_400_000
    return Postback(
        timestamp=now,
        sequence=next(_sequence),
        source=source,
        occurred_at=occurred_at or now,
        clicks_since=timestamps.from_ms(max(oldest_ms, 0)),
        **fields,
    )
