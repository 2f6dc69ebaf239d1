"""Shopify's `orders/*` webhooks, each of which brings the whole order."""

from decimal import Decimal

from msgspec import Raw, Struct

from clickseal import InvalidInput
from shared.conversions.money import ZERO
from shared.conversions.postback import Status
from shared.conversions.stores import orders
from shared.conversions.stores.orders import Order, read_amount, read_time

_STATUSES = {
    **dict.fromkeys(("paid", "partially_refunded"), Status.APPROVED),
    **dict.fromkeys(("refunded", "voided", "expired"), Status.REJECTED),
}


class _Attribute(Struct):
    name: str | int | None = None
    value: Raw = Raw(b"null")


class _Transaction(Struct):
    kind: str | None = None
    status: str | None = None
    amount: str | float | None = None
    currency: str | None = None


class _Refund(Struct):
    transactions: list[_Transaction] | None = None


class _Money(Struct):
    amount: str | float | None = None
    currency_code: str | None = None


class _Prices(Struct):
    presentment_money: _Money | None = None
    """In the currency that the customer paid in."""


class _Order(Struct):
    id: int | str | None = None
    test: bool | None = None
    financial_status: str | None = None
    currency: str | None = None
    total_price: str | float | None = None
    """Of all that was ever in the order, even what an edit or an exchange took out."""
    current_total_price: str | float | None = None
    """After edits, returns and refunds."""
    total_price_set: _Prices | None = None
    refunds: list[_Refund] | None = None
    source_name: str | int | None = None
    tags: Raw = Raw(b"null")
    landing_site: str | None = None
    note_attributes: list[_Attribute] | None = None
    created_at: str | None = None
    updated_at: str | None = None
    cancelled_at: str | None = None


def read_orders(body: bytes) -> list[Order]:
    given = orders.parse(body, _Order)
    # Checkouts and draft orders look much like orders, but have no financial status.
    if given.test or not given.id or not given.financial_status:
        return []
    attributes = [x.value for x in given.note_attributes or () if x.name == orders.CLICK_ID_NAME]
    landed_with = orders.click_id_in(given.landing_site)
    total = read_amount("total_price", given.total_price)
    status = _STATUSES.get(given.financial_status, Status.PENDING)
    status = Status.REJECTED if given.cancelled_at else status
    refunded = _refunded(given, total)
    if given.current_total_price is not None:
        charged = min(
            total, read_amount("current_total_price", given.current_total_price) + refunded
        )
        # A rejected order shows what it was for, though nothing is left in it.
        total = total if status is Status.REJECTED and not charged else charged
    order = Order(
        txid=str(given.id),
        click_id=orders.first_click_id(*map(orders.text_in, attributes), landed_with),
        type="renewal" if _is_renewal(given) else "sale",
        status=status,
        currency=given.currency or "",
        total=total,
        refunded=total if given.financial_status == "refunded" else refunded,
        created_at=read_time("created_at", given.created_at or given.updated_at),
        changed_at=read_time("updated_at", given.updated_at),
    )
    return [order]


def _is_renewal(given: _Order) -> bool:
    """Shopify names a subscription's contract as the source, and Recharge adds a tag."""
    is_tagged = "Subscription Recurring Order" in orders.text_in(given.tags)
    return is_tagged or str(given.source_name).startswith("subscription_contract")


def _refunded(given: _Order, total: Decimal) -> Decimal:
    """In the shop's currency. A refund in the customer's counts at the order's own rate."""
    paid = (given.total_price_set or _Prices()).presentment_money or _Money()
    in_ours = in_theirs = ZERO
    for each in (x for refund in given.refunds or () for x in refund.transactions or ()):
        if (each.kind, each.status) != ("refund", "success"):
            continue
        if each.currency in (None, given.currency):
            in_ours += read_amount("a refund's amount", each.amount)
        elif each.currency == paid.currency_code:
            in_theirs += read_amount("a refund's amount", each.amount)
        else:
            raise InvalidInput("a refund is in neither the shop's currency nor the customer's")
    if in_theirs and (their_total := read_amount("total_price_set", paid.amount)):
        in_ours += round(total * min(in_theirs, their_total) / their_total, 2)
    return in_ours
