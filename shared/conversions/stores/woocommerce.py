"""WooCommerce's `order.*` webhooks, each of which brings the whole order."""

import re

from msgspec import Raw, Struct

from shared.conversions.money import ZERO
from shared.conversions.postback import Status
from shared.conversions.stores import orders
from shared.conversions.stores.orders import Order, read_amount, read_time

_FIRST_URL = "_wc_order_attribution_session_entry"
_STATUSES = {
    **dict.fromkeys(("pending", "on-hold"), Status.PENDING),
    **dict.fromkeys(("processing", "completed"), Status.APPROVED),
    **dict.fromkeys(("cancelled", "failed", "refunded", "trash"), Status.REJECTED),
}
_DRAFTS = ("checkout-draft", "auto-draft", "draft")


class _Meta(Struct):
    key: str | int | None = None
    value: Raw = Raw(b"null")


class _Refund(Struct):
    total: str | float | None = None


class _Order(Struct):
    id: int | str | None = None
    status: str | None = None
    created_via: str | None = None
    currency: str | None = None
    total: str | float | None = None
    refunds: list[_Refund] | None = None
    meta_data: list[_Meta] | dict[str, _Meta] | None = None
    """PHP writes a list that has gaps as an object."""
    date_created_gmt: str | None = None
    date_modified_gmt: str | None = None
    date_paid_gmt: str | None = None


def is_ping(body: bytes) -> bool:
    """Saving a webhook sends this form, with no signature."""
    return bool(re.fullmatch(rb"webhook_id=[0-9]+\s*", body))


def read_orders(body: bytes) -> list[Order]:
    given = orders.parse(body, _Order)
    if not (given.id and given.status and given.currency) or given.status in _DRAFTS:
        return []
    if given.created_via == "subscription":  # A renewal may have a copy of the first order's id.
        return []
    total = read_amount("total", given.total)
    refunds = [str(each.total).removeprefix("-") for each in given.refunds or ()]
    refunded = sum((read_amount("a refund's total", each) for each in refunds), ZERO)
    # Plugins add statuses of their own, such as `shipped`.
    by_payment = Status.APPROVED if given.date_paid_gmt else Status.PENDING
    order = Order(
        txid=str(given.id),
        click_id=_click_id(given),
        status=_STATUSES.get(given.status, by_payment),
        currency=given.currency,
        total=total,
        refunded=total if given.status == "refunded" else refunded,
        created_at=read_time("date_created_gmt", given.date_created_gmt or given.date_modified_gmt),
        changed_at=read_time("date_modified_gmt", given.date_modified_gmt),
    )
    return [order]


def _click_id(given: _Order) -> str | None:
    entries = given.meta_data.values() if isinstance(given.meta_data, dict) else given.meta_data
    values = {each.key: each.value for each in entries or ()}
    named, url = (orders.text_in(values.get(x, Raw())) for x in (orders.CLICK_ID_NAME, _FIRST_URL))
    return orders.first_click_id(named, orders.click_id_in(url))
