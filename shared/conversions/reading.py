"""Reading a report of a conversion from the text values that a network or a spreadsheet gives."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from clickseal import InvalidInput
from clickseal.email_link import MAX_ID_LENGTH
from clickseal.macros import is_unfilled
from shared import timestamps
from shared.conversions import money
from shared.conversions.postback import Postback, Status, new_postback
from shared.timestamps import Timestamp

NAMES = (
    *("click_id", "txid", "payout", "amount", "currency", "status", "type"),
    *("line", "refunded", "changed_at"),
)
MONEY = ("payout", "amount", "refunded")
WRITTEN_CLICK_ID = re.compile(r"[0-9a-fA-F]{8}(?:-?[0-9a-fA-F]{4}){4}[0-9a-fA-F]{8}")

_STATUS_WORDS = {
    Status.PENDING: "pending lead hold new extended processing authorized on-hold",
    Status.APPROVED: "approved sale confirmed locked closed "
    "paid completed succeeded cleared partially_refunded",
    Status.REJECTED: "rejected declined reversed cancelled canceled trash voided failed denied",
    Status.REFUNDED: "refunded returned chargeback",
}
_STATUSES = {word: status for status, words in _STATUS_WORDS.items() for word in words.split()}
_TYPES: dict[str, Literal["sale", "lead"]] = {"sale": "sale", "lead": "lead"}


class AmbiguousAmount(InvalidInput):
    """An amount could have a decimal mark, or a mark between thousands."""


class MissingCurrency(InvalidInput):
    """An amount has no currency."""


class UnknownStatus(InvalidInput):
    """The word is none of those that networks and stores are known to use."""


class UnknownType(InvalidInput):
    """The type is neither a sale nor a lead."""


def read_postback(
    given: Mapping[str, str],
    source: str,
    attribution_days: int,
    *,
    decimal_mark: str | None,
    occurred_at: Timestamp | None = None,
    needs_id: bool = True,
) -> Postback:
    """Read a report. With no `decimal_mark`, its other amounts or its currency may settle one."""
    values = _present(given)
    txid, click_id = (check_id(name, values.get(name)) for name in ("txid", "click_id"))
    if needs_id and not txid and not click_id:
        raise InvalidInput("txid or click_id is required")
    if (word := values.get("status", "").lower()) and word not in _STATUSES:
        raise UnknownStatus(f"status must be one of {', '.join(_STATUSES)}")
    if not (kind := _TYPES.get(values.get("type", "sale").lower())):
        raise UnknownType("type must be sale or lead")
    amounts = {name: money.read(name, values[name]) for name in MONEY if name in values}
    if not decimal_mark and len(marks := {x.mark for x in amounts.values()} - {None}) == 1:
        decimal_mark = marks.pop()
    currency = _currency(values.get("currency"), amounts)
    sums = {name: _amount(name, x, decimal_mark, currency) for name, x in amounts.items()}
    refunded = sums.get("refunded")
    postback = new_postback(
        source,
        attribution_days,
        occurred_at,
        type=kind,
        status=_STATUSES.get(word),
        txid=txid,
        click_id=click_id and tidy_click_id(click_id),
        currency=currency if sums.keys() - {"refunded"} else None,
        payout=sums.get("payout"),
        amount=sums.get("amount"),
        line=check_id("line", values.get("line")),
        refunded=None if refunded is None else abs(refunded),
        changed_at=_time(values["changed_at"]) if "changed_at" in values else None,
    )
    if postback.status is Status.REFUNDED and not any(postback.sums.values()):
        postback.payout = postback.amount = postback.currency = None  # Nothing is left of it.
    if word == "reversed" and postback.is_negative:
        postback.status = None  # The sum is the reversal, so it is not itself rejected.
    elif postback.refunded and postback.status is Status.REFUNDED and postback.sums:
        postback.status = Status.APPROVED  # The sums are the sale's, since the refund has its own.
    elif postback.refunded and postback.status in (None, Status.REFUNDED) and not postback.sums:
        postback.status = Status.UNCHANGED
    return postback


def _present(given: Mapping[str, str]) -> dict[str, str]:
    """The values that were given. An empty one, or an unfilled macro, is left out."""
    return {
        name: value
        for name in NAMES
        if name in given and (value := given[name].strip()) and not is_unfilled(value)
    }


def tidy_click_id(text: str) -> str:
    """Our ids lose their dashes and capitals. Any other text is kept, and matches nothing."""
    return text.replace("-", "").lower() if WRITTEN_CLICK_ID.fullmatch(text) else text


def check_id(name: str, value: str | None) -> str | None:
    if value and (len(value) > MAX_ID_LENGTH or not value.isprintable()):
        raise InvalidInput(f"{name} must be up to {MAX_ID_LENGTH} printable characters")
    return value


def _time(text: str) -> Timestamp:
    try:
        if re.fullmatch("[0-9]{10}|[0-9]{13}", text):
            time = timestamps.from_ms(int(text.ljust(13, "0")))
        else:
            time = timestamps.parse(timestamps.mend_offset(text))
    except ValueError:
        raise InvalidInput("changed_at must be a time, like 2026-03-01T14:30:00Z") from None
    return check_changed_at(time)


def check_changed_at(time: Timestamp) -> Timestamp:
    if time > timestamps.now(2 * 86400):
        raise InvalidInput("changed_at is in the future")
    return time


def _currency(given: str | None, amounts: dict[str, money.Written]) -> str | None:
    code = money.check_currency(given) if given else None
    by_units = (money.currency_of(unit, code) for x in amounts.values() for unit in x.units)
    named = {each for each in (code, *by_units) if each}
    if len(named) > 1:
        raise InvalidInput(f"currency is both {' and '.join(sorted(named))}")
    if not named and amounts.keys() - {"refunded"}:  # That is in the currency of its sale.
        raise MissingCurrency("currency is required with an amount")
    return next(iter(named), None)


def _amount(name: str, written: money.Written, mark: str | None, currency: str | None) -> Decimal:
    if mark in written.readings:
        return money.rounded(written.readings[mark])
    if len(readings := set(written.readings.values())) == 1:
        return money.rounded(readings.pop())
    # Three digits follow its only mark.
    low, high = sorted(readings, key=abs)
    if currency and (decimals := money.decimals(currency)) in (0, 3):
        return money.rounded(low if decimals else high)
    raise AmbiguousAmount(f"{name} could be {low} or {high:.0f}")
