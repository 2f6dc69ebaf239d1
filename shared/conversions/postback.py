"""One report of a conversion, and reading it from a network's or a spreadsheet's text."""

import hashlib
import itertools
import re
import time
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from typing import Literal

import msgspec
from msgspec import Struct

from clickseal import InvalidInput
from clickseal.email_link import MAX_ID_LENGTH
from clickseal.macros import is_unfilled
from shared import timestamps
from shared.conversions import money
from shared.timestamps import Timestamp


class Status(StrEnum):
    PENDING = "pending"
    APPROVED = "approved"
    REJECTED = "rejected"


class Postback(Struct, tag_field="record", tag="conversion", omit_defaults=True, kw_only=True):
    """One report of a conversion, from a network or from a row of a file."""

    timestamp: Timestamp
    sequence: int
    """Orders the reports of one millisecond."""
    source: str
    type: Literal["sale", "lead"]
    status: Status
    occurred_at: Timestamp
    clicks_since: Timestamp
    """An earlier click is too old, by ATTRIBUTION_DAYS."""
    txid: str | None = None
    click_id: str | None = None
    currency: str | None = None
    payout: Decimal | None = None
    amount: Decimal | None = None

    @property
    def conversion_id(self) -> str:
        name = [self.source, self.type, self.txid, None if self.txid else self.click_id]
        return hashlib.sha256(msgspec.json.encode(name)).hexdigest()[:32]


NAMES = ("click_id", "txid", "payout", "amount", "currency", "status", "type")
MONEY = ("payout", "amount")

_STATUS_WORDS = {
    Status.PENDING: "pending lead hold new extended",
    Status.APPROVED: "approved sale confirmed locked closed",
    Status.REJECTED: "rejected declined reversed cancelled canceled refunded trash",
}
_STATUSES = {word: status for status, words in _STATUS_WORDS.items() for word in words.split()}
_TYPES: dict[str, Literal["sale", "lead"]] = {"sale": "sale", "lead": "lead"}
_CLICK_ID = re.compile(r"[0-9a-f]{8}(?:-?[0-9a-f]{4}){4}[0-9a-f]{8}", re.IGNORECASE)
_sequence = itertools.count(time.time_ns() // 1000)


class AmbiguousAmount(InvalidInput):
    """It could have a decimal mark, or a mark between thousands."""


class MissingCurrency(InvalidInput):
    """An amount came with none."""


def read_postback(
    given: Mapping[str, str],
    source: str,
    attribution_days: int,
    *,
    decimal_mark: str | None,
    occurred_at: Timestamp | None = None,
) -> Postback:
    values = present(given)
    txid, click_id = (_name(name, values.get(name)) for name in ("txid", "click_id"))
    if not txid and not click_id:
        raise InvalidInput("txid or click_id is required")
    if not (status := _STATUSES.get(values.get("status", "approved").lower())):
        raise InvalidInput(f"status must be one of {', '.join(_STATUSES)}")
    if not (kind := _TYPES.get(values.get("type", "sale").lower())):
        raise InvalidInput("type must be sale or lead")
    amounts = {name: money.read(name, values[name]) for name in MONEY if name in values}
    now = timestamps.now()
    oldest_ms = timestamps.to_ms(occurred_at or now) - attribution_days * 86_400_000
    return Postback(
        timestamp=now,
        sequence=next(_sequence),
        source=source,
        type=kind,
        status=status,
        occurred_at=occurred_at or now,
        clicks_since=timestamps.from_ms(max(oldest_ms, 0)),
        txid=txid,
        click_id=click_id and tidy_click_id(click_id),
        currency=_currency(values.get("currency"), list(amounts.values())),
        payout=_amount("payout", amounts.get("payout"), decimal_mark),
        amount=_amount("amount", amounts.get("amount"), decimal_mark),
    )


def present(given: Mapping[str, str]) -> dict[str, str]:
    """The values that were given. An empty one, or an unfilled macro, is left out."""
    trimmed = {name: given.get(name, "").strip() for name in NAMES}
    return {name: value for name, value in trimmed.items() if value and not is_unfilled(value)}


def tidy_click_id(text: str) -> str:
    """Our ids lose their dashes and capitals. Any other text is kept, and matches nothing."""
    return text.replace("-", "").lower() if _CLICK_ID.fullmatch(text) else text


def _name(name: str, value: str | None) -> str | None:
    if value and (len(value) > MAX_ID_LENGTH or not value.isprintable()):
        raise InvalidInput(f"{name} must be up to {MAX_ID_LENGTH} printable characters")
    return value


def _currency(given: str | None, amounts: list[money.Written]) -> str | None:
    named = {each.currency for each in amounts if each.currency}
    named |= {money.check_currency(given)} if given else set()
    if not amounts:
        return None
    if not named:
        raise MissingCurrency("currency is required with an amount")
    if len(named) > 1:
        raise InvalidInput(f"currency is both {' and '.join(sorted(named))}")
    return named.pop()


def _amount(name: str, written: money.Written | None, mark: str | None) -> Decimal | None:
    if written is None:
        return None
    if mark in written.readings:
        return money.rounded(written.readings[mark])
    if len(readings := set(written.readings.values())) > 1:
        low, high = sorted(readings, key=abs)
        raise AmbiguousAmount(f"{name} could be {low} or {high:.0f}")
    return money.rounded(readings.pop())
