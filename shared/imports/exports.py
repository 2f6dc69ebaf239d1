"""Stores' and networks' own exports: recognising one, and giving its rows our names and ids."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from shared.conversions.postback import Postback
from shared.conversions.reading import WRITTEN_CLICK_ID, check_id
from shared.imports.errors import BadRow
from shared.imports.sheet import CsvFile, Row, plain

_IN_ATTRIBUTES = re.compile(rf"clickseal_id\W{{1,4}}({WRITTEN_CLICK_ID.pattern})\b")


class Export(NamedTuple):
    """A store's or a network's format of file. `recognise` lists them."""

    name: str
    recognised_by: tuple[str, ...]
    """Columns that no other kind of file has together."""
    headers: dict[str, list[str]]
    statuses: dict[str, str]
    """Its words, beyond those that any postback may use."""
    orders: Callable[[Iterable[Row], Counter[str]], Iterator[Row]]
    """Gives the rows that are orders, and counts those that it leaves out."""
    without_txid: str = ""
    """The error for a file that has no column of order ids, if it needs one."""
    zone: str | None = None
    is_ledger: bool = False
    date_order: str | None = None


def recognise(file: CsvFile) -> Export | None:
    for _, _, cells in file.first_rows():
        titles = set(map(plain, cells))
        for export in () if "txid" in titles else (_SHOPIFY, _STRIPE, _RAKUTEN, _AMAZON):
            if all(titles & set(map(plain, export.headers[x])) for x in export.recognised_by):
                return export
    return None


def _shopify_orders(rows: Iterable[Row], notes: Counter[str]) -> Iterator[Row]:
    """There is a row for each item, and only an order's first has its id, total and status."""
    name = txid = ""
    for row in rows:
        values = row.values
        txid = values["txid"] or (txid if values.get("name", "") == name else "")
        name = values.get("name", "")
        if not (values.get("amount") or values.get("status")):
            notes["further rows of items"] += 1
            continue
        if not txid:
            raise BadRow(row.line, "the order has no Id")
        values["txid"] = txid
        if found := _IN_ATTRIBUTES.search(values.get("attributes", "")):
            values["click_id"] = values.get("click_id") or found[1]
        if cancelled_at := values.get("cancelled_at"):  # Its status may still say pending.
            values |= {"status": "rejected", "changed_at": cancelled_at}
        yield row


def _stripe_payments(rows: Iterable[Row], notes: Counter[str]) -> Iterator[Row]:
    for row in rows:
        values = row.values
        if not (ids := [values[name] for name in ("txid", "invoice") if values.get(name)]):
            notes["payments with no PaymentIntent or invoice skipped"] += 1
            continue
        values["payment_intent"] = values.get("txid", "")
        # The webhook names a subscription's payments by their invoices.
        values["txid"] = ids[-1] if _subscription_step(values) else ids[0]
        if WRITTEN_CLICK_ID.fullmatch(reference := values.get("reference", "")):
            values["click_id"] = values.get("click_id") or reference
        is_paid = values.get("status", "").lower() == "paid"
        if values.get("dispute", "").lower() == "lost":
            values |= {"status": "refunded", "refunded": ""}
        elif values.get("captured", "").lower() == "false" and is_paid:
            values["status"] = "pending"
        yield row


def _subscription_step(values: dict[str, str]) -> str:
    """What follows "Subscription" in a payment's description, such as "creation" or "update"."""
    first, _, rest = values.get("description", "").lower().partition(" ")
    return rest if first == "subscription" else ""


def add_invoice(report: Postback, values: dict[str, str]) -> None:
    """Give a report what a row of Stripe's export says of its invoice."""
    report.invoice = check_id("invoice", values["invoice"])
    report.payment_intent = check_id("txid", values.get("payment_intent") or None)
    report.may_be_renewal = _subscription_step(values) not in ("", "creation")


def _with_times(rows: Iterable[Row], notes: Counter[str]) -> Iterator[Row]:
    """The time of day may have a column of its own."""
    for row in rows:
        if (date := row.values.get("date")) and ":" not in date:
            row.values["date"] = f"{date} {row.values.get('time', '')}".strip()
        yield row


_SHOPIFY = Export(
    name="Shopify's orders export",
    recognised_by=("name", "status", "amount"),
    headers={
        "name": ["Name"],
        "txid": ["Id"],
        "status": ["Financial Status"],
        "amount": ["Total"],
        "currency": ["Currency"],
        "refunded": ["Refunded Amount"],
        "date": ["Created at"],
        "cancelled_at": ["Cancelled at"],
        "click_id": ["click_id"],
        "attributes": ["Note Attributes"],
    },
    statuses=dict.fromkeys(["partially_paid", "unpaid", "due", "overdue"], "pending")
    | {"expired": "rejected"},
    orders=_shopify_orders,
    without_txid="it has no Id column, which is how Shopify's webhooks name an order. "
    "Export the orders again, and import the file as it was downloaded.",
)
_STRIPE = Export(
    name="Stripe's payments export",
    recognised_by=("amount", "refunded", "date", "status"),
    headers={
        "txid": ["PaymentIntent ID", "Payment Intent"],
        "invoice": ["Invoice ID"],
        "description": ["Description"],
        "status": ["Status"],
        "amount": ["Amount"],
        "currency": ["Currency"],
        "refunded": ["Amount Refunded"],
        "date": ["Created date (UTC)", "Created (UTC)"],
        "captured": ["Captured"],
        "dispute": ["Dispute Status"],
        "click_id": ["clickseal_id (metadata)", "click_id"],
        "reference": ["Client Reference ID", "client_reference_id (metadata)"],
    },
    statuses={"disputed": "approved"}
    | dict.fromkeys(["uncaptured", "requires_capture", "requires_action"], "pending")
    | dict.fromkeys(["incomplete", "requires_confirmation"], "pending")
    | dict.fromkeys(["blocked", "expired", "requires_payment_method"], "rejected"),
    orders=_stripe_payments,
    without_txid="it has no PaymentIntent ID column, which is how Stripe's webhooks name a sale; "
    "by its id, a sale would count twice. Export it again with all columns.",
    zone="UTC",
)
_RAKUTEN = Export(
    name="Rakuten's report",
    recognised_by=("txid", "date", "amount", "payout"),
    headers={
        "click_id": ["Member ID (U1)"],
        "txid": ["Order ID"],
        "line": ["Transaction ID"],
        "date": ["Transaction Date"],
        "time": ["Transaction Time"],
        "amount": ["Sales"],
        "payout": ["Total Commission"],
        "currency": ["Currency"],
    },
    statuses={},
    orders=_with_times,
    is_ledger=True,
    date_order="mdy",
)
_AMAZON = Export(
    name="Amazon Associates' earnings report",
    recognised_by=("date", "amount", "payout"),
    # The headers end in a sign, such as ($), which several of Amazon's currencies share.
    headers={"date": ["Date Shipped"], "amount": ["Revenue"], "payout": ["Ad Fees"]},
    statuses={},
    orders=_with_times,
    is_ledger=True,
)
