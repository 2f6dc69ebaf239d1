"""Stripe's events: checkouts and paid invoices are sales, which refunds and disputes lower."""

from decimal import Decimal

from msgspec import Raw, Struct

from clickseal import InvalidInput
from shared import timestamps
from shared.conversions import money, reading
from shared.conversions.postback import Postback, Status, new_postback
from shared.conversions.stores.orders import (
    Order,
    first_click_id,
    parse,
    postback_of,
    read_amount,
    read_time,
)
from shared.conversions.subscriptions import StripeEvent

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
_SESSION_EVENTS = {event_type for event_type, _ in _SESSION_STATUSES}
_WITHDRAWN, _REINSTATED = "charge.dispute.funds_withdrawn", "charge.dispute.funds_reinstated"


Records = list[Postback | StripeEvent]


class _Metadata(Struct):
    clickseal_id: str | None = None


class _Ids(Struct):
    subscription: str | None = None
    payment_intent: str | None = None


class _Parent(Struct):
    subscription_details: _Ids | None = None


class _Payment(_Ids):
    """A Checkout Session, a Charge, an Invoice, an Invoice Payment or a Dispute."""

    id: str | None = None
    created: int | None = None
    currency: str | None = None
    invoice: str | None = None
    parent: _Parent | None = None
    payment: _Ids | None = None
    payment_status: str = ""
    amount: int | None = None
    amount_paid: int | None = None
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


def read_records(body: bytes, source: str, attribution_days: int) -> Records:
    event = parse(body, _Event)
    if event.type == "invoice.paid":
        return _read_invoice(source, event, parse(event.data, _Data).object)
    if event.type in (_WITHDRAWN, _REINSTATED):
        return _read_dispute(source, event, parse(event.data, _Data).object)
    if event.type == "invoice_payment.paid":
        paid = parse(event.data, _Data).object
        intent = paid.payment and paid.payment.payment_intent
        return (
            [_record(source, None, None, paid.invoice, intent)] if intent and paid.invoice else []
        )
    reports = [postback_of(each, source, attribution_days) for each in read_orders(body)]
    if event.type in _SESSION_EVENTS and reports and (report := reports[0]):
        session = parse(event.data, _Data).object
        if session.subscription:
            report.type = "sale" if report.amount else "lead"
            return [
                _record(
                    source, report, session.subscription, session.invoice, session.payment_intent
                )
            ]
    return list(filter(None, reports))


def read_orders(body: bytes) -> list[Order]:
    event = parse(body, _Event)
    if event.type not in (*_SESSION_EVENTS, "charge.refunded"):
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
    if payment.subscription:
        txids = [payment.invoice or payment.subscription]
        if payment.payment_status == "no_payment_required":
            status, payment.amount_total = Status.APPROVED, 0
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


def _read_invoice(source: str, event: _Event, invoice: _Payment) -> Records:
    details = invoice.parent and invoice.parent.subscription_details
    if not (subscription := (details or invoice).subscription) or invoice.amount_paid == 0:
        return []
    report = _report(source, event, invoice.id)
    report.status, report.currency = Status.APPROVED, money.check_currency(invoice.currency or "")
    report.amount = _major_units("amount_paid", invoice.amount_paid, invoice.currency)
    return [_record(source, report, subscription, invoice.id, invoice.payment_intent)]


def _read_dispute(source: str, event: _Event, dispute: _Payment) -> Records:
    if not dispute.payment_intent:
        return []
    report = _report(source, event, dispute.payment_intent)
    report.line, report.disputed = _required_id(dispute.id), money.ZERO
    if event.type == _WITHDRAWN:
        report.disputed = _major_units("amount", dispute.amount, dispute.currency)
    else:  # Stripe's times are whole seconds. Within one, money is returned after it is taken.
        report.changed_at = timestamps.just_after(report.occurred_at)
    return [_record(source, report)]


def _report(source: str, event: _Event, txid: str | None) -> Postback:
    """A report with no click. Its checkout says which that is, and how old it may be."""
    time = reading.check_changed_at(read_time("created", event.created))
    return new_postback(
        source,
        0,
        time,
        type="sale",
        status=Status.UNCHANGED,
        txid=_required_id(txid),
        changed_at=time,
    )


def _record(source: str, report: Postback | None, *ids: str | None) -> StripeEvent:
    return StripeEvent(
        timestamps.now(), source, report, *(reading.check_id("id", each) for each in ids)
    )


def _required_id(value: str | None) -> str:
    if not (checked := reading.check_id("id", value)):
        raise InvalidInput("id is required")
    return checked


def _major_units(name: str, amount: int | None, currency: str | None) -> Decimal:
    return read_amount(name, amount).scaleb(-_DECIMALS.get((currency or "").lower(), 2))
