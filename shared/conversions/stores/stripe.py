"""Stripe's events: a Checkout Session is a sale, and a refunded Charge takes some of it back."""

from decimal import Decimal

from msgspec import Raw, Struct

from shared.conversions.postback import Status
from shared.conversions.stores.orders import Order, first_click_id, parse, read_amount, read_time

# Stripe's own list, which is not ISO 4217's: it writes ISK and UGX with two decimals.
_NO_DECIMALS = "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf"
_THREE_DECIMALS = "bhd jod kwd omr tnd"
_DECIMALS = dict.fromkeys(_NO_DECIMALS.split(), 0) | dict.fromkeys(_THREE_DECIMALS.split(), 3)

_SESSION_STATUSES = {
    ("checkout.session.completed", "paid"): Status.APPROVED,
    ("checkout.session.completed", "unpaid"): Status.PENDING,
    ("checkout.session.async_payment_succeeded", "paid"): Status.APPROVED,
    ("checkout.session.async_payment_failed", "unpaid"): Status.REJECTED,
}
_EVENT_TYPES = {"charge.refunded", *(event_type for event_type, _ in _SESSION_STATUSES)}


class _Metadata(Struct):
    clickseal_id: str | None = None


class _Payment(Struct):
    """A Checkout Session or a Charge."""

    created: int | None = None
    currency: str | None = None
    payment_intent: str | None = None
    invoice: str | None = None
    payment_status: str = ""
    amount_total: int | None = None
    amount_refunded: int | None = None
    client_reference_id: str | None = None
    metadata: _Metadata | None = None


class _Data(Struct):
    object: _Payment


class _Event(Struct):
    type: str = ""
    created: int | str | None = None
    data: Raw = Raw(b"null")


def read_orders(body: bytes) -> list[Order]:
    event = parse(body, _Event)
    if event.type not in _EVENT_TYPES:
        return []
    payment = parse(event.data, _Data).object
    changed_at = read_time("created", event.created)
    created_at = read_time("created", payment.created or event.created)
    txids = [each for each in (payment.payment_intent, payment.invoice) if each]
    if event.type == "charge.refunded":
        refunded = _major_units("amount_refunded", payment.amount_refunded, payment.currency)
        # A charge doesn't tell which of the two its sale goes by. A subscription's is the invoice.
        return [
            Order(txid=txid, refunded=refunded, created_at=created_at, changed_at=changed_at)
            for txid in txids
        ]
    status = _SESSION_STATUSES.get((event.type, payment.payment_status))
    metadata = payment.metadata or _Metadata()
    click_id = first_click_id(metadata.clickseal_id, payment.client_reference_id)
    if not (status and click_id and txids):
        return []
    order = Order(
        txid=txids[0],
        click_id=click_id,
        status=status,
        currency=payment.currency or "",
        total=_major_units("amount_total", payment.amount_total, payment.currency),
        created_at=created_at,
        changed_at=changed_at,
    )
    return [order]


def _major_units(name: str, amount: int | None, currency: str | None) -> Decimal:
    return read_amount(name, amount).scaleb(-_DECIMALS.get((currency or "").lower(), 2))
