"""Stripe's subscriptions: crediting invoices to their click, and refunds to their invoice.

Only the checkout names the click, and refunds and disputes name only a payment intent. The events
that link them come in any order, so the links are kept in `stripe_links`.
"""

from collections import defaultdict
from collections.abc import Sequence

import msgspec
from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import Connection, delete, func, select

from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.postback import Postback, Status, new_postback
from shared.conversions.state import SUMS, Conversion, StoredConversion, merged
from shared.conversions.tables import conversions
from shared.conversions.tables import stripe_links as links
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.timestamps import Timestamp

SOURCE = "stripe"
"""A second account's source begins with this too."""


class StripeEvent(Struct, tag_field="record", tag="stripe", omit_defaults=True):
    """A subscription's checkout, a paid invoice, an invoice's payment, or a dispute."""

    timestamp: Timestamp
    source: str
    report: Postback | None = None
    subscription: str | None = None
    invoice: str | None = None
    payment_intent: str | None = None

    @property
    def conversion_id(self) -> str:
        return self.report.conversion_id if self.report else _sale_id(self.source, self.invoice)


class _Link(Struct):
    id: str
    parent: str
    source: str
    report: str | None = None


def add_events(db: Connection, batch: Sequence[StripeEvent]) -> list[Postback]:
    """Keep the events' links, and return the reports that can be stored now."""
    rows, reports, names = [], [], set()
    for event in batch:
        if event.payment_intent and event.invoice:
            rows.append(_Link(event.payment_intent, event.invoice, event.source))
        if (report := event.report) and event.subscription:
            name = event.subscription if report.click_id else report.txid
            encoded = msgspec.json.encode(report).decode()
            rows.append(_Link(name or "", event.subscription, event.source, encoded))
            names.add(event.subscription)
            reports += _of_checkout(db, report, event.subscription) if report.click_id else []
        elif report:
            reports.append(report)
    db.execute(bulk.insert_rows(db, links, rows).on_conflict_do_nothing())
    by_subscription: dict[str, dict[str, Postback]] = defaultdict(dict)
    for row in db.execute(select(links).where(bulk.among(db, links.c.parent, list(names)))):
        by_subscription[row.parent][row.id] = msgspec.json.decode(row.report, type=Postback)
    for name, invoices in by_subscription.items():
        if checkout := invoices.pop(name, None):
            reports += _of_invoices(db, checkout, name, list(invoices.values()))
    # A sale stays, since it becomes a renewal if an earlier invoice arrives. A renewal is final.
    renewals = [each.txid or "" for each in reports if each.type == "renewal"]
    db.execute(delete(links).where(bulk.among(db, links.c.id, renewals)))
    return reports


def _of_checkout(db: Connection, checkout: Postback, subscription: str) -> list[Postback]:
    if checkout.type == "lead":
        return [] if _was_stored_as_a_sale(db, checkout) else [checkout]
    # If it names no invoice, the first that is paid will be the sale.
    return [] if checkout.txid == subscription else [checkout]


def _of_invoices(
    db: Connection, checkout: Postback, subscription: str, invoices: list[Postback]
) -> list[Postback]:
    is_sold = checkout.type == "sale" or _was_stored_as_a_sale(db, checkout)
    first = checkout.txid if is_sold and checkout.txid != subscription else None
    reports = []
    for invoice in sorted(invoices, key=lambda each: (each.occurred_at, each.txid)):
        first = first or invoice.txid
        invoice.type = "sale" if invoice.txid == first else "renewal"
        if invoice.txid == checkout.txid:  # The checkout has given its sum.
            invoice.amount = invoice.currency = None
        invoice.click_id, invoice.clicks_since = checkout.click_id, checkout.clicks_since
        reports.append(invoice)
    return reports


def _was_stored_as_a_sale(db: Connection, trial: Postback) -> bool:
    """Version 0.3 stored a free trial as a sale of 0, which stays the subscription's only sale."""
    found = conversion_store.by_ids(db, [_sale_id(trial.source, trial.txid)])
    return any(each.conversion.click_id for each in found)


