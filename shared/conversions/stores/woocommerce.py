"""WooCommerce's `order.*` webhooks, each of which brings the whole order."""

import re

from msgspec import Raw, Struct

from clickseal import InvalidInput
from clickseal.ad_click import names_in
from shared import timestamps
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
_NEW_VISIT = {"utm_source", "utm_medium", "utm_campaign", "utm_content", "utm_term", "gclid"}
_DRAFTS = ("checkout-draft", "auto-draft", "draft")


class _Meta(Struct):
    key: str | int | None = None
    value: Raw = Raw(b"null")


class _Refund(Struct):
    total: str | float | None = None


class _Order(Struct):
    id: int | str | None = None
    code: str | int | None = None
    """Of an error, which is sent in place of the order."""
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


def as_new_visit(url: str) -> str:
    """The URL with a UTM tag, if it carries a click's id and has none.

    Without one, WooCommerce keeps a returning visitor's earlier URL, and so the earlier click.
    """
    if orders.CLICK_ID_NAME not in (names := names_in(url)) or names & _NEW_VISIT:
        return url
    address, hash_sign, fragment = url.partition("#")
    return f"{address}&utm_source=clickseal{hash_sign}{fragment}"


def is_ping(body: bytes) -> bool:
    """Saving a webhook sends this form, with no signature."""
    return bool(re.fullmatch(rb"webhook_id=[0-9]+\s*", body))


def read_trash(body: bytes, topic: str | None) -> list[Order]:
    """An order's move to the trash or out of it. That has no time, so it is dated by arrival."""
    if topic not in ("order.deleted", "order.restored"):
        return []
    txid, now = str(orders.parse(body, _Order).id or ""), timestamps.now()
    return [Order(txid=txid, deleted=topic == "order.deleted", created_at=now, changed_at=now)]


def read_orders(body: bytes) -> list[Order]:
    given = orders.parse(body, _Order)
    if given.code and not given.id:
        raise InvalidInput("WooCommerce sent an error: make the webhook again, as an administrator")
    if not (given.id and given.status and given.currency) or given.status in _DRAFTS:
        return []
    if given.created_via == "subscription":  # A renewal may have a copy of the first order's id.
        return []
    total = read_amount("total", given.total)
    refunds = [str(each.total).removeprefix("-") for each in given.refunds or ()]
    refunded = sum((read_amount("a refund's total", each) for each in refunds), ZERO)
    # Plugins add statuses of their own, such as `shipped`.
    by_payment = Status.APPROVED if given.date_paid_gmt else Status.PENDING
    changed_at = read_time("date_modified_gmt", given.date_modified_gmt)
    if given.status == "failed" and not given.date_paid_gmt:
        # Times are whole seconds. Within one, a failed attempt comes before the payment.
        changed_at = timestamps.from_ms(timestamps.to_ms(changed_at) - 1000)
    order = Order(
        txid=str(given.id),
        click_id=_click_id(given),
        status=_STATUSES.get(given.status, by_payment),
        currency=given.currency,
        total=total,
        refunded=total if given.status == "refunded" else refunded,
        created_at=read_time("date_created_gmt", given.date_created_gmt or given.date_modified_gmt),
        changed_at=changed_at,
        deleted=given.status == "trash" or None,
    )
    return [order]


def _click_id(given: _Order) -> str | None:
    """The latest of the clicks that the order names. Their ids begin with their times."""
    entries = given.meta_data.values() if isinstance(given.meta_data, dict) else given.meta_data
    values = {each.key: each.value for each in entries or ()}
    named, url = (orders.text_in(values.get(x, Raw())) for x in (orders.CLICK_ID_NAME, _FIRST_URL))
    found = map(orders.first_click_id, (named, orders.click_id_in(url)))
    return max(filter(None, found), default=None)
