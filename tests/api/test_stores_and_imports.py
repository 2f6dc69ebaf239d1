"""Imported rows beside what stores' webhooks and GA4 have been told."""

import io
import threading

import pytest

from shared.deliveries.delivery_store import Target
from shared.history.change import COMMAND, Action
from shared.history.undo import undo
from shared.imports.importer import Backends, Options
from shared.imports.runner import run_import
from tests.api.test_stores import CLICK, SECRETS, at, conversions, send, woo_order
from tests.api.test_stripe_subscriptions import (
    CLICK_UUID,
    checkout,
    dispute,
    listed,
    paid,
    refund,
    take,
)
from tests.support.rows import store
from tests.support.samples import an_event
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender

VERSION = "2025-03-31"
SALE, RENEWAL = ("sale", "20.00", False), ("renewal", "20.00", False)


@pytest.fixture
def service(start_service):
    return start_service(**SECRETS)


def backends(service):
    return Backends(service.settings, service.database, service.redis)


def imported(service, text, source="stripe"):
    options = Options("conversions", source=source)
    return run_import(io.BytesIO(text.encode()), options, backends(service))


def export(*numbers, invoices="Invoice ID"):
    header = "Created date (UTC),Amount,Amount Refunded,Currency,Status,PaymentIntent ID"
    return f"{header},{invoices},Description\n" + "".join(
        f"{at(n * 100 - 1)},20.00,0.00,usd,Paid,pi_{n},in_{n},"
        f"Subscription {'creation' if n == 1 else 'update'}\n"
        for n in numbers
    )


def total(summary):
    return list(summary.account.table())[-1].amount


def test_stripe_a_later_invoice_is_one_renewal(service):
    take(service, checkout(), *paid(VERSION, 1))
    imported(service, export(1, 2))
    for payloads in ([], *([each] for each in paid(VERSION, 2))):
        take(service, *payloads)
        assert listed(service) == {"in_1": SALE, "in_2": RENEWAL}


@pytest.mark.parametrize("is_imported_first", [True, False])
def test_stripe_a_trials_first_payment_stays_the_sale(service, is_imported_first):
    steps = [
        lambda: imported(service, export(2, 3)),
        lambda: take(service, checkout(0), paid(VERSION, 2)[0]),
    ]
    for step in steps if is_imported_first else steps[::-1]:
        step()
    assert listed(service) == {"in_1": ("lead", "0.00", False), "in_2": SALE, "in_3": RENEWAL}


def test_stripe_a_row_stored_under_its_payment_intent_counts_once(service):
    imported(service, export(2, invoices="Unused"))
    imported(service, export(2))
    assert listed(service) == {"pi_2": RENEWAL}
    take(service, checkout(), paid(VERSION, 2)[0])
    assert listed(service) == {"in_1": SALE, "in_2": RENEWAL}


@pytest.mark.parametrize("is_imported_first", [True, False])
def test_stripe_a_refund_finds_the_invoice_that_a_row_names(service, is_imported_first):
    take(service, checkout())
    if is_imported_first:
        imported(service, export(1), "stripe-mistaken")
        imported(service, export(1))
    take(service, refund(VERSION, 1, 500))
    if not is_imported_first:
        assert total(imported(service, export(1))) == 15
    assert [x["amount"] for x in conversions(service) if x["source"] == "stripe"] == ["15.00"]


@pytest.mark.parametrize("invoices", ["Invoice ID", "Unused"])
@pytest.mark.parametrize(("back", "left"), [(refund(VERSION, 2, 500), 15), (dispute(2, 2000), 0)])
def test_stripe_the_account_agrees_with_what_is_stored(service, invoices, back, left):
    take(service, checkout(), back, *paid(VERSION, 2))
    before = listed(service)
    assert total(imported(service, export(2, invoices=invoices))) == left
    assert listed(service) == before


def test_ga4_is_refunded_when_an_undo_takes_a_sales_click(start_service, ga4):
    service = start_service(**ga4.variables)
    store(service.database, [an_event(event_id=CLICK_UUID, client_id="1.2")])
    progress = IngestProgress(service.inbox)
    sender = Sender(Target.GA4, service.settings, service.database, progress, threading.Event())

    def sent():
        sender.send_due(lambda *_: False)
        return [
            (x["name"], x["params"]["transaction_id"], x["params"]["value"]) for x in ga4.events
        ]

    imported(service, "txid,amount,currency\n1,100,USD\n", "net")
    with_click = f"txid,click_id,amount,currency\n1,{CLICK},100,USD\n"
    change_id = imported(service, with_click, "net").change_id
    assert sent() == [("purchase", "1", 100)]
    undo(backends(service), str(change_id), COMMAND, list(Action))
    assert listed(service) == {"1": ("sale", "100.00", False)}
    imported(service, "txid,amount,currency\n1,90,USD\n", "net")
    assert sent()[1:] == [("refund", "1", 100)]
    imported(service, with_click, "net")
    assert sent()[2:] == [("purchase", "1#2", 100)]


@pytest.mark.parametrize(
    "rows",
    [
        "txid,refunded\n727,10\n",
        "txid,amount,currency,status\n727,10,USD,refunded\n",
        "txid,amount,currency\n727,90,USD\n",
    ],
)
@pytest.mark.parametrize("is_restored", [True, False])
def test_woocommerce_only_a_restore_or_a_status_brings_an_order_back(service, rows, is_restored):
    send(service, "woocommerce", woo_order())
    send(service, "woocommerce", {"id": 727}, topic="order.deleted")
    service.events()
    imported(service, rows, "woocommerce")
    assert [x["status"] for x in conversions(service)] == ["rejected"]
    if is_restored:
        send(service, "woocommerce", woo_order(), topic="order.restored")
    else:
        imported(service, "txid,status\n727,approved\n", "woocommerce")
    assert [(x["status"], x["amount"]) for x in conversions(service)] == [("approved", "90.00")]