def under_invoices(
    db: Connection, batch: Sequence[Postback], linked: Sequence[str]
) -> tuple[list[Postback], list[Conversion]]:
    """Give each report of a payment intent its invoice's id, if that invoice is a conversion.

    `linked` are payment intents whose invoices have just become known. Reports that were stored
    under a payment intent move too, and the conversions that they leave empty are also returned.
    """
    ours = [each for each in batch if each.source.startswith(SOURCE)]
    if not (names := [*linked, *(each.txid or "" for each in ours)]):
        return list(batch), []
    lock(db, Lock.EVENTS)
    db.execute(bulk.insert_rows(db, links, _links_in(ours)).on_conflict_do_nothing())
    is_named = bulk.among(db, links.c.id, names) | bulk.among(db, links.c.parent, names)
    found = db.execute(select(links).where(is_named, links.c.report.is_(None))).all()
    # A link holds for any source: it may have come by an import under the wrong one.
    sources = {each.source for each in ours}
    parents = {(x, row.id): row.parent for row in found for x in {row.source, *sources}}
    ids = [_sale_id(x, txid) for (x, name), parent in parents.items() for txid in (name, parent)]
    stored = {(x.conversion.source, x.conversion.txid): x for x in conversion_store.by_ids(db, ids)}
    sold = {(each.source, each.txid) for each in ours if each.amount is not None}
    sold |= {key for key, each in stored.items() if not each.conversion.awaits_its_sale}
    invoices = {(x, name): parent for (x, name), parent in parents.items() if (x, parent) in sold}
    moving = [each for key, each in stored.items() if key in invoices and each.reports]
    conversion_store.save(db, emptied := list(map(_emptied, moving)))
    reports = [*(report for each in moving for report in each.reports), *batch]
    moved = [replace(x, txid=invoices.get((x.source, x.txid), x.txid)) for x in reports]
    return moved, [each.conversion for each in emptied]


def _links_in(rows: Sequence[Postback]) -> list[_Link]:
    return [
        _Link(x.payment_intent, x.invoice, x.source) for x in rows if x.payment_intent and x.invoice
    ]


def stored_payments(db: Connection, rows: Sequence[Postback]) -> dict[str, StoredConversion]:
    """What each imported row of a payment will be added to, by the row's `conversion_id`."""
    if not (rows := [x for x in rows if x.invoice or x.source.startswith(SOURCE)]):
        return {}
    is_named = bulk.among(db, links.c.id, [x.txid or "" for x in rows])
    found = db.execute(select(links).where(is_named, links.c.report.is_(None)))
    parents = {link.id: link.parent for link in found}
    pairs = {}
    for row in sorted(rows, key=lambda x: x.status is not Status.REJECTED):  # Failed ones lose.
        if (parent := row.invoice or parents.get(row.txid or "")) and row.txid:
            txids = parent, row.payment_intent or row.txid
            pairs[row.conversion_id] = [_sale_id(row.source, txid) for txid in txids]
    kept = conversion_store.by_ids(db, [name for pair in pairs.values() for name in pair])
    stored = {x.conversion.conversion_id: x for x in kept if x.reports}
    payments = {}
    for name, pair in pairs.items():
        invoice, intent = map(stored.get, pair)
        if invoice and not invoice.conversion.awaits_its_sale:
            moving = intent.reports if intent and intent is not invoice else []
            txid = invoice.conversion.txid
            payments[name] = merged(invoice, [replace(x, txid=txid) for x in moving])
        elif intent:
            payments[name] = intent
    return payments


def _emptied(stored: StoredConversion) -> StoredConversion:
    """It is hidden. One that was shown is also rejected, so that GA4 and the webhook are told."""
    empty = replace(stored.conversion, currency=None, only_refunds=True, **dict.fromkeys(SUMS))
    if not stored.conversion.awaits_its_sale:
        empty.status, empty.changed_at = "rejected", timestamps.now()
    return StoredConversion(empty, stored.clicks_since, [])


def credit_to_earlier_clicks(db: Connection, batch: Sequence[Conversion]) -> None:
    """Match later payments whose click is purged or archived, from another conversion's labels."""
    later = (x for x in batch if x.type == "renewal" or x.source.startswith(SOURCE))
    if not (unmatched := {x.conversion_id: x for x in later if x.click_id and not x.matched}):
        return
    column = conversions.c
    naming = bulk.among(db, column.click_id, [x.click_id or "" for x in unmatched.values()])
    one_each = select(func.min(column.conversion_id)).where(naming, column.event_id.is_not(None))
    ids = db.scalars(one_each.group_by(column.click_id)).all()
    clicks = {x.conversion.click_id: x.conversion.click for x in conversion_store.by_ids(db, ids)}
    stored = conversion_store.by_ids(db, [k for k, x in unmatched.items() if x.click_id in clicks])
    for each in stored:
        each.conversion = unmatched[each.conversion.conversion_id]
        if (click := clicks[each.conversion.click_id]) and click["timestamp"] >= each.clicks_since:
            each.conversion.matched, each.conversion.click = True, click
    conversion_store.save(db, stored)


def _sale_id(source: str, txid: str | None) -> str:
    return new_postback(source, 0, None, type="sale", txid=txid).conversion_id
