"""Imported rows beside what stores' webhooks and GA4 have been told."""

import io
import threading

import pytest

from shared.deliveries.delivery_store import Target
from shared.history.change import COMMAND, Action
from shared.history.undo import undo
from shared.imports.importer import Backends, Options
from shared.imports.runner import run_import
from tests.api.test_stores import CLICK, SECRETS, conversions, send, woo_order
from tests.api.test_stripe_subscriptions import (
    CLICK_UUID,
    listed,
)
from tests.support.rows import store
from tests.support.samples import an_event
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender


@pytest.fixture
def service(start_service):
    return start_service(**SECRETS)


def backends(service):
    return Backends(service.settings, service.database, service.redis)


def imported(service, text, source="stripe"):
    options = Options("conversions", source=source)
    return run_import(io.BytesIO(text.encode()), options, backends(service))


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
