"""What the stores have in common: an order's figures, and the report that they become."""

import re
from decimal import Decimal
from typing import Literal, TypeVar

import msgspec
from msgspec import Struct

from clickseal import InvalidInput
from clickseal.query import decode_leniently, query_of, raw_values
from shared import timestamps
from shared.conversions import money, reading
from shared.conversions.money import ZERO
from shared.conversions.postback import Postback, Status, new_postback
from shared.events.event import CLICK_ID
from shared.timestamps import Timestamp

CLICK_ID_NAME = "clickseal_id"

T = TypeVar("T")


class Order(Struct, kw_only=True):
    """All that is taken from a webhook. None of it is about the customer."""

    txid: str
    type: Literal["sale", "lead", "renewal"] = "sale"
    click_id: str | None = None
    status: Status = Status.UNCHANGED
    currency: str = ""
    total: Decimal = ZERO
    refunded: Decimal = ZERO
    deleted: bool | None = None
    """True if it has been moved to the trash, and false if it has been restored from there."""
    created_at: Timestamp
    changed_at: Timestamp


def postback_of(order: Order, source: str, attribution_days: int) -> Postback | None:
    """The order's report. With no click id, only a refund or a deletion is reported: an earlier
    webhook may have had the id. Such a report is shown nowhere until its sale is known."""
    if not order.click_id and not order.refunded and order.deleted is None:
        return None
    status, changed_at = order.status, order.changed_at
    if 0 < order.total <= order.refunded:
        status = Status.APPROVED  # The refund is what rejects it, and is then shown as a refund.
    elif status is Status.REJECTED:
        # Stores' times are whole seconds. Within one, a cancellation comes after the payment.
        changed_at = timestamps.just_after(changed_at)
    report = new_postback(
        source,
        attribution_days,
        order.created_at,
        type=order.type,
        status=Status.REJECTED if order.deleted else Status.UNCHANGED,
        deleted=order.deleted,
        txid=reading.check_id("txid", order.txid.strip()),
        # Each report repeats the refunds. A later one without them would bring the sale back.
        refunded=money.check_amount("refunded", order.refunded),
        changed_at=reading.check_changed_at(changed_at),
    )
    if not report.txid:
        raise InvalidInput("the order has no id")
    if order.type == "renewal":
        report.clicks_since = timestamps.from_ms(0)
    if order.click_id:
        report.click_id, report.status = order.click_id, status
        report.amount = money.check_amount("amount", order.total)
        report.currency = money.check_currency(order.currency.strip())
    return report


def parse(body: bytes | msgspec.Raw, shape: type[T]) -> T:
    """Decode JSON. Fields that `shape` doesn't name, such as the customer's, are skipped."""
    try:
        return msgspec.json.decode(body, type=shape)
    except (UnicodeError, RecursionError):
        raise InvalidInput("the body is not JSON in UTF-8, or is nested too deeply") from None
    except msgspec.DecodeError as error:
        raise InvalidInput(str(error)[:200]) from None


def text_in(value: msgspec.Raw) -> str:
    """The value if it is text. Apps and plugins put anything in an order's extra fields."""
    try:
        return parse(value, str)
    except InvalidInput:
        return ""


def first_click_id(*candidates: str | None) -> str | None:
    """The first that is a click id. A shop may keep its customer's name in the same field."""
    tidied = (reading.tidy_click_id(each.strip()) for each in candidates if each)
    return next(filter(CLICK_ID.fullmatch, tidied), None)


def click_id_in(url: str | None) -> str:
    return decode_leniently(raw_values(query_of(url or "")).get(CLICK_ID_NAME, ""))


def read_amount(name: str, value: str | int | float | None) -> Decimal:
    if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,20})?", str(value)):
        raise InvalidInput(f"{name} must be an amount under a trillion, like 12.50")
    return Decimal(str(value))


def read_time(name: str, value: str | int | None) -> Timestamp:
    """From Unix seconds or ISO 8601. With no zone, it is UTC."""
    try:
        text = timestamps.from_ms(value * 1000) if isinstance(value, int) else value
        return timestamps.parse(text or "")
    except (ValueError, OverflowError):
        raise InvalidInput(f"{name} must be a time") from None
